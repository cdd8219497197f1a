"""Where the tasks run by default: threads for the core, and processes for the general solver.

On graphs just beyond the core's reach the general solver spends its time in Python, so threads
would share one core. `multiprocessing` would ask the user's script for a `__main__` guard.
"""

import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import Protocol, TypeAlias, TypeVar

from twinwidth import _core
from twinwidth.census.verdicts import Question, Settled, Verdicts, settle, sift

T = TypeVar("T")
Lines: TypeAlias = list[tuple[str, bytes]]

START = "import sys; sys.path[:] = {}; from twinwidth.census.pool import serve; serve()"


class Pool(Protocol):
    block_bytes: int

    def threads(self) -> int:
        """How many tasks it runs at a time."""

    def sift(self, lines: bytes) -> Future[Verdicts]: ...
    def settle(self, lines: Lines) -> Future[Settled]: ...
    def result(self, future: Future[T]) -> T: ...


class LocalPool:
    block_bytes = 1 << 16  # some 10 ms of work

    def __init__(self, question: Question, workers: int) -> None:
        self._question, self._workers = question, workers
        self._stop = _core.Stop(math.inf)
        self._sifters = ThreadPoolExecutor(workers)
        self._unsettled: SimpleQueue[tuple[Lines, Future[Settled]] | None] = SimpleQueue()
        self._solvers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []

    def threads(self) -> int:
        return self._workers

    def sift(self, lines: bytes) -> Future[Verdicts]:
        return self._sifters.submit(sift, lines, self._question, self._stop)

    def settle(self, lines: Lines) -> Future[Settled]:
        if len(self._solvers) < self._workers:
            self._start_solver()
        self._unsettled.put((lines, future := Future[Settled]()))
        return future

    def result(self, future: Future[T]) -> T:
        return future.result()

    def close(self) -> None:
        self._stop.request()
        self._sifters.shutdown(cancel_futures=True)
        for process, _ in self._solvers:
            process.kill()
            self._unsettled.put(None)
        for process, thread in self._solvers:
            thread.join()
            with suppress(BrokenPipeError), process:  # closes the pipes
                pass

    def _start_solver(self) -> None:
        process = subprocess.Popen(
            [sys.executable, "-c", START.format(sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0,  # so that Ctrl-C reaches only this process
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # NumPy starts idle threads otherwise
        )
        # A daemon, as a script may end while `pick` has graphs left.
        thread = threading.Thread(target=self._supply, args=[process], daemon=True)
        thread.start()
        self._solvers.append((process, thread))

    def _supply(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        for lines, future in iter(self._unsettled.get, None):
            try:
                pickle.dump((lines, self._question), process.stdin)
                process.stdin.flush()
                answer = pickle.load(process.stdout)
            except (OSError, EOFError, pickle.UnpicklingError):
                status = process.wait()
                cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
                where = f"{lines[0][0]}{' or a later one' if len(lines) > 1 else ''}"
                answer = ChildProcessError(f"{where}: the solver process died ({cause})")
            if isinstance(answer, Exception):
                future.set_exception(answer)
            else:
                future.set_result(answer)


def serve() -> None:
    """The solver process. When its parent is gone it ends at once, in mid-search."""
    tasks: SimpleQueue[tuple[Lines, Question]] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            try:
                answer: Settled | Exception = settle(*tasks.get())
            except Exception as fault:
                answer = fault
            pickle.dump(answer, sys.stdout.buffer)
            sys.stdout.buffer.flush()
    os._exit(0)
