"""The Matrix Market format. Every entry other than zero is an edge."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.formats.graphs.listing import (
    Direction,
    Listing,
    declared_count,
    declared_vertices,
    from_one_based,
)
from twinwidth.formats.graphs.matrices import matrix_listing
from twinwidth.formats.graphs.pace import misfit_error
from twinwidth.formats.streams.text import Text, counted, shown

_COMMENTS = b"%#"
_SYMMETRIES = {b"symmetric", b"skew-symmetric", b"hermitian"}
_MOST_FIELDS = 4  # row, column, and the two parts of a complex number
_NONZERO = re.compile(rb"(?:^|\s)[-+0.]*+[1-9iInN]")


def parse(text: Text) -> Listing:
    banner = next(text.lines(), (0, b""))[1].lower()
    words = set(banner.split()) if b"matrixmarket" in banner else set()
    position, line = next(text.lines(comments=_COMMENTS), (0, b""))
    sizes = line.split()
    is_dense = b"array" in words
    if len(sizes) != (2 if is_dense else 3):
        form = "ROWS COLUMNS" if is_dense else "ROWS COLUMNS ENTRIES"
        raise text.error(f"expected '{form}', but found {shown(line)}", position)
    height, width = (declared_vertices(text, size, position) for size in sizes[:2])
    is_symmetric = bool(words & _SYMMETRIES)
    if is_symmetric and height != width:
        raise text.error(f"a symmetric matrix is square, not {height} by {width}", position)
    start = position + len(line) + 1

    def require_count(declared: int, found: int) -> None:
        if declared != found:
            entries = counted(declared, "entry", "entries")
            raise text.error(f"the header declares {entries}, but the file has {found}", position)

    values: NDArray[Any] | None = None
    if is_dense:
        entries = _dense_entries(text, start, 2 if b"complex" in words else 1)
        is_nonzero = entries.astype(bool, copy=False)
        values = entries[is_nonzero] if text.variant.colors is not None else None
        if is_symmetric:
            below = int(b"skew-symmetric" in words)
            require_count((height - below) * (height - below + 1) // 2, len(is_nonzero))
            columns, rows = (side[is_nonzero] for side in np.triu_indices(height, below))
        else:
            require_count(height * width, len(is_nonzero))
            columns, rows = np.divmod(np.flatnonzero(is_nonzero), height)
    else:
        first_entry = next(text.lines(start, _COMMENTS), (0, b""))[1]
        valued = b"pattern" not in words and len(first_entry.split()) > 2
        ends, found, stop = _core.scan_pairs(
            text.data,
            start,
            low=1,
            high=(height, width),
            fields=(2 + valued, _MOST_FIELDS),
            comments=_COMMENTS.decode(),
            valued=valued,
        )
        if stop < len(text.data):
            raise misfit_error(text, stop, (height, width), "ROW COLUMN" + " VALUE" * valued)
        require_count(declared_count(text, sizes[2], position), found)
        rows, columns = from_one_based(ends).T
        del ends
        if valued and text.variant.colors is not None:
            values = np.array([_number(value) for _, value in _nonzeros(text, start)], dtype=object)
    variant, shape = text.variant, (height, width)
    if not (variant.directed or variant.bipartite or variant.colors):
        direction = Direction.NONE if is_symmetric else Direction.MATRIX
        return matrix_listing(text.name, shape, rows, columns, direction, variant)

    # To these variants the half that a symmetric file leaves out makes a difference.
    mirrored = np.flatnonzero((rows != columns) & is_symmetric)
    stored = np.concatenate([np.arange(len(rows)), mirrored])
    rows, columns = np.append(rows, columns[mirrored]), np.append(columns, rows[mirrored])
    if values is not None:
        images = -values[mirrored] if b"skew-symmetric" in words else values[mirrored]
        values = np.append(values, np.conjugate(images) if b"hermitian" in words else images)

    def place(pair: int) -> str:
        return text.place(next(islice(_nonzeros(text, start), int(stored[pair]), None))[0])

    listing = matrix_listing(text.name, shape, rows, columns, Direction.MATRIX, variant)
    return replace(listing, colors=values, place=None if is_dense or values is None else place)


def _nonzeros(text: Text, start: int) -> Iterator[tuple[int, bytes]]:
    """The position and the value of each entry that `scan_pairs` keeps."""
    for position, line in text.lines(start, _COMMENTS):
        if _NONZERO.search(value := line.partition(b"#")[0].split(None, 2)[2]):
            yield position, value


def _number(value: bytes) -> complex:
    """Integers stay exact. Fortran writes exponents with a D."""
    if re.fullmatch(rb"[-+]?[0-9]{1,99}\s*", value):
        return int(value)
    real, imaginary, *_ = *map(float, value.lower().replace(b"d", b"e").split()[:2]), 0.0
    return complex(real + 0.0, imaginary) if imaginary else real


def _dense_entries(text: Text, start: int, parts: int) -> NDArray[Any]:
    """Column by column. Unless they are colours, only whether each is other than zero."""
    is_nonzero, colors = bytearray(), list[complex]()
    for position, line in text.lines(start, _COMMENTS):
        try:
            values = [float(field) + 0.0 for field in line.split()]
        except ValueError:
            raise text.error(f"expected a number, but found {shown(line)}", position) from None
        entries = (values[at : at + parts] for at in range(0, len(values), parts))
        if text.variant.colors is None:
            is_nonzero.extend(map(any, entries))
        else:
            colors += (complex(*entry) if any(entry[1:]) else entry[0] for entry in entries)
    if text.variant.colors is None:
        return np.frombuffer(is_nonzero, dtype=np.bool_)
    return np.array(colors, dtype=object)
