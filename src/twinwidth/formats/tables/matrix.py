"""Tables that are matrices, with labels on top, at the left, on both sides or on none."""

import re
from dataclasses import replace
from itertools import chain
from math import inf

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.columns import SAMPLE_ROWS, is_counter, named_ends
from twinwidth.formats.graphs.listing import Listing
from twinwidth.formats.graphs.matrices import dense_listing
from twinwidth.formats.streams.text import Row, counted, is_number, shown
from twinwidth.formats.tables.cells import FRAME_ROWS, SPACE, Table
from twinwidth.formats.tables.spelling import respelled

_ENTRIES = dict.fromkeys(["", "0", "-", ".", "na", "nan", "none", "false"], 0.0)
_ENTRIES |= {"1": 1.0, "x": 1.0, "true": 1.0, "inf": inf, "infinity": inf, "∞": inf}


def parse(table: Table, header: bool | None) -> Listing:
    text, rows = table.text, list(table.rows())
    top, left, values, titles = _parts(table, rows, header)
    text.note_skipped(titles, "title line")
    positions = [row.position for row in rows[-len(values) :]]

    if text.variant.bipartite and "" in left:
        raise text.error("this row has no label, although others have", positions[left.index("")])

    def row_place(row: int) -> str:
        return text.place(positions[min(row, len(positions) - 1)])  # a triangle may lack a row

    listing = dense_listing(text.name, values, text.variant, left, top, row_place)
    is_spelled = isinstance(listing.labels, list) and not text.variant.bipartite
    return respelled(text, listing) if is_spelled else listing


def if_fitting(table: Table) -> Listing | None:
    """Labels on both sides, symmetry, or a square of bits with a zero diagonal show a matrix."""
    quiet = replace(table, text=replace(table.text, guesses=[]))
    try:
        top, left, values, _ = _parts(quiet, table.sample, None)
    except InputError:
        return None
    (height, width), corner = values.shape, values[: values.shape[1], : len(values)]
    is_square = height == width or (len(table.sample) == SAMPLE_ROWS and height < width)
    variant = table.text.variant
    is_binary = np.isin(values, (0, 1)).all()
    is_hollow = is_square and np.isin(corner.diagonal(), (0, inf, -1)).all()
    is_symmetric = is_square and np.array_equal(corner, corner.T)
    has_corner = bool(top and left) and not table.sample[-height - 1].cells[0]
    if top[1:] and left and is_square and ({*left} <= {*top} or left[:-1] == top[1:height] != []):
        # A small table of edges can have the same labels on both sides by chance.
        fits = width > 3 or is_binary or is_symmetric or (has_corner and top[0] != "0")
    elif min(height, width) < 3 - (has_corner and is_binary) or named_ends(top, plainly=True):
        return None
    elif is_binary:
        fits = is_hollow or is_symmetric or bool(top and left and not is_counter(left))
        fits |= variant.bipartite or (variant.directed and is_square)
    else:
        fits = (is_symmetric or variant.directed) and is_hollow and height > 3
        # No column has the name of the colours, so they can only be entries.
        fits |= variant.colors is not None and has_corner and not any(map(is_number, left))
    if fits:
        return replace(parse(table, None), layout="a matrix")
    is_sparse = 5 * np.count_nonzero(values) <= 4 * values.size and left and not is_counter(left)
    if min(height, width) > 2 and (is_binary or is_symmetric or is_hollow or (is_sparse and top)):
        cause = "this may be a matrix" + ", or several" * (height > width and not height % width)
        flags = "say --format matrix, or --columns 1,2 for edges"
        raise table.text.error(f"{cause}; {flags}", table.sample[0].position)
    return None


def _parts(
    table: Table, rows: list[Row], header: bool | None
) -> tuple[list[str], list[str], NDArray[np.float64], list[int]]:
    """The labels of the columns and of the rows, if any; the entries; and where titles stand."""
    titles: list[int] = []
    margin = min((next((at for at, c in enumerate(r.cells) if c), 0) for r in rows), default=0)
    rows = [Row(at, _bits(cells[margin:])) for at, cells in rows]
    while len(titles) < FRAME_ROWS and rows[2:] and _is_title(table, rows[0].cells, rows[1:]):
        titles.append(rows.pop(0).position)
    if not rows:
        raise table.text.error("the file holds no matrix")
    variant = table.text.variant
    if not (variant.directed or variant.bipartite):
        rows = _without_triangle(table, rows)
    first, left = rows[0].cells, [row.cells[0] for row in rows[1:]]
    is_named = first[1:3] == left[:2] and not is_number(first[0])
    # Where the matrix should be square, one row or column too many holds labels.
    is_square = not variant.bipartite
    is_numbered = not first[0] or is_named or (is_square and len(first) == len(left) > 2)
    if header is None:
        header = not _are_entries(first[1:]) or (is_numbered and len({*first}) == len(first))
    left, width = first[: not header] + left, max(len(row.cells) for row in rows)
    is_wide = (is_square and width == len(left) + 1) or (
        header and (not first[0] or is_named or width > len(first))
    )
    if header and not (is_square or is_wide) and _are_keys(left, rows[1:]):
        table.text.note_guess("took the numbers in the first column for the labels of the rows")
        is_wide = True
    has_left = len({*left}) == len(left) and (is_wide or not _are_entries(left))
    top = first[has_left and width == len(first) :] if header else []
    values = np.zeros((len(left), len(top) or width - has_left))
    for at, (position, cells) in enumerate(rows[header:]):
        entries = [cell.lower().replace(",", ".") for cell in cells[has_left:]]
        is_cut = table.delimiter == SPACE and len(entries) not in (values.shape[1], at + has_left)
        if is_cut or len(entries) > values.shape[1] or not _are_entries(entries):
            cause = f"expected {counted(values.shape[1], 'number')}, not"
            raise table.text.error(f"{cause} {shown(table.text.line_at(position))}", position)
        values[at, : len(entries)] = [_ENTRIES[c] if c in _ENTRIES else float(c) for c in entries]
    return top, left * has_left, values, titles


def _are_keys(left: list[str], rows: list[Row]) -> bool:
    """Whether the numbers that lead the rows count them, or all differ while the rest are bits."""
    are_bits = all(cell in ("", "0", "1") for row in rows for cell in row.cells[1:])
    is_distinct = len({*left}) == len(left) > 2 and _are_entries(left)
    return is_counter(left) or (is_distinct and are_bits)


def _without_triangle(table: Table, rows: list[Row]) -> list[Row]:
    """The whole matrix, if the rows are only its upper or lower half."""
    half, size = [row.cells for row in rows], len(rows)
    is_upper = [*map(len, half)] == [*range(size, 0, -1)]
    half = [cells[::-1] for cells in reversed(half)] if is_upper else half
    is_half = [*map(len, half)] == [*range(1, size + 1)] and all(map(is_number, chain(*half)))
    if not is_half or len({row.cells[0] for row in rows}) == size or size < 3:
        return rows
    if any(float(cells[-1]) for cells in half):
        half = [[*cells, "0"] for cells in [[], *half]]
    table.text.note_guess(f"took the rows for half of a matrix of {len(half)} rows")
    whole = [cells + [c[at] for c in half[at + 1 :]] for at, cells in enumerate(half)]
    whole = [cells[::-1] for cells in reversed(whole)] if is_upper else whole
    return [Row(rows[0].position, cells) for cells in whole]


def _is_title(table: Table, cells: list[str], below: list[Row]) -> bool:
    """The number of rows, or words that cannot be the labels of the columns."""
    width, filled = len(below[0].cells), sum(map(bool, cells))
    is_count = cells[0] == str(len(below)) and len(cells) <= 2 < len(below[-1].cells)
    differs = filled < max(width - 1, 2) or (table.delimiter == SPACE and filled > width > 2)
    return is_count or (
        not _are_entries(cells) and (differs or not _are_entries(below[0].cells[1:]))
    )


def _bits(cells: list[str]) -> list[str]:
    """Bits may stand without anything between them."""
    return list(cells[0]) if len(cells) == 1 and re.fullmatch("[01]{3,}", cells[0]) else cells


def _are_entries(cells: list[str]) -> bool:
    return all(cell.lower() in _ENTRIES or is_number(cell.replace(",", ".")) for cell in cells)
