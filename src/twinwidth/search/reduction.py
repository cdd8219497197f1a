"""What a reduction is, and the one loop that searches through any of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self, TypeAlias

from twinwidth.model.arrays import Indices, Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import NO_WIDTH, Bounds
from twinwidth.search.shares import pass_effort
from twinwidth.search.work import Run, Work

Route: TypeAlias = Callable[[Bounds, Run], Work]
"""Tightens the bounds until its promise is kept. They may hold no sequence yet."""


class Reduction:
    """A `kernel` to search in place of the input, and what its bounds mean for the input."""

    kernel: Graph
    least_width = 0
    """No lift is narrower, so the kernel is not worth contracting below it."""

    def lift(self, sequence: Pairs) -> Pairs:
        """A sequence of the input, from one of the kernel."""
        raise NotImplementedError

    def carry(self, witness: Witness) -> Witness | None:
        """The kernel's lower bound above `least_width`, as far as it holds for the input."""
        return None

    def lifted_width(self, width: int) -> int:
        """What a sequence of the kernel with this width is worth on the input."""
        return max(width, self.least_width)

    def offer(self, bounds: Bounds, inner: Bounds) -> Work:
        """Lift the kernel's best sequence. Its replay is left to the end of the run."""
        bounds.accept(self.lifted_width(inner.upper), self.lift(inner.sequence))
        yield pass_effort(bounds.graph)

    def resume(self, bounds: Bounds, inner: Bounds) -> None:
        """Give the kernel a sequence that follows from the input's, if that pays."""


class Storable(Reduction):
    """A reduction that a kernel file can hold."""

    def claim(self, sequence: Pairs) -> str:
        """One sentence on what is promised for the lift of this sequence."""
        raise NotImplementedError

    def to_record(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def from_record(cls, kernel: Graph, record: Mapping[str, Any]) -> Self:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Subgraph(Reduction):
    """The subtrigraph induced on `vertices`. Its lower bounds hold; its sequences do not lift."""

    kernel: Graph
    vertices: Indices

    @staticmethod
    def whole(graph: Graph) -> "Subgraph":
        return Subgraph(graph, vertex_range(graph.vertex_count))

    def inside(self, vertices: Indices) -> "Subgraph":
        """What these vertices of the kernel induce, at a cost that depends on them alone."""
        if len(vertices) == len(self.vertices):
            return self
        is_large = 50 * len(vertices) > len(self.vertices)
        induced = self.kernel.induced if is_large else self.kernel.induced_nearby
        return Subgraph(induced(vertices), self.vertices[vertices])

    def carry(self, witness: Witness) -> Witness:
        return witness.within(self.vertices)

    def lifted_width(self, width: int) -> int:
        return NO_WIDTH


def through(
    reduction: Reduction, route: Route, bounds: Bounds, run: Run, inner: Bounds | None = None
) -> Work:
    """Follow the route on the kernel: the floor goes down to it, and its bounds come back up.

    A caller that reads the kernel's bounds passes them as `inner`.
    """
    inner = inner or Bounds(reduction.kernel, target=bounds.target)
    inner.raise_floor(max(bounds.floor, reduction.least_width))
    if bounds.has_sequence:
        reduction.resume(bounds, inner)
    carried, offered, waited, cost = reduction.least_width, NO_WIDTH, 0, pass_effort(bounds.graph)
    work = route(inner, run)
    effort: int | None = 0
    while effort is not None:
        effort = next(work, None)
        if inner.lower > max(carried, bounds.lower):
            carried = inner.lower
            if witness := reduction.carry(inner.witness):
                bounds.prove(witness)
        # A lift is as long as the input, so it waits until the search has spent as much,
        # unless it could keep a promise or there will be no later chance.
        waited += cost if effort is None else effort
        width = reduction.lifted_width(inner.upper)
        is_urgent = run.stop.fired or width <= max(bounds.floor + 1, bounds.enough)
        if width < min(offered, bounds.upper) and (is_urgent or waited >= cost):
            offered, waited = width, 0
            yield from reduction.offer(bounds, inner)
        yield effort or 0
        inner.raise_floor(bounds.floor)
