"""`--method feedback-edges`, and the share of the feedback-edge rules in `auto`.

After the linear-time rules, searches take turns on trigraphs whose size depends on the feedback
edge number alone. docs/feedback-edges.md says why they end within 1 of the twin-width. Beside them,
a search for a subdivision in the piece itself may prove width 4.
"""

from collections.abc import Callable

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.lower_bounds import SUBDIVISION_WEIGHT, find_subdivision
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import MILLISECOND, Run, Work, limited, share, until
from twinwidth.methods.feedback_edges.around_h import solve_h
from twinwidth.methods.feedback_edges.first_pass import (
    LARGE_GRAPH,
    applies,
    first_pass_each,
    shrinkage,
)
from twinwidth.methods.feedback_edges.reduced import Reduced
from twinwidth.methods.feedback_edges.width_two import refute_width_two
from twinwidth.model.subdivision import SUBDIVISION_BOUND
from twinwidth.reductions.feedback_edges.width_one import decide_width_one

__all__ = ["applies", "first_pass_each", "route", "shrinkage", "tighten"]

# The width-2 kernel is the smallest trigraph, and most optimal sequences are found there.
KERNEL_SHARE, REFUTATION_SHARE, H_SHARE, LONGER_PATHS_SHARE = 4, 2, 1, 1
# On a large kernel the paths are seldom what decides the width, and one search needs all the time.
TOKEN_SHARE = 0.05
# What a length of the paths gets before they are doubled, per vertex of one path.
EFFORT_PER_LENGTH = 50 * MILLISECOND
# Little next to the time of reading the graph, and often enough to turn "+1" into "optimal".
GRACE, GRACE_PER_EDGE = 20 * MILLISECOND, 500


def route(bounds: Bounds, run: Run) -> Work:
    """Work until the sequence is proved to be within 1 of the twin-width."""
    yield from decide_width_one(bounds, run)
    work = tighten(bounds, run)
    yield from until(lambda: bounds.upper <= bounds.floor + 1, work)
    yield from limited(GRACE + GRACE_PER_EDGE * bounds.graph.edge_count, work)


def tighten(bounds: Bounds, run: Run) -> Work:
    """Work until the bounds are closed. This includes the general engines, on the reduced graph."""
    yield from until(lambda: bounds.closed, _everything(bounds, run))


def _everything(bounds: Bounds, run: Run) -> Work:
    yield from decide_width_one(bounds, run)
    if bounds.closed:
        return
    reduced = Reduced(bounds, run)
    yield reduced.linear_effort
    is_large = reduced.tidy.h.vertex_count >= LARGE_GRAPH

    def by_floor(low: float, high: float) -> Callable[[], float]:
        """From width 4 on, short paths prove nothing new and are more likely to cost width."""
        return lambda: high if bounds.floor >= SUBDIVISION_BOUND and not is_large else low

    yield from share(
        (H_SHARE, solve_h(reduced)),
        (by_floor(KERNEL_SHARE, LONGER_PATHS_SHARE), reduced.search(reduced.tidy.shortened(1))),
        (REFUTATION_SHARE, until(lambda: bounds.floor >= 3, refute_width_two(reduced))),
        (
            by_floor(TOKEN_SHARE if is_large else LONGER_PATHS_SHARE, KERNEL_SHARE),
            _longer_paths(reduced),
        ),
        # On the piece itself, since a subdivision with shortened paths would prove only 3.
        (SUBDIVISION_WEIGHT, find_subdivision(bounds, run)),
        # With red edges in the input, no rule tells the widths 0, 1 and 2 apart.
        (KERNEL_SHARE, until(lambda: bounds.floor >= 2, close_gap(bounds, run))),
    )


def _longer_paths(reduced: Reduced) -> Work:
    """Short paths can cost width, so try paths of 2, 4, ... vertices and at last R itself."""
    tidy = reduced.tidy
    if len(tidy.lengths) == 0:
        return
    length = 2
    while length < tidy.lengths.max():
        yield reduced.linear_effort
        yield from limited(EFFORT_PER_LENGTH * length, reduced.search(tidy.shortened(length)))
        length *= 2
    yield from reduced.search(tidy)
