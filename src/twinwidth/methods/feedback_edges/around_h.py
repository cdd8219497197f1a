"""Solve H, and lift the sequence on the long paths at a cost of 1 (Corollary fen-improvement)."""

from itertools import chain

import numpy as np

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.heuristic import first_pass_each
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import Finding, Work
from twinwidth.methods.feedback_edges.reduced import Reduced, offer_lift
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.replay import replayed_width
from twinwidth.reductions.feedback_edges.forest import components
from twinwidth.reductions.feedback_edges.merge_tree import (
    EFFORT_PER_STEP,
    MergeTree,
    extend,
    with_shallow_joins,
)
from twinwidth.reductions.feedback_edges.tidy import Tidy

TREE_WIDTH = 4  # what zipping the paths into a tree costs
# Larger trigraphs are beyond exact search, and their merge tree would hold up the turns.
LARGEST_H = 200_000


def solve_h(reduced: Reduced) -> Work:
    """Ends with `upper <= max(floor + 1, 4)`, unless every path has become part of H."""
    part: Tidy | None = reduced.tidy
    while part is not None and len(part.lengths) and part.h.vertex_count <= LARGEST_H:
        part = yield from _solve(reduced, part)


def _solve(reduced: Reduced, part: Tidy) -> Finding[Tidy | None]:
    """Returns `part` with a larger H if some paths are too short for a lift that would help."""
    h = _Components(reduced, part)
    tried = None
    for effort in chain([0], h.narrow(), [0]):
        yield effort
        width = int(h.widths.max())
        if width == tried or max(width, 3) >= reduced.bounds.upper:
            continue
        tried = width
        tree = MergeTree(part.attachments, with_shallow_joins(part, h.steps))
        needs = tree.needs(part.lengths)
        yield EFFORT_PER_STEP * (part.h.vertex_count + int(needs.sum()))
        if (needs <= part.lengths).all():
            yield from _lift(reduced, part.shortened(needs), tree)
        elif max(width + 1, TREE_WIDTH) < reduced.bounds.upper:
            return part.absorbing(needs > part.lengths)
    return None


def _lift(reduced: Reduced, part: Tidy, tree: MergeTree) -> Work:
    sequence = yield from extend(part, tree)
    offer_lift(reduced.bounds, part, sequence, replayed_width(part.trigraph, sequence))
    yield reduced.linear_effort


class _Components:
    """A sequence for each component of H. Only the widest is ever worked on."""

    def __init__(self, reduced: Reduced, part: Tidy) -> None:
        self.reduced, self.part = reduced, part
        least = components(part.h)
        self.order = as_indices(np.argsort(least, kind="stable"))
        self.offsets = as_indices([*np.flatnonzero(least[self.order] == self.order), len(least)])
        steps, widths = first_pass_each(part.h.induced(self.order), self.offsets, reduced.run)
        self.steps, self.widths = self.order[steps], widths.copy()

    def narrow(self) -> Work:
        searches: dict[int, Work] = {}
        while self.widths.max() > self.reduced.floor:
            widest = int(self.widths.argmax())
            if widest not in searches:
                searches[widest] = self._search(widest)
            if (effort := next(searches[widest], None)) is None:
                return
            yield effort

    def _search(self, component: int) -> Work:
        reduced = self.reduced
        start, end = self.offsets[component : component + 2]
        vertices = self.order[start:end]
        steps = self.steps[start - component : end - component - 1]
        small = Bounds(self.part.h.induced(vertices), floor=reduced.floor)
        small.offer(as_pairs(np.searchsorted(vertices, steps)))
        for effort in chain(close_gap(small, reduced.run), [0]):
            if small.upper < self.widths[component]:
                steps[:], self.widths[component] = vertices[small.sequence], small.upper
            reduced.prove(self.part, small.witness.within(vertices))
            small.raise_floor(reduced.floor)
            yield effort
