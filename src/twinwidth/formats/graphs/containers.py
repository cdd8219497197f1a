"""Rows, mappings and data frames, whose type does not say which layout they have.

As for files, a layout must account for every entry. A refusal shows the call that settles it.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from twinwidth.errors import InputError
from twinwidth.formats.graphs import columns
from twinwidth.formats.graphs.listing import (
    Direction,
    Listing,
    are_mirrored,
    edge_number,
    labelled_listing,
    neighbour_listing,
    numbered_lists,
)
from twinwidth.formats.graphs.matrices import dense_listing
from twinwidth.formats.streams.text import shown, warn
from twinwidth.model.variant import Variant

NAME = "the graph"
_NUMBER = int | float | np.number | np.bool_
_MISSING = ("None", "nan", "<NA>", "NaT")
_ZIP = "pass zip(frame[SOURCE], frame[TARGET])"
_OR_LISTS = "or networkx.Graph(mapping) for lists of neighbours"


def from_rows(rows: list[Any], variant: Variant) -> Listing:
    """Edges, unless the rows have named fields, or fit a matrix or lists of neighbours."""
    if rows and all(isinstance(row, dict) and row.keys() == rows[0].keys() for row in rows):
        return from_frame(
            list(rows[0]), [], [[row[key] for key in rows[0]] for row in rows], variant
        )
    fields = list(getattr(rows[0], "_fields", ())) if rows else []
    if fields[:1] == ["Index"]:
        return from_frame(fields[1:], [], [row[1:] for row in rows], variant)
    if len(fields) > 3 or columns.named_ends(fields) or (fields and variant.colors):
        return from_frame(fields, [], rows, variant)
    if listing := unless_edges(rows, variant):
        return listing
    return replace(labelled_listing((), rows, Direction.UNKNOWN, variant.colors), place=edge_number)


def unless_edges(rows: list[Any], variant: Variant) -> Listing | None:
    """The graph of rows that are a matrix or lists of neighbours; None if they are edges."""
    if not rows or not all(
        issubclass(t, list | tuple | set | np.ndarray) for t in {*map(type, rows)}
    ):
        return None
    lengths, are_lists = set(map(len, rows)), not isinstance(rows[0], tuple | set)
    if are_lists and len(lengths) == 1 and len(rows[0]) > 2 and _is_asked_matrix(rows, variant):
        return _matrix(rows, variant)
    if _is_like_matrix(rows) and (are_lists or len(rows) > 2):
        if len(rows) > 2 and _is_symmetric(rows):
            return _matrix(rows, variant)
        raise InputError(
            "these rows look like an adjacency matrix: pass numpy.array(rows), or pairs"
        )
    if variant.colors is not None and lengths <= {2, 3}:
        return None
    if lists := numbered_lists(rows, int):
        listing = neighbour_listing({vertex: others for vertex, *others in lists})
        return replace(listing, layout="lists of neighbours")
    if len(rows) == 2 and min(lengths) == max(lengths) > 2:
        cause = "two rows may be an edge index: pass zip(*rows) for that, or pairs for two edges"
        if len({type(entry) for row in rows for entry in row}) == 1:
            _object_to(cause, is_sure=are_lists or max(lengths) > 3)
    elif are_lists and (lengths - {2, 3, 4} or (lengths == {2} and _list_another_graph(rows))):
        cause = "these rows may be lists of neighbours: pass dict(enumerate(rows)) for that"
        raise InputError(f"{cause}, or map(tuple, rows) for edges")
    elif lengths == {3}:
        sample = rows[: columns.SAMPLE_ROWS]
        keys, tails, heads = (list(map(str, cells)) for cells in zip(*sample, strict=True))
        if columns.is_counter(keys) and not set(tails).isdisjoint(heads):
            cause = "the first entries may number the rows: pass (row[1:] for row in rows) then"
            is_index = columns.numbers_the_rows(keys, tails, heads)
            _object_to(f"{cause}, or else (row[:2] for row in rows)", is_sure=is_index)
    return None


def from_mapping(mapping: Mapping[Any, Any], variant: Variant) -> Listing:
    """Lists of neighbours, unless the mapping is a frame's `to_dict()` or has edges as its keys."""
    keys, rows = list(mapping), list(mapping.values())
    has_pairs = all(isinstance(key, tuple | frozenset) and len(key) in (2, 3) for key in keys)
    if {"edges", "links", "data"} & {*keys} and {"nodes", "vertices", "columns"} & {*keys}:
        raise InputError("the keys name parts of a graph: pass its edges, such as mapping['edges']")
    if not keys or not all(
        isinstance(row, Collection) and not isinstance(row, str) for row in rows
    ):
        if keys and has_pairs and not any(hasattr(row, "__next__") for row in rows):
            raise InputError("the keys may be edges: pass list(mapping)")
        return neighbour_listing(mapping, variant.colors)
    is_even = len(keys) > 1 and {*map(len, rows)} == {len(rows[0])} != {0}
    if is_even and (listing := _unless_lists(keys, rows, variant)):
        return listing
    listed = [v for row in rows for v in row]
    if not any(isinstance(v, Hashable) and v in mapping for v in listed):
        if has_pairs and not any(isinstance(v, tuple) for v in listed):
            is_sure = not listed or all(isinstance(row, Mapping) for row in rows)
            _object_to(f"the keys may be edges: pass list(mapping), {_OR_LISTS}", is_sure)
        elif all(isinstance(v, tuple) and len(v) == 2 for v in listed):
            if any(isinstance(v[0], Hashable) and v[0] in mapping for v in listed):
                raise InputError(
                    "these may be weights: pass {u: dict(mapping[u]) for u in mapping}"
                )
        elif is_even and all(isinstance(key, str) for key in keys):
            warn(f"{NAME}: this may be a table: {_ZIP}, {_OR_LISTS}")
    elif is_even and type(rows[0]) is tuple and len(rows[0]) == 2 and not are_mirrored(mapping):
        warn(f"{NAME}: the values may be edges: pass mapping.values(), {_OR_LISTS}")
    return neighbour_listing(mapping, variant.colors)


def _unless_lists(keys: list[Any], rows: list[Any], variant: Variant) -> Listing | None:
    """For rows of one length, which may be the columns or the rows of a frame."""
    inner = list(rows[0]) if all(isinstance(row, Mapping) for row in rows) else []
    if inner and any(row.keys() != rows[0].keys() for row in rows):
        return None
    values = [[row[key] for key in inner] if inner else list(row) for row in rows]
    if not all(isinstance(value, Hashable) for row in values for value in row):
        return None
    names, index = list(map(str, keys)), list(map(str, inner))
    are_names = all(isinstance(key, str) or key in keys for key in inner) and len(inner) > 1
    has_records = columns.is_counter(names) and are_names and len(index) < len(names)
    if has_records or columns.named_ends(index, plainly=True):
        return from_frame(inner, [], values, variant)
    has_repeats = any(len(set(row)) < len(row) for row in values) and len(values[0]) >= len(keys)
    is_frame = columns.is_counter(index) or {*index} == {*names} if inner else has_repeats
    is_matrix = _is_like_matrix(values) and _is_symmetric(values)
    is_closed = not inner and all(
        v in keys and v != u for u, row in zip(keys, values, strict=True) for v in row
    )
    if columns.named_ends(names, plainly=True) or (is_frame and (is_matrix or not is_closed)):
        return from_frame(keys, inner, list(zip(*values, strict=True)), variant)
    return None


def from_frame(
    names: list[Any], index: list[Any], rows: Sequence[Sequence[Any]], variant: Variant
) -> Listing:
    """A matrix if both axes have the same labels or the entries show it, and else edges."""
    header, by_name = list(map(str, names)), {str(label): label for label in index}
    if by_name.keys() == {*header} and len(names) == len(rows):
        return _matrix(rows, variant, index, [by_name[name] for name in header])
    color = header.index(variant.colors) if variant.colors in header else None
    may_be_matrix = color is None and not columns.named_ends(header, plainly=True)
    if may_be_matrix and variant.bipartite and rows:
        has_labels = bool(index) and all(isinstance(label, str) for label in index)
        is_numeric = all(isinstance(entry, _NUMBER) for row in rows for entry in row)
        if (has_labels and is_numeric) or _are_bits(rows):
            return _matrix(rows, variant, index or range(len(rows)), names)
    if len(names) > 2 and may_be_matrix:
        if _is_like_matrix(rows) and (_is_symmetric(rows) or not index):
            return _matrix(rows, variant, names, names if variant.bipartite else ())
        if rows and _are_bits(row[1:] for row in rows):
            cause = "this may be a matrix with different labels on its axes"
            raise InputError(f"{cause}: pass its entries alone, as frame.to_numpy() gives them")
    if variant.colors is not None and color is None:
        cause = f"{shown(variant.colors)} is not among the columns {shown(', '.join(header))}"
        raise InputError(f"{cause}; for a matrix, pass frame.to_numpy()")
    header = [] if all(map(str.isdigit, header)) else header
    sample = [list(map(str, row)) for row in rows[: columns.SAMPLE_ROWS]]
    ends, doubt = columns.find_ends(header, sample, color)
    if ends is None or len(names) < 2:
        raise InputError(f"{doubt or 'an edge needs two columns'}; {_ZIP}")
    if doubt:
        warn(f"{NAME}: took {columns.described(header, *ends)} for edges, but {doubt}; or {_ZIP}")
    listing = labelled_listing(
        (), ((row[ends[0]], row[ends[1]]) for row in rows), Direction.UNKNOWN
    )
    if any(not isinstance(v, str) and str(v) in _MISSING for v in listing.labels or ()):
        raise InputError("an edge lacks an end: drop such rows, as frame.dropna() does")
    return replace(
        listing,
        layout=f"an edge list, {columns.described(header, *ends)}",
        colors=None if color is None else [row[color] for row in rows],
        place=edge_number,
    )


def _matrix(
    rows: Sequence[Sequence[Any]],
    variant: Variant,
    left: Sequence[Any] = (),
    top: Sequence[Any] = (),
) -> Listing:
    if not all(isinstance(entry, _NUMBER) for row in rows for entry in row):
        raise InputError("an adjacency matrix holds numbers only: pass frame.fillna(0)")
    values = np.array(rows).reshape(len(rows), len(rows[0]) if rows else 0)
    listing = dense_listing(NAME, values, variant, left, top)
    return replace(listing, labels=listing.labels or range(listing.vertex_count), layout="a matrix")


def _are_bits(rows: Iterable[Any]) -> bool:
    return all(isinstance(entry, _NUMBER) and entry in (0, 1) for row in rows for entry in row)


def _is_asked_matrix(rows: Sequence[Any], variant: Variant) -> bool:
    """Bits that are not symmetric, as the variant expects them."""
    is_square = len(rows) == len(rows[0])
    return (variant.bipartite or (variant.directed and is_square)) and _are_bits(rows)


def _is_like_matrix(rows: Sequence[Any]) -> bool:
    """A square of numbers that is too wide for edges, or holds bits, or has an empty diagonal."""
    size = len(rows)
    if size < 2 or any(len(row) != size or isinstance(row, set) for row in rows):
        return False
    if not all(isinstance(entry, _NUMBER) for row in rows for entry in row):
        return False
    is_hollow = size > 2 and all(row[at] in (0, np.inf) for at, row in enumerate(rows))
    return size > 3 or is_hollow or all(entry in (0, 1) for row in rows for entry in row)


def _is_symmetric(rows: Sequence[Any]) -> bool:
    return np.array_equal(np.array(rows), np.array(rows).T)


def _list_another_graph(pairs: list[Any]) -> bool:
    """Whether the pairs are also the lists of neighbours of a different graph."""
    as_lists = (frozenset((u, v)) for u, row in enumerate(pairs) for v in row)
    return are_mirrored(dict(enumerate(pairs))) and set(as_lists) != set(map(frozenset, pairs))


def _object_to(cause: str, is_sure: bool) -> None:
    if is_sure:
        raise InputError(cause)
    warn(f"{NAME}: {cause}")
