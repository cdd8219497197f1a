"""`--method feedback-edges`, and the share of the feedback-edge rules in `auto`.

After the linear-time rules, searches take turns on trigraphs whose size depends on the feedback
edge number alone. docs/feedback-edges.md says why they end within 1 of the twin-width. Beside them,
a search for a subdivision in the piece itself may prove width 4.
"""

from collections.abc import Callable

from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.subdivisions import find_subdivision
from twinwidth.model.subdivision import SUBDIVISION_BOUND
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import through
from twinwidth.search.work import Run, Work, limited, share, until
from twinwidth.techniques.feedback_edges.around_h import solve_h
from twinwidth.techniques.feedback_edges.first_pass import begin_large
from twinwidth.techniques.feedback_edges.outline import Outline, fold_trees
from twinwidth.techniques.feedback_edges.tidy import Tidy, redden_chains
from twinwidth.techniques.feedback_edges.width_one import decide_width_one
from twinwidth.techniques.feedback_edges.width_two import refute_width_two


def within_one(bounds: Bounds, run: Run) -> Work:
    """Work until the sequence is proved to be within 1 of the twin-width."""
    outline = fold_trees(bounds.graph)
    begin_large(bounds, run, outline)
    yield from decide_width_one(bounds, run)
    work = close_by_rules(outline, bounds, run)
    yield from until(lambda: bounds.upper <= bounds.floor + 1, work)
    yield from limited(shares.GRACE + shares.GRACE_PER_EDGE * bounds.graph.edge_count, work)


def close_by_rules(outline: Outline, bounds: Bounds, run: Run) -> Work:
    """Work until the bounds are closed. This includes the general engines, on the reduced graph."""
    begin_large(bounds, run, outline)
    yield 0
    yield from until(lambda: bounds.closed, decide_width_one(bounds, run))
    if bounds.closed:
        return
    tidy = redden_chains(outline)
    yield shares.pass_effort(bounds.graph)
    is_large = tidy.h.vertex_count >= shares.LARGE_PIECE
    shortest, longer = shares.SHORTEST_PATHS, shares.TOKEN if is_large else shares.LONGER_PATHS

    def by_floor(low: float, high: float) -> Callable[[], float]:
        """From width 4 on, short paths prove nothing new and are more likely to cost width."""
        return lambda: high if bounds.floor >= SUBDIVISION_BOUND and not is_large else low

    def around_h() -> float:
        """H brings the bounds within 1, and from width 5 on seldom closer."""
        is_within_one = SUBDIVISION_BOUND < bounds.upper == bounds.floor + 1
        return shares.PAST_THEIR_USE if is_within_one else shares.AROUND_H

    on_shortest = through(tidy.shortened(1), close_gap, bounds, run)
    turns = share(
        (around_h, solve_h(tidy, bounds, run)),
        (by_floor(shortest, shares.PAST_THEIR_USE), on_shortest),
        (shares.WIDTH_TWO, until(lambda: bounds.floor >= 3, refute_width_two(tidy, bounds, run))),
        (by_floor(longer, shortest), _longer_paths(tidy, bounds, run)),
        # On the piece itself, since a subdivision with shortened paths would prove only 3.
        (shares.SUBDIVISIONS, find_subdivision(bounds, run)),
        # With red edges in the input, no rule tells the widths 0, 1 and 2 apart.
        (shortest, until(lambda: bounds.floor >= 2, close_gap(bounds, run))),
    )
    yield from until(lambda: bounds.closed, turns)


def _longer_paths(tidy: Tidy, bounds: Bounds, run: Run) -> Work:
    """Short paths can cost width, so try paths of 2, 4, ... vertices and at last R itself."""
    if len(tidy.lengths) == 0:
        return
    length, nearly_all = 2, shares.NEARLY_ALL * len(tidy.all_names)
    while len((short := tidy.shortened(length)).all_names) < nearly_all:
        yield shares.pass_effort(bounds.graph)
        search = through(short, close_gap, bounds, run)
        yield from limited(shares.PER_PATH_VERTEX * length, search)
        length *= 2
    yield from through(tidy, close_gap, bounds, run)
