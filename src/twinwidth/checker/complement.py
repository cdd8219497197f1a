"""The rule `complement`. Every sequence makes the same red edges on both sides."""

import numpy as np

from twinwidth.checker.job import UnconfirmedError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness

# A complement is built only if it has at most this many pairs, or the graph is not much smaller.
_MOST_PAIRS = 10**8
_MOST_PAIRS_PER_EDGE = 16


def complement(graph: Graph, witness: Witness) -> Graph:
    count = graph.vertex_count
    if count * (count - 1) // 2 > max(_MOST_PAIRS, _MOST_PAIRS_PER_EDGE * graph.edge_count):
        raise UnconfirmedError("the complement of the witness is too large to build")
    is_settled = np.tri(count, dtype=bool)  # all but the pairs (smaller, larger)
    is_settled[tuple(graph.edges().T)] = True
    return Graph(count, np.argwhere(~is_settled), graph.red)
