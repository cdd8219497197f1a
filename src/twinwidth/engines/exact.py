"""Branch and bound on one whole trigraph."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress

from twinwidth import _core
from twinwidth._core import Outcome
from twinwidth.engines.lower_bounds import raise_lower
from twinwidth.model.arrays import Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import question
from twinwidth.search.work import (
    MILLISECOND,
    SECOND,
    Finding,
    Run,
    Work,
    limited,
    share,
    slices,
    until,
)

ALL_PRUNINGS = _core.Prunings()

# A shorter search is done again rather than saved, so the many small ones cost a ledger nothing.
WORTH_KEEPING = 200 * MILLISECOND


def _settle(
    graph: Graph,
    width: int,
    run: Run,
    prunings: _core.Prunings = ALL_PRUNINGS,
    wanted: Callable[[], bool] = lambda: True,
) -> Finding[_core.Decision]:
    """Search until the question is answered or no longer wanted."""
    decision = _core.Decision(graph.native, width, run.threads, prunings)

    def is_open() -> bool:
        return decision.outcome == Outcome.OPEN and wanted()

    here = until(lambda: not is_open(), (decision.advance(run.stop, each) for each in slices()))
    if (yield from limited(WORTH_KEEPING, here)):
        return decision
    with _kept(decision, question("branch-and-bound", graph, width), run):
        yield from here
    return decision


def _kept(decision: _core.Decision, name: str, run: Run) -> AbstractContextManager[None]:
    """Take over what the ledger holds, and keep it up to date."""
    if run.ledger is None:
        return nullcontext()
    if (progress := run.ledger.recall(name)) is not None:
        with suppress(TypeError, ValueError):  # an entry that makes no sense is one that is lost
            decision.absorb(progress)
    return run.ledger.keeping(name, decision.progress)


def decide(
    graph: Graph, width: int, run: Run, prunings: _core.Prunings = ALL_PRUNINGS
) -> Finding[Pairs | None]:
    """A sequence of at most that width, or None once the width is refuted.

    On a trigraph that is too large to search it never answers, and leaves the time to others.
    """
    decision = yield from _settle(graph, width, run, prunings)
    while decision.outcome == Outcome.TOO_LARGE:
        yield SECOND
    return decision.sequence() if decision.outcome == Outcome.SOLVED else None


def ascend(bounds: Bounds, run: Run) -> Work:
    """Decide the floor, and each higher one, until the bounds meet or the trigraph is too large."""
    graph = bounds.graph
    while not bounds.closed:
        width = bounds.floor
        decision = yield from _settle(graph, width, run, wanted=lambda: bounds.floor == width)  # noqa: B023
        outcome = decision.outcome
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
