"""Vertex integrity: the least |S| + (size of the largest component of G - S)."""

from dataclasses import dataclass

from twinwidth import _core
from twinwidth.model.arrays import Indices
from twinwidth.model.graph import Graph


@dataclass(frozen=True, eq=False)
class Separator:
    """`vertices` attains `value`, and no separator attains less than `lower_bound`."""

    vertices: Indices
    value: int
    lower_bound: int


def find_separator(graph: Graph, stop: _core.Stop, effort: int | None = None) -> Separator:
    """An optimal separator, or a greedy one if the search does not end in time.

    Red edges count as edges.
    """
    uncoloured = Graph(graph.vertex_count, graph.edges()) if len(graph.red) else graph
    return Separator(*_core.integrity_separator(uncoloured.native, stop, effort))
