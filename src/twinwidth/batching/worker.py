"""The task that runs on a Dask worker: it hands a chunk to a solver process, and watches it."""

import io
import os
import pickle
import select
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from typing import NamedTuple

from distributed import get_worker

from twinwidth.batching.records import Records
from twinwidth.batching.rows import Row
from twinwidth.cluster.connection import task_is_cancelled

WATCH_SECONDS = 0.2
# One hard graph may hold up the rest of its chunk for this long, before it is sent on its own.
PATIENCE_SECONDS = 3.0
IDLE_SECONDS = 5.0  # then a solver process ends, and a shared cluster has its memory back

# A worker need not have been started with the package on Python's default path.
START = "import sys; sys.path[:] = {}; from twinwidth.batching.child import main; main()"


class Outcome(NamedTuple):
    """`rows` are those of the chunk's first jobs. The next job `crashed`, or was too `slow`."""

    rows: list[Row]
    seconds: float
    crashed: str | None = None
    slow: bool = False


class Solver:
    """A solver process. It has its own process group, so that Ctrl-C reaches only the client."""

    def __init__(self) -> None:
        # Unbuffered, as the other process moves the position that they share.
        self._rows = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._done, theirs = os.pipe()
        shared = self._rows.fileno(), theirs
        self._process = subprocess.Popen(
            [sys.executable, "-c", START.format(sys.path), *map(str, shared)],
            stdin=subprocess.PIPE,
            pass_fds=shared,
            process_group=0,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # NumPy starts idle threads otherwise
        )
        os.close(theirs)
        self.alive = True
        self.idle_since = 0.0

    def solve(self, chunk: bytes, *, alone: bool) -> Outcome:
        assert self._process.stdin
        start = time.monotonic()
        self._rows.seek(0)
        self._rows.truncate()
        with suppress(BrokenPipeError):
            pickle.dump(chunk, self._process.stdin)
            self._process.stdin.flush()
        done = select.poll()
        done.register(self._done, select.POLLIN)
        while not done.poll(1000 * WATCH_SECONDS) and self._process.poll() is None:
            if task_is_cancelled() or (not alone and time.monotonic() - start > PATIENCE_SECONDS):
                self._kill()
                return Outcome(self._finished_rows(), time.monotonic() - start, slow=True)
        if self._process.poll() is None and os.read(self._done, 1):
            return Outcome(self._finished_rows(), time.monotonic() - start)
        self._kill()
        status = self._process.returncode
        if status == os.EX_IOERR:
            raise OSError(f"cannot write to {tempfile.gettempdir()}")
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return Outcome(self._finished_rows(), time.monotonic() - start, crashed=cause)

    def _finished_rows(self) -> list[Row]:
        rows = Records[Row]()
        self._rows.seek(0)
        records = io.BytesIO(self._rows.read())
        with suppress(EOFError, pickle.UnpicklingError):
            while True:
                rows += pickle.load(records)
        return rows

    def _kill(self) -> None:
        """With any process that it started."""
        if self.alive:
            self.alive = False
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()

    def close(self) -> None:
        assert self._process.stdin
        self._kill()
        with suppress(BrokenPipeError):
            self._process.stdin.close()
        self._rows.close()
        os.close(self._done)


_idle: list[Solver] = []
_lock = threading.Lock()


def solve_chunk(chunk: bytes, alone: bool) -> Outcome:
    """`chunk` is the pickled table and jobs, which spares Dask a walk through them."""
    with _lock:
        solver = _idle.pop() if _idle else Solver()
    try:
        outcome = solver.solve(chunk, alone=alone)
    except BaseException:
        solver.close()
        raise
    if not solver.alive:
        solver.close()
        return outcome
    solver.idle_since = time.monotonic()
    with _lock:
        _idle.append(solver)
    loop = get_worker().loop
    loop.add_callback(loop.call_later, IDLE_SECONDS, close_idle_solvers, solver.idle_since)
    return outcome


def close_idle_solvers(since: float) -> None:
    """Those that have had no work after that moment."""
    with _lock:
        while _idle and _idle[0].idle_since <= since:
            _idle.pop(0).close()
