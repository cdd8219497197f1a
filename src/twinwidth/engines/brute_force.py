"""The paper's exhaustive search (Observation 4): the oracle for all other engines.

It tries every pair of one side at every step. It drops a branch only when a red degree exceeds the
width asked for, or when the same bags have been reached before.
"""

from collections.abc import Hashable, Iterator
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
    sides = start.sides

    def pairs(trigraph: Trigraph) -> Iterator[Edge]:
        return ((u, v) for u, v in combinations(trigraph.bags, 2) if sides.get(u) == sides.get(v))

    path = [(start, pairs(start))]
    sequence: list[Edge] = []
    final_count = len(set(sides.values())) or 1
    while len(path[-1][0]) > final_count:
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
            path.append((child, pairs(child)))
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
