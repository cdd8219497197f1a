"""The results file, which is also the only record of what a run has done.

Rows are only ever appended, in the order in which they finish. A crash can leave half a line at
the end, which the next run cuts off.
"""

import fcntl
import os
import pickle
import stat
import sys
import tempfile
from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from hashlib import blake2b
from io import FileIO
from typing import NoReturn

import numpy as np

from twinwidth.batching.jobs import Job
from twinwidth.batching.rows import COLUMNS, OldRow, Row, Table, table_of_file
from twinwidth.errors import InputError

STANDARD_OUTPUT = "-"
HEAD_BYTES = 1024


@dataclass
class Tally:
    """What a results file holds.

    `widths` counts the graphs of each width, and `proved` those whose width is optimal. `errors`
    counts the rows without a width, and `resumed` the rows that earlier runs wrote.
    """

    widths: Counter[int] = field(default_factory=Counter)
    proved: Counter[int] = field(default_factory=Counter)
    errors: int = 0
    resumed: int = 0

    @property
    def rows(self) -> int:
        return self.widths.total() + self.errors

    def count(self, row: Row | OldRow) -> None:
        if row.width is None:
            self.errors += 1
        else:
            self.widths[row.width] += 1
            self.proved[row.width] += row.optimal


@contextmanager
def open_results(path: str, table: Table, is_input: bool) -> Iterator["Results | Printed"]:
    """Only one run at a time gets the file; the system frees it however that run ends.

    The inputs may include the file, as `*.csv` does on resuming, unless it holds something else.
    """
    if path == STANDARD_OUTPUT:
        yield Printed(table)
        return
    with open(path, "a+b", buffering=0) as file:
        if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
            raise InputError(f"{path}: the results must be a regular file, to be read on resuming")
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{path}: another batch is writing to it") from None
        except OSError:
            pass  # some file systems of clusters have no locks
        continued = table_of_file(table, os.pread(file.fileno(), HEAD_BYTES, 0))
        if continued is None and is_input:
            raise InputError(f"{path}: it is also an input; the results need a file of their own")
        if continued is None:
            raise InputError(
                f"{path}: it exists, and is not as `twinwidth batch` writes it; "
                "move it, or name another file"
            )
        yield Results(path, file, continued)
        os.fsync(file.fileno())


class Printed:
    """Rows on standard output, where there is nothing to resume."""

    def __init__(self, table: Table) -> None:
        self.tally, self.table = Tally(), table
        self._header = table.header

    def has(self, name: str) -> bool:
        return False

    def missing(self, jobs: Iterable[Job]) -> Generator[Job, None, None]:
        yield from jobs

    def append(self, rows: list[Row]) -> None:
        data, self._header = self._header + b"".join(row.line for row in rows), b""
        if hasattr(sys.stdout, "buffer"):
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
        else:  # as in a notebook
            sys.stdout.write(data.decode())
        sys.stdout.flush()
        for row in rows:
            self.tally.count(row)


class Results:
    def __init__(self, path: str, file: FileIO, table: Table) -> None:
        self.tally, self.table = Tally(), table
        self._path, self._file = path, file
        self._end = 0  # of the last whole line
        self._key = os.urandom(16)  # that no input can be aimed at; docs/chance.md has the odds
        # Hashes stand for the old rows: 17 bytes each, in the order of `_names`.
        names, inputs = array("q"), array("q")
        for _, row in self._old_rows():
            names.append(self._hash(row.name))
            inputs.append(self._hash(row.input))
            self.tally.count(row)
        order = np.argsort(names)
        self._names, self._inputs = np.asarray(names)[order].data, np.asarray(inputs)[order].data
        self._met = bytearray(len(names))
        self.tally.resumed = len(names)

    def has(self, name: str) -> bool:
        """Whether an earlier run wrote a row of that name."""
        return any(True for _ in self._places(name))

    def missing(self, jobs: Iterable[Job]) -> Generator[Job, None, None]:
        """The jobs without a row. None is released before every old row has met its input."""
        jobs = iter(jobs)
        if unmet := self.tally.resumed:
            with tempfile.TemporaryFile() as held:
                for job in jobs:
                    if not self._meet(job):
                        pickle.dump(job, held)
                    elif not (unmet := unmet - 1):
                        break
                if unmet:
                    self._refuse_strangers(unmet)
                held.seek(0)
                with suppress(EOFError):
                    while True:
                        yield pickle.load(held)
        yield from jobs

    def append(self, rows: list[Row]) -> None:
        """A full disk leaves whole rows only."""
        data = b"".join(row.line for row in rows)
        if self._end == 0:
            data = self.table.header + data
        self._file.truncate(self._end)
        try:
            rest = memoryview(data)
            while rest:
                rest = rest[self._file.write(rest) :]
        except OSError as fault:
            self._file.truncate(self._end)
            raise OSError(fault.errno, fault.strerror, self._path) from None
        self._end += len(data)
        for row in rows:
            self.tally.count(row)

    def _old_rows(self) -> Iterator[tuple[int, OldRow]]:
        with open(self._file.fileno(), "rb", closefd=False) as lines:
            lines.seek(0)
            for number, line in enumerate(lines, start=1):
                if not line.endswith(b"\n"):
                    return
                self._end = lines.tell()
                if line != self.table.header and not line.isspace():
                    yield number, self._checked(number, line)

    def _checked(self, number: int, line: bytes) -> OldRow:
        try:
            row = self.table.parse(line)
        except ValueError:
            self._refuse(f"line {number} is damaged", "delete that line")
        if row.format not in tuple(COLUMNS):
            self._refuse(f"line {number} has the format {row.format!r}", "upgrade twinwidth")
        if row.options != self.table.options_text:
            self._refuse(
                f"it was made with {row.options}, and this run has {self.table.options_text}",
                "give the same options",
            )
        return row

    def _hash(self, text: str) -> int:
        digest = blake2b(str(text).encode(errors="surrogatepass"), digest_size=8, key=self._key)
        return int.from_bytes(digest.digest(), "little", signed=True)

    def _places(self, name: str) -> Iterator[int]:
        place = bisect_left(self._names, key := self._hash(name))
        while place < len(self._names) and self._names[place] == key:
            yield place
            place += 1

    def _meet(self, job: Job) -> bool:
        """Whether the job has a row."""
        places = [place for place in self._places(job.name) if not self._met[place]]
        for place in places:
            if self._inputs[place] == self._hash(job.fingerprint()):
                self._met[place] = True
                return True
        if places:
            self._refuse(f"its row for {job.name} came from other data", "delete that row")
        return False

    def _refuse_strangers(self, count: int) -> NoReturn:
        number, name = next(
            (number, row.name)
            for number, row in self._old_rows()
            if not all(self._met[place] for place in self._places(row.name))
        )
        others = f" and {count - 1:,} more" if count > 1 else ""
        self._refuse(
            f"it has rows that these inputs do not give: {name} (line {number}){others}",
            "give the same inputs",
        )

    def _refuse(self, cause: str, remedy: str) -> NoReturn:
        raise InputError(f"{self._path}: {cause}; {remedy}, or name another file") from None
