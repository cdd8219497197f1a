"""What each `--method` does with the prime pieces."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from twinwidth.engines import heuristic
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import TINY, close_gap, narrow
from twinwidth.engines.work import MILLISECOND, Run, Work, limited, share, until
from twinwidth.methods import feedback_edges, square_root, vertex_integrity
from twinwidth.methods.dense import sparser_side
from twinwidth.model.arrays import Indices, Pairs
from twinwidth.model.graph import Graph
from twinwidth.reductions.feedback_edges import decide_width_one

Route: TypeAlias = Callable[[Bounds, Run], Work]
FirstPass: TypeAlias = Callable[[Graph, Indices, Run], tuple[Pairs, Indices]]

# The square-root method promises no search, so its lower bound gets only a glance.
GLANCE = 20 * MILLISECOND


@dataclass(frozen=True)
class Method:
    route: Route
    first_pass: FirstPass = feedback_edges.first_pass_each


def _with_width_one(bounds: Bounds, run: Run, work: Work) -> Work:
    """The polynomial test for width 1 sees what no small subgraph shows, such as a long cycle."""
    if bounds.graph.vertex_count <= TINY:
        return work
    return share((1, work), (1, until(lambda: bounds.floor >= 2, decide_width_one(bounds, run))))


def _auto(bounds: Bounds, run: Run) -> Work:
    if bounds.graph.vertex_count > TINY:
        for method in (vertex_integrity, feedback_edges):
            if method.applies(bounds.graph):
                yield from method.tighten(bounds, run)
    yield from _with_width_one(bounds, run, close_gap(bounds, run))


def _exact(bounds: Bounds, run: Run) -> Work:
    return _with_width_one(bounds, run, close_gap(bounds, run, least_proof_weight=1))


def _heuristic(bounds: Bounds, run: Run) -> Work:
    return _with_width_one(bounds, run, narrow(bounds, run))


def _square_root(bounds: Bounds, run: Run) -> Work:
    yield from square_root.route(bounds, run)
    if bounds.floor < 2:
        yield from limited(GLANCE, decide_width_one(bounds, run))


def _sat(bounds: Bounds, run: Run) -> Work:
    """The heuristic brings the sequences for trigraphs whose whole formula would be too large."""
    from twinwidth.engines import sat

    return share((4, sat.search(bounds, run)), (1, heuristic.improve(bounds, run)))


METHODS = {
    "auto": Method(sparser_side(_auto), vertex_integrity.first_pass_each),
    "exact": Method(sparser_side(_exact)),
    "heuristic": Method(sparser_side(_heuristic)),
    "feedback-edges": Method(sparser_side(feedback_edges.route)),
    "vertex-integrity": Method(
        sparser_side(vertex_integrity.route), vertex_integrity.first_pass_each
    ),
    "square-root": Method(_square_root),  # f(k) is a promise about the input's own k
    "sat": Method(sparser_side(_sat)),
}
