"""`--method auto`. It stands apart, so that the other methods need not import every technique."""

from twinwidth.engines.portfolio import close_gap
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work
from twinwidth.solver.routes import with_width_one
from twinwidth.techniques.feedback_edges.first_pass import applies, begin_large
from twinwidth.techniques.feedback_edges.outline import fold_trees
from twinwidth.techniques.feedback_edges.route import close_by_rules
from twinwidth.techniques.vertex_integrity.nested import WORTHWHILE_FRACTION, survey
from twinwidth.techniques.vertex_integrity.route import close_by_pruning


def auto(bounds: Bounds, run: Run) -> Work:
    """The first technique that shrinks the piece, or else the general engines."""
    if bounds.graph.vertex_count <= shares.TINY or not bounds.graph.is_uniform:
        return close_gap(bounds, run)
    if (found := survey(bounds.graph)).fraction >= WORTHWHILE_FRACTION:
        return close_by_pruning(found, bounds, run)
    if applies(outline := fold_trees(bounds.graph)):
        return close_by_rules(outline, bounds, run)
    begin_large(bounds, run, outline)
    return with_width_one(bounds, run, close_gap(bounds, run))
