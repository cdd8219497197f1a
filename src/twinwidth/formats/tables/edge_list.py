"""Tables with an edge in each row: edge lists, CSV and TSV."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from twinwidth import _core
from twinwidth.formats.graphs.listing import Direction, Listing, Vertices, numbered_listing
from twinwidth.formats.streams.text import HEAD_BYTES, Text, counted, shown
from twinwidth.formats.tables import adjacency
from twinwidth.formats.tables.cells import SAMPLE_ROWS, SPACE, Row, Table, is_number
from twinwidth.formats.tables.column_names import is_plain_header
from twinwidth.formats.tables.layout import Layout, find_layout
from twinwidth.formats.tables.spelling import spelled_listing
from twinwidth.model.arrays import INT64, as_pairs

_SAYS_DIRECTED = re.compile(rb"\s*(?:% *asym\b|# *directed\b)", re.IGNORECASE)  # KONECT, SNAP
_SAYS_BIPARTITE = re.compile(rb"\s*% *bip\b")
_IS_KONECT = re.compile(rb"\s*% *(?:sym|asym|bip)\b")
_COMMENT = re.compile(rb"^[ \t]*[#%]([^,;|\n]).*", re.MULTILINE)
_ANY_WIDTH = 1 << 30
_ERROR_VALUE = re.compile(rb"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
_TOTAL = re.compile(rb'[\s,;"]*(?:grand total|totals?|sum|summe|gesamt):?["\t,;]', re.IGNORECASE)


def parse(table: Table, columns: Sequence[str | int] | None, header: bool | None) -> Listing:
    text = table.text
    layout = find_layout(table, columns, header)
    if layout.names and table.delimiter != SPACE and not _starts_with_numbers(layout):
        # CSV has no comments of its own, so below a header #word is a label.
        table = replace(table, marks_are_labels=True)
        layout = replace(layout, sample=list(islice(table.rows(layout.start), SAMPLE_ROWS)))
    if not layout.sample:
        if layout.names is None:
            raise text.error("the file holds no edges, only comments or empty rows")
        return Listing(0, as_pairs(()))
    is_settled = columns is not None or _IS_KONECT.match(text.data) is not None
    if not is_settled and not is_plain_header(layout.names or []):
        adjacency.refuse_lookalikes(table, layout.sample, layout.names is not None)
    direction = Direction.DECLARED if _SAYS_DIRECTED.match(text.data) else Direction.UNKNOWN
    listing = _scanned(table, layout, is_settled, direction)
    if listing is None:
        listing = _parsed(table, layout, is_settled, direction)
    _check_spreadsheet_leftovers(text)
    if header is None and layout.names is None:
        _refuse_counts(text, layout.sample, listing)
    return _two_sided(text, listing) if _SAYS_BIPARTITE.match(text.data) else listing


def _starts_with_numbers(layout: Layout) -> bool:
    return bool(layout.sample) and all(is_number(row.cells[0]) for row in layout.sample)


def _scanned(
    table: Table, layout: Layout, is_settled: bool, direction: Direction
) -> Listing | None:
    """The edges, if all labels are plain integers."""
    least, most = max(layout.columns) + 1, _ANY_WIDTH
    first = layout.sample[0]
    if not is_settled:
        line = table.text.line_at(first.position)
        cells = line.count(table.delimiter.encode()) + 1
        most = len(first.cells) if table.delimiter == SPACE else cells
        least = least if layout.names else max(least, most)
        if len({len(row.cells) for row in layout.sample}) > 1 and not layout.names:
            return None
        if layout.names and any(len(row.cells) > len(layout.names) for row in layout.sample):
            return None
    ends, _, stop = _core.scan_pairs(
        table.text.data,
        first.position,
        low=INT64.min,
        high=(INT64.max, INT64.max),
        fields=(least, most),
        columns=layout.columns,
        comments="" if table.marks_are_labels else "#%",
        delimiter=table.delimiter,
        plain=True,
    )
    if stop == len(table.text.data):
        return numbered_listing(ends, direction)
    # If this row is at fault, say so now, and not after all those before it were read again.
    next(_edges(table, layout, is_settled, stop), None)
    return None


def _parsed(table: Table, layout: Layout, is_settled: bool, direction: Direction) -> Listing:
    vertices = Vertices()
    ends = array("i")
    start = layout.sample[0].position
    for source, target in _edges(table, layout, is_settled, start):
        ends.append(vertices[source])
        ends.append(vertices[target])
    listing = spelled_listing(table.text.name, list(map(str, vertices)), as_pairs(ends), direction)
    if isinstance(listing.labels, list):
        _warn_of_comments(table, layout)
    return listing


def _edges(table: Table, layout: Layout, is_settled: bool, start: int) -> Iterator[tuple[str, str]]:
    first, second = layout.columns
    needed = max(first, second) + 1
    width = len(layout.names or layout.sample[0].cells)
    warned = False
    for row in table.rows(start):
        cells = row.cells
        if len(cells) < needed or not cells[first] or not cells[second]:
            hint = "; --format adjlist reads a vertex and its neighbours" * (not layout.names)
            found = shown(table.text.line_at(row.position))
            raise table.text.error(f"an edge needs two ends, but found {found}{hint}", row.position)
        if len(cells) != width and not is_settled and not (warned and len(cells) <= 3):
            warned = _check_width(table, layout, row, width)
        if cells != layout.names:  # joined files repeat their header
            yield cells[first], cells[second]


def _check_width(table: Table, layout: Layout, row: Row, width: int) -> bool:
    """Refuses a row whose length may mean another reading. True if it gave a warning instead."""
    if layout.names and len(row.cells) < width:
        return False
    longer = max(row.cells, layout.sample[0].cells, key=len)
    fact = (
        f"this row has {counted(len(row.cells), 'cell')}, "
        f"but the {'header' if layout.names else 'first'} has {width}"
    )
    if sorted((len(row.cells), width)) == [2, 3] and is_number(longer[-1]) and not layout.names:
        hint = "took a third number for a weight; --format adjlist takes it for a neighbour"
        table.text.note_guess(f"{fact}: {hint}", row.position)
        return True
    raise table.text.error(
        f"{fact}: quote labels that hold the delimiter, or choose two --columns, "
        "or read lists of neighbours with --format adjlist",
        row.position,
    )


def _refuse_counts(text: Text, sample: list[Row], listing: Listing) -> None:
    """A first row `VERTICES EDGES` looks just like an edge."""
    cells = sample[0].cells
    if len(cells) != 2 or cells[1] != str(len(listing.pairs) - 1) or len(sample) < 3:
        return
    if not isinstance(listing.labels, range | np.ndarray):
        return
    others = listing.pairs[1:]
    least, greatest = (int(listing.labels[end]) for end in (others.min(), others.max()))
    if least >= 0 and greatest <= int(cells[0]) and greatest - least < int(cells[0]):
        raise text.error(
            f"{' '.join(cells)} may be an edge, or count the vertices and edges; "
            "--no-header keeps it as an edge, and --header skips it",
            sample[0].position,
        )


def _two_sided(text: Text, listing: Listing) -> Listing:
    """KONECT numbers each side of a bipartite graph from 1."""
    if not isinstance(listing.labels, range | np.ndarray):
        return listing
    ends = np.asarray(listing.labels, dtype=np.int64)[listing.pairs]
    if ends.min() < 1 or ends.max() > INT64.max // 2:
        raise text.error("a bipartite KONECT file numbers each of its sides from 1")
    shift = int(ends[:, 0].max())
    ends[:, 1] += shift
    text.note_guess(f"the graph is bipartite, so {shift} is added to the second column's labels")
    return numbered_listing(ends.ravel(), Direction.NONE)


def _check_spreadsheet_leftovers(text: Text) -> None:
    """An error value at the start of a row would pass for a comment, and a total for an edge."""
    position = 0 if b"#" in text.data else -1
    while position >= 0:
        if error := _ERROR_VALUE.match(text.data, position):
            raise text.error(f"{error[0].decode()} is a spreadsheet's error, not a label", position)
        position = text.data.find(b"\n#", position) + 1 or -1
    last = text.data[-HEAD_BYTES:].rstrip(b" \t\n,;").rpartition(b"\n")[2]
    if _TOTAL.match(last):
        text.note_guess(f"the last row, {shown(last)}, is read as an edge, not as a total")


def _warn_of_comments(table: Table, layout: Layout) -> None:
    """Among words, a comment that has the form of the other rows may be an edge."""
    text, first = table.text, layout.sample[0]
    doubtful = []
    for comment in _COMMENT.finditer(text.data, layout.start):
        is_word = bool(comment[1].strip(b" \t#%"))
        if not table.is_comment(comment[0].decode()):
            continue
        if is_word or (table.delimiter != SPACE and comment.start() > first.position):
            cells = comment[0].split(None if table.delimiter == SPACE else table.delimiter.encode())
            doubtful += [comment] * (len(cells) == len(first.cells))
    if doubtful:
        cause = (
            f"skipped {counted(len(doubtful), 'row')} as a comment; "
            f"if {shown(doubtful[0][0])} is an edge, quote its first label"
        )
        text.note_guess(cause, doubtful[0].start())
