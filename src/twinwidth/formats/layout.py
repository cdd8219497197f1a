"""Where the edges of a table start, and which two columns hold their ends.

What the file settles is taken. What it leaves open is refused or warned of, with the flag that
settles it: a wrong guess here would give the width of another graph.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from twinwidth.formats import column_names
from twinwidth.formats.rows import MOST_TITLE_ROWS, SAMPLE_ROWS, SPACE, Row, Table, is_number
from twinwidth.formats.text import counted, shown, warn

_ARROW = re.compile(r"<?[-=~]+>?|[→↔\u2013—]")
_DIGITS = re.compile(r"[0-9]+")
_HEADER_FLAGS = "say with --header or --no-header whether it is a header"


@dataclass(frozen=True)
class Layout:
    names: list[str] | None
    sample: list[Row]
    """The first rows that hold edges."""
    columns: tuple[int, int]
    start: int
    """Where the title and the header end."""


def find_layout(table: Table, columns: Sequence[str | int] | None, header: bool | None) -> Layout:
    rows = table.sample()
    wanted = [str(column).strip() for column in columns or ()]
    skipped, has_header = _top(table, rows, wanted, header)
    names = rows[skipped].cells if has_header else _commented_names(table, rows)
    sample = rows[skipped + has_header :]
    if names and _has_row_names(names, sample):
        names = ["", *names]
    start = 0
    if skipped + has_header:
        last = rows[skipped + has_header - 1].position
        start = last + len(table.text.line_at(last)) + 1
    elif names:
        start = rows[0].position
    if wanted:
        ends = _chosen_columns(table, names, wanted)
    elif names:
        ends = _named_columns(table, names, sample, rows[skipped].position)
    else:
        ends = _unnamed_columns(table, sample)
    return Layout(names, sample, ends, start)


def _column(rows: list[Row], column: int) -> list[str]:
    return [row.cells[column] for row in rows if column < len(row.cells) and row.cells[column]]


def _is_numeric(cells: list[str]) -> bool:
    return bool(cells) and all(map(is_number, cells))


def _top(table: Table, rows: list[Row], wanted: list[str], header: bool | None) -> tuple[int, bool]:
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
    warn(f"{table.text.name}: skipped {counted(len(titles), 'title line')}, starting with {first}")


def _is_plain_header(table: Table, rows: list[Row], at: int, header: bool | None) -> bool:
    names = rows[at].cells
    if not column_names.is_plain_header(names):
        return False
    if table.delimiter == SPACE and rows[at + 1 :] and len(names) > len(rows[at + 1].cells):
        return False  # a sentence such as "links from one page to another"
    ends = column_names.end_columns(names)[0]
    below = [row for row in rows[at:] if row.cells != names]
    vertices = {cell for column in ends for cell in _column(below, column)}
    above = [row for row in rows[:at] if len(row.cells) == len(names)]
    leading = [cell for column in ends for cell in _column([*above, rows[at]], column)]
    if header or vertices.isdisjoint(leading):
        return True
    if at == 0 and vertices.issuperset(names[column] for column in ends):
        cause = f"the names in this row are also vertices; {_HEADER_FLAGS}"
        raise table.text.error(cause, rows[at].position)
    return at == 0


def _count_titles(rows: list[Row]) -> int:
    """Rows at the top that hold a single cell, or that are text above a table of numbers."""
    filled = [[cell for cell in row.cells if cell] for row in rows]
    top = filled[:MOST_TITLE_ROWS]
    are_numbers = [len(cells) > 1 and _is_numeric(cells[:2]) for cells in filled]
    at = are_numbers.index(True) if any(are_numbers[:MOST_TITLE_ROWS]) else 0
    if at and all(are_numbers[at:]):
        words = [cell for cells in top[:at] for cell in cells[:2]]
        as_wide = [cells for cells in top[: at - 1] if len(cells) == len(filled[at])]
        is_table = any(any(map(is_number, c[:2])) or column_names.end_columns(c) for c in as_wide)
        if len(words) == len(set(words)) and not is_table:
            may_be_header = len(rows[at - 1].cells) == len(rows[at].cells)
            return at - may_be_header
    singles = next((at for at, cells in enumerate(top) if len(cells) > 1), 0)
    # A lone label that comes again is a vertex; a lone number on top is a count.
    labels = {cell for cells in filled[singles:] for cell in cells}
    return singles if all(c[0] not in labels or is_number(c[0]) for c in top[:singles]) else 0


def _is_header(table: Table, row: Row, below: list[Row]) -> bool:
    """For a first row that does not say source and target."""
    cells = row.cells
    if len(cells) < 2:
        return False
    if not cells[0] and len(cells) > 2:  # above the index of a data frame
        return True
    columns = [_column(below, column) for column in range(len(cells))]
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
    stems = {_DIGITS.sub("", cell) for cell in ends}
    if any(map(is_number, cells)) or all(_DIGITS.sub("", cell) in stems for cell in cells[:2]):
        return False
    if len(below) + MOST_TITLE_ROWS >= SAMPLE_ROWS and _comes_again(table, cells[:2], below[0]):
        return False
    is_likely = sounds_like_names or (is_paired and min(map(len, cells[:2])) > 2)
    if is_likely and below:
        return True
    if is_likely or below:
        _warn_of_first_row(table, row, "an edge", "--header skips it, and --no-header confirms it")
    return False


def _warn_of_first_row(table: Table, row: Row, reading: str, flags: str) -> None:
    line = shown(table.text.line_at(row.position))
    warn(f"{table.text.name}: read {line}, whose names do not come again, as {reading}; {flags}")


def _comes_again(table: Table, labels: list[str], first: Row) -> bool:
    if all(table.text.data.find(label.encode(), first.position) < 0 for label in labels):
        return False
    return any(cell in labels for row in table.rows(first.position) for cell in row.cells[:2])


def _commented_names(table: Table, rows: list[Row]) -> list[str] | None:
    """A header such as `# source target`, as SNAP and NumPy write it."""
    if not rows:
        return None
    above = table.text.data[: rows[0].position].rstrip().rpartition(b"\n")[2].decode()
    names = above.lstrip("#% \t").split(None if table.delimiter == SPACE else table.delimiter)
    names = [name.strip() for name in names]
    fits = len(names) == max(len(row.cells) for row in rows)
    return names if fits and column_names.is_plain_header(names) else None


def _is_counter(cells: list[str]) -> bool:
    return any(cells == list(map(str, range(first, first + len(cells)))) for first in (0, 1))


def _has_row_names(names: list[str], sample: list[Row]) -> bool:
    """R numbers the rows, and gives that column no cell in the header."""
    is_longer = all(len(row.cells) == len(names) + 1 for row in sample)
    return is_longer and len(sample) > 1 and _is_counter(_column(sample, 0))


def _chosen_columns(table: Table, names: list[str] | None, wanted: list[str]) -> tuple[int, int]:
    def column(name: str) -> int:
        if re.fullmatch(r"[1-9][0-9]{0,8}", name):
            return int(name) - 1
        for fold in (str, str.lower):
            found = [at for at, other in enumerate(names or ()) if fold(other) == fold(name)]
            if len(found) == 1:
                return found[0]
        header = f"the header {shown(', '.join(names))}" if names else "a table without header"
        raise table.text.error(
            f"{shown(name)} is not the name of one column in {header}, nor a number from 1 on"
        )

    if len(wanted) != 2 or column(wanted[0]) == column(wanted[1]):
        raise table.text.error("--columns takes two different columns")
    return column(wanted[0]), column(wanted[1])


def _named_columns(table: Table, names: list[str], sample: list[Row], at: int) -> tuple[int, int]:
    matches = column_names.end_columns(names)
    if len(matches) == 1:
        return matches[0]
    rest = [column for column, name in enumerate(names) if not column_names.is_attribute(name)]
    if len(names) == 2 and (len(rest) == 2 or _share_values(sample, 0, 1)):
        return 0, 1
    if len(rest) == 2 and not matches:
        return rest[0], rest[1]
    if names[:1] == [""] and len(names) == 3:
        return 1, 2
    if len(rest) > 2 and not matches and _share_values(sample, rest[0], rest[1]):
        warn(
            f"{table.text.name}: took the ends of the edges from the columns "
            f"{shown(names[rest[0]])} and {shown(names[rest[1]])}; --columns chooses others"
        )
        return rest[0], rest[1]
    raise table.text.error(
        f"the header {shown(', '.join(names))} does not say which two columns hold the ends of "
        "the edges; name them with --columns",
        at,
    )


def _share_values(sample: list[Row], first: int, second: int) -> bool:
    return not set(_column(sample, first)).isdisjoint(_column(sample, second))


def _unnamed_columns(table: Table, sample: list[Row]) -> tuple[int, int]:
    if not sample or min(len(row.cells) for row in sample) < 3:
        return 0, 1
    if all(map(_ARROW.fullmatch, _column(sample, 1))):
        return 0, 2
    if not _share_values(sample, 0, 1):
        worded = [column for column in range(4) if not any(map(is_number, _column(sample, column)))]
        for first, second in combinations(worded, 2):
            if _share_values(sample, first, second):
                raise table.text.error(
                    f"columns 1 and 2 have no label in common, but {first + 1} and {second + 1} "
                    "have; say with --columns which hold the ends of the edges",
                    sample[0].position,
                )
    return 0, 1
