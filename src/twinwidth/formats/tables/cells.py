"""Splitting a table into rows and cells, and finding out what separates the cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from twinwidth.errors import InputError
from twinwidth.formats.graphs.columns import SAMPLE_ROWS, named_ends
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import HEAD_BYTES, Row, Text, is_number

SPACE = " "
"""As a delimiter: any run of spaces and tabs."""

FRAME_ROWS = 12  # the most titles, and the most footers
# In order of precedence: an earlier one is less likely to be part of a label.
_DELIMITERS = ("\t", ";", ",", "|", SPACE)
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(rb'\s*"?sep=([\t -~])"?[,;]*\n', re.IGNORECASE)
_WORD = re.compile(
    r"""(?:"((?:[^"\\]|\\.|"")*+)"|'([^']*+)')(?![^ \t])|(\([^()]*+\)(?![^ \t])|[^ \t]+)"""
)
_IS_PLAIN = re.compile(r"""[^"'(#{]*""")
_ESCAPED_QUOTE = re.compile(r'["\\]"')
_GAP = re.compile(rb"(?:[#%](?: .*)?\n|\n)++")  # the plainest lines that hold no row
_REMARK = re.compile(r"// |[+|: ]*[-=]{3}[-=+|:,;\s]*$")  # or a ruled line
# Tuples as labels, or a dictionary after the edge: their commas separate no cells.
_NETWORKX = re.compile(rb"\([^()]*\) \(|[^\s,;]+ [^\s,;]+ \{.*\}\s*$")
_PADDING = " \t\xa0\u200b\ufeff"


@dataclass(frozen=True)
class Table:
    text: Text
    delimiter: str
    start: int = 0
    marks_are_labels: bool = False
    """Whether #word and %word are labels, such as hashtags, and start no comment."""
    given: list[Row] | None = None
    """The rows, where a notation marks them and not the lines."""

    def rows(self, start: int = 0) -> Iterator[Row]:
        """The rows that are not empty, without comments."""
        start = max(start, self.start)
        if self.given is not None:
            return (row for row in self.given if row.position >= start)
        return self._words(start) if self.delimiter == SPACE else self._cells(start)

    @cached_property
    def sample(self) -> list[Row]:
        return list(islice(self.rows(), SAMPLE_ROWS))

    def is_comment(self, line: str) -> bool:
        line = line.lstrip(" \t")
        if line[:1] not in ("#", "%"):
            return _REMARK.match(line) is not None
        if self.delimiter == SPACE:
            return not (self.marks_are_labels and line[1:2].strip(" \t#%"))
        if line[1:2] == self.delimiter:  # a column that is named #
            return False
        return not (self.marks_are_labels and line[1:2].strip() and self.delimiter in line)

    def _words(self, start: int) -> Iterator[Row]:
        for position, data in self.text.lines(start, b"" if self.marks_are_labels else b"#%"):
            line = data.decode()
            if not self.text.encoding_guessed:
                line = line.replace("\xa0", " ")
            if self.is_comment(line):
                continue
            if _IS_PLAIN.fullmatch(line):
                cells = [word for word in line.replace("\t", " ").split(" ") if word]
            else:
                cells = list(self._quoted_words(line.rstrip(" \t")))
            if any(cells):
                yield Row(position, cells)

    def _quoted_words(self, line: str) -> Iterator[str]:
        for count, word in enumerate(_WORD.finditer(line)):
            double, single, plain = word.groups()
            if plain is None:
                yield single if double is None else _ESCAPED_QUOTE.sub('"', double)
            elif count > 1 and (plain[0] == "#" or (plain[0] == "{" and line.endswith("}"))):
                return
            else:
                yield plain

    def _cells(self, start: int) -> Iterator[Row]:
        data = self.text.data
        # Under a guessed code page, what looks like a no-break space may be a letter.
        padding = " \t" if self.text.encoding_guessed else _PADDING
        padded_quote = re.compile(f'"[ ]+(?={re.escape(self.delimiter)}|$)')
        row_start: int | None = None

        def lines() -> Iterator[str]:
            nonlocal row_start
            position = start
            while position < len(data):
                if row_start is None and (gap := _GAP.match(data, position)):
                    position = gap.end()
                end = data.find(b"\n", position) + 1 or len(data)
                line = data[position:end].decode()
                if row_start is not None or not self.is_comment(line):
                    row_start = position if row_start is None else row_start
                    yield padded_quote.sub('"', line) if '" ' in line else line
                position = end

        try:
            reader = csv.reader(
                lines(), delimiter=self.delimiter, skipinitialspace=True, strict=True
            )
            for raw in reader:
                cells = [cell.strip(padding) for cell in raw]
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield Row(row_start or 0, cells)
                row_start = None
        except csv.Error as error:
            cause = 'a quote is not closed where its cell ends; inside quotes, write " as ""'
            if "limit" in str(error):
                cause = f"a cell is longer than the limit of {csv.field_size_limit():,} characters"
            raise self.text.error(cause, row_start) from None


def as_table(text: Text, delimiter: str | None, prefers_cells: bool) -> Table:
    """`prefers_cells` says that the file is called CSV or TSV, so that spaces belong to labels."""
    start, most = 0, limits.MAX_ROW_BYTES
    while len(text.data) - start > most:
        if (line_end := text.data.rfind(b"\n", start, start + most + 1)) < 0:
            raise text.error(f"this row is longer than the limit of {most:,} bytes", start)
        start = line_end + 1
    hint = _EXCEL_HINT.match(text.data)
    if delimiter is None:
        delimiter = hint[1].decode() if hint else _detect_delimiter(text, prefers_cells)
    delimiter = _DELIMITER_NAMES.get(delimiter.lower(), delimiter)
    if len(delimiter) != 1 or not delimiter.isascii() or delimiter in '"\n\r\0':
        raise InputError(f"a delimiter is one ASCII character, 'tab' or 'space', not {delimiter!r}")
    return Table(text, delimiter, hint.end() if hint else 0, _has_hashtags(text, delimiter))


def filled_cells(rows: list[Row], *columns: int) -> list[str]:
    return [cell for row in rows for at in columns for cell in row.cells[at : at + 1] if cell]


def _has_hashtags(text: Text, delimiter: str) -> bool:
    """Whether the second cell of some row starts like a comment."""
    gap = rb" \t" if delimiter == SPACE else re.escape(delimiter.encode())
    if b"#" not in text.data and b"%" not in text.data:
        return False
    second_cell = rb'^(?![#%%][ #%%])[^%s\n]++[%s]++ *+"?[#%%][^\s#%%]' % (gap, gap)
    return re.search(second_cell, text.data[: 2 * HEAD_BYTES], re.MULTILINE) is not None


def _detect_delimiter(text: Text, prefers_cells: bool) -> str:
    samples: dict[str, list[list[str]]] = {}
    for delimiter in _DELIMITERS:
        rows = samples[delimiter] = []
        table = Table(text, delimiter, marks_are_labels=_has_hashtags(text, delimiter))
        try:
            rows.extend(row.cells for row in islice(table.rows(), SAMPLE_ROWS))
        except InputError:
            continue  # with this delimiter the quotes do not pair up; the rows so far still count

    def evidence(delimiter: str) -> tuple[bool, int, int]:
        """A header, rows that start with two numbers, and rows that are split at all."""
        rows = [cells for cells in samples[delimiter] if len(cells) > 1]
        numeric = sum(is_number(cells[0]) and is_number(cells[1]) for cells in rows)
        is_numeric = 2 * numeric > len(samples[delimiter])
        has_header = any(
            named_ends(cells, True) and len(cells) <= max(map(len, rows[at + 1 :]), default=2) + 1
            for at, cells in enumerate(rows[:FRAME_ROWS])
        )
        if delimiter == SPACE and any(map(splits_most, _DELIMITERS[:-1])) and not is_numeric:
            # In an edge list with spaces, just some labels may hold a delimiter.
            return False, 0, len(rows) * (not prefers_cells and len(set(map(len, rows))) == 1)
        return has_header, numeric if is_numeric and not has_header else 0, len(rows)

    def splits_most(delimiter: str) -> bool:
        return 2 * sum(len(cells) > 1 for cells in samples[delimiter]) > len(samples[SPACE])

    best = max(_DELIMITERS, key=evidence)
    has_header, numeric, split = evidence(best)
    if not split:
        return "," if prefers_cells else SPACE
    tabbed = samples["\t"]
    is_tabbed = all(len(cells) > 1 for cells in tabbed) and any(" " in cells[0] for cells in tabbed)
    if best == SPACE and numeric and is_tabbed:
        raise _undecided(text, "\t", SPACE)
    if has_header or numeric or best in ("\t", SPACE):
        return best
    if _NETWORKX.match(next(text.lines(comments=b"#%"), (0, b""))[1]):
        return SPACE
    for rival in _DELIMITERS[:-1] if prefers_cells else _DELIMITERS:
        if rival != best and _fits_too(samples[rival], best) and len(samples[rival]) >= split:
            raise _undecided(text, best, rival)
    return best


def _undecided(text: Text, *delimiters: str) -> InputError:
    names = " or by ".join({SPACE: "spaces", "\t": "tabs"}.get(d, repr(d)) for d in delimiters)
    return text.error(f"the cells may be separated by {names}; say which with --delimiter")


def _fits_too(rows: list[list[str]], other: str) -> bool:
    """Whether all rows are equally long, and their first two cells are alike in holding `other`."""
    return len({len(cells) for cells in rows}) == 1 and all(
        len(cells) > 1 and cells[0].count(other) == cells[1].count(other) and cells[0][-1:] != other
        for cells in rows
    )
