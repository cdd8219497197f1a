"""The process in which graphs are solved, so that a crash takes no Dask worker with it.

It reads chunks from standard input, appends each row to a file that its parent shares, and writes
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
from queue import SimpleQueue

from twinwidth.api import solving
from twinwidth.batching.jobs import Job
from twinwidth.batching.rows import Row, Table
from twinwidth.errors import InputError, InputWarning, MissingExtraError

CHUNK_SECONDS = 1.0  # then the rest of a chunk goes back, to be shared out anew


def main() -> None:
    rows, done = map(int, sys.argv[1:])
    chunks: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=[chunks], daemon=True).start()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        while True:
            table, jobs = pickle.loads(chunks.get())
            deadline = time.monotonic() + CHUNK_SECONDS
            for job in jobs:
                row = _solve(table, job)
                if caught:
                    row = row._replace(warnings=tuple(str(warning.message) for warning in caught))
                    caught.clear()
                _write(rows, pickle.dumps(tuple(row)))
                if time.monotonic() > deadline:
                    break
            os.write(done, b".")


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
    options = table.options
    try:
        return table.solved(job, solving.solve(job.graph(options.reading), **options.solving))
    except (InputError, MissingExtraError) as fault:
        return table.failed(job, str(fault))
    except MemoryError:
        return table.failed(job, "out of memory")
    except Exception as fault:
        return table.failed(job, f"{type(fault).__name__}: {fault}")
