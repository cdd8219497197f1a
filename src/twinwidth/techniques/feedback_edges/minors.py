"""Small induced subgraphs with a K4 minor, which are the usual reason why width 2 fails."""

from collections.abc import Iterable
from typing import TypeAlias

from twinwidth.model.graph import Graph
from twinwidth.search.work import Finding

Adjacency: TypeAlias = dict[int, set[int]]

EFFORT_PER_ARC = 500  # of one test, in Python


def adjacency_of(graph: Graph) -> Adjacency:
    adjacency: Adjacency = {v: set() for v in range(graph.vertex_count)}
    for u, v in graph.edges().tolist():
        adjacency[u].add(v)
        adjacency[v].add(u)
    return adjacency


def has_k4_minor(adjacency: Adjacency) -> bool:
    """Exactly the graphs with one survive the removal and bypassing of vertices of degree <= 2."""
    left = {v: set(neighbours) for v, neighbours in adjacency.items()}
    pending = list(left)
    while pending:
        v = pending.pop()
        if v in left and len(left[v]) <= 2:
            neighbours = left.pop(v)
            for w in neighbours:
                left[w] |= neighbours
                left[w] -= {v, w}
            pending += neighbours
    return bool(left)


def core_without(adjacency: Adjacency, deleted: Iterable[int]) -> Adjacency:
    """Delete these vertices, and then leaves for as long as there are any."""
    left = {v: set(neighbours) for v, neighbours in adjacency.items()}
    pending = [*deleted, *(v for v in left if len(left[v]) <= 1)]
    while pending:
        v = pending.pop()
        for w in left.pop(v, ()):
            left[w].remove(v)
            if len(left[w]) == 1:
                pending.append(w)
    return left


def minimal_with_k4_minor(adjacency: Adjacency, order: list[int]) -> Finding[list[int]]:
    """Delete vertices in that order wherever a K4 minor survives. Empty if there is none."""
    left = core_without(adjacency, ())
    yield _effort(adjacency)
    if not has_k4_minor(left):
        return []
    needed: set[int] = set()
    batch = len(order)
    while untried := [v for v in order if v in left and v not in needed]:
        # Whole batches go while the graph is still large, so that the tests are few.
        batch = max(1, min(batch, len(untried) // 4))
        smaller = core_without(left, untried[:batch])
        yield _effort(left)
        if has_k4_minor(smaller):
            left, batch = smaller, 2 * batch
        elif batch > 1:
            batch //= 2
        else:
            needed |= _chain_of(left, untried[0])
    return sorted(left)


def _chain_of(adjacency: Adjacency, v: int) -> set[int]:
    """The vertices whose deletion has the same effect on the core as that of v."""
    chain, pending = {v}, [v] if len(adjacency[v]) == 2 else []
    while pending:
        found = [w for w in adjacency[pending.pop()] if len(adjacency[w]) == 2 and w not in chain]
        chain.update(found)
        pending += found
    return chain


def _effort(adjacency: Adjacency) -> int:
    return EFFORT_PER_ARC * (len(adjacency) + sum(map(len, adjacency.values())))
