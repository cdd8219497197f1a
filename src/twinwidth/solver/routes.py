"""The methods that combine several engines."""

from twinwidth.engines.heuristic import improve
from twinwidth.engines.portfolio import close_gap, narrow
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, share, until
from twinwidth.techniques.feedback_edges.first_pass import begin_large
from twinwidth.techniques.feedback_edges.width_one import decide_width_one


def exact(bounds: Bounds, run: Run) -> Work:
    return with_width_one(bounds, run, close_gap(bounds, run, least_proof_weight=1))


def heuristic(bounds: Bounds, run: Run) -> Work:
    return with_width_one(bounds, run, narrow(bounds, run))


def by_sat(bounds: Bounds, run: Run) -> Work:
    from twinwidth.engines import sat  # only this method needs subprocesses

    begin_large(bounds, run)
    return share((shares.SAT, sat.search(bounds, run)), (1, improve(bounds, run)))


def with_width_one(bounds: Bounds, run: Run, work: Work) -> Work:
    """The polynomial test for width 1 sees what no small subgraph shows, such as a long cycle."""
    if bounds.graph.vertex_count <= shares.TINY or not bounds.graph.is_uniform:
        return work
    begin_large(bounds, run)
    return share((1, work), (1, until(lambda: bounds.floor >= 2, decide_width_one(bounds, run))))
