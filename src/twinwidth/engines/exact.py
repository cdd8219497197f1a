"""Branch and bound on one whole trigraph."""

from collections.abc import Callable

from twinwidth import _core
from twinwidth._core import Outcome
from twinwidth.engines.lower_bounds import raise_lower
from twinwidth.model.arrays import Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import SECOND, Finding, Run, Work, share, slices, until

ALL_PRUNINGS = _core.Prunings()


def _settle(
    decision: _core.Decision, run: Run, wanted: Callable[[], bool] = lambda: True
) -> Finding[Outcome]:
    for effort in slices():
        yield decision.advance(run.stop, effort)
        if decision.outcome != Outcome.OPEN or not wanted():
            break
    return decision.outcome


def decide(
    graph: Graph, width: int, run: Run, prunings: _core.Prunings = ALL_PRUNINGS
) -> Finding[Pairs | None]:
    """A sequence of at most that width, or None once the width is refuted.

    On a trigraph that is too large to search it never answers, and leaves the time to others.
    """
    decision = _core.Decision(graph.native, width, run.threads, prunings)
    outcome = yield from _settle(decision, run)
    while outcome == Outcome.TOO_LARGE:
        yield SECOND
    return decision.sequence() if outcome == Outcome.SOLVED else None


def ascend(bounds: Bounds, run: Run) -> Work:
    """Decide the floor, and each higher one, until the bounds meet or the trigraph is too large."""
    graph = bounds.graph
    while not bounds.closed:
        width = bounds.floor
        decision = _core.Decision(graph.native, width, run.threads, ALL_PRUNINGS)
        outcome = yield from _settle(decision, run, lambda: bounds.floor == width)  # noqa: B023
        if outcome == Outcome.TOO_LARGE:
            return
        if outcome == Outcome.REFUTED:
            bounds.prove(Witness(width + 1, vertex_range(graph.vertex_count)))
        elif outcome == Outcome.SOLVED:
            bounds.offer(decision.sequence())


def search(bounds: Bounds, run: Run) -> Work:
    """Branch and bound on the whole and on hard parts, in turns, until the bounds meet."""
    whole_weight = 1 if bounds.graph.vertex_count <= shares.PROMISING_SIZE else shares.LONG_SHOT
    turns = share((whole_weight, ascend(bounds, run)), (1, raise_lower(bounds, run)))
    return until(lambda: bounds.closed, turns)
