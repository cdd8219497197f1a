"""Carries tasks to Dask and reports back. It never blocks, so time limits hold in any case."""

import asyncio
import logging
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue

from distributed import Client, KilledWorker
from distributed.comm.core import CommClosedError

from twinwidth.cluster.connection import Roster
from twinwidth.cluster.hands import Task, carry_out

CENSUS_SECONDS = 0.5  # workers may join and leave
LOST = "the Dask scheduler was lost"

Ticket = Future[bytes | None]
"""Ends with the pickled report, or with None if the task was lost."""


@contextmanager
def quiet_goodbye() -> Iterator[None]:
    """A client that is closed while it looks for a lost scheduler would log a traceback."""

    def is_news(record: logging.LogRecord) -> bool:
        return not (record.exc_info and record.exc_info[0] is asyncio.CancelledError)

    logger = logging.getLogger("distributed.client")
    logger.addFilter(is_news)
    try:
        yield
    finally:
        logger.removeFilter(is_news)


async def _running_loop() -> asyncio.AbstractEventLoop:
    return asyncio.get_running_loop()


class Courier:
    """`slots` is the number of the workers' threads. After a `failure` nothing more arrives."""

    def __init__(self, client: Client) -> None:
        self._client, self._roster = client, Roster(client)
        self._arrived: SimpleQueue[Ticket] = SimpleQueue()
        self._loop = client.sync(_running_loop)
        self._closed = threading.Event()
        self.failure: str | None = None
        self.slots = sum(self._roster.threads().values())
        threading.Thread(target=self._take_census, daemon=True).start()

    def send(self, task: Task, new_hand: bytes) -> Ticket:
        """Cancelling the ticket stops the task."""
        ticket = asyncio.run_coroutine_threadsafe(self._deliver(task, new_hand), self._loop)
        ticket.add_done_callback(self._arrived.put)
        return ticket

    def arrivals(self, seconds: float) -> list[Ticket]:
        """Waits at most that long for the first."""
        tickets = []
        with suppress(Empty):
            tickets.append(self._arrived.get(timeout=seconds))
            while True:
                tickets.append(self._arrived.get_nowait())
        return tickets

    def close(self) -> None:
        self._closed.set()

    async def _deliver(self, task: Task, new_hand: bytes) -> bytes | None:
        try:
            return await self._run(task) or await self._run(task._replace(new_hand=new_hand))
        except KilledWorker:  # Dask has tried it on several workers, and each died
            pass
        except Exception as fault:
            self._fail(fault, f"a worker cannot do its part ({str(fault) or type(fault).__name__})")
        return None

    async def _run(self, task: Task) -> bytes | None:
        future = self._client.submit(carry_out, task, pure=False)
        try:
            report: bytes | None = await future
            return report
        finally:
            future.release()

    def _take_census(self) -> None:
        try:
            while not self._closed.wait(CENSUS_SECONDS) and self._is_connected():
                self.slots = sum(self._roster.threads().values())
        except Exception as fault:
            self._fail(fault, str(fault))
        self.failure = self.failure or LOST

    def _is_connected(self) -> bool:
        stream = self._client.scheduler_comm
        return self._client.status == "running" and stream is not None and not stream.closed()

    def _fail(self, fault: Exception, cause: str) -> None:
        is_lost = isinstance(fault, CommClosedError) or not self._is_connected()
        self.failure = self.failure or (LOST if is_lost else cause)
