"""The paper's exhaustive search (Observation 4): the oracle for all other engines.

It tries every pair at every step. It drops a branch only when a red degree exceeds the width asked
for, or when the same bags have been reached before.
"""

from collections.abc import Hashable
from itertools import combinations

from twinwidth.model.arrays import vertex_range
from twinwidth.model.replay import index_pairs
from twinwidth.model.trigraph import Edge, Trigraph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Finding, Run, Work

EFFORT_PER_VERTEX = 1000  # of copying a trigraph in Python


def sequence_within(start: Trigraph, width: int) -> Finding[list[Edge] | None]:
    """A contraction sequence of at most that width, or None if there is none."""
    if start.max_red_degree() > width:
        return None
    seen: set[frozenset[frozenset[Hashable]]] = set()
    path = [(start, combinations(start.vertices, 2))]
    sequence: list[Edge] = []
    while len(path[-1][0]) > 1:
        trigraph, untried = path[-1]
        pair = next(untried, None)
        if pair is None:
            if not sequence:
                return None
            path.pop()
            sequence.pop()
            continue
        child = trigraph.copy()
        child.contract(*pair)
        bags = frozenset(child.bags.values())
        if child.max_red_degree() <= width and bags not in seen:
            seen.add(bags)
            path.append((child, combinations(child.vertices, 2)))
            sequence.append(pair)
        yield EFFORT_PER_VERTEX * len(trigraph)
    return sequence


def brute_force(bounds: Bounds, run: Run) -> Work:
    """Try the widths 0, 1, 2, ... until one has a sequence."""
    graph = bounds.graph
    trigraph = Trigraph.from_graph(graph)
    everything = vertex_range(graph.vertex_count)
    width = 0
    while (sequence := (yield from sequence_within(trigraph, width))) is None:
        width += 1
        bounds.prove(Witness(width, everything))
    bounds.offer(index_pairs(graph, sequence))
