"""The Matrix Market format. Every entry other than zero is an edge."""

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

    if is_dense:
        is_nonzero = _dense_entries(text, start, 2 if b"complex" in words else 1)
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
    direction = Direction.NONE if is_symmetric else Direction.MATRIX
    return matrix_listing(text.name, (height, width), rows, columns, direction)


def _dense_entries(text: Text, start: int, parts: int) -> NDArray[np.bool_]:
    """Whether each entry, column by column, is other than zero."""
    is_nonzero = bytearray()
    for position, line in text.lines(start, _COMMENTS):
        try:
            values = [float(field) != 0 for field in line.split()]
        except ValueError:
            raise text.error(f"expected a number, but found {shown(line)}", position) from None
        is_nonzero.extend(any(values[at : at + parts]) for at in range(0, len(values), parts))
    return np.frombuffer(is_nonzero, dtype=np.bool_)
