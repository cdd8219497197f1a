"""Runs the tasks on a Dask cluster, which also repeats those of a lost worker."""

import time
from concurrent.futures import CancelledError, Future

from distributed import Client, KilledWorker

from twinwidth.census.pool import Lines, T
from twinwidth.census.verdicts import Question, Settled, Verdicts, settle, sift
from twinwidth.cluster.connection import Roster, task_is_cancelled

ROLL_CALL_SECONDS = 2.0  # workers may join and leave


class DaskPool:
    block_bytes = 1 << 20  # Dask spends about 10 ms on a task

    def __init__(self, question: Question, client: Client) -> None:
        self._question, self._client = question, client
        self._executor = client.get_executor(pure=False)
        self._roster = Roster(client)
        self._threads, self._next_roll_call = 0, 0.0
        self.threads()

    def threads(self) -> int:
        if self._client.status != "running":
            raise _lost_scheduler()
        if time.monotonic() >= self._next_roll_call:
            self._threads = sum(self._roster.threads().values())
            self._next_roll_call = time.monotonic() + ROLL_CALL_SECONDS
        return max(self._threads, 1)

    def sift(self, lines: bytes) -> Future[Verdicts]:
        future: Future[Verdicts] = self._executor.submit(sift, lines, self._question)
        return future

    def settle(self, lines: Lines) -> Future[Settled]:
        future: Future[Settled] = self._executor.submit(_Settling(lines, self._question))
        return future

    def result(self, future: Future[T]) -> T:
        try:
            return future.result()
        except CancelledError:
            raise _lost_scheduler() from None
        except KilledWorker:
            raise ConnectionError("every worker that took one of the chunks died") from None
        except Exception:
            self._roster.threads()  # which names a worker that joined without the package
            raise


class _Settling:
    """Dask would search plain lists and tuples for tasks and keys."""

    def __init__(self, lines: Lines, question: Question) -> None:
        self._lines, self._question = lines, question

    def __call__(self) -> Settled:
        return settle(self._lines, self._question, task_is_cancelled)


def _lost_scheduler() -> ConnectionError:
    return ConnectionError("the Dask scheduler was lost or dropped the work")
