"""Solve H, and lift the sequence on the long paths at a cost of 1 (Corollary 16)."""

from itertools import chain

import numpy as np

from twinwidth.engines.heuristic import first_pass_each
from twinwidth.engines.portfolio import close_gap
from twinwidth.model.arrays import as_indices
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.pieces import Pieces, Split
from twinwidth.search.reduction import Reduction, through
from twinwidth.search.work import Run, Work, until
from twinwidth.techniques.feedback_edges.forest import components
from twinwidth.techniques.feedback_edges.tidy import RULE_WIDTH, Tidy
from twinwidth.techniques.feedback_edges.zipping import (
    EFFORT_PER_STEP,
    ZipTree,
    extend,
    with_shallow_joins,
)

TREE_WIDTH = 4  # what zipping the paths into a tree costs
# Larger trigraphs are beyond exact search, and their zip tree would hold up the turns.
LARGEST_H = 200_000


class AroundH(Reduction):
    """`larger` is the tidy trigraph with more in H, once paths were too short for a lift."""

    least_width = RULE_WIDTH

    def __init__(self, tidy: Tidy) -> None:
        self.tidy, self.kernel = tidy, tidy.h
        self.larger: Tidy | None = None

    def carry(self, witness: Witness) -> Witness | None:
        return self.tidy.carry(witness)

    def lifted_width(self, width: int) -> int:
        return max(width, TREE_WIDTH - 1)  # with luck; the lift is replayed

    def offer(self, bounds: Bounds, inner: Bounds) -> Work:
        tidy, tree = self.tidy, ZipTree(self.tidy.attachments, inner.sequence)
        needs = tree.needs(tidy.lengths)
        yield EFFORT_PER_STEP * (tidy.h.vertex_count + int(needs.sum()))
        if (needs <= tidy.lengths).all():
            short = tidy.shortened(needs)
            zipped = Bounds(short.kernel)
            zipped.offer((yield from extend(short, tree)))
            yield from short.offer(bounds, zipped)
        elif max(inner.upper + 1, TREE_WIDTH) < bounds.upper:
            self.larger = tidy.absorbing(needs > tidy.lengths)

    def by_components(self, bounds: Bounds, run: Run) -> Work:
        """The route on H. Its components are joined last, so as to keep the zip tree shallow."""
        least = components(self.kernel)
        order = as_indices(np.argsort(least, kind="stable"))
        offsets = as_indices([*np.flatnonzero(least[order] == order), len(least)])
        union = self.kernel.induced(order)
        split = Split(union, offsets, order, lambda s: with_shallow_joins(self.tidy, order[s]))
        pieces = Pieces(bounds, split, first_pass_each, close_gap, run)
        for effort in until(lambda: self.larger is not None, chain([0], pieces.work())):
            if pieces.upper < bounds.upper:
                bounds.accept(pieces.upper, pieces.sequence)
            yield effort


def solve_h(tidy: Tidy | None, bounds: Bounds, run: Run) -> Work:
    """Ends with `upper <= max(floor + 1, 4)`, unless every path has become part of H."""
    while tidy is not None and len(tidy.lengths) and tidy.h.vertex_count <= LARGEST_H:
        h = AroundH(tidy)
        # H has no target: its lift may be one wider.
        yield from through(h, h.by_components, bounds, run, Bounds(h.kernel))
        tidy = h.larger
