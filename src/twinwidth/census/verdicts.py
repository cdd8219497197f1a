"""A question about each graph, and the two tasks that answer it.

`sift` gives a block of lines to the core, which answers for the small graphs. `settle` takes the
lines that are left to the general reader and solver.
"""

import io
import math
import threading
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.api.solving import LARGEST_WIDTH, checked_run
from twinwidth.errors import InputError, InputWarning
from twinwidth.formats.graphs import graph6
from twinwidth.formats.graphs.listing import KEEPING_DIRECTIONS
from twinwidth.model.graph import Graph
from twinwidth.solver import schedule
from twinwidth.solver.result import Progress, Result
from twinwidth.techniques.modules import split

Verdicts: TypeAlias = NDArray[np.int32]
"""For each line one of the codes below, or else it matches: an exact question gets its width."""

REJECTED, LEFT = _core.SMALL_REJECTED, _core.SMALL_LEFT
UNDECIDED, NO_GRAPH = LEFT - 1, LEFT - 2

ANY_WIDTH = LARGEST_WIDTH
LEAST_PRIME = 4
_IN_BATCH = "; `twinwidth batch --directed` keeps them"

_catching = threading.Lock()  # the threads of a Dask worker share the state of `warnings`


class Question(NamedTuple):
    """Which graphs match. If it is `exact`, it asks for their widths too."""

    least: int = 0
    most: int = ANY_WIDTH
    exact: bool = False
    prime: bool = False
    minimal: bool = False
    seconds: float = math.inf
    """For each graph in the general solver."""


@dataclass
class Settled:
    """The verdicts end before the line that has the `fault`, if one has."""

    verdicts: list[int] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    fault: InputError | None = None
    seconds: float = 0.0


def sift(lines: bytes, question: Question, stop: _core.Stop | None = None) -> Verdicts:
    least, most, exact, prime, minimal, _ = question
    stop = stop or _core.Stop(math.inf)
    return _core.SmallSolver().sift(lines, least, most, exact, prime, minimal, stop)


def settle(
    lines: list[tuple[str, bytes]], question: Question, cancelled: Callable[[], bool] = bool
) -> Settled:
    """`lines` come with their names. Once nobody waits for the answer, `cancelled` says so."""
    settled, started = Settled(), time.monotonic()
    for name, line in lines:
        try:
            with _catching, warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", InputWarning)
                graphs = [graph6.decode(code, name) for _, code in graph6.lines(io.BytesIO(line))]
            if len(graphs) > 1:
                raise InputError(f"{name}: the line holds several graphs")
        except InputError as fault:
            named = str(fault).startswith(name)
            settled.fault = fault if named else InputError(f"{name}: this is not graph6 or sparse6")
            break
        settled.warnings += (
            str(each.message).replace(KEEPING_DIRECTIONS, _IN_BATCH) for each in caught
        )
        verdict = _Inquiry(question, cancelled).verdict(graphs[0]) if graphs else NO_GRAPH
        if cancelled():
            break
        settled.verdicts.append(verdict)
    settled.seconds = time.monotonic() - started
    return settled


class _OutOfTime(Exception):
    pass


class _Inquiry:
    """The question, put to the general solver for one graph."""

    def __init__(self, question: Question, cancelled: Callable[[], bool]) -> None:
        self._question, self._cancelled = question, cancelled
        self._deadline = time.monotonic() + question.seconds

    def verdict(self, graph: Graph) -> int:
        least, most, exact, prime, minimal, _ = self._question
        try:
            if (prime and not _is_prime(graph)) or (least and self._is_within(graph, least - 1)):
                return REJECTED
            if most != ANY_WIDTH and not self._is_within(graph, most):
                return REJECTED
            if not (exact or minimal):
                return 0
            width = self._solve(graph, None).width
            return REJECTED if minimal and not self._is_minimal(graph, width) else width
        except _OutOfTime:
            return UNDECIDED

    def _is_minimal(self, graph: Graph, width: int) -> bool:
        vertices = np.arange(graph.vertex_count)
        smaller = (graph.induced(vertices[vertices != vertex]) for vertex in vertices)
        return width > 0 and all(self._is_within(rest, width - 1) for rest in smaller)

    def _is_within(self, graph: Graph, cap: int) -> bool:
        return self._solve(graph, cap).width <= cap

    def _solve(self, graph: Graph, cap: int | None) -> Result:
        """Until the cap is decided, or without one, the width."""
        run = checked_run("exact", max(self._deadline - time.monotonic(), 0), 1, 0)

        def watch(now: Progress) -> None:
            """The solver would go on to shrink its witness, which nobody sees here."""
            is_decided = cap is not None and not now.lower_bound <= cap < now.width
            if is_decided or now.lower_bound == now.width or self._cancelled():
                run.stop.request()

        result = schedule.drive(graph, "exact", run, at_most=cap, progress=watch)
        if not result.optimal and result.answer is None:
            raise _OutOfTime
        return result


def _is_prime(graph: Graph) -> bool:
    """Any module makes the pieces smaller than the graph."""
    offsets = split(graph, _core.Stop(math.inf)).offsets.tolist()
    return graph.vertex_count >= LEAST_PRIME and offsets == [0, graph.vertex_count]
