"""Random connected graphs with a given feedback edge number."""

from math import isqrt
from typing import Literal

import numpy as np

from twinwidth.errors import InputError
from twinwidth.families.sizes import require_room, whole_number
from twinwidth.formats import as_plain_graph
from twinwidth.model.arrays import Pairs, as_pairs, simple_edges
from twinwidth.model.graph import Graph

TREE_SHAPES = ("bushy", "path")
_SEEDS = 2**32


def tree_like(
    n: int,
    k: int,
    *,
    seed: int = 0,
    trees: Literal["bushy", "path"] = "bushy",
    base: object = None,
) -> Graph:
    """A random graph that is a tree but for a few edges, with shuffled vertices.

    Half of the vertices form k ears, which are paths of random lengths between two earlier
    vertices. The rest hang on them.

    Parameters
    ----------
    n
        The number of vertices.
    k
        The number of feedback edges.
    seed
        The same seed gives the same graph.
    trees
        "bushy" hangs the rest on as random trees, and "path" as one path.
    base
        A graph for the ears to start from, in place of a single vertex. It stays an induced
        subgraph, and adds its own feedback edges.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.tree_like(1000, 5, seed=1)
    <Graph with 1000 vertices and 1004 edges>
    """
    n, k = whole_number("n", n, 1), whole_number("k", k)
    start = Graph(1) if base is None else as_plain_graph(base, "trees are attached to")
    if trees not in TREE_SHAPES:
        raise InputError(f"trees must be one of {', '.join(TREE_SHAPES)}, not {trees!r}")
    if len(start.red) or not 1 <= start.vertex_count <= n:
        raise InputError(f"the base must have between 1 and n = {n} vertices, and no red edge")
    first = start.vertex_count
    if k > (most := _most_ears(first, n)):
        raise InputError(f"{n} vertices have room for at most {most} such feedback edges, not {k}")
    require_room(n, n + k + start.edge_count)
    # NumPy promises never to change the streams of RandomState.
    rng = np.random.RandomState(whole_number("seed", seed) % _SEEDS)

    core = min(n, max((n + first) // 2, first + 2)) if k else first
    core = max(core, isqrt(2 * k))
    while _most_ears(first, core) < k:
        core += 1
    ears = _ears(rng, first, core, k)
    hanging = np.arange(core, n)
    if trees == "bushy":
        parents = (rng.random_sample(len(hanging)) * hanging).astype(np.int64)
    else:
        parents = hanging - 1
    edges = np.concatenate([start.black, ears, np.column_stack([parents, hanging])])
    return Graph(n, rng.permutation(n)[edges])


def _most_ears(first: int, size: int) -> int:
    """Each new vertex may have an edge to each earlier one, and its first closes no cycle."""
    return (size - first) * (size + first - 3) // 2


def _ears(rng: np.random.RandomState, first: int, size: int, k: int) -> Pairs:
    """Edges that bring in the vertices `first..size - 1`, and k cycles."""
    if k == 0:
        return as_pairs(())
    # An ear at a single vertex needs two vertices of its own.
    later_starts = np.arange(first + 1 + (first == 1), size)
    starts = np.sort([first, *rng.permutation(later_starts)[: k - 1]])
    vertices = np.arange(first, size)
    before = vertices - 1
    before[starts - first] = one_end = (rng.random_sample(len(starts)) * starts).astype(np.int64)
    shift = 1 + (rng.random_sample(len(starts)) * (starts - 1)).astype(np.int64)
    closing = np.column_stack([np.append(starts[1:], size) - 1, (one_end + shift) % starts])
    edges = simple_edges(np.concatenate([np.column_stack([before, vertices]), closing]))

    # Ears for which no vertex is left are single edges.
    while missing := k + size - first - len(edges):
        draws = missing + len(edges)  # enough to fill a nearly complete graph in few rounds
        drawn = simple_edges(
            np.column_stack([rng.randint(0, size, draws), rng.randint(first, size, draws)])
        )
        fresh = drawn[~np.isin(drawn.view(np.int64), edges.view(np.int64)).ravel()]
        edges = np.concatenate([edges, rng.permutation(fresh)[:missing]])
    return edges
