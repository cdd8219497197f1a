"""Tables that are not lists of edges: adjacency lists and adjacency matrices."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from twinwidth.formats.graphs.listing import Direction, Listing, matrix_listing
from twinwidth.formats.graphs.objects import neighbour_listing
from twinwidth.formats.streams.text import counted, shown
from twinwidth.formats.tables.cells import SAMPLE_ROWS, Row, Table, is_number
from twinwidth.formats.tables.spelling import as_integers

_VERTEX_AND_COLON = re.compile(r"[^\s:]+ *:(?: +\S+)?$")
_OPEN_BRACKET = re.compile(r"[(\[{][^)\]}]*")


def parse_lists(table: Table) -> Listing:
    """Each row is a vertex, perhaps with a colon, and then its neighbours."""
    neighbours: dict[str, list[str]] = {}
    for position, (first, *others) in table.rows():
        if colon := re.fullmatch(r"(.*?[^ ]) *+:(?: +(.*))?", first, re.DOTALL):
            first, others = colon[1], [(cell or "").rstrip(",") for cell in (colon[2], *others)]
        elif others[:1] == [":"]:
            others = [cell.rstrip(",") for cell in others[1:]]
        if not first:
            raise table.text.error("this row does not start with a vertex", position)
        neighbours.setdefault(first, []).extend(filter(None, others))
    listing = neighbour_listing(neighbours)
    return _with_labels(listing, list(map(str, listing.labels or ())))


def parse_matrix(table: Table) -> Listing:
    """Zero or an empty cell is no edge. Labels may stand on top, or on top and at the left."""
    top = list(islice(table.rows(), 2))
    if not top:
        raise table.text.error("the file holds no matrix")
    names = _column_labels(top) or (None if _are_entries(top[0].cells) else top[0].cells)
    has_row_labels = _column_labels(top) is not None
    if names is not None and len(set(names)) < len(names):
        raise table.text.error("two columns have the same label", top[0].position)
    width = len(names or top[0].cells)
    rows: list[int] = []
    columns: list[int] = []
    height = 0
    for position, cells in islice(table.rows(), names is not None, None):
        if names and has_row_labels:
            label, *cells = cells
            if [label] != names[height : height + 1]:
                raise table.text.error(f"{shown(label)} is not column {height + 1}", position)
        is_short = len(cells) < width and not has_row_labels
        if is_short or len(cells) > width or not _are_entries(cells):
            found = shown(table.text.line_at(position))
            raise table.text.error(f"expected {counted(width, 'number')}, not {found}", position)
        nonzero = [at for at, cell in enumerate(cells) if cell and float(cell.replace(",", "."))]
        rows += [height] * len(nonzero)
        columns += nonzero
        height += 1
    if names and height != width:
        raise table.text.error(f"the matrix has {width} labels, but {counted(height, 'row')}")
    listing = matrix_listing(table.text.name, (height, width), rows, columns, Direction.MATRIX)
    return _with_labels(listing, names) if names else listing


def if_evident(table: Table) -> Listing | None:
    """The graph, if labels on both sides show a matrix or colons show lists of neighbours."""
    top = list(islice(table.rows(), 4))
    names = _column_labels(top)
    if names and [row.cells[0] for row in top[1:]] == names[:3]:
        rows = [row.cells for row in islice(table.rows(), 1, len(names) + 2)]
        is_square = [cells[0] for cells in rows] == names
        # A small table of edges can have the same labels on both sides by chance.
        is_binary = all(cell in ("", "0", "1") for cells in rows for cell in cells[1:])
        is_small_matrix = is_square and not top[0].cells[0] and (is_binary or names[0] != "0")
        is_small_matrix |= is_square and is_binary and len(names) > 2
        if all(_are_entries(cells[1:]) for cells in rows) and (len(names) > 3 or is_small_matrix):
            return parse_matrix(table)
    if len(top) > 1 and all(_VERTEX_AND_COLON.match(row.cells[0]) for row in top):
        return parse_lists(table)
    return None


def refuse_lookalikes(table: Table, sample: list[Row], has_header: bool) -> None:
    """Refuse a table whose first two columns are probably not its edges."""
    rows = [row.cells for row in sample]
    if _is_like_matrix(rows):
        cause = "this may be an adjacency matrix; say --format matrix, or --columns 1,2 for edges"
    elif has_header:
        return
    elif _is_like_lists(rows):
        cause = "these may be lists of neighbours; say --format adjlist, or --columns 1,2 for edges"
    elif all(_OPEN_BRACKET.fullmatch(cells[0]) for cells in rows):
        cause = "the rows stand in brackets; remove them, or keep them with --columns 1,2"
    else:
        return
    raise table.text.error(cause, sample[0].position)


def _with_labels(listing: Listing, labels: list[str]) -> Listing:
    numbers = as_integers(labels)
    return replace(listing, labels=labels if numbers is None else numbers)


def _are_entries(cells: list[str]) -> bool:
    return all(not cell or is_number(cell.replace(",", ".")) for cell in cells)


def _column_labels(top: list[Row]) -> list[str] | None:
    """The header without its corner cell, if the next row starts with its first label."""
    if len(top) < 2 or len(top[0].cells) < 2:
        return None
    header, first = top[0].cells, top[1].cells
    if header[0] == first[0] and len(first) == len(header) + 1:
        return header
    is_corner = not header[0] or not is_number(header[0])
    return header[1:] if is_corner and header[1] == first[0] else None


def _is_like_matrix(rows: list[list[str]]) -> bool:
    width = len(rows[0])
    if width < 3 or any(len(cells) != width or not all(map(is_number, cells)) for cells in rows):
        return False
    values = np.array([list(map(float, cells)) for cells in rows])
    is_square = len(rows) == min(width, SAMPLE_ROWS)
    if np.isin(values, (0, 1)).all():
        return len(rows) > 2
    corner = values[:, : len(rows)]
    return is_square and (np.array_equal(corner, corner.T) or not corner.diagonal().any())


def _is_like_lists(rows: list[list[str]]) -> bool:
    """Whether each vertex has one row, and lists those that list it."""
    lists = {cells[0]: set(cells[1:]) for cells in rows}
    if len(lists) < len(rows) or all(len(cells) < 3 for cells in rows):
        return False
    mutual = [u in lists[v] for u, row in lists.items() for v in row if v in lists and v != u]
    beyond_pairs = any(v in lists and v != cells[1] for cells in rows for v in cells[2:])
    return beyond_pairs and len(mutual) > 2 and all(mutual)
