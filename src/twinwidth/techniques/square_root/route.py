"""`--method square-root`: width at most f(k) with no search (Theorem 8)."""

from twinwidth.engines.heuristic import first_pass
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, limited
from twinwidth.techniques.feedback_edges.first_pass import begin_large
from twinwidth.techniques.feedback_edges.outline import fold_trees
from twinwidth.techniques.feedback_edges.width_one import decide_width_one
from twinwidth.techniques.square_root.construction import (
    edge_bound_sequence,
    edge_ceiling,
    one_cycle_sequence,
    skeleton,
)


def within_root(bounds: Bounds, run: Run) -> Work:
    """Offer a sequence for one connected piece, even if the stop has fired.

    The bound is a ceiling and no guide, so one greedy pass chooses the pairs. The construction
    from the proof takes over whenever that pass is not known to be good enough.
    """
    outline = fold_trees(bounds.graph)
    begin_large(bounds, run, outline)
    bare = skeleton(outline)
    inner = Bounds(bare.kernel)
    first_pass(inner, run)
    if bare.kernel.edge_count == bare.kernel.vertex_count and not len(bounds.graph.red):
        inner.offer(one_cycle_sequence(bare))
    elif inner.upper > edge_ceiling(bare.kernel.edge_count):
        inner.offer(edge_bound_sequence(bare.kernel))
    yield from bare.offer(bounds, inner)
    yield from limited(shares.GLANCE, decide_width_one(bounds, run))
