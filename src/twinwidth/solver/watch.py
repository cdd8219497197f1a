"""What happens between the slices of a run: the clock, the progress and the checkpoint."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from twinwidth import _core
from twinwidth.search.work import FAULTS, Work, end, report
from twinwidth.solver.best import Best
from twinwidth.solver.clock import Reserve
from twinwidth.solver.machine import memory_to_finish
from twinwidth.solver.methods import Standing
from twinwidth.solver.result import Progress

if TYPE_CHECKING:  # most runs have none, and start sooner without its imports
    from twinwidth.solver.checkpoint import Checkpoint

PROGRESS_SECONDS = 0.25


class Watch:
    """`started` is the `time.monotonic()` from which the seconds count.

    Time is kept back for the number of `certificates` that will be read or written at the end.
    """

    def __init__(
        self,
        best: Best,
        stop: _core.Stop,
        checkpoint: Checkpoint | None,
        certificates: int,
        progress: Callable[[Progress], object] | None,
        started: float,
    ) -> None:
        self._best, self._stop, self._checkpoint = best, stop, checkpoint
        self._progress, self._started = progress, started
        self._reserve = Reserve(best.graph, stop, certificates + (checkpoint is not None))
        self._told = Progress(-1, -1, 0)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def follow(self, standing: Standing, work: Work, is_over: Callable[[int, int], bool]) -> int:
        """Drive the work until it ends, fails or is stopped, or `is_over(lower bound, width)`.

        Whichever it is, the best answer has then caught up. Returns the effort that was spent.
        """
        best, spent = self._best, 0
        try:
            if self._goes_on(standing, is_over):
                with memory_to_finish(best.graph):
                    while (effort := next(work, None)) is not None:
                        spent += effort
                        if not self._goes_on(standing, is_over):
                            break
        except FAULTS as fault:
            report(fault, "the search has ended")
        except BaseException:  # such as Ctrl-C
            if self._checkpoint:
                best.take(standing)
                self._checkpoint.save()
            raise
        finally:
            end(work)
        best.take(standing)
        return spent

    def finish(self) -> None:
        if self._checkpoint:
            self._checkpoint.save()
        self._tell(self._best.witness.bound, self._best.width, float("inf"))

    def _goes_on(self, standing: Standing, is_over: Callable[[int, int], bool]) -> bool:
        lower, width = self._best.bounds_with(standing)
        items = max(standing.witness.item_count, self._best.witness.item_count)
        self._reserve.fit(width, items, self._checkpoint.next_cost if self._checkpoint else 0)
        self._tell(lower, width, PROGRESS_SECONDS)
        if is_over(lower, width) or self._stop.fired:
            return False
        if self._checkpoint:
            self._checkpoint.keep_up(standing)
        return True

    def _tell(self, lower: int, width: int, pause: float) -> None:
        """At once if a bound has moved, and else after the pause."""
        if self._progress is None:
            return
        told = self._told
        if (lower, width) != (told.lower_bound, told.width) or self.seconds >= told.seconds + pause:
            self._told = Progress(lower, width, self.seconds)
            self._progress(self._told)
