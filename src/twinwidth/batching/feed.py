"""The bounded queue between the thread that reads the inputs and the one that sends them off."""

import threading
from collections import deque

from twinwidth.batching.jobs import Job

CHUNK_BYTES = 1 << 20  # about 4,000 tiny graphs, beside which the cost of a task is small
FEED_BYTES = 4 * CHUNK_BYTES


class Feed:
    def __init__(self) -> None:
        self.open = True
        """Whether more jobs may come."""
        self._jobs: deque[Job] = deque()
        self._bytes = 0
        self._room = threading.Condition()

    def put(self, job: Job) -> None:
        """Waits for room, unless the feed is closed."""
        with self._room:
            while self._bytes > FEED_BYTES and self.open:
                self._room.wait()
            self._jobs.append(job)
            self._bytes += job.size

    def put_back(self, jobs: list[Job]) -> None:
        with self._room:
            self._jobs.extendleft(reversed(jobs))
            self._bytes += sum(job.size for job in jobs)

    def take(self, most: int) -> list[Job]:
        """A chunk of the jobs that are there now."""
        chunk: list[Job] = []
        with self._room:
            least_left = self._bytes - CHUNK_BYTES
            while self._jobs and len(chunk) < most and self._bytes > least_left:
                chunk.append(self._jobs.popleft())
                self._bytes -= chunk[-1].size
            self._room.notify()
        return chunk

    def close(self) -> None:
        with self._room:
            self.open = False
            self._room.notify()

    @property
    def exhausted(self) -> bool:
        return not self.open and not self._jobs
