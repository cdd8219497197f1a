"""The process in which graphs are solved, so that a crash takes no Dask worker with it.

It reads chunks from standard input, appends the rows to a file that its parent shares, and writes
a byte to a pipe when it is done with a chunk. So after a crash the parent has every finished row,
and knows which graph was at work.
"""

import os
import pickle
import signal
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from queue import SimpleQueue

from twinwidth import _core
from twinwidth.api import solving
from twinwidth.batching.jobs import Job, Options
from twinwidth.batching.records import Records
from twinwidth.batching.rows import Row, Table
from twinwidth.errors import InputError, InputWarning, MissingExtraError
from twinwidth.solver.methods import METHODS
from twinwidth.solver.result import Result

CHUNK_SECONDS = 1.0  # then the rest of a chunk goes back, to be shared out anew
SMALL_ROWS = 64  # written at once, as a write costs more than a small graph


def main() -> None:
    rows, done = map(int, sys.argv[1:])
    chunks: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=[chunks], daemon=True).start()
    while True:
        table, jobs = pickle.loads(chunks.get())
        deadline = time.monotonic() + CHUNK_SECONDS
        for finished in solve_all(table, jobs):
            _write(rows, pickle.dumps(Records(finished)))
            if time.monotonic() > deadline:
                break
        os.write(done, b".")


def solve_all(table: Table, jobs: list[Job]) -> Iterator[list[Row]]:
    """Small graphs come several at a time, but always before the general solver starts again."""
    small = _core.SmallSolver()
    may_be_small = METHODS[table.options.solving.get("method", "auto")].searches_few
    may_be_small &= table.options.variant.is_plain
    rows: list[Row] = []
    for job in jobs:
        start = time.perf_counter()
        if may_be_small and job.kind == "line" and (solution := small.solve(job.data)):
            rows.append(table.solved_small(job, solution, time.perf_counter() - start))
            if len(rows) == SMALL_ROWS:
                yield rows
                rows = []
        else:
            if rows:
                yield rows
                rows = []
            yield [_solve(table, job)]
    yield rows


def _write(file: int, record: bytes) -> None:
    try:
        while record:
            record = record[os.write(file, record) :]
    except OSError:
        os._exit(os.EX_IOERR)  # a full disk must not be blamed on the graph


def _listen(chunks: SimpleQueue[bytes]) -> None:
    """When the parent is gone, or a chunk does not fit in memory, end at once, in mid-search."""
    try:
        while True:
            chunks.put(pickle.load(sys.stdin.buffer))
    finally:
        os.killpg(os.getpid(), signal.SIGKILL)


def _solve(table: Table, job: Job) -> Row:
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        answer = _answer(job, table.options)
    job = job._replace(warnings=(*job.warnings, *(str(warning.message) for warning in caught)))
    return table.failed(job, answer) if isinstance(answer, str) else table.solved(job, answer)


def _answer(job: Job, options: Options) -> Result | str:
    try:
        return solving.solve(job.graph(options), **options.solving)
    except (InputError, MissingExtraError) as fault:
        return str(fault)
    except MemoryError:
        return "out of memory"
    except Exception as fault:
        return f"{type(fault).__name__}: {fault}"
