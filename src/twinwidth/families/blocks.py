"""Seeded graphs made of repeated blocks. All are connected, and their vertices are shuffled."""

from random import Random

import numpy as np

from twinwidth.families.sizes import require_room, whole_number
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph

# The chance of each edge that connectivity does not ask for.
EDGE_CHANCE = 0.3


def blocks(separator: int, classes: int, size: int, copies: int, seed: int = 0) -> Graph:
    """A random separator with many copies of a few random blocks.

    Parameters
    ----------
    separator
        The number of vertices that the blocks are attached to.
    classes
        The number of blocks that are drawn.
    size
        The number of vertices in a block.
    copies
        How often each block occurs.
    seed
        The same seed gives the same graph.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.blocks(separator=3, classes=2, size=4, copies=10).vertex_count
    83
    """
    _require_positive(separator=separator, classes=classes, size=size, copies=copies)
    require_room(separator + classes * size * copies, 0)
    return mixed_blocks(separator, [(size, copies)] * classes, seed)


def mixed_blocks(separator: int, classes: list[tuple[int, int]], seed: int = 0) -> Graph:
    """The same with a (size, copies) of its own for each class."""
    rng = Random(seed)
    edges, count = [_connected(rng, separator)], separator
    for size, copies in classes:
        block = np.concatenate(
            [_connected(rng, size) + separator, _attached(rng, 0, separator, size)]
        )
        require_room(count + size * copies, sum(map(len, edges)) + len(block) * copies)
        edges.append(_copied(block, separator, size, copies, count))
        count += size * copies
    return _shuffled(rng, count, np.concatenate(edges))


def nested_blocks(levels: int, separator: int, size: int, copies: int, seed: int = 0) -> Graph:
    """Blocks that are made of repeated blocks.

    Each level is attached to the separator just above it and, more thinly, to those further up.

    Parameters
    ----------
    levels
        How often a separator is put above copies of the level below.
    separator
        The number of vertices in each separator.
    size
        The number of vertices in an innermost block.
    copies
        The number of copies under each separator.
    seed
        The same seed gives the same graph.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.nested_blocks(levels=2, separator=1, size=2, copies=3).vertex_count
    22
    """
    _require_positive(levels=levels, separator=separator, size=size, copies=copies)
    require_room(levels * separator + size, 0)
    total = size
    for _ in range(levels):
        require_room(total := separator + total * copies, 0)
    rng = Random(seed)
    edges, count = as_pairs(()), 0
    for level in range(levels, -1, -1):
        above, own = level * separator, size if level == levels else separator
        require_room(0, len(edges) * copies)
        parts = [_connected(rng, own) + above, _copied(edges, above + own, count, copies)]
        if level > 0:
            parts.append(_attached(rng, above - separator, above, own))
            parts.append(_chance(rng, range(above - separator), range(above, above + own), 0.5))
        edges, count = np.concatenate(parts), own + count * copies
    return _shuffled(rng, count, edges)


def _require_positive(**numbers: int) -> None:
    for name, number in numbers.items():
        whole_number(name, number, least=1)


def _chance(rng: Random, firsts: range, seconds: range, share: float = 1) -> Pairs:
    chance = share * EDGE_CHANCE
    return as_pairs([(u, v) for u in firsts for v in seconds if u < v and rng.random() < chance])


def _connected(rng: Random, size: int) -> Pairs:
    require_room(size, int(EDGE_CHANCE * size * size / 2))
    tree = as_pairs([(rng.randrange(v), v) for v in range(1, size)])
    return np.concatenate([tree, _chance(rng, range(size), range(size))])


def _attached(rng: Random, first: int, end: int, size: int) -> Pairs:
    """At least one edge from the vertices first..end-1 to the `size` that follow them."""
    sure = as_pairs([(rng.randrange(first, end), end + rng.randrange(size))])
    return np.concatenate([sure, _chance(rng, range(first, end), range(end, end + size))])


def _copied(edges: Pairs, shared: int, size: int, copies: int, start: int | None = None) -> Pairs:
    """Repeat all vertices but the first `shared`, numbering the copies from `start` on."""
    if len(edges) == 0:
        return edges
    shifts = (0 if start is None else start - shared) + size * np.arange(copies, dtype=np.int32)
    return as_pairs(edges + (edges >= shared) * shifts[:, None, None])


def _shuffled(rng: Random, count: int, edges: Pairs) -> Graph:
    # RandomState, unlike Generator, promises the same numbers in every release of NumPy.
    order = np.random.RandomState(rng.getrandbits(32)).permutation(count).astype(np.int32)
    return Graph(count, order[edges])
