"""Modular decomposition and complementation: the reductions that every method starts with.

The twin-width of a graph is the largest among the prime quotients of its modular decomposition.
A trigraph loses its dominated twins first, and is split only along modules that no red edge leaves,
such as its components. The proofs are in native/modules/.
"""

from dataclasses import dataclass

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs
from twinwidth.model.graph import Graph


@dataclass(frozen=True, eq=False)
class Split:
    """The pieces of a trigraph. Its twin-width is the largest of theirs and its own red degree.

    `pieces` is their disjoint union; its labels mean nothing. Piece i has at least four vertices,
    `offsets[i]:offsets[i + 1]`, and is the subtrigraph of the input induced on that slice of
    `vertices`, which ascends. A vertex of the input may stand for a module in several pieces.
    """

    pieces: Graph
    offsets: Indices
    vertices: Indices
    _plan: Pairs  # the input's sequence, with negative rows where the pieces' steps go

    def lift(self, sequence: Pairs) -> Pairs:
        """The input's sequence, from complete sequences of the pieces, one after another."""
        lifted = self._plan.copy()
        steps = _core.named_by_least(self.pieces.vertex_count, sequence)
        lifted[lifted[:, 0] < 0] = self.vertices[steps]
        return lifted


def split(graph: Graph, stop: _core.Stop) -> Split:
    """If `stop` fires the split is still valid, but its pieces may not be prime or connected."""
    vertices, offsets, black, red, is_whole, plan = _core.split(graph.native, stop)
    pieces = graph if is_whole else Graph(len(vertices), black, red)
    return Split(pieces, offsets, vertices, plan)


def complement(graph: Graph) -> Graph:
    """Black edges and non-edges swapped. Every sequence makes the same red edges in both."""
    absent = ~np.tri(graph.vertex_count, dtype=bool)
    edges = graph.edges()
    absent[edges[:, 0], edges[:, 1]] = False
    return Graph(graph.vertex_count, np.argwhere(absent), graph.red, graph.labels)
