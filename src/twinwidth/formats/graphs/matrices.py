"""From the entries of a matrix to the edges that they stand for."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import Direction, Listing, Vertices, too_many_vertices
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import counted, warn
from twinwidth.model.arrays import as_indices, as_pairs


def matrix_listing(
    name: str, shape: tuple[int, int], rows: ArrayLike, columns: ArrayLike, direction: Direction
) -> Listing:
    """The graph of the nonzero entries, counted from 0: bipartite if the matrix is not square."""
    height, width = shape
    if height + (width if width != height else 0) > limits.MAX_VERTICES:
        raise InputError(f"{name}: {too_many_vertices(max(height, width))}")
    pairs = as_pairs(np.column_stack([rows, columns]))
    if height == width:
        return Listing(height, pairs, direction=direction)
    warn(
        f"{name}: the matrix has {counted(height, 'row')} and {counted(width, 'column')}, so it is "
        "read as the bipartite graph of rows and columns, with the columns numbered after the rows"
    )
    pairs[:, 1] += height
    return Listing(height + width, pairs)


def dense_listing(
    name: str, values: NDArray[Any], left: Sequence[Hashable] = (), top: Sequence[Hashable] = ()
) -> Listing:
    """The graph of a matrix, with the labels that its rows and its columns may have."""
    if len(set(top)) < len(top):
        raise InputError(f"{name}: two columns have the same label")
    is_square = values.shape[0] == values.shape[1]
    rows, columns = np.nonzero(_edge_mask(name, values))
    is_aligned = set(left) == set(top) or left[:-1] == top[1:] or left[1:] == top[:-1]
    is_adjacency = is_square and np.array_equal(values, values.T) and not (rows == columns).any()
    if not (left and top and (is_aligned or (set(left).isdisjoint(top) and not is_adjacency))):
        listing = matrix_listing(
            name, (len(values), values.shape[1]), rows, columns, Direction.MATRIX
        )
        return (
            replace(listing, labels=list(left or top)) if is_square and (left or top) else listing
        )
    vertices = Vertices()
    heads, tails = (as_indices([vertices[label] for label in side]) for side in (top, left))
    if set(left).isdisjoint(top):
        warn(
            f"{name}: no row of the matrix has a column's label, so it is read as a bipartite graph"
        )
    pairs = as_pairs(np.column_stack([tails[rows], heads[columns]]))
    direction = Direction.MATRIX if set(left) == set(top) else Direction.UNKNOWN
    return Listing(len(vertices), pairs, list(vertices), direction)


def refuse_nan(values: NDArray[Any]) -> None:
    if values.dtype.kind in "fc" and np.isnan(values).any():
        raise InputError("the matrix holds NaN: replace it by 0 where there is no edge")


def _edge_mask(name: str, values: NDArray[Any]) -> NDArray[np.bool_]:
    """Zero and infinity are no edges. Nor is -1, among positive weights that leave no other gap."""
    refuse_nan(values)
    is_edge: NDArray[np.bool_] = (values != 0) & ~np.isinf(values)
    if values.shape[0] != values.shape[1] or len(values) < 3:
        return is_edge
    apart = ~np.eye(len(values), dtype=bool)
    if is_edge[apart].all():
        weights = np.unique(values[apart])
        if weights[0] == -1 and weights[1:2].sum() > 0:
            warn(f"{name}: the matrix has no zero off its diagonal, so -1 is read as no edge")
            is_edge &= values != -1
        elif len(weights) > 1:
            warn(f"{name}: the matrix has no zero off its diagonal, so every pair is an edge")
    elif np.isinf(values[apart]).any() and not values[apart].all():
        warn(f"{name}: both 0 and inf are read as no edge")
    return is_edge
