"""Tables with an edge in each row: edge lists, CSV and TSV."""

import re
import sys
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.formats.graphs.columns import Ends, described, find_ends, named_ends
from twinwidth.formats.graphs.listing import Direction, Listing, Vertices, numbered_listing
from twinwidth.formats.graphs.sections import printed_attributes
from twinwidth.formats.streams.text import Row, Text, is_number, shown
from twinwidth.formats.tables.cells import FRAME_ROWS, SPACE, Table, filled_cells
from twinwidth.formats.tables.frame import find_header
from twinwidth.formats.tables.spelling import respelled
from twinwidth.model.arrays import INT64, as_pairs, simple_edges

_SAYS_DIRECTED = re.compile(rb"\s*(?:% *asym\b|# *directed\b)", re.IGNORECASE)  # KONECT, SNAP
_SAYS_UNDIRECTED = rb"(?i)\s*(?:% *sym\b|# *undirected\b)"
_KONECT = re.compile(rb"\s*% *(sym|asym|bip)\b")
_COMMENT = re.compile(rb"^[ \t]*[#%]([^,;|\n]).*", re.MULTILINE)
_ERROR_VALUE = re.compile(rb"#(?<![^\n]#)(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
_ANY_WIDTH = 1 << 30


class _Layout(NamedTuple):
    names: list[str]
    ends: Ends
    width: int
    """0 allows rows of any length."""
    color: int | None


def parse(table: Table, columns: Sequence[str | int] | None, header: bool | None) -> Listing:
    text, konect = table.text, _KONECT.match(table.text.data)
    columns = columns.split(",") if isinstance(columns, str) else columns
    wanted = [str(column).strip() for column in columns or ()]
    if b"#" in text.data and (error := _ERROR_VALUE.search(text.data)):
        raise text.error(f"{error[0].decode()} is a spreadsheet's error, no label", error.start())
    named = [*wanted, text.variant.colors or ""] if names_colors(table) else wanted
    table, names = _below_header(table, {w.lower() for w in named if not w.isdigit()}, header)
    if not table.sample:
        if not names:
            raise text.error("the file holds no edges, only comments or empty rows")
        return Listing(0, as_pairs(()))
    ends = _chosen_ends(text, names, wanted) if wanted else (0, 1) if konect else None
    width = 0 if ends else len(names or table.sample[0].cells)
    color = _color_column(table, names)
    ends = ends or _found_ends(table, names, color)
    if color in ends:
        raise text.error("--colors names a column that holds ends of the edges")
    layout = _Layout(names, ends, width, color)
    listing = _scanned(table, layout)
    is_scanned, listing = listing is not None, listing or _parsed(table, layout)
    if header is None and not names:
        _check_for_counts(text, table.sample[0], listing)
    if _SAYS_DIRECTED.match(text.data):
        listing = replace(listing, direction=Direction.DECLARED)
    elif text.variant.directed and re.match(_SAYS_UNDIRECTED, text.data):
        listing = replace(listing, direction=Direction.NONE)
    if konect and konect[1] == b"bip" and not isinstance(listing.labels, list):
        listing = _two_sided(text, listing)

    def place(pair: int) -> str:
        rows = table.rows() if is_scanned else _edges(table, layout)
        return text.place(next(islice(rows, pair, None)).position)

    listing = listing if text.variant.is_plain else replace(listing, place=place)
    return replace(listing, layout="" if wanted else f"an edge list, {described(names, *ends)}")


def names_colors(table: Table) -> bool:
    """Whether --colors gives the number of a column, or a name that stands in the first rows."""
    if (name := table.text.variant.colors) is None:
        return False
    rows = (row for row in table.sample[:FRAME_ROWS] if not _has_attributes(table.text, row))
    cells = (cell.lower() for row in rows for cell in row.cells)
    return name.isdigit() or name.lower() in cells


def _has_attributes(text: Text, row: Row) -> bool:
    return text.line_at(row.position).rstrip().endswith(b"}")


def _color_column(table: Table, names: list[str]) -> int | None:
    """None also where each row ends in NetworkX's dictionary of attributes."""
    text, name = table.text, table.text.variant.colors
    if name is None or (_has_attributes(text, table.sample[0]) and not (names or name.isdigit())):
        return None
    advice = ", as in --colors 3" * (not names) + "; for a matrix, say --format matrix"
    return _column(text, names, name, advice)


def _below_header(table: Table, wanted: set[str], header: bool | None) -> tuple[Table, list[str]]:
    titles, has_header, units = find_header(table, wanted, header)
    frame, rows = table.sample[: titles + has_header + units], table.sample[titles + has_header :]
    start = frame[-1].position + len(table.text.line_at(frame[-1].position)) + 1 if frame else 0
    widths, keys = {len(row.cells) for row in rows}, filled_cells(rows, 0)
    names = frame[titles].cells if has_header else []
    if names and widths == {len(names) + 1} and len({*keys}) == len(keys) > 1:
        # R and pandas print a column of row names, and give it no cell in the header.
        names = [""] * (table.text.data[frame[titles].position] in b'" ') + names
    above = table.text.data[: rows[0].position].decode() if rows and not names else ""
    for line in reversed(above.splitlines()):  # a comment such as `# source target`
        cells = line.lstrip("#% \t").split(None if table.delimiter == SPACE else table.delimiter)
        if len(cells) == max(widths) and (ends := named_ends(cells := [*map(str.strip, cells)])):
            is_graph = {*filled_cells(rows, ends[0])} & {*filled_cells(rows, ends[1])}
            if named_ends(cells, plainly=True) or (is_graph and not any(map(is_number, cells))):
                names, start = cells, rows[0].position
                break
    # CSV has no comments of its own, so below a header #word is a label.
    is_csv = bool(names) and table.delimiter != SPACE and {*map(is_number, keys)} != {True}
    start, marks = max(start, table.start), table.marks_are_labels or is_csv
    names = [] if all(map(str.isdigit, names)) else names
    return replace(table, start=start, marks_are_labels=marks), names


def _column(text: Text, names: list[str], name: str, advice: str = "") -> int:
    if re.fullmatch(r"[1-9][0-9]{0,8}", name):
        return int(name) - 1
    for fold in (str, str.lower):
        if [*map(fold, names)].count(fold(name)) == 1:
            return [*map(fold, names)].index(fold(name))
    header = f"the header {shown(', '.join(names))}" if names else "a table without header"
    cause = f"{shown(name)} is not the name of one column in {header}, nor a number"
    raise text.error(cause + advice)


def _chosen_ends(text: Text, names: list[str], wanted: list[str]) -> Ends:
    ends = [_column(text, names, name) for name in wanted] if len(wanted) == 2 else []
    if len(set(ends)) != 2:
        raise text.error("--columns takes two different columns")
    return ends[0], ends[1]


def _found_ends(table: Table, names: list[str], color: int | None) -> Ends:
    rows = [row.cells for row in table.sample]
    ends, doubt = find_ends(names, [cells for cells in rows if cells != names], color)
    may_be_lists = "neighbours" in doubt or len({*map(len, rows)}) > 1
    flags = "--columns names the ends" + ", and --format adjlist reads lists" * may_be_lists
    if re.fullmatch(r"[\w.]*[(\[{][^)\]}]*", rows[0][0]) and re.search(r"[)\]}]", rows[-1][-1]):
        ends, doubt = None, "the brackets hold no whole list of edges, of neighbours or of rows"
    if ends is None:
        raise table.text.error(f"{doubt}; {flags}", table.sample[0].position)
    if doubt:
        table.text.note_guess(f"took {described(names, *ends)} for edges, but {doubt}; {flags}")
    return ends


def _scanned(table: Table, layout: _Layout) -> Listing | None:
    """The edges, if all labels are plain integers, and any colours too."""
    if table.text.variant.colors is None:
        colors = None
    elif (
        layout.color is None
        or (colors := _scan(table, layout, (layout.ends[0], layout.color))) is None
    ):
        return None
    if (numbers := _scan(table, layout, layout.ends)) is None:
        return None
    listing = numbered_listing(numbers, Direction.UNKNOWN)
    return listing if colors is None else replace(listing, colors=colors[1::2])


def _scan(table: Table, layout: _Layout, columns: Ends) -> NDArray[np.int64] | None:
    text, (start, cells), (names, _, width, _) = table.text, table.sample[0], layout
    most = text.line_at(start).count(table.delimiter.encode()) + 1
    most = len(cells) if table.delimiter == SPACE else most
    if table.given or (width and any(len(row.cells) > width for row in table.sample)):
        return None
    numbers, _, stop = _core.scan_pairs(
        text.data,
        start,
        low=INT64.min,
        high=(INT64.max, INT64.max),
        fields=(2 if names or not width else most, most if width else _ANY_WIDTH),
        columns=columns,
        comments="" if table.marks_are_labels else "#%",
        delimiter=table.delimiter,
        plain=True,
    )
    if stop == len(text.data):
        return numbers
    # If this row is at fault, say so now, and not after all those before it were read again.
    next(_edges(replace(table, start=stop), layout), None)
    return None


def _parsed(table: Table, layout: _Layout) -> Listing:
    vertices, numbers, colors = Vertices(), array("i"), list[object]()
    (source, target), color, name = layout.ends, layout.color, table.text.variant.colors
    for position, cells in _edges(table, layout):
        numbers.append(vertices[cells[source]])
        numbers.append(vertices[cells[target]])
        if name is not None:
            if color is None:
                colors.append(printed_attributes(table.text.line_at(position).decode()).get(name))
            else:
                colors.append(sys.intern("".join(cells[color : color + 1])))
    listing = Listing(len(vertices), as_pairs(numbers), list(vertices), Direction.UNKNOWN)
    listing = respelled(table.text, replace(listing, colors=colors or None))
    if isinstance(listing.labels, np.ndarray):
        return _renumbered(listing, listing.labels[listing.pairs], Direction.UNKNOWN)
    # Among words, a comment that has the form of the other rows may be an edge.
    (start, first), doubtful = table.sample[0], []
    for comment in _COMMENT.finditer(table.text.data, table.start):
        is_like = comment[1].strip(b" \t#%") or (
            table.delimiter != SPACE and comment.start() > start
        )
        cells = (line := comment[0].decode()).split(table.delimiter.strip(" ") or None)
        if is_like and len(cells) == len(first) and table.is_comment(line):
            doubtful.append(comment.start())
    table.text.note_skipped(doubtful, "comment", "; if that is an edge, quote its first label")
    return listing


def _renumbered(listing: Listing, ends: NDArray[np.int64], direction: Direction) -> Listing:
    return replace(numbered_listing(ends.ravel(), direction), colors=listing.colors)


def _edges(table: Table, layout: _Layout) -> Iterator[Row]:
    names, ends, width, color = layout
    text, (first, second), needed = table.text, ends, max(ends) + 1
    name = "".join(names[first : first + 1]).lower()  # joined files repeat their header
    lists = "--format adjlist reads a vertex and its neighbours"
    for row in table.rows():
        position, cells = row
        if len(cells) < needed or not cells[first] or not cells[second]:
            cause = f"an edge needs two ends, but found {shown(text.line_at(position))}"
            raise text.error(cause if names else f"{cause}; {lists}", position)
        if (
            color is not None
            and not any(cells[color : color + 1])
            and cells[first] != cells[second]
        ):
            raise text.error(f"this row has no colour in {described(names, color)}", position)
        if width and (len(cells) > width if names else len(cells) != width):
            longer = max(cells, table.sample[0].cells, key=len)
            if names or len(longer) > 3 or not is_number(longer[-1]):
                cause = f"this row has {len(cells)} cells, but the {'header' if names else 'first'}"
                flags = f"quote labels that hold the delimiter, or choose two --columns; {lists}"
                raise text.error(f"{cause} has {width}: {flags}", position)
            text.note_guess(f"took the third number that some rows have for a weight; {lists}")
        if cells[first].lower() != name or [*map(str.lower, cells)] != [*map(str.lower, names)]:
            yield row


def _check_for_counts(text: Text, row: Row, listing: Listing) -> None:
    """A first row `VERTICES EDGES` looks just like an edge. Rarer orders only get a warning."""
    counts = [int(cell) if re.fullmatch("[0-9]{1,18}", cell) else 0 for cell in row.cells]
    others, labels = listing.pairs[1:], listing.labels
    for size, count in ((counts[0], counts[1]), (counts[0], counts[-1]), (counts[1], counts[0])):
        is_usual = counts == [size, count]
        if not 1 < len(others) <= 2 * count <= 2 * len(others) or not (is_usual or count > 3):
            continue
        strangers = sum(vertex not in others for vertex in set(listing.pairs[0]))
        is_sure = is_fit = strangers > 0 and size == listing.vertex_count - strangers
        if isinstance(labels, range | np.ndarray):
            low, high = int(labels[others.min()]), int(labels[others.max()])
            is_numbered = low >= 0 and high <= size and high - low < size
            is_sure = is_numbered and (strangers > 0 or count == len(others))
            is_fit |= is_numbered
        if is_fit and count in (len(others), len(simple_edges(others))):
            cause = "this row may be an edge, or count the vertices and edges"
            cause += "; --no-header keeps it as an edge, and --header skips it"
            if is_usual and is_sure:
                raise text.error(cause, row.position)
            text.note_guess(cause, row.position)


def _two_sided(text: Text, listing: Listing) -> Listing:
    """KONECT numbers each side of a bipartite graph from 1."""
    ends = np.asarray(listing.labels, dtype=np.int64)[listing.pairs]
    if ends.min() < 1 or ends.max() > INT64.max // 2:
        raise text.error("a bipartite KONECT file numbers each of its sides from 1")
    ends[:, 1] += (shift := int(ends[:, 0].max()))
    text.note_guess(f"the graph is bipartite, so {shift} is added to the second column's labels")
    return _renumbered(listing, ends, Direction.WRITTEN)
