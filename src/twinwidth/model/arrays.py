"""The array types in which vertices, edges and sequences travel."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Indices: TypeAlias = NDArray[np.int32]
"""Vertices, numbered from 0."""

Pairs: TypeAlias = NDArray[np.int32]
"""Rows (u, v): edges, or contractions that merge v into u."""


def as_indices(vertices: ArrayLike) -> Indices:
    return np.ascontiguousarray(vertices, dtype=np.int32)


def as_pairs(pairs: ArrayLike) -> Pairs:
    return np.ascontiguousarray(pairs, dtype=np.int32).reshape(-1, 2)


def simple_edges(pairs: ArrayLike) -> Pairs:
    """Each edge once as (smaller, larger), sorted, and without loops."""
    first, second = as_pairs(pairs).T
    if len(first) == 0:
        return as_pairs(())
    keys = np.minimum(first, second).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(first, second)
    keys = keys[first != second]
    keys.sort()
    is_new = np.ones(len(keys), dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=is_new[1:])
    keys = keys[is_new]
    edges = np.empty((len(keys), 2), dtype=np.int32)
    edges[:, 0] = keys >> 32
    edges[:, 1] = keys & 0xFFFFFFFF
    return edges
