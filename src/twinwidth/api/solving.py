"""`solve` and `width`: the library's front door, where arguments are checked."""

import operator
import os
import time
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats import as_graph
from twinwidth.model.replay import index_pairs, replayed_width
from twinwidth.search.work import Run
from twinwidth.solver import schedule
from twinwidth.solver.methods import METHODS
from twinwidth.solver.result import Progress, Result

MOST_THREADS = 1024


def solve(
    graph: Any,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: int | None = None,
    initial: Iterable[Iterable[Hashable]] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Find a narrow contraction sequence and prove a lower bound.

    Parameters
    ----------
    graph
        What `read` returns, a `Trigraph`, a graph of NetworkX, igraph, rustworkx or SageMath, an
        adjacency matrix, or an iterable of edges. It is left unchanged.
    method
        "auto", "exact", "heuristic", "feedback-edges", "vertex-integrity", "square-root", "sat"
        or "brute-force". Each stops as soon as its promise is kept.
    time_limit
        Wall seconds for the whole call. By default 30 for "auto" and "heuristic", and none for
        the others; `math.inf` lifts it. At the limit the best answer so far is returned.
    threads
        By default, the cores available.
    seed
        With one thread, a run that ends before its limit is repeatable from it.
    target
        Stop at the first sequence of at most this width.
    initial
        A complete sequence to improve on. The result is never wider.
    progress
        Called with a `Progress` when a bound moves, and a few times a second in between.

    Raises
    ------
    InputError
        If the graph or an option makes no sense.
    InvalidSequenceError
        If `initial` is not a contraction sequence of the graph.

    Examples
    --------
    >>> import twinwidth as tw
    >>> tw.solve([(1, 2), (2, 3), (3, 4)])
    Result(width=1, lower_bound=1, guarantee='optimal', method='auto')
    """
    started = time.monotonic()
    run = checked_run(method, time_limit, threads, seed)
    graph = as_graph(graph)
    return schedule.drive(
        graph,
        method,
        run,
        target=checked_target(target),
        initial=None if initial is None else index_pairs(graph, initial),
        progress=progress,
        started=started,
    )


def width(graph: Any, sequence: Iterable[Iterable[Hashable]]) -> int:
    """The largest red degree that arises when a sequence contracts a graph to one vertex.

    Parameters
    ----------
    graph
        Anything that `solve` accepts.
    sequence
        Pairs (u, v) of labels; each merges v into u.

    Raises
    ------
    InvalidSequenceError
        If the pairs are no complete contraction sequence. It has the `step` and the `reason`.

    Examples
    --------
    >>> import twinwidth as tw
    >>> tw.width([(1, 2), (2, 3), (3, 4)], [(1, 4), (1, 2), (1, 3)])
    2
    """
    graph = as_graph(graph)
    return replayed_width(graph, index_pairs(graph, sequence))


def checked_run(method: str, time_limit: float | None, threads: int | None, seed: int) -> Run:
    """The options with their defaults filled in. The clock starts here."""
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if method == "sat":
        from twinwidth.engines.sat import require_solver

        require_solver()
    if time_limit is None:
        time_limit = METHODS[method].time_limit
    if not time_limit >= 0:
        raise InputError(f"the time limit must be 0 or more seconds, not {time_limit}")
    threads = available_cores() if threads is None else operator.index(threads)
    if not 1 <= threads <= MOST_THREADS:
        raise InputError(f"the number of threads must be from 1 to {MOST_THREADS}, not {threads}")
    try:
        _core.vector_path()
    except ValueError as fault:
        raise InputError(str(fault)) from None
    return Run(_core.Stop(float(time_limit)), threads, operator.index(seed) % 2**63)


def checked_target(target: int | None) -> int:
    if target is not None and operator.index(target) < 0:
        raise InputError(f"the target width must be 0 or more, not {target}")
    return min(operator.index(target or 0), 2**30)


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), MOST_THREADS)
    return os.cpu_count() or 1
