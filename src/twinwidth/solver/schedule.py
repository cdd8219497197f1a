"""The clock: drive a method until it is done or stopped, and replay what it found."""

import time
from collections.abc import Callable

from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, end
from twinwidth.solver.methods import METHODS, begin
from twinwidth.solver.result import Progress, Result

# What lifting, replaying and writing take. The replay moves each red edge a few times, so a wide
# sequence costs more, up to a bound in the number of edges.
SECONDS_PER_VERTEX, SECONDS_PER_EDGE = 6e-7, 1e-7
SECONDS_PER_VERTEX_AND_WIDTH, MOST_SECONDS_PER_EDGE = 5e-9, 1e-6
# Before the first sequence the width may be anything. A narrow graph must still get its first pass,
# so at most this share of the time is kept back for a wide one.
SHARE_FOR_UNKNOWN_WIDTH = 0.25

PROGRESS_SECONDS = 0.25


def _finishing_seconds(graph: Graph, width: int) -> float:
    """The search ends this much before the limit."""
    vertices, edges = graph.vertex_count, graph.edge_count
    for_width = min(SECONDS_PER_VERTEX_AND_WIDTH * vertices * width, MOST_SECONDS_PER_EDGE * edges)
    return SECONDS_PER_VERTEX * vertices + SECONDS_PER_EDGE * edges + for_width


def drive(
    graph: Graph,
    method: str,
    run: Run,
    *,
    target: int = 0,
    initial: Pairs | None = None,
    progress: Callable[[Progress], object] | None = None,
    started: float | None = None,
) -> Result:
    """`started` is the `time.monotonic()` from which the result's seconds count."""
    started = time.monotonic() if started is None else started
    narrow, wide = (_finishing_seconds(graph, width) for width in (0, graph.vertex_count))
    spare = max(run.stop.seconds_left - narrow, 0)
    reserved = min(wide, narrow + SHARE_FOR_UNKNOWN_WIDTH * spare)
    run.stop.bring_forward(reserved)
    initial_width = graph.vertex_count if initial is None else replayed_width(graph, initial)

    state, work = begin(METHODS[method], Bounds(graph, target=target), run, initial)
    told, next_telling = (-1, -1), 0.0
    try:
        while True:
            lower, width = state.witness.bound, min(state.upper, initial_width)
            needed = _finishing_seconds(graph, width)
            run.stop.bring_forward(needed - reserved)
            reserved = needed
            if progress and ((lower, width) != told or time.monotonic() >= next_telling):
                told, next_telling = (lower, width), time.monotonic() + PROGRESS_SECONDS
                progress(Progress(lower, width, time.monotonic() - started))
            if width <= max(lower, target) or run.stop.fired or next(work, None) is None:
                break
    finally:
        end(work)

    sequence = state.sequence
    width = replayed_width(graph, sequence)
    if initial is not None and initial_width < width:
        sequence, width = initial, initial_width
    witness = state.witness
    if width < witness.bound:
        raise RuntimeError(
            f"a sequence of width {width} contradicts the lower bound {witness.bound} (rule "
            f"{witness.rule!r}); this is a bug in twinwidth, please report it with the graph"
        )
    if progress and (witness.bound, width) != told:
        progress(Progress(witness.bound, width, time.monotonic() - started))
    return Result(graph, width, method, time.monotonic() - started, sequence, witness)
