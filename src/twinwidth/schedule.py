"""One run: split the input, drive the method until it is done or stopped, lift and replay."""

import time
from collections.abc import Callable

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.brute_force import brute_force
from twinwidth.engines.heuristic import first_pass
from twinwidth.engines.work import Run, Work
from twinwidth.methods import routes
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.result import Progress, Result
from twinwidth.pieces import Pieces

METHODS = (*routes.METHODS, "brute-force")

# Only these two have no promise that would end them.
DEFAULT_TIME_LIMITS = {"auto": 30.0, "heuristic": 30.0}

# The search ends early by the time that lifting, replaying and writing will take.
FINISHING_SECONDS_PER_VERTEX = 6e-7
FINISHING_SECONDS_PER_EDGE = 1e-7

PROGRESS_SECONDS = 0.25


class _Whole:
    """The input as a single piece, with no reduction: brute force must rest on nothing else."""

    def __init__(self, graph: Graph, run: Run) -> None:
        self.bounds = Bounds(graph)
        first_pass(self.bounds, run)

    width = property(lambda self: self.bounds.upper)
    witness = property(lambda self: self.bounds.witness)

    def sequence(self) -> Pairs:
        return self.bounds.sequence

    def release(self) -> None:
        """Brute force holds nothing that matters."""


def run(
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
    run.stop.bring_forward(
        FINISHING_SECONDS_PER_VERTEX * graph.vertex_count
        + FINISHING_SECONDS_PER_EDGE * graph.edge_count
    )
    initial_width = graph.vertex_count if initial is None else replayed_width(graph, initial)

    state: _Whole | Pieces
    work: Work
    if method == "brute-force":
        state = _Whole(graph, run)
        work = brute_force(state.bounds)
    else:
        state = Pieces(graph, routes.METHODS[method], run, target)
        work = state.work(initial)

    told, next_telling = (-1, -1), 0.0
    try:
        while True:
            lower, width = state.witness.bound, min(state.width, initial_width)
            if progress and ((lower, width) != told or time.monotonic() >= next_telling):
                told, next_telling = (lower, width), time.monotonic() + PROGRESS_SECONDS
                progress(Progress(lower, width, time.monotonic() - started))
            if width <= max(lower, target) or run.stop.fired or next(work, None) is None:
                break
    finally:
        state.release()

    sequence = state.sequence()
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
