"""Keeps the workers supplied with chunks, and decides what becomes of each job that comes back."""

from __future__ import annotations  # older versions of Future take no subscript

import math
import pickle
import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from distributed import Client, Future, KilledWorker

from twinwidth.batching.feed import Feed
from twinwidth.batching.jobs import Job, one_line
from twinwidth.batching.records import Records
from twinwidth.batching.rows import Row, Table
from twinwidth.batching.worker import Outcome, close_idle_solvers, solve_chunk
from twinwidth.cluster.connection import Roster, connect

TARGET_SECONDS = 0.5  # for a chunk: Dask spends about 10 ms on a task, and a crash loses little
FADING = 0.5  # the weight that the pace of earlier chunks keeps when another comes back
CHUNKS_PER_THREAD = 2  # one at work, and one on its way
POLL_SECONDS = 0.05  # for input that trickles in
CENSUS_SECONDS = 2.0  # workers may join and leave
MOST_CRASHES = 2  # the first may have been somebody else's doing


@contextmanager
def cluster(scheduler: str | None, workers: int) -> Iterator[Client]:
    """As `connect`, and leaves no solver process of a local cluster behind."""
    try:
        with connect(scheduler, workers) as client:
            yield client
    finally:
        if scheduler is None:
            close_idle_solvers(math.inf)


def dispatch(
    client: Client, table: Table, jobs: Iterable[Job], deliver: Callable[[list[Row]], None]
) -> None:
    """Give `deliver` one row for each job, from another thread.

    This thread only reads, so that rows are delivered while the input stalls, and Ctrl-C cannot
    land in the middle of a delivery.
    """
    feed = Feed()
    dispatcher = _Dispatcher(client, table, feed, deliver)
    with ThreadPoolExecutor(1) as thread:
        try:
            running = thread.submit(dispatcher.run)
            running.add_done_callback(lambda _: feed.close())
            for job in jobs:
                feed.put(job)
                if not feed.open:
                    break
            feed.close()
            running.result()
        finally:
            dispatcher.abandoned = True


class _Dispatcher:
    def __init__(
        self, client: Client, table: Table, feed: Feed, deliver: Callable[[list[Row]], None]
    ) -> None:
        self.abandoned = False
        self._client, self._table, self._feed, self._deliver = client, table, feed, deliver
        self._flying: dict[Future[Outcome], list[Job]] = {}
        self._landed = threading.Event()
        self._chunk_size = 1
        self._recent_rows, self._recent_seconds = 0.0, TARGET_SECONDS
        self._roster = Roster(client)
        self._roster.threads()  # a wrong worker is named now, even if the input stalls
        self._window = 0
        self._next_census = 0.0
        self._crashes: Counter[str] = Counter()
        self._singles: deque[Job] = deque()
        # Chunks that were on workers which died. They run with nothing else in flight, as Dask
        # blames every task of a dead worker.
        self._suspects: deque[list[Job]] = deque()
        self._on_trial = False

    def run(self) -> None:
        try:
            while not self.abandoned:
                self._take_census()
                self._send()
                if not self._flying and self._feed.exhausted:
                    return
                self._landed.wait(POLL_SECONDS)
                self._landed.clear()
                for future in [future for future in self._flying if future.done()]:
                    self._receive(future, self._flying.pop(future))
        except Exception:
            if self._client.status != "running":
                raise _lost_scheduler() from None
            raise
        finally:
            for future in self._flying:
                future.release()

    def _take_census(self) -> None:
        if self._client.status != "running":
            raise _lost_scheduler()
        if time.monotonic() >= self._next_census:
            self._next_census = time.monotonic() + CENSUS_SECONDS
            self._window = CHUNKS_PER_THREAD * sum(self._roster.threads().values())
            self._deliver([])  # a sign of life while the graphs are slow

    def _send(self) -> None:
        if not self._flying:
            self._on_trial = bool(self._suspects)
            if self._on_trial:
                self._submit(self._suspects.popleft())
        while not (self._suspects or self._on_trial) and len(self._flying) < max(self._window, 1):
            jobs = [self._singles.popleft()] if self._singles else self._feed.take(self._chunk_size)
            if not jobs:
                return
            self._submit(jobs)

    def _submit(self, jobs: list[Job]) -> None:
        chunk = pickle.dumps((self._table, Records(jobs)))
        future = self._client.submit(solve_chunk, chunk, len(jobs) == 1, pure=False)
        future.add_done_callback(self._wake)
        self._flying[future] = jobs

    def _wake(self, _: Any) -> None:
        self._landed.set()

    def _receive(self, future: Future[Outcome], jobs: list[Job]) -> None:
        try:
            outcome = future.result()
        except KilledWorker:
            self._suspect(jobs)
            return
        except CancelledError:
            raise _lost_scheduler() from None
        except Exception as fault:
            self._roster.threads()  # which names a worker that joined without the package
            raise ConnectionError(
                f"the cluster cannot run the work ({one_line(str(fault))}); its scheduler and "
                "workers need this version of twinwidth, and room for temporary files"
            ) from fault
        finally:
            future.release()
        self._deliver(outcome.rows)
        done = len(outcome.rows)
        self._recent_rows = FADING * self._recent_rows + done
        self._recent_seconds = FADING * self._recent_seconds + outcome.seconds
        self._chunk_size = max(1, int(TARGET_SECONDS * self._recent_rows / self._recent_seconds))
        rest = jobs[done:]
        if rest and outcome.crashed:
            self._crashed(rest.pop(0), outcome.crashed)
        elif rest and outcome.slow:
            self._singles.append(rest.pop(0))
        self._feed.put_back(rest)

    def _crashed(self, job: Job, cause: str) -> None:
        self._crashes[job.name] += 1
        if self._crashes[job.name] < MOST_CRASHES:
            self._singles.append(job)
        else:
            del self._crashes[job.name]
            self._deliver([self._table.failed(job, f"the solver process died on it ({cause})")])

    def _suspect(self, jobs: list[Job]) -> None:
        if not self._on_trial:
            self._suspects.append(jobs)
        elif len(jobs) > 1:
            self._suspects += jobs[: len(jobs) // 2], jobs[len(jobs) // 2 :]
        else:
            self._deliver([self._table.failed(jobs[0], "every worker that took it died")])


def _lost_scheduler() -> ConnectionError:
    return ConnectionError("the Dask scheduler was lost or dropped the work; run again to resume")
