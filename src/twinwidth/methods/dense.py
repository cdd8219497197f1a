"""Follow a route on the complement of a dense piece, which has the same sequences and widths."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import TINY
from twinwidth.engines.work import Run, Work
from twinwidth.model.arrays import vertex_range
from twinwidth.model.witness import COMPLEMENT, FIRST_CONTRACTION, SEARCH, Witness
from twinwidth.reductions.modules import complement


def sparser_side(route: Callable[[Bounds, Run], Work]) -> Callable[[Bounds, Run], Work]:
    def on_sparser_side(bounds: Bounds, run: Run) -> Work:
        graph = bounds.graph
        absent = graph.vertex_count * (graph.vertex_count - 1) // 2 - graph.edge_count
        if graph.vertex_count <= TINY or len(graph.black) <= absent:
            return route(bounds, run)
        return _on_complement(route, bounds, run)

    return on_sparser_side


def _on_complement(route: Callable[[Bounds, Run], Work], bounds: Bounds, run: Run) -> Work:
    other = Bounds(complement(bounds.graph), floor=bounds.floor, target=bounds.target)
    other.native.offer(bounds.upper, bounds.sequence)
    for effort in chain(route(other, run), [0]):
        if other.upper < bounds.upper:
            bounds.native.offer(other.upper, other.sequence)
        if other.lower > bounds.lower:
            bounds.prove(_for_original(other.witness))
        yield effort
        other.raise_floor(bounds.floor)


def _for_original(witness: Witness) -> Witness:
    if witness.rule in (SEARCH, FIRST_CONTRACTION):  # these hold on both sides alike
        return witness
    inner = replace(witness, vertices=vertex_range(len(witness.vertices)))
    return Witness(witness.bound, witness.vertices, COMPLEMENT, inner=inner)
