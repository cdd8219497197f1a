"""The array types in which vertices, edges and sequences travel."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth import _core

INT64 = np.iinfo(np.int64)

Indices: TypeAlias = NDArray[np.int32]
"""Vertices, numbered from 0."""

Pairs: TypeAlias = NDArray[np.int32]
"""Rows (u, v): edges, or contractions that merge v into u."""


def as_indices(vertices: ArrayLike) -> Indices:
    return np.ascontiguousarray(vertices, dtype=np.int32)


def vertex_range(count: int) -> Indices:
    return np.arange(count, dtype=np.int32)


def as_pairs(pairs: ArrayLike) -> Pairs:
    return np.ascontiguousarray(pairs, dtype=np.int32).reshape(-1, 2)


def simple_edges(pairs: ArrayLike) -> Pairs:
    """Each edge once as (smaller, larger), sorted, and without loops."""
    ends = as_pairs(pairs)
    return _core.simple_edges(int(ends.max(initial=0)) + 1, ends)


def survivors(size: int, contractions: Pairs) -> Indices:
    """The vertices that a partial sequence leaves, in ascending order."""
    alive = np.ones(size, dtype=bool)
    alive[contractions[:, 1]] = False
    return as_indices(np.flatnonzero(alive))
