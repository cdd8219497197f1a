"""`solve` and `width`: the library's front door, where arguments are checked."""

from __future__ import annotations

import operator
import os
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from twinwidth import _core
from twinwidth.cluster import on_cluster
from twinwidth.errors import InputError
from twinwidth.formats import as_graph, variant_of
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.work import Run
from twinwidth.solver import schedule
from twinwidth.solver.given import GivenSequence, given_pairs
from twinwidth.solver.machine import usable_cores
from twinwidth.solver.methods import FEW_VERTICES, METHODS
from twinwidth.solver.result import Progress, Result

if TYPE_CHECKING:
    from twinwidth.solver.checkpoint import Checkpoint

MOST_THREADS = 1024
LARGEST_WIDTH = 2**30


def solve(
    graph: Any,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: int | None = None,
    at_most: int | None = None,
    initial: GivenSequence | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    minimal_witness: bool = False,
    scheduler: str | None = None,
    progress: Callable[[Progress], object] | None = None,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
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
        By default, and at most, the cores available.
    seed
        With one thread, a run that ends before its limit is repeatable from it.
    target
        Stop at the first sequence of at most this width.
    at_most
        Put all effort into whether the twin-width is at most this, and stop once that is known.
        The result's `answer` is then True or False, and None if the time ran out.
    initial
        A sequence to improve on, in any form that `width` takes. The result is never wider.
    checkpoint
        A file that is kept up to date with both bounds and the proofs under way. If it exists,
        the run starts from it.
    minimal_witness
        After the search, shrink the witness until it loses the bound with any vertex. The result's
        `witness_is_minimal` says whether the time sufficed.
    scheduler
        The address of a Dask scheduler, over whose workers the long searches are spread.
    progress
        Called with a `Progress` when a bound moves, and a few times a second in between.
    directed
        Tell no arc, an arc forwards, one backwards and both apart.
    colors
        Tell edges apart by this attribute or column. Any name selects the entries of a matrix, or
        the third item of each edge.
    bipartite
        Merge only within a side: the first and the second ends of the edges, the rows and the
        columns of a matrix, or the values of the vertex attribute "bipartite".
    sparse
        Start with every edge red. A `Graph` that was read with any of these four keeps them.

    Raises
    ------
    InputError
        If the graph or an option makes no sense, or the checkpoint is damaged or of another graph.
    InvalidSequenceError
        If `initial` is not a contraction sequence of the graph.
    ConnectionError
        If the scheduler does not answer, or its cluster has another version of this package.

    Warns
    -----
    RuntimeWarning
        If memory runs out, the SAT solver dies, the scheduler is lost or the checkpoint cannot be
        saved. The best answer is returned all the same.

    Examples
    --------
    >>> import twinwidth as tw
    >>> tw.solve([(1, 2), (2, 3), (3, 4)])
    Result(width=1, lower_bound=1, guarantee='optimal', method='auto')
    """
    started = time.monotonic()
    target, at_most = checked_goal(target, at_most)
    graph = as_graph(graph, variant_of(directed, colors, bipartite, sparse))
    if threads is None and graph.vertex_count <= FEW_VERTICES:
        threads = 1  # it is solved in less time than reading the CPU quota takes
    run = checked_run(method, time_limit, threads, seed)
    run.stop.bring_forward(time.monotonic() - started)
    given = None if initial is None else given_pairs(graph, initial)
    kept = opened_checkpoint(checkpoint, graph)
    with on_cluster(scheduler, run) as run:
        return schedule.drive(
            graph,
            method,
            run,
            target=target,
            at_most=at_most,
            minimal_witness=minimal_witness,
            initial=given,
            checkpoint=kept,
            progress=progress,
            started=started,
        )


def width(
    graph: Any,
    sequence: GivenSequence,
    *,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
) -> int:
    """The largest red degree that arises when a sequence contracts a graph to the end.

    Parameters
    ----------
    graph
        Anything that `solve` accepts.
    sequence
        Pairs (u, v) of labels; each merges v into u. Or a `Result`, or the path of a file that
        `read_sequence` reads.
    directed, colors, bipartite, sparse
        As in `solve`.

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
    graph = as_graph(graph, variant_of(directed, colors, bipartite, sparse))
    return replayed_width(graph, given_pairs(graph, sequence))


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
    try:
        _core.vector_path()
    except ValueError as fault:
        raise InputError(str(fault)) from None
    return Run(
        _core.Stop(float(time_limit)), _checked_threads(threads), operator.index(seed) % 2**63
    )


def checked_target(target: int | None) -> int:
    if target is not None and operator.index(target) < 0:
        raise InputError(f"the target width must be 0 or more, not {target}")
    return min(operator.index(target or 0), LARGEST_WIDTH)


def checked_goal(target: int | None, at_most: int | None) -> tuple[int, int | None]:
    if at_most is None:
        return checked_target(target), None
    if target is not None:
        raise InputError("give a target or a width to decide, not both")
    if not 0 <= operator.index(at_most) <= LARGEST_WIDTH:
        raise InputError(f"the width to decide must be from 0 to {LARGEST_WIDTH}, not {at_most}")
    return 0, operator.index(at_most)


def opened_checkpoint(path: str | os.PathLike[str] | None, graph: Graph) -> Checkpoint | None:
    if path is None:
        return None
    if os.fspath(path) == "-":
        raise InputError("a checkpoint must be an ordinary file, not a standard stream")
    from twinwidth.solver.checkpoint import Checkpoint

    return Checkpoint(path, graph)


def available_cores() -> int:
    return min(usable_cores(), MOST_THREADS)


def _checked_threads(threads: int | None) -> int:
    """Every search divides its work among the threads, so more of them than cores starve it."""
    threads = MOST_THREADS if threads is None else operator.index(threads)
    if not 1 <= threads <= MOST_THREADS:
        raise InputError(f"the number of threads must be from 1 to {MOST_THREADS}, not {threads}")
    return 1 if threads == 1 else min(threads, available_cores())
