"""`--method square-root`: width at most f(k) with no search (Theorem upper)."""

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.heuristic import first_pass
from twinwidth.engines.work import Run, Work
from twinwidth.methods.feedback_edges.reduced import offer_lift
from twinwidth.reductions.feedback_edges.square_root import (
    edge_bound_sequence,
    edge_ceiling,
    one_cycle_sequence,
    skeleton,
)

EFFORT_PER_EDGE = 1000  # of the whole route


def route(bounds: Bounds, run: Run) -> Work:
    """Offer a sequence for one connected piece, even if the stop has fired.

    The bound is a ceiling and no guide, so one greedy pass chooses the pairs. The construction
    from the proof takes over whenever that pass is not known to be good enough.
    """
    reduced = skeleton(bounds.graph)
    small = Bounds(reduced.trigraph)
    first_pass(small, run)
    if small.graph.edge_count == small.graph.vertex_count and not len(bounds.graph.red):
        small.offer(one_cycle_sequence(reduced))
    elif small.upper > edge_ceiling(small.graph.edge_count):
        small.offer(edge_bound_sequence(small.graph))
    offer_lift(bounds, reduced, small.sequence, small.upper)
    yield EFFORT_PER_EDGE * bounds.graph.edge_count
