"""Spanning forests. Edges of both colours count."""

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs
from twinwidth.model.graph import Graph


def components(graph: Graph) -> Indices:
    """For each vertex, the least vertex of its connected component."""
    return _core.spanning_forest(graph.vertex_count, graph.edges())[0]


def component_count(graph: Graph) -> int:
    return int(np.count_nonzero(components(graph) == np.arange(graph.vertex_count)))


def feedback_edge_number(graph: Graph) -> int:
    """The edges outside a spanning forest, which are the fewest that meet every cycle."""
    return graph.edge_count - graph.vertex_count + component_count(graph)


def balanced_join(vertices: Indices) -> Pairs:
    """Contract the vertices into the first, in rounds that each halve their number."""
    rounds = [np.empty((0, 2), dtype=np.int32)]
    while len(vertices) > 1:
        rounds.append(vertices[: len(vertices) // 2 * 2].reshape(-1, 2))
        vertices = vertices[::2]
    return np.concatenate(rounds)
