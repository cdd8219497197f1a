"""A first sequence for large tree-like pieces: the rules beat a greedy pass in time and width."""

import numpy as np

from twinwidth.engines import heuristic
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.search.bounds import Bounds
from twinwidth.search.shares import LARGE_PIECE
from twinwidth.search.work import Run
from twinwidth.techniques.feedback_edges.outline import Outline, fold_trees
from twinwidth.techniques.feedback_edges.tidy import LONG_CHAIN, RULE_WIDTH, redden_chains

# On a large piece, a second first pass and each lift cost more than a few vertices would gain.
WORTHWHILE_FRACTION = 0.1


def applies(outline: Outline) -> bool:
    """Whether the rules shrink the graph; a large one, by a worthwhile fraction."""
    size, lengths = outline.graph.vertex_count, np.diff(outline.chain_offsets)
    removed = len(outline.contractions) + int((lengths[lengths >= LONG_CHAIN] - 3).sum())
    return removed > (WORTHWHILE_FRACTION * size if size >= LARGE_PIECE else 0)


def begin_large(bounds: Bounds, run: Run, outline: Outline | None = None) -> None:
    """Give a large piece its first sequence, unless it has one."""
    size = bounds.graph.vertex_count
    if size >= LARGE_PIECE and not bounds.has_sequence:
        sequence, widths = first_pass_by_rules(bounds.graph, as_indices([0, size]), run, outline)
        bounds.accept(int(widths[0]), sequence)


def first_pass_by_rules(
    pieces: Graph, offsets: Indices, run: Run, outline: Outline | None = None
) -> tuple[Pairs, Indices]:
    """Like `heuristic.first_pass_each` on connected pieces, but the rules go first if they help.

    The widths are then upper bounds, since the rules declare some black edges red.
    """
    if pieces.vertex_count < LARGE_PIECE or not applies(folded := outline or fold_trees(pieces)):
        return heuristic.first_pass_each(pieces, offsets, run)
    tidy = redden_chains(folded).shortened(1)
    order = np.argsort(tidy.all_names)
    starts = np.searchsorted(tidy.all_names[order], offsets)
    kernel, kernel_offsets = tidy.kernel.induced(order), as_indices(np.unique(starts))
    steps, kernel_widths = heuristic.first_pass_each(kernel, kernel_offsets, run)
    widths = np.full(len(offsets) - 1, RULE_WIDTH, dtype=np.int32)
    widths[np.diff(starts) > 0] = np.maximum(kernel_widths, RULE_WIDTH)
    sequence = tidy.lift(as_pairs(order[steps]))
    return _piece_by_piece(sequence, offsets) if len(widths) > 1 else sequence, widths


def _piece_by_piece(sequence: Pairs, offsets: Indices) -> Pairs:
    """Group the steps, and drop those by which the rules join the pieces that are trees."""
    piece, other = np.searchsorted(offsets, sequence, side="right").T
    inside = piece == other
    return as_pairs(sequence[inside][np.argsort(piece[inside], kind="stable")])
