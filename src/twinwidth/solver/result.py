"""What a run found and what it proved."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.solver.shrinking import shrunk

Guarantee: TypeAlias = Literal["optimal", "+1", "2x"]


def guarantee_of(lower_bound: int, width: int) -> Guarantee | None:
    """The strongest claim that follows from the two bounds."""
    if width == lower_bound:
        return "optimal"
    if width == lower_bound + 1:
        return "+1"
    if width <= 2 * lower_bound:
        return "2x"
    return None


@dataclass(frozen=True)
class Progress:
    """The bounds so far: `lower_bound <= twin-width <= width`."""

    lower_bound: int
    width: int
    seconds: float


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A contraction sequence of `graph`, its replayed `width`, and a proved `lower_bound`."""

    graph: Graph
    width: int
    method: str
    seconds: float
    # These two, `proof` and `summary` are for the package itself; users get labels.
    contractions: Pairs
    found: Witness
    at_most: int | None = None
    witness_is_minimal: bool = False
    shrinks_on_demand: bool = False

    @property
    def lower_bound(self) -> int:
        return self.found.bound

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.width

    @property
    def guarantee(self) -> Guarantee | None:
        """The strongest of "optimal", "+1" and "2x" that this run proved, or None."""
        return guarantee_of(self.lower_bound, self.width)

    @property
    def answer(self) -> bool | None:
        """Whether the twin-width is at most `at_most`; None if undecided, or not asked."""
        if self.at_most is None or self.lower_bound <= self.at_most < self.width:
            return None
        return self.width <= self.at_most

    @cached_property
    def sequence(self) -> list[tuple[Hashable, Hashable]]:
        """Pairs (u, v) of the graph's labels; each merges v into u."""
        return self.graph.labelled_pairs(self.contractions)

    @cached_property
    def proof(self) -> Witness:
        """After a short search, shrinking would be most of the time, so only those who ask pay."""
        return shrunk(self.graph, self.found) if self.shrinks_on_demand else self.found

    @cached_property
    def witness(self) -> list[Hashable]:
        """Vertices that induce a subgraph of twin-width at least `lower_bound`."""
        return self.graph.labels_of(self.proof.vertices)

    def summary(self) -> dict[str, Any]:
        """The keys that `solve --json` shares with the rows of `batch`."""
        return {
            "vertices": self.graph.vertex_count,
            "edges": self.graph.edge_count,
            "variant": self.graph.variant.name,
            "width": self.width,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "guarantee": self.guarantee,
            "method": self.method,
            "seconds": round(self.seconds, 6),
        }

    def _repr_html_(self) -> str:
        """For notebooks. Nothing else here needs the drawing, so its import waits until then."""
        from twinwidth.drawing import notebook_html
        from twinwidth.drawing.subject import Subject

        return notebook_html(Subject(self.graph, self.contractions, self.lower_bound))

    def __repr__(self) -> str:
        variant = "" if self.graph.variant.is_plain else f", variant={self.graph.variant.name!r}"
        return (
            f"Result(width={self.width}, lower_bound={self.lower_bound}, "
            f"guarantee={self.guarantee!r}, method={self.method!r}{variant})"
        )
