"""Width 4 from an induced subdivision of a cubic graph, on trigraphs of any size."""

from twinwidth import _core
from twinwidth.model.subdivision import SMALLEST_SUBDIVISION, SUBDIVISION_BOUND, why_no_subdivision
from twinwidth.model.witness import SUBDIVISION, Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, slices


def find_subdivision(bounds: Bounds, run: Run) -> Work:
    """Prove width 4 by a subdivided cubic graph, for as long as that would be news."""
    graph = bounds.graph
    if graph.vertex_count < SMALLEST_SUBDIVISION or not graph.is_uniform:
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
