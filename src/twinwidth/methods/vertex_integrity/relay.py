"""Passing on what is found on a kernel to the bounds of the whole graph."""

from collections.abc import Callable

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import Run, Work, share, until
from twinwidth.methods import feedback_edges
from twinwidth.model.graph import Graph

LIFT_EFFORT = 40  # per vertex and edge of the whole graph
# Up to this size the general engines are at their best, and other reductions only add overhead.
SMALL_KERNEL = 64


def lift_effort(graph: Graph) -> int:
    return LIFT_EFFORT * (graph.vertex_count + graph.edge_count)


def solve_kernel(kernel: Bounds, whole: Bounds, run: Run) -> Work:
    """Close the kernel's bounds, as far as the whole graph has a use for that."""
    kernel.raise_floor(whole.floor)
    work = close_gap(kernel, run)
    if kernel.graph.vertex_count > SMALL_KERNEL and feedback_edges.applies(kernel.graph):
        work = share((1, work), (1, feedback_edges.tighten(kernel, run)))
    for effort in until(lambda: kernel.closed, work):
        yield effort
        kernel.raise_floor(whole.floor)


def offering(
    bounds: Bounds, work: Work, width: Callable[[], int], offer: Callable[[], object]
) -> Work:
    """Run `work`, and call `offer` when `width()` has fallen to where a lift would help.

    Lifting costs as much as the whole graph, so it waits until the search has spent as much too.
    """
    cost, waited, offered = lift_effort(bounds.graph), 0, bounds.graph.vertex_count
    while True:
        effort = next(work, None)
        waited += cost if effort is None else effort
        if width() < min(offered, bounds.upper) and (waited >= cost or width() <= bounds.enough):
            waited, offered = 0, width()
            offer()
            yield cost
        if effort is None:
            return
        yield effort
