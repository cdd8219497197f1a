"""The best answer of a run, among what it was given and what its search holds."""

from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import NO_WITNESS, Witness
from twinwidth.search.bounds import NO_WIDTH
from twinwidth.solver.methods import Standing


class Best:
    """Neither bound ever gets worse, and `width` is always that of a replay."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.sequence: Pairs | None = None
        self.width = NO_WIDTH
        self.witness = NO_WITNESS

    def offer(self, sequence: Pairs) -> int:
        """Keep a sequence if it is the narrowest yet, and return its width."""
        width = replayed_width(self.graph, sequence)
        if width < self.width:
            self.sequence, self.width = sequence, width
        return width

    def prove(self, witness: Witness) -> None:
        if witness.bound > self.witness.bound:
            self.witness = witness

    def bounds_with(self, standing: Standing) -> tuple[int, int]:
        """The lower bound and the width that `take` would give, at no cost."""
        return max(standing.witness.bound, self.witness.bound), min(standing.upper, self.width)

    def take(self, standing: Standing) -> None:
        """Catch up with a search. Its sequence is lifted and replayed only if it is news."""
        if standing.upper < self.width:
            self.offer(standing.sequence)
        self.prove(standing.witness)
