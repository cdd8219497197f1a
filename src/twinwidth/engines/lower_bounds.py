"""Lower bounds from small induced subtrigraphs, on trigraphs of any size."""

from twinwidth import _core
from twinwidth.model.subdivision import SMALLEST_SUBDIVISION, SUBDIVISION_BOUND, why_no_subdivision
from twinwidth.model.witness import SUBDIVISION, Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, share, slices


def raise_lower(bounds: Bounds, run: Run) -> Work:
    """Both searches in turns, until the bounds meet."""
    return share(
        (1, refute_samples(bounds, run)), (shares.SUBDIVISIONS, find_subdivision(bounds, run))
    )


def refute_samples(bounds: Bounds, run: Run) -> Work:
    """Grow hard samples and refute the floor on them, until the bounds meet."""
    if bounds.graph.vertex_count == 0:
        return
    growth = _core.Growth(bounds.graph.native, bounds.native, run.threads, run.seed)
    for effort in slices():
        if bounds.closed:
            return
        yield growth.advance(run.stop, effort)


def find_subdivision(bounds: Bounds, run: Run) -> Work:
    """Prove width 4 by a subdivided cubic graph, for as long as that would be news."""
    graph = bounds.graph
    if graph.vertex_count < SMALLEST_SUBDIVISION:
        return
    search = _core.SubdivisionSearch(graph.native, run.seed)
    for effort in slices():
        if bounds.closed or not bounds.floor < SUBDIVISION_BOUND <= bounds.upper:
            return
        spent = search.advance(run.stop, effort)
        if len(vertices := search.found()):
            if fault := why_no_subdivision(graph.induced(vertices)):
                raise RuntimeError(f"a subdivision is wrong, which is a bug in twinwidth: {fault}")
            bounds.prove(Witness(SUBDIVISION_BOUND, vertices, SUBDIVISION))
        yield spent
