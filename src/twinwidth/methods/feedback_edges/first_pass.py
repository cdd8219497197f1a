"""A first sequence for large tree-like pieces: the rules beat a greedy pass in time and width."""

import numpy as np

from twinwidth.engines import heuristic
from twinwidth.engines.work import Run
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.reductions.feedback_edges.outline import fold_trees
from twinwidth.reductions.feedback_edges.tidy import LONG_CHAIN, RULE_WIDTH, preprocess

# From this size on, a second first pass and the replay of each lift cost more than a few vertices.
LARGE_GRAPH, WORTHWHILE_FRACTION = 10_000, 0.1


def shrinkage(graph: Graph) -> float:
    """The fraction of the vertices that the rules remove on the way to the width-2 kernel."""
    outline = fold_trees(graph)
    lengths = np.diff(outline.chain_offsets)
    removed = len(outline.contractions) + int((lengths[lengths >= LONG_CHAIN] - 3).sum())
    return removed / max(graph.vertex_count, 1)


def applies(graph: Graph) -> bool:
    """Whether the rules shrink the graph; a large one, by a worthwhile fraction."""
    return shrinkage(graph) > (WORTHWHILE_FRACTION if graph.vertex_count >= LARGE_GRAPH else 0)


def first_pass_each(pieces: Graph, offsets: Indices, run: Run) -> tuple[Pairs, Indices]:
    """Like `heuristic.first_pass_each` on connected pieces, but the rules go first if they help.

    The widths are then upper bounds, since the rules declare some black edges red.
    """
    if pieces.vertex_count < LARGE_GRAPH or not applies(pieces):
        return heuristic.first_pass_each(pieces, offsets, run)
    tidy = preprocess(pieces).shortened(1)
    order = np.argsort(tidy.all_names)
    starts = np.searchsorted(tidy.all_names[order], offsets)
    kernel, kernel_offsets = tidy.trigraph.induced(order), as_indices(np.unique(starts))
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
