"""Branch and bound on one whole trigraph."""

from collections.abc import Callable
from contextlib import suppress

from twinwidth import _core
from twinwidth._core import Outcome
from twinwidth.model.arrays import Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.campaign import HEAD_START
from twinwidth.search.ledger import Entry
from twinwidth.search.work import (
    SECOND,
    Finding,
    Run,
    Work,
    limited,
    slices,
    until,
)

ALL_PRUNINGS = _core.Prunings()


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
    if (yield from limited(HEAD_START, here)):
        return decision
    entry = Entry(run.ledger, "branch-and-bound", graph, width)
    if entry.saved is not None:
        with suppress(TypeError, ValueError):  # an entry that makes no sense is one that is lost
            decision.absorb(entry.saved)
    with entry.keeping(decision.progress):
        if run.cluster:
            from twinwidth.engines.campaigns.parts import PartsCampaign  # spares the start-up

            yield from run.cluster.spread(PartsCampaign(decision, graph, width, wanted), here)
        yield from here  # what is left if a worker found the search too large
    return decision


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
