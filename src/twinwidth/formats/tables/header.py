"""Whether a table starts with a title, a header or an edge."""

import re
from itertools import chain

from twinwidth.formats.streams.text import counted, shown
from twinwidth.formats.tables import column_names
from twinwidth.formats.tables.cells import (
    MOST_TITLE_ROWS,
    SAMPLE_ROWS,
    SPACE,
    Row,
    Table,
    empty_margin,
    filled_cells,
    is_number,
)

_DIGITS = re.compile(r"[0-9]+")
_HEADER_FLAGS = "say with --header or --no-header whether it is a header"


def find_header(
    table: Table, rows: list[Row], wanted: list[str], header: bool | None
) -> tuple[int, bool]:
    """How many rows are a title, and whether a header follows them."""
    if header is False or not rows:
        return 0, False
    lowered = {name.lower() for name in wanted if not name.isdigit()}
    for at, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if lowered and lowered <= {cell.lower() for cell in row.cells}:
            return at, True
        if not lowered and _is_plain_header(table, rows, at, header):
            if not header and any(len(title.cells) == len(row.cells) for title in rows[:at]):
                _warn_of_titles(table, rows[:at])
            return at, True
    titles = _count_titles(rows)
    has_header = header or bool(lowered) or _is_header(table, rows[titles], rows[titles + 1 :])
    if titles and not header:
        _warn_of_titles(table, rows[:titles])
    return titles, has_header


def _warn_of_titles(table: Table, titles: list[Row]) -> None:
    first = shown(table.text.line_at(titles[0].position))
    table.text.note_guess(f"skipped {counted(len(titles), 'title line')}, starting with {first}")


def _is_plain_header(table: Table, rows: list[Row], at: int, header: bool | None) -> bool:
    names = rows[at].cells
    if not column_names.is_plain_header(names):
        return False
    if table.delimiter == SPACE and rows[at + 1 :] and len(names) > len(rows[at + 1].cells):
        return False  # a sentence such as "links from one page to another"
    ends = column_names.end_columns(names)[0]
    below = [row for row in rows[at:] if row.cells != names]
    vertices = {cell for column in ends for cell in filled_cells(below, column)}
    above = [row for row in rows[:at] if len(row.cells) == len(names)]
    leading = [cell for column in ends for cell in filled_cells([*above, rows[at]], column)]
    if header or vertices.isdisjoint(leading):
        return True
    if at == 0 and vertices.issuperset(names[column] for column in ends):
        cause = f"the names in this row are also vertices; {_HEADER_FLAGS}"
        raise table.text.error(cause, rows[at].position)
    return at == 0


def _count_titles(rows: list[Row]) -> int:
    filled = [[cell for cell in row.cells if cell] for row in rows]
    return _text_above_numbers(rows, filled) or _unlike_the_rest(filled) or _lone_cells(filled)


def _text_above_numbers(rows: list[Row], filled: list[list[str]]) -> int:
    are_numbers = [len(cells) > 1 and _is_numeric(cells[:2]) for cells in filled]
    at = are_numbers.index(True) if any(are_numbers[:MOST_TITLE_ROWS]) else 0
    if not at or not all(are_numbers[at:]):
        return 0
    words = [cell for cells in filled[:at] for cell in cells[:2]]
    as_wide = [cells for cells in filled[: at - 1] if len(cells) == len(filled[at])]
    is_table = any(any(map(is_number, c[:2])) or column_names.end_columns(c) for c in as_wide)
    if is_table or len(set(words)) < len(words):
        return 0
    may_be_header = len(rows[at - 1].cells) == len(rows[at].cells)
    return at - may_be_header


def _unlike_the_rest(filled: list[list[str]]) -> int:
    """Rows that name no vertex, above a header or above rows that are all narrower."""
    for at in range(1, min(MOST_TITLE_ROWS, len(filled) - 1)):
        titles, first, rest = filled[:at], filled[at], filled[at + 1 :]
        if len(first) < 2 or any(len(cells) != len(first) for cells in rest):
            continue
        labels = set(chain(first, *rest))
        stems = set(map(_stem, chain(*rest)))
        is_header = _are_paired_names(first) and stems.isdisjoint(map(_stem, first))
        is_narrower = all(len(cells) > len(first) + is_number(cells[-1]) for cells in titles)
        if (is_header or is_narrower) and labels.isdisjoint(chain(*titles)):
            return at
    return 0


def _lone_cells(filled: list[list[str]]) -> int:
    """A lone label that comes again is a vertex, but a lone number on top is a count."""
    at = next((at for at, cells in enumerate(filled[:MOST_TITLE_ROWS]) if len(cells) > 1), 0)
    labels = set(chain(*filled[at:]))
    return at if all(cell not in labels or is_number(cell) for (cell,) in filled[:at]) else 0


def _stem(cell: str) -> str:
    return _DIGITS.sub("", cell)


def _are_paired_names(cells: list[str]) -> bool:
    """Such as hero1 and hero2. Shorter ones, such as a and b, are just as good as vertices."""
    pairs = column_names.end_columns(cells)
    is_named = not any(map(is_number, cells))
    return is_named and any(len(cells[u]) > 2 and len(cells[v]) > 2 for u, v in pairs)


def _is_header(table: Table, row: Row, below: list[Row]) -> bool:
    """For a first row that does not say source and target."""
    cells = row.cells
    if len(cells) - cells.count("") < 2:
        return False
    if (
        not cells[0] and len(cells) > 2 and filled_cells(below, 0)
    ):  # above the index of a data frame
        return True
    margin = empty_margin([row, *below])
    columns = [filled_cells(below, column) for column in range(margin, len(cells))]
    cells = cells[margin:]
    if _is_numeric(cells[:2]):
        is_default = cells == list(map(str, range(len(cells))))  # as pandas numbers its columns
        return is_default and bool(below) and not any(map(is_number, columns[0] + columns[1]))
    ends = columns[0] + columns[1]
    if not set(ends).isdisjoint(cell for cell in cells[:2] if not is_number(cell)):
        return False
    if any(map(is_number, cells[:2])):
        if _is_numeric(ends):
            cause = f"only this row has a label that is no number; {_HEADER_FLAGS}"
            raise table.text.error(cause, row.position)
        return False
    is_paired = bool(column_names.end_columns(cells))
    sounds_like_names = all(map(column_names.sounds_like_name, cells[:2]))
    above_numbers = (cell for cell, rest in zip(cells, columns, strict=True) if _is_numeric(rest))
    if any(cell and not is_number(cell) for cell in above_numbers):
        if len(cells) == 2 and not is_paired and not sounds_like_names:
            _warn_of_first_row(table, row, "a header", "--no-header makes it an edge")
        return True
    stems = set(map(_stem, ends))
    if any(map(is_number, cells)) or stems.issuperset(map(_stem, cells[:2])):
        return False
    if len(below) + MOST_TITLE_ROWS >= SAMPLE_ROWS and _comes_again(table, cells[:2], below[0]):
        return False
    is_likely = sounds_like_names or _are_paired_names(cells)
    if is_likely and below:
        return True
    if is_likely or below:
        _warn_of_first_row(table, row, "an edge", "--header skips it, and --no-header confirms it")
    return False


def _warn_of_first_row(table: Table, row: Row, reading: str, flags: str) -> None:
    line = shown(table.text.line_at(row.position))
    table.text.note_guess(f"read {line}, whose names do not come again, as {reading}; {flags}")


def _comes_again(table: Table, labels: list[str], first: Row) -> bool:
    if all(table.text.data.find(label.encode(), first.position) < 0 for label in labels):
        return False
    return any(cell in labels for row in table.rows(first.position) for cell in row.cells[:2])


def _is_numeric(cells: list[str]) -> bool:
    return bool(cells) and all(map(is_number, cells))
