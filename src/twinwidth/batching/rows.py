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
from typing import Any, NamedTuple

from twinwidth.batching.jobs import Job, Options, one_line
from twinwidth.errors import InputError
from twinwidth.formats.answers.sequences import write_json_sequence
from twinwidth.solver.result import Result

FORMAT = "batch-1"
ANSWER = ("vertices", "edges", "width", "lower_bound", "optimal", "guarantee", "method", "seconds")
COLUMNS = ("name", *ANSWER, "sequence", "error", "input", "options", "format")

# A spreadsheet takes a cell that starts with one of the first four for a formula, unless an
# apostrophe comes first. Guarding apostrophes too makes the guard reversible.
GUARDED_STARTS = ("=", "+", "-", "@", "'")
LONGEST_CELL = 2**31 - 1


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
    """Writes and reads the rows of one run."""

    opening: bytes
    """How every file of this kind begins."""
    header = b""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.options_text = str(options)

    def solved(self, job: Job, result: Result) -> Row:
        line = self._line(self._cells(job, result.summary(), None), _json_sequence(result))
        return Row(line.encode(), result.width, result.optimal)

    def failed(self, job: Job, error: str) -> Row:
        line = self._line(self._cells(job, dict.fromkeys(ANSWER), one_line(error)), None)
        return Row(line.encode(), None, False)

    def _cells(self, job: Job, answer: dict[str, Any], error: str | None) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "name": job.name,
            **answer,
            "error": error,
            "input": job.fingerprint(),
            "options": self.options_text,
        }

    def _line(self, cells: dict[str, Any], sequence: str | None) -> str:
        raise NotImplementedError

    def parse(self, line: bytes) -> OldRow:
        """Raises ValueError if the line is no row."""
        raise NotImplementedError


class JsonLines(Table):
    opening = b'{"format": "batch-'

    def _line(self, cells: dict[str, Any], sequence: str | None) -> str:
        return f'{json.dumps(cells)[:-1]}, "sequence": {sequence or "null"}}}\n'

    def parse(self, line: bytes) -> OldRow:
        cells = json.loads(line)
        try:
            return OldRow(*(cells[key] for key in OldRow._fields))
        except (KeyError, TypeError) as fault:
            raise ValueError from fault


class Csv(Table):
    opening = header = ",".join(COLUMNS).encode() + b"\n"

    def _line(self, cells: dict[str, Any], sequence: str | None) -> str:
        cells |= {"sequence": sequence, "optimal": _WORDS[cells["optimal"]]}
        for key in ("name", "error", "input"):
            if cells[key] and cells[key].lstrip().startswith(GUARDED_STARTS):
                cells[key] = "'" + cells[key]
        return ",".join([_csv_cell(cells[key]) for key in COLUMNS]) + "\n"

    def parse(self, line: bytes) -> OldRow:
        try:
            with _long_cells():
                cells = dict(zip(COLUMNS, next(csv.reader([line.decode()])), strict=True))
        except csv.Error as fault:
            raise ValueError from fault
        return OldRow(
            cells["name"].removeprefix("'"),
            cells["input"].removeprefix("'"),
            cells["options"],
            cells["format"],
            int(cells["width"]) if cells["width"] else None,
            cells["optimal"] == _WORDS[True],
        )


def _csv_cell(value: object) -> str:
    """Quoted also at a semicolon, where spreadsheets in much of Europe would start a new cell."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if "," in value or '"' in value or ";" in value:
        return '"' + value.replace('"', '""') + '"'
    return value


def _json_sequence(result: Result) -> str:
    sequence = io.BytesIO()
    write_json_sequence(result.graph, result.contractions, sequence)
    return sequence.getvalue().decode()


_WORDS = {True: "true", False: "false", None: None}


@contextmanager
def _long_cells() -> Iterator[None]:
    """A sequence soon outgrows the limit of `csv`, which the whole process shares."""
    before = csv.field_size_limit(LONGEST_CELL)
    try:
        yield
    finally:
        csv.field_size_limit(before)


def table_for(path: str, options: Options) -> Table:
    match os.path.splitext(path)[1].lower():
        case ".csv":
            return Csv(options)
        case ".jsonl" | ".ndjson":
            return JsonLines(options)
    raise InputError(f"{path}: the name of the results must end in .csv or .jsonl")
