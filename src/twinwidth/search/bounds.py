"""The record that all engines on one trigraph tighten together."""

from twinwidth import _core
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import NO_WITNESS, Witness

NO_WIDTH = 2**31 - 1


class Bounds:
    """The best sequence and the best witness known for `graph`.

    `floor` is a width that the caller has no use in going below, usually because another piece of
    the input needs it anyway. `target` is a width that satisfies the user. Neither is ever
    reported as a lower bound: only `lower` is, and it always has its `witness`.
    """

    def __init__(self, graph: Graph, *, floor: int = 0, target: int = 0) -> None:
        self.graph = graph
        self.native = _core.Bounds()
        self.native.target = target
        self.native.raise_floor(floor)
        self._witness = NO_WITNESS

    @property
    def upper(self) -> int:
        """The width of `sequence`; NO_WIDTH until there is one."""
        return self.native.upper

    @property
    def has_sequence(self) -> bool:
        return self.upper < NO_WIDTH

    @property
    def sequence(self) -> Pairs:
        return self.native.sequence()

    @property
    def lower(self) -> int:
        return max(self._witness.bound, self.native.witness_bound)

    @property
    def witness(self) -> Witness:
        if self.native.witness_bound > self._witness.bound:
            self._witness = Witness(*self.native.witness())
        return self._witness

    @property
    def floor(self) -> int:
        """At least `lower`."""
        return self.native.floor

    @property
    def target(self) -> int:
        return self.native.target

    @property
    def enough(self) -> int:
        """The width that would close the bounds."""
        return self.native.enough

    @property
    def closed(self) -> bool:
        """Whether `upper` has come down to the floor or the target."""
        return self.native.closed

    def raise_floor(self, width: int) -> None:
        self.native.raise_floor(width)

    def offer(self, sequence: Pairs) -> int:
        """Replay a complete sequence, keep it if it is the narrowest yet, and return its width."""
        width = replayed_width(self.graph, sequence)
        self.native.offer(width, sequence)
        return width

    def accept(self, width: int, sequence: Pairs) -> None:
        """Keep a sequence that is known to be no wider, if it is the narrowest yet."""
        self.native.offer(width, sequence)

    def prove(self, witness: Witness) -> None:
        if witness.bound > self.lower:
            self._witness = witness
            self.native.raise_floor(witness.bound)
