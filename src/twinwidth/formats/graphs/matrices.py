"""From the entries of a matrix to the edges that they stand for."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import Direction, Listing, Vertices, too_many_vertices
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import counted, warn
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.variant import Variant

_KEEPING_SIDES = "; --bipartite also keeps a row from merging with a column"


def matrix_listing(
    name: str,
    shape: tuple[int, int],
    rows: ArrayLike,
    columns: ArrayLike,
    direction: Direction,
    variant: Variant,
) -> Listing:
    """The graph of the nonzero entries, counted from 0: bipartite if the matrix is not square."""
    height, width = shape
    is_adjacency = height == width and not variant.bipartite
    if height + (0 if is_adjacency else width) > limits.MAX_VERTICES:
        raise InputError(f"{name}: {too_many_vertices(max(height, width))}")
    pairs = as_pairs(np.column_stack([rows, columns]))
    if is_adjacency:
        return Listing(height, pairs, direction=direction)
    pairs[:, 1] += height
    listing = Listing(height + width, pairs, direction=Direction.WRITTEN)
    if variant.bipartite:
        return replace(listing, sides=np.repeat([False, True], shape))
    warn(
        f"{name}: the matrix has {counted(height, 'row')} and {counted(width, 'column')}, so it is "
        "read as the bipartite graph of rows and columns, with the columns numbered after the rows"
        f"{_KEEPING_SIDES}"
    )
    return listing


def dense_listing(
    name: str,
    values: NDArray[Any],
    variant: Variant,
    left: Sequence[Hashable] = (),
    top: Sequence[Hashable] = (),
    row_place: Callable[[int], str] | None = None,
) -> Listing:
    """The graph of a matrix, with the labels that its rows and its columns may have."""
    if len(set(top)) < len(top):
        raise InputError(f"{name}: two columns have the same label")
    rows, columns = np.nonzero(_edge_mask(name, values, variant))
    if variant.bipartite:
        shape = len(values), values.shape[1]
        listing = matrix_listing(name, shape, rows, columns, Direction.MATRIX, variant)
        listing = replace(listing, labels=_labels_of_sides(name, shape, left, top))
    else:
        listing = _one_sided(name, values, rows, columns, variant, left, top)
    if variant.colors is None:
        return listing
    place = row_place and (lambda pair: row_place(int(rows[pair])))
    return replace(listing, colors=values[rows, columns], place=place)


def _labels_of_sides(
    name: str, shape: tuple[int, int], left: Sequence[Hashable], top: Sequence[Hashable]
) -> list[Hashable] | None:
    """A row and a column are two vertices, even if they have one label."""
    if not (left or top):
        return None
    if len(set(left)) < len(left):
        raise InputError(f"{name}: two rows have the same label")
    left, top = left or range(1, shape[0] + 1), top or range(1, shape[1] + 1)
    if set(map(str, left)).isdisjoint(map(str, top)) and set(left).isdisjoint(top):
        return [*left, *top]
    return [*(("row", label) for label in left), *(("column", label) for label in top)]


def _one_sided(
    name: str,
    values: NDArray[Any],
    rows: NDArray[np.intp],
    columns: NDArray[np.intp],
    variant: Variant,
    left: Sequence[Hashable],
    top: Sequence[Hashable],
) -> Listing:
    is_square = values.shape[0] == values.shape[1]
    is_aligned = set(left) == set(top) or left[:-1] == top[1:] or left[1:] == top[:-1]
    is_adjacency = is_square and np.array_equal(values, values.T) and not (rows == columns).any()
    if not (left and top and (is_aligned or (set(left).isdisjoint(top) and not is_adjacency))):
        listing = matrix_listing(
            name, (len(values), values.shape[1]), rows, columns, Direction.MATRIX, variant
        )
        return (
            replace(listing, labels=list(left or top)) if is_square and (left or top) else listing
        )
    vertices = Vertices()
    heads, tails = (as_indices([vertices[label] for label in side]) for side in (top, left))
    if set(left).isdisjoint(top):
        warn(
            f"{name}: no row of the matrix has a column's label, so it is read as a bipartite graph"
            f"{_KEEPING_SIDES}"
        )
    pairs = as_pairs(np.column_stack([tails[rows], heads[columns]]))
    direction = Direction.MATRIX if set(left) == set(top) else Direction.UNKNOWN
    return Listing(len(vertices), pairs, list(vertices), direction)


def refuse_nan(values: NDArray[Any]) -> None:
    if values.dtype.kind in "fc" and np.isnan(values).any():
        raise InputError("the matrix holds NaN: replace it by 0 where there is no edge")


def are_edges(entries: NDArray[Any], variant: Variant) -> NDArray[np.bool_]:
    """As a colour, infinity differs from zero."""
    is_edge: NDArray[np.bool_] = entries != 0
    return is_edge if variant.colors is not None else is_edge & ~np.isinf(entries)


def _edge_mask(name: str, values: NDArray[Any], variant: Variant) -> NDArray[np.bool_]:
    """Zero and infinity are no edges. Nor is -1, among positive weights that leave no other gap."""
    refuse_nan(values)
    is_edge = are_edges(values, variant)
    if (
        variant.bipartite
        and variant.colors is None
        and is_edge.all()
        and len(np.unique(values)) > 1
    ):
        warn(
            f"{name}: the matrix has no zero, so every pair is an edge; --colors keeps the entries"
        )
    is_adjacency = values.shape[0] == values.shape[1] and not variant.bipartite
    if not is_adjacency or len(values) < 3 or variant.colors is not None:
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
