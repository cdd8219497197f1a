"""A dense piece is searched as its complement, which has the same sequences and widths."""

from dataclasses import dataclass, replace

from twinwidth.model.arrays import Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import COMPLEMENT, FIRST_CONTRACTION, SEARCH, Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Reduction, Route, through
from twinwidth.search.work import Run, Work


@dataclass(frozen=True, eq=False)
class Complement(Reduction):
    kernel: Graph

    def lift(self, sequence: Pairs) -> Pairs:
        return sequence

    def carry(self, witness: Witness) -> Witness:
        if witness.rule in (SEARCH, FIRST_CONTRACTION):  # these hold on both sides alike
            return witness
        inner = replace(witness, vertices=vertex_range(len(witness.vertices)))
        return Witness(witness.bound, witness.vertices, COMPLEMENT, inner=inner)

    def resume(self, bounds: Bounds, inner: Bounds) -> None:
        inner.accept(bounds.upper, bounds.sequence)


def on_sparser_side(route: Route, bounds: Bounds, run: Run) -> Work:
    graph = bounds.graph
    absent = graph.vertex_count * (graph.vertex_count - 1) // 2 - graph.edge_count
    if graph.vertex_count <= shares.TINY or len(graph.black) <= absent:
        return route(bounds, run)
    return through(Complement(graph.complement()), route, bounds, run)
