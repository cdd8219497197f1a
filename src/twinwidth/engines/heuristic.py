"""Narrow sequences without a proof, for trigraphs of any size. See docs/heuristic.md."""

from twinwidth import _core
from twinwidth.engines.campaigns.seeds import with_other_seeds
from twinwidth.model.arrays import Indices, Pairs, as_indices
from twinwidth.model.graph import Graph
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, slices

# This machine's weight, against 1 for a cluster. It is busy handing out the work.
BESIDE_A_CLUSTER = 0.05

ALL_STRATEGIES = _core.Strategies()


def first_pass(bounds: Bounds, run: Run) -> None:
    """Offer a complete sequence in near-linear time; a crude one, at once, if the stop fires."""
    sequence, widths = first_pass_each(
        bounds.graph, as_indices([0, bounds.graph.vertex_count]), run
    )
    bounds.accept(int(widths[0]), sequence)


def first_pass_each(pieces: Graph, offsets: Indices, run: Run) -> tuple[Pairs, Indices]:
    """A first pass on each range `offsets[i]:offsets[i + 1]` of a disjoint union.

    Returns the sequences one after the other, in the union's numbering, and their widths.
    """
    return _core.first_passes(pieces.native, as_indices(offsets), run.seed, run.threads, run.stop)


def improve(bounds: Bounds, run: Run) -> Work:
    """Look for narrower sequences, starting from whichever is the best in `bounds` at the time.

    It ends when the bounds are closed, or the width is down to the trigraph's own red degree.
    """
    return with_other_seeds(improve_here, BESIDE_A_CLUSTER, bounds, run)


def improve_here(bounds: Bounds, run: Run, strategies: _core.Strategies = ALL_STRATEGIES) -> Work:
    if not bounds.has_sequence:
        first_pass(bounds, run)
    search = _core.HeuristicSearch(
        bounds.graph.native, bounds.native, run.threads, run.seed, strategies
    )
    for allowance in slices():
        if search.finished:
            return
        effort = max(search.advance(run.stop, allowance), 1)
        # The faults always fall at first, and a small trigraph is often refuted in that time.
        is_promising = (
            bounds.graph.vertex_count > shares.PROMISING_SIZE
            and bounds.upper - bounds.enough <= shares.CLOSE
            and search.closes_in
        )
        yield shares.favoured(effort) if is_promising else effort
