"""The METIS format: a header `VERTICES EDGES [FORMAT [WEIGHTS]]`, then a line for each vertex."""

import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import Listing, declared_count, declared_vertices
from twinwidth.formats.streams.text import Text, counted, shown
from twinwidth.model.arrays import Pairs, as_pairs

_COMMENTS = b"%#"
HEADER = re.compile(rb"\s*(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d{1,9}))?)?\s*")
_ROW_START = re.compile(rb"^(?![ \t]*[%#])", re.MULTILINE)


def parse(text: Text) -> Listing:
    position, line = next(text.lines(comments=_COMMENTS), (0, b""))
    header = HEADER.fullmatch(line)
    if not header:
        cause = f"expected the METIS header 'VERTICES EDGES', but found {shown(line)}"
        raise text.error(cause, position)
    size = declared_vertices(text, header[1], position)
    declared = declared_count(text, header[2], position)
    has_size, has_weights, has_edge_weights = map(int, (header[3] or b"").zfill(3).decode())
    leading = has_size + has_weights * int(header[4] or 1)
    start = position + len(line) + 1

    def row_error(vertex: int, cause: str) -> InputError:
        row = next(islice(_ROW_START.finditer(text.data, start), vertex, None), None)
        return text.error(cause, row.start() if row else len(text.data))

    numbers, offsets, stop = _core.scan_rows(text.data, start, _COMMENTS.decode(), size)
    if stop < len(text.data):
        if len(offsets) > size:
            vertices = counted(size, "vertex", "vertices")
            raise text.error(f"the METIS header declares {vertices}, but more lines follow", stop)
        raise text.error(f"expected integers, but found {shown(text.line_at(stop))}", stop)
    lengths = np.diff(offsets)
    step = 1 + has_edge_weights
    degrees, left_over = np.divmod(np.maximum(lengths - leading, 0), step)
    for vertex in np.flatnonzero((left_over != 0) | (lengths < leading))[:1].tolist():
        raise row_error(vertex, f"vertex {vertex + 1} lacks a weight that the header announces")
    tails = np.repeat(np.arange(len(lengths), dtype=np.int32), degrees)
    if leading or has_edge_weights:
        skipped = offsets[:-1] + leading - step * (np.cumsum(degrees) - degrees)
        numbers = numbers[skipped[tails] + step * np.arange(len(tails))]
    for at in np.flatnonzero((numbers < 1) | (numbers > size))[:1]:
        raise row_error(int(tails[at]), f"vertex {numbers[at]} is outside 1-{size}")
    heads = (numbers - 1).astype(np.int32)
    del numbers

    if (arc := _one_sided_arc(tails, heads)) is not None:
        u, v = arc[0] + 1, arc[1] + 1
        if v > len(lengths):
            raise row_error(u - 1, f"{u} lists {v}, but the file ends before the line of {v}")
        raise row_error(u - 1, f"{u} lists {v}, but {v} does not list {u}")
    pairs: Pairs = as_pairs(np.column_stack([tails, heads])[tails <= heads])
    found = int(np.count_nonzero(tails < heads))
    if declared not in (found, len(pairs), len(tails) // 2):
        cause = f"the header declares {counted(declared, 'edge')}, but the file has {len(pairs)}"
        raise text.error(cause, position)
    # Editors drop the blank lines of isolated vertices at the end, so those may be missing.
    return Listing(size, pairs)


def _one_sided_arc(tails: NDArray[np.int32], heads: NDArray[np.int32]) -> tuple[int, int] | None:
    upward, downward = tails < heads, tails > heads
    from_below = np.sort(tails[upward].astype(np.int64) << 32 | heads[upward])
    from_above = np.sort(heads[downward].astype(np.int64) << 32 | tails[downward])
    if np.array_equal(from_below, from_above):
        return None
    for key in np.setdiff1d(from_below, from_above)[:1].tolist():
        return key >> 32, key & 0xFFFFFFFF
    for key in np.setdiff1d(from_above, from_below)[:1].tolist():
        return key & 0xFFFFFFFF, key >> 32
    return None
