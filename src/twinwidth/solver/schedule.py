"""One run: drive a method until it is done or stopped, and replay what it found."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from twinwidth import _core
from twinwidth.engines.heuristic import first_pass
from twinwidth.model.graph import Graph
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import FAULTS, Run, Work, end, report
from twinwidth.solver.best import Best
from twinwidth.solver.clock import Reserve
from twinwidth.solver.methods import METHODS, Standing, begin
from twinwidth.solver.result import Progress, Result

if TYPE_CHECKING:  # most runs have none, and start sooner without its imports
    from twinwidth.model.arrays import Pairs
    from twinwidth.solver.checkpoint import Checkpoint

PROGRESS_SECONDS = 0.25


def drive(
    graph: Graph,
    method: str,
    run: Run,
    *,
    target: int = 0,
    at_most: int | None = None,
    initial: Pairs | None = None,
    checkpoint: Checkpoint | None = None,
    certificates: int = 0,
    progress: Callable[[Progress], object] | None = None,
    started: float | None = None,
) -> Result:
    """`started` is the `time.monotonic()` from which the result's seconds count.

    Time is kept back for the number of `certificates` that the caller will read or write.
    """
    teller = _Teller(progress, time.monotonic() if started is None else started)
    reserve = Reserve(graph, run.stop, certificates + (checkpoint is not None))
    best = checkpoint.best if checkpoint else Best(graph)
    run = replace(run, ledger=checkpoint.ledger) if checkpoint else run
    if initial is not None:
        best.offer(initial)
    # As a floor, the width that was asked about is the one that every engine works on.
    bounds = Bounds(graph, floor=at_most or 0, target=target)
    bounds.prove(best.witness)

    def is_over(lower: int, width: int) -> bool:
        is_answered = at_most is not None and not lower <= at_most < width
        return width <= max(lower, target) or is_answered or run.stop.fired

    if not (checkpoint and checkpoint.taken_over and is_over(best.witness.bound, best.width)):
        standing, work = _begin(method, bounds, run, best)
        try:
            while True:
                lower = max(standing.witness.bound, best.witness.bound)
                width = min(standing.upper, best.width)
                reserve.fit(width)
                teller.tell(lower, width)
                if is_over(lower, width):
                    break
                if checkpoint:
                    checkpoint.keep_up(standing)
                if next(work, None) is None:
                    break
        except FAULTS as fault:
            report(fault, "the search has ended")
        except BaseException:  # such as Ctrl-C
            if checkpoint:
                best.take(standing)
                checkpoint.save()
            raise
        finally:
            end(work)
        best.take(standing)
    if checkpoint:
        checkpoint.save()
    _check_bounds(best, checkpoint)
    teller.tell(best.witness.bound, best.width, only_news=True)
    assert best.sequence is not None
    return Result(graph, best.width, method, teller.seconds, best.sequence, best.witness, at_most)


def _begin(method: str, bounds: Bounds, run: Run, best: Best) -> tuple[Standing, Work]:
    try:
        return begin(METHODS[method], bounds, run, best.sequence)
    except FAULTS as fault:
        cause = fault.with_traceback(None)  # which holds the memory of the search
    if best.sequence is None:  # a pass that is stopped from the start needs the least memory
        first_pass(bounds, Run(_core.Stop(0)))
    report(cause, "the search could not begin")
    return bounds, iter(())


def _check_bounds(best: Best, checkpoint: Checkpoint | None) -> None:
    if best.width < best.witness.bound:
        unless = f"unless {checkpoint.path} was forged, " if checkpoint else ""
        raise RuntimeError(
            f"a sequence of width {best.width} contradicts the lower bound {best.witness.bound} "
            f"(rule {best.witness.rule!r}); {unless}this is a bug in twinwidth, please report it "
            "with the graph"
        )


class _Teller:
    """Calls `progress` when a bound moves, and a few times a second in between."""

    def __init__(self, progress: Callable[[Progress], object] | None, started: float) -> None:
        self._progress, self._started = progress, started
        self._told = Progress(-1, -1, 0)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def tell(self, lower: int, width: int, *, only_news: bool = False) -> None:
        if self._progress is None:
            return
        is_news = (lower, width) != (self._told.lower_bound, self._told.width)
        if is_news or (not only_news and self.seconds >= self._told.seconds + PROGRESS_SECONDS):
            self._told = Progress(lower, width, self.seconds)
            self._progress(self._told)
