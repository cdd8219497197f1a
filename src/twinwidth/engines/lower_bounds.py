"""Lower bounds from small induced subtrigraphs, on trigraphs of any size."""

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import Run, Work, slices


def raise_lower(bounds: Bounds, run: Run) -> Work:
    """Grow hard samples and refute the floor on them, until the bounds meet."""
    if bounds.graph.vertex_count == 0:
        return
    growth = _core.Growth(bounds.graph.native, bounds.native, run.threads, run.seed)
    for effort in slices():
        if bounds.closed:
            return
        yield growth.advance(run.stop, effort)
