"""Where the edges of a table start, and which two columns hold their ends.

What the file settles is taken. What it leaves open is refused or warned of, with the flag that
settles it: a wrong guess here would give the width of another graph.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from twinwidth.formats.streams.text import shown
from twinwidth.formats.tables import column_names
from twinwidth.formats.tables.cells import (
    SPACE,
    Row,
    Table,
    empty_margin,
    filled_cells,
    is_number,
)
from twinwidth.formats.tables.header import find_header

_ARROW = re.compile(r"<?[-=~]+>?|[→↔\u2013—]")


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
    skipped, has_header = find_header(table, rows, wanted, header)
    names = rows[skipped].cells if has_header else _commented_names(table, rows)
    sample = rows[skipped + has_header :]
    if names and _has_row_names(table, names, sample):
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


def _has_row_names(table: Table, names: list[str], sample: list[Row]) -> bool:
    """R numbers the rows in quotes, and gives that column no cell in the header."""
    is_longer = all(len(row.cells) == len(names) + 1 for row in sample)
    is_quoted = all(table.text.data.startswith(b'"', row.position) for row in sample)
    return is_longer and is_quoted and len(sample) > 1 and _is_counter(filled_cells(sample, 0))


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
        table.text.note_guess(
            f"took the ends of the edges from the columns "
            f"{shown(names[rest[0]])} and {shown(names[rest[1]])}; --columns chooses others"
        )
        return rest[0], rest[1]
    raise table.text.error(
        f"the header {shown(', '.join(names))} does not say which two columns hold the ends of "
        "the edges; name them with --columns",
        at,
    )


def _share_values(sample: list[Row], first: int, second: int) -> bool:
    return not set(filled_cells(sample, first)).isdisjoint(filled_cells(sample, second))


def _unnamed_columns(table: Table, sample: list[Row]) -> tuple[int, int]:
    if margin := empty_margin(sample):
        shifted = [Row(position, cells[margin:]) for position, cells in sample]
        first, second = _unnamed_columns(table, shifted)
        return margin + first, margin + second
    if not sample or min(len(row.cells) for row in sample) < 3:
        return 0, 1
    if all(map(_ARROW.fullmatch, filled_cells(sample, 1))):
        return 0, 2
    if not _share_values(sample, 0, 1):
        worded = [
            column for column in range(4) if not any(map(is_number, filled_cells(sample, column)))
        ]
        for first, second in combinations(worded, 2):
            if _share_values(sample, first, second):
                raise table.text.error(
                    f"columns 1 and 2 have no label in common, but {first + 1} and {second + 1} "
                    "have; say with --columns which hold the ends of the edges",
                    sample[0].position,
                )
    return 0, 1
