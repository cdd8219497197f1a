"""Modular decomposition, with which every method starts.

The twin-width of a graph is the largest among the prime quotients of its modular decomposition.
A trigraph loses its dominated twins first, and is split only along modules that no red edge leaves,
such as its components. The proofs are in native/modules/.
"""

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import NO_WITNESS, Witness
from twinwidth.search.pieces import Split


def split(graph: Graph, stop: _core.Stop) -> Split:
    """The prime pieces. The twin-width is the largest of theirs and that of the `red_star`.

    Each has at least four vertices, in ascending order. A vertex may stand for a module in several.
    If `stop` fires the split is still valid, but its pieces may not be prime or connected.
    """
    vertices, offsets, black, red, is_whole, plan = _core.split(graph.native, stop)

    def join(sequence: Pairs) -> Pairs:
        joined = plan.copy()  # the input's sequence, with negative rows where the pieces' steps go
        steps = vertices.take(_core.named_by_least(len(vertices), sequence))
        joined.reshape(-1)[joined.reshape(-1) < 0] = steps.reshape(-1)
        return joined

    return Split(graph if is_whole else Graph(len(vertices), black, red), offsets, vertices, join)


def red_star(graph: Graph) -> Witness:
    """A vertex of largest red degree and its red neighbours: no sequence is narrower than that."""
    if len(graph.red) == 0:
        return NO_WITNESS
    centre = np.bincount(graph.red.ravel()).argmax()
    star = np.unique(graph.red[(graph.red == centre).any(axis=1)])
    return Witness(len(star) - 1, star)
