"""Widths 0 and 1, which the rules for width 2 and above forget (part of Theorem 10)."""

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs, survivors
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees
from twinwidth.model.witness import FIRST_CONTRACTION, SEARCH, WIDTH_ONE, Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Finding, Run, Work, slices

# An obstruction of this size is left to a general search to confirm, which trusts no rule.
SEARCHABLE = 40
# Most graphs are refuted within any small ball. Growing eightfold keeps the wasted work small.
BALL_GROWTH = 8
EFFORT_PER_EDGE = 20  # of taking an induced subgraph
FIRST_EDGES = 10_000  # which nearly always show a fork, if there is one


def narrow_moves(graph: Graph, stop: _core.Stop) -> Finding[Pairs]:
    """Contract at width at most 1 (0 on a cograph) for as long as that is possible.

    The vertices that are left induce a subgraph of twin-width at least 2, unless there is just one.
    """
    moves = _core.WidthOne(graph.native)
    allowances = slices()
    while not moves.finished:
        yield moves.advance(next(allowances), stop)
    return moves.contractions()


def width_one_sequence(graph: Graph, stop: _core.Stop) -> Finding[Pairs | Witness]:
    """An optimal sequence of a trigraph of twin-width at most 1, and for any other a witness."""
    size = SEARCHABLE
    centre = _fork(graph) if size < graph.vertex_count else 0
    while size < graph.vertex_count:
        ball = _core.breadth_first_ball(graph.native, centre, size)
        left = survivors(len(ball), (yield from narrow_moves(graph.induced(ball), stop)))
        if len(left) > 1:
            return _witness(np.sort(ball[left]))
        yield EFFORT_PER_EDGE * graph.edge_count
        size *= BALL_GROWTH
    contractions = yield from narrow_moves(graph, stop)
    left = survivors(graph.vertex_count, contractions)
    return _witness(left) if len(left) > 1 else contractions


def _fork(graph: Graph) -> int:
    """If possible a vertex with three neighbours that are no leaves, as no caterpillar has."""
    is_inner = graph.degrees() > 1
    for edges in graph.black[:FIRST_EDGES], graph.black:
        inner_degrees = np.bincount(edges[is_inner[edges].all(axis=1)].ravel(), minlength=1)
        if inner_degrees.max() >= 3:
            break
    return int(np.argmax(inner_degrees >= 3))


def _witness(vertices: Indices) -> Witness:
    return Witness(2, vertices, SEARCH if len(vertices) <= SEARCHABLE else WIDTH_ONE)


def decide_width_one(bounds: Bounds, run: Run) -> Work:
    """Close the bounds of a graph of twin-width at most 1, or else prove the lower bound 2.

    Does nothing for a trigraph with red edges.
    """
    graph = bounds.graph
    if len(graph.red) or bounds.floor >= 2:
        return
    found = yield from width_one_sequence(graph, run.stop)
    if isinstance(found, Witness):
        bounds.prove(found)
    elif bounds.offer(found) == 1 and bounds.floor == 0:
        bounds.prove(Witness(1, _twin_free(graph, found), FIRST_CONTRACTION))


def _twin_free(graph: Graph, sequence: Pairs) -> Indices:
    """The vertices left when the first red edge appears: they have no twins."""
    twin_steps = int(np.argmax(red_degrees(graph, sequence) > 0)) - 1
    return survivors(graph.vertex_count, sequence[:twin_steps])
