"""The rows of a results file, as CSV or JSON Lines. A row is always exactly one line.

Every row carries the format's version, the options and its input's fingerprint, so that the file
is a plain table, and still tells a later run whether that run may add to it.
"""

import csv
import io
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from json.encoder import encode_basestring_ascii
from typing import Any, NamedTuple, TypeAlias

from twinwidth.batching.jobs import Job, Options, one_line
from twinwidth.errors import InputError
from twinwidth.formats.answers.sequences import write_json_sequence
from twinwidth.model.variant import PLAIN
from twinwidth.solver.result import Result

FORMAT = "batch-3"
ANSWER = ("vertices", "edges", "width", "lower_bound", "optimal", "guarantee", "method", "seconds")
COLUMNS = {
    "batch-1": ("name", *ANSWER, "sequence", "error", "input", "options", "format"),
    "batch-2": ("name", *ANSWER, "sequence", "error", "warnings", "input", "options", "format"),
    FORMAT: (
        "name",
        *ANSWER,
        "variant",
        "sequence",
        "error",
        "warnings",
        "input",
        "options",
        "format",
    ),
}

# A spreadsheet takes a cell that starts with one of the first four for a formula, unless an
# apostrophe comes first. Guarding apostrophes too makes the guard reversible.
GUARDED_STARTS = ("=", "+", "-", "@", "'")
LONGEST_CELL = 2**31 - 1

SmallSolution: TypeAlias = tuple[int, int, int, str]
"""Vertices, edges, the exact width and its sequence as JSON, from `_core.SmallSolver`."""


class Row(NamedTuple):
    """`width` is None for a row with an error."""

    line: bytes
    width: int | None
    optimal: bool
    warnings: tuple[str, ...] = ()


class OldRow(NamedTuple):
    name: str
    input: str
    options: str
    format: str
    width: int | None
    optimal: bool


class Table:
    """Writes and reads the rows of one run, in one version of the format."""

    opening: bytes
    """How every file of this kind and version begins."""
    header = b""

    def __init__(self, options: Options, format: str = FORMAT) -> None:
        self.options, self.format = options, format
        self.options_text = str(options)
        self.columns = COLUMNS[format]
        # Most cells are the same in all rows of small graphs, which come by the million.
        proved = {"optimal": True, "guarantee": "optimal", "method": options.solving.get("method")}
        shared = self._cells({**proved, "variant": PLAIN.name, "error": None}, ())
        template = {key: cell.replace("%", "%%") for key, cell in shared.items()}
        self._small_line = self._line({key: f"%({key})s" for key in self.columns} | template)

    def solved(self, job: Job, result: Result) -> Row:
        line = self._whole_line(job, {**result.summary(), "error": None}, _json_sequence(result))
        return Row(line, result.width, result.optimal, job.warnings)

    def solved_small(self, job: Job, solution: SmallSolution, seconds: float) -> Row:
        vertices, edges, width, sequence = solution
        line = self._small_line % {
            "name": self._text(job.name),
            "vertices": vertices,
            "edges": edges,
            "width": width,
            "lower_bound": width,
            "seconds": f"{seconds:.6f}",
            "sequence": self._json(sequence),
            "input": self._text(job.fingerprint()),
        }
        return Row(line.encode(), width, True)

    def failed(self, job: Job, error: str) -> Row:
        answer = dict.fromkeys([*ANSWER, "variant"])
        line = self._whole_line(job, {**answer, "error": one_line(error)}, None)
        return Row(line, None, False, job.warnings)

    def _whole_line(self, job: Job, answer: dict[str, Any], sequence: str | None) -> bytes:
        cells = self._cells({"name": job.name, "input": job.fingerprint(), **answer}, job.warnings)
        cells["sequence"] = self._json(sequence) if sequence else self._cell(None)
        return self._line(cells).encode()

    def _cells(self, values: dict[str, Any], warnings: tuple[str, ...]) -> dict[str, str]:
        values = {**values, "options": self.options_text, "format": self.format}
        values["warnings"] = list(map(one_line, warnings))
        return {key: self._cell(value) for key, value in values.items()}

    def _cell(self, value: object) -> str:
        raise NotImplementedError

    def _text(self, text: str) -> str:
        """The cell of a string."""
        raise NotImplementedError

    def _json(self, text: str) -> str:
        """The cell of a value that is written as JSON already."""
        raise NotImplementedError

    def _line(self, cells: dict[str, str]) -> str:
        raise NotImplementedError

    def parse(self, line: bytes) -> OldRow:
        """Raises ValueError if the line is no row."""
        raise NotImplementedError


class JsonLines(Table):
    def __init__(self, options: Options, format: str = FORMAT) -> None:
        super().__init__(options, format)
        # A later version must get as far as its first row, which then asks for an upgrade.
        self.opening = b'{"format": "' + (b"batch-" if format == FORMAT else f'{format}"'.encode())

    def _cell(self, value: object) -> str:
        return json.dumps(value)

    def _text(self, text: str) -> str:
        return encode_basestring_ascii(text)

    def _json(self, text: str) -> str:
        return text

    def _line(self, cells: dict[str, str]) -> str:
        """The format comes first, to mark the file, and the long sequence last."""
        keys = ["format", *(key for key in self.columns if key not in ("format", "sequence"))]
        return "{" + ", ".join(f'"{key}": {cells[key]}' for key in [*keys, "sequence"]) + "}\n"

    def parse(self, line: bytes) -> OldRow:
        cells = json.loads(line)
        try:
            return OldRow(*(cells[key] for key in OldRow._fields))
        except (KeyError, TypeError) as fault:
            raise ValueError from fault


class Csv(Table):
    def __init__(self, options: Options, format: str = FORMAT) -> None:
        super().__init__(options, format)
        self.opening = self.header = ",".join(self.columns).encode() + b"\n"

    def _cell(self, value: object) -> str:
        if isinstance(value, str):
            return self._text(value)
        return "" if value in (None, []) else self._json(json.dumps(value, ensure_ascii=False))

    def _text(self, text: str) -> str:
        return _quoted("'" + text if text.lstrip().startswith(GUARDED_STARTS) else text)

    def _json(self, text: str) -> str:
        return _quoted(text)

    def _line(self, cells: dict[str, str]) -> str:
        return ",".join(cells[key] for key in self.columns) + "\n"

    def parse(self, line: bytes) -> OldRow:
        try:
            with _long_cells():
                cells = dict(zip(self.columns, next(csv.reader([line.decode()])), strict=True))
        except csv.Error as fault:
            raise ValueError from fault
        return OldRow(
            cells["name"].removeprefix("'"),
            cells["input"].removeprefix("'"),
            cells["options"],
            cells["format"],
            int(cells["width"]) if cells["width"] else None,
            cells["optimal"] == "true",
        )


def _quoted(cell: str) -> str:
    """Also at a semicolon, where spreadsheets in much of Europe would start a new cell."""
    if "," in cell or '"' in cell or ";" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell


def _json_sequence(result: Result) -> str:
    sequence = io.BytesIO()
    write_json_sequence(result.graph, result.contractions, sequence)
    return sequence.getvalue().decode()


@contextmanager
def _long_cells() -> Iterator[None]:
    """A sequence soon outgrows the limit of `csv`, which the whole process shares."""
    before = csv.field_size_limit(LONGEST_CELL)
    try:
        yield
    finally:
        csv.field_size_limit(before)


KINDS: dict[str, type[Table]] = {"csv": Csv, "jsonl": JsonLines}
_SUFFIXES = {".csv": "csv", ".jsonl": "jsonl", ".ndjson": "jsonl"}


def table_for(path: str, to: str | None, options: Options) -> Table:
    to = to or ("jsonl" if path == "-" else _SUFFIXES.get(os.path.splitext(path)[1].lower()))
    if to is None:
        raise InputError(f"{path}: the name of the results must end in .csv or .jsonl")
    if to not in KINDS:
        raise InputError(f"the results can be written as csv or jsonl, not {to!r}")
    return KINDS[to](options)


def table_of_file(table: Table, head: bytes) -> Table | None:
    """The table that continues a file with this beginning: a file keeps its version."""
    versions = [type(table)(table.options, format) for format in COLUMNS]
    if begun := next((each for each in versions if head.startswith(each.opening)), None):
        return begun
    return table if any(each.opening.startswith(head) for each in versions) else None
