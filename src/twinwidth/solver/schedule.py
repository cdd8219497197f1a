"""One run: search until the goal is reached or the time is up, and shrink the witness."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from twinwidth import _core
from twinwidth.engines.heuristic import first_pass
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import FAULTS, Run, Work, report
from twinwidth.solver.best import Best
from twinwidth.solver.methods import METHODS, Standing, begin, require_suitable
from twinwidth.solver.result import Progress, Result
from twinwidth.solver.shrinking import SMALL_ENOUGH, Shrinking
from twinwidth.solver.watch import Watch

if TYPE_CHECKING:
    from twinwidth.solver.checkpoint import Checkpoint

# Of a time limit. A search that would use all of it leaves this much, if that was asked for.
SHARE_FOR_MINIMAL_WITNESS = 0.25


@dataclass(frozen=True)
class _Goal:
    """What the user wants to know, short of the twin-width or beyond it."""

    target: int
    at_most: int | None
    minimal_witness: bool

    def is_reached(self, lower: int, width: int) -> bool:
        is_answered = self.at_most is not None and not lower <= self.at_most < width
        return is_answered or width <= max(lower, self.target)


def drive(
    graph: Graph,
    method: str,
    run: Run,
    *,
    target: int = 0,
    at_most: int | None = None,
    minimal_witness: bool = False,
    initial: Pairs | None = None,
    checkpoint: Checkpoint | None = None,
    certificates: int = 0,
    progress: Callable[[Progress], object] | None = None,
    started: float | None = None,
) -> Result:
    """`Watch` explains the last three."""
    require_suitable(method, graph.variant)
    started = time.monotonic() if started is None else started
    goal = _Goal(target, at_most, minimal_witness)
    best = checkpoint.best if checkpoint else Best(graph)
    run = replace(run, ledger=checkpoint.ledger) if checkpoint else run
    watch = Watch(best, run.stop, checkpoint, certificates, progress, started)
    if initial is not None:
        best.offer(initial)

    spent = 0
    is_resumed = checkpoint is not None and checkpoint.taken_over is not None
    if not (is_resumed and (goal.is_reached(best.witness.bound, best.width) or run.stop.fired)):
        spent = _search(method, goal, best, run, watch)
    _check_bounds(best, checkpoint)
    is_minimal = False
    is_large = len(best.witness.vertices) > SMALL_ENOUGH
    may_shrink = is_large and not METHODS[method].is_independent and not run.stop.fired
    is_short = shares.SHRINKING * spent < shares.SHRINKING_AT_LEAST
    on_demand = may_shrink and is_short and not (minimal_witness or checkpoint)
    if minimal_witness or (may_shrink and not on_demand):
        is_minimal = _shrink(best, run, watch, spent, minimal_witness)
    watch.finish()
    assert best.sequence is not None
    answer = best.sequence, best.witness, goal.at_most, is_minimal, on_demand
    return Result(graph, best.width, method, watch.seconds, *answer)


def _search(method: str, goal: _Goal, best: Best, run: Run, watch: Watch) -> int:
    # As the floor, a width to decide is the one that every engine works on. It proves nothing.
    bounds = Bounds(best.graph, floor=goal.at_most or 0, target=goal.target)
    bounds.prove(best.witness)
    to_leave = -math.inf
    if goal.minimal_witness and math.isfinite(run.stop.seconds_left):
        to_leave = SHARE_FOR_MINIMAL_WITNESS * run.stop.seconds_left
    return watch.follow(
        *_begin(method, bounds, run, best.sequence),
        lambda lower, width: goal.is_reached(lower, width) or run.stop.seconds_left < to_leave,
    )


def _begin(method: str, bounds: Bounds, run: Run, initial: Pairs | None) -> tuple[Standing, Work]:
    try:
        return begin(METHODS[method], bounds, run, initial)
    except FAULTS as fault:
        cause = fault.with_traceback(None)  # which holds the memory of the search
    if initial is None:  # a pass that is stopped from the start needs the least memory
        first_pass(bounds, Run(_core.Stop(0)))
    report(cause, "the search could not begin")
    return bounds, iter(())


def _shrink(best: Best, run: Run, watch: Watch, spent: int, minimal: bool) -> bool:
    """Whether the witness is then known to be minimal."""
    shrinking = Shrinking(best.graph, best.witness, run, spent, minimal)

    def work() -> Work:
        for effort in shrinking.work():
            best.witness = shrinking.witness
            yield effort

    watch.follow(Bounds(best.graph), work(), lambda _lower, _width: False)
    best.witness = shrinking.witness
    return shrinking.is_minimal


def _check_bounds(best: Best, checkpoint: Checkpoint | None) -> None:
    if best.width < best.witness.bound:
        unless = f"unless {checkpoint.path} was forged, " if checkpoint else ""
        raise RuntimeError(
            f"a sequence of width {best.width} contradicts the lower bound {best.witness.bound} "
            f"(rule {best.witness.rule!r}); {unless}this is a bug in twinwidth, please report it "
            "with the graph"
        )
