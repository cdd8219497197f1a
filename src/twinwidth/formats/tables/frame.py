"""The rows around a table's content: titles, a header, a row of units, and footers."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from twinwidth.errors import InputError
from twinwidth.formats.graphs.columns import named_ends, sounds_like_name
from twinwidth.formats.streams.text import Row, is_number
from twinwidth.formats.tables.cells import FRAME_ROWS, SPACE, Table, filled_cells

_ASK = "say with --header or --no-header whether it is a header"
_DOUBT = "read this row, whose names do not come again, as"
_SUMMARY = re.compile(
    r"(?i)(?:\d+ |grand )?(?:totals?|summ?e?|gesamt|edges|rows|nodes|end of)\b(?![-_])"
)
_UNIT = re.compile(r"-*|\(\D*\)|\[\D*\]")
_TAIL_BYTES = 4096


def without_footer(table: Table) -> Table:
    """A footer names no vertex, and it says "total" or the like, or differs from the other rows."""
    data, rows, tail, footer = table.text.data, table.sample, [], list[int]()
    with suppress(InputError):  # the tail may start inside quotes
        tail = list(table.rows(data.rfind(b"\n", 0, max(len(data) - _TAIL_BYTES, 0)) + 1))
    widths = [len(row.cells) for row in rows]
    usual = max(set(widths), key=widths.count, default=0)
    is_numeric = 2 * sum(_are_numbers(row.cells[:2]) for row in rows) > len(rows)
    for position, cells in reversed(tail[2:][-FRAME_ROWS:]):
        words = [cell for cell in cells if cell and not is_number(cell)]
        says_so = _SUMMARY.match(" ".join(cells).strip()) or "total" in map(str.lower, words)
        is_apart = re.search(rb"\n[ \t,;]*\n\Z", data[max(position - 99, 0) : position])
        differs = len(cells) != usual and 2 * widths.count(usual) > len(rows)
        is_unlike = is_numeric or len(cells) > 2 or " " in cells[0] * (len(cells) == 1)
        differs = (differs or bool(is_apart and is_unlike)) and not _are_numbers(cells[:2])
        is_sum = not any(cells[:2]) and all(all(r.cells[:2]) for r in rows if r.position < position)
        if not (is_sum or (words and (says_so or differs))):
            break
        if not (says_so and is_numeric) and _occur(words, data, 0, position):
            break
        footer.insert(0, position)
    table.text.note_skipped(footer, "footer line")
    return replace(table, text=replace(table.text, data=data[: footer[0]])) if footer else table


def find_header(table: Table, wanted: set[str], header: bool | None) -> tuple[int, bool, int]:
    """How many rows are titles, whether a header follows, and how many rows of units follow it."""
    rows = table.sample
    if header is False or not rows:
        return 0, False, 0
    for at, row in enumerate(rows[:FRAME_ROWS]):
        if wanted <= {*map(str.lower, row.cells)} if wanted else _is_plain(table, at, header):
            is_named, is_doubtful = True, any(len(r.cells) == len(row.cells) for r in rows[:at])
            break
    else:
        margin = min(next(at for at, cell in enumerate(row.cells) if cell) for row in rows)
        at = _count_titles([row.cells[margin:] for row in rows])
        is_named, is_doubtful = False, True
    if is_doubtful and not header:
        table.text.note_skipped([row.position for row in rows[:at]], "title line")
    first, *below = rows[at:]
    units = [row.position for row in below[:1] if below[1:] and _are_units(table, row, below[1])]
    below = [row for row in below[len(units) :] if row.cells != first.cells]
    if not (header or wanted or is_named or _is_header(table, first, below)):
        return at, False, 0
    table.text.note_skipped(units, "line of units")
    return at, True, len(units)


def _is_plain(table: Table, at: int, header: bool | None) -> bool:
    """Whether the row is a header that says source and target, or the like."""
    rows, names = table.sample, table.sample[at].cells
    if not (ends := named_ends(names, plainly=True)):
        return False
    if table.delimiter == SPACE and rows[at + 1 :] and len(names) > len(rows[at + 1].cells):
        return False  # a sentence such as "links from one page to another"
    vertices = set(filled_cells([row for row in rows[at:] if row.cells != names], *ends))
    above = [row for row in rows[: at + 1] if len(row.cells) == len(names)]
    if at == 0 and not header and vertices.issuperset(filled_cells(above, *ends)):
        raise table.text.error(f"the names in this row are also vertices; {_ASK}", rows[0].position)
    return header or at == 0 or vertices.isdisjoint(filled_cells(above, *ends))


def _count_titles(rows: list[list[str]]) -> int:
    """Titles name no vertex, and stand above a header or differ in width from all that follows."""
    for at in reversed(range(1, min(FRAME_ROWS, len(rows)))):
        first, rest = rows[at], [cells for cells in rows[at + 1 :] if cells != rows[at]]
        labels, is_even = set(chain(first, *rest)), {*map(len, rest)} == {len(first)}
        is_numeric = all(_are_numbers(cells[:2]) for cells in rest)
        is_named = _are_paired_names(first) and _stems(first).isdisjoint(_stems([*chain(*rest)]))
        is_header = is_even and (is_named or (is_numeric and not any(map(is_number, first[:2]))))
        is_numeric &= _are_numbers(first[:2])
        for cells in rows[:at]:
            words = [cell for cell in cells[:2] if cell and not is_number(cell)]
            if len(cells) == len(first) and all(cells):
                differs = is_header and len(words) + is_named > 1 and not named_ends(cells)
            elif len(cells) == len(first) or not words:
                differs = is_even and cells[1:] == [str(len(rest) + 1)]  # vertices and edges
            else:
                is_foreign = is_even and labels.isdisjoint(cells) and not is_number(cells[-1])
                differs = is_header or is_numeric or is_foreign
            is_lone = sum(map(bool, cells)) == 1
            if not (any(first[:-1]) and (differs or is_lone) and labels.isdisjoint(words)):
                break
        else:
            return at
    return 0


def _is_header(table: Table, row: Row, below: list[Row]) -> bool:
    """For a first row that does not say source and target: its names never come again."""
    text, cells = table.text, list(filter(None, row.cells))
    columns = [filled_cells(below, at) for at, cell in enumerate(row.cells) if cell]
    if len(cells) < 2 or (not row.cells[0] and filled_cells(below, 0)):
        return len(cells) > 1  # an empty cell stands above the index of a data frame
    ends, words = columns[0] + columns[1], [cell for cell in cells[:2] if not is_number(cell)]
    if not words:  # pandas numbers columns that have no names
        return cells == [*map(str, range(len(cells)))] and {*map(is_number, ends)} == {False}
    if len(words) == 1 and _are_numbers(ends):
        raise text.error(f"only this row has a label that is no number; {_ASK}", row.position)
    if len(words) == 1 or not set(ends).isdisjoint(words):
        return False
    is_named = all(map(sounds_like_name, words))
    if any(_are_numbers(c) and not is_number(n) for n, c in zip(cells, columns, strict=True)):
        if len(cells) == 2 and not named_ends(cells) and not is_named:
            text.note_guess(f"{_DOUBT} a header; --no-header makes it an edge", row.position)
        return True
    others = text.data.replace(text.line_at(row.position) + b"\n", b"")
    if any(map(is_number, cells)) or _stems(ends) >= _stems(words):
        return False
    if below and _occur(words, others, max(below[-1].position - _TAIL_BYTES, row.position)):
        return False
    is_repeated = len(others) < len(text.data) - 2 * len(text.line_at(row.position))
    is_named |= _are_paired_names(cells) or (is_repeated and named_ends(cells) is not None)
    if is_named != bool(below):
        flags = "--header skips it, and --no-header confirms it"
        text.note_guess(f"{_DOUBT} an edge; {flags}", row.position)
    return is_named and bool(below)


def _are_units(table: Table, row: Row, after: Row) -> bool:
    """Such as `(id), (id), (km)` or `int, int, float`."""
    cells, words = row.cells, [cell for cell in row.cells if cell.strip("-")]
    is_like = all(map(_UNIT.fullmatch, cells)) or cells[0] in cells[1:2]
    is_like |= len(cells) > 2 and _are_numbers(after.cells)
    is_like &= len(cells) > 1 and not any(map(is_number, cells))
    return is_like and not _occur(words, table.text.data, after.position)


def _occur(labels: list[str], data: bytes, start: int, end: int = 1 << 62) -> bool:
    words = (re.escape(label.encode()) for label in labels)
    return any(re.compile(rb"%s(?!\w)(?<!\w%s)" % (w, w)).search(data, start, end) for w in words)


def _stems(cells: list[str]) -> set[str]:
    return {re.sub("[0-9]+", "", cell) for cell in cells}


def _are_paired_names(cells: list[str]) -> bool:
    """Such as hero1 and hero2. Shorter ones, such as a and b, are just as good as vertices."""
    ends = () if any(map(is_number, cells)) else named_ends(cells) or ()
    return bool(ends) and all(len(cells[at]) > 2 for at in ends)


def _are_numbers(cells: list[str]) -> bool:
    return bool(cells) and all(map(is_number, cells))
