"""Carries what is found on a reduced trigraph back to the bounds of the piece."""

from itertools import chain

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import Run, Work
from twinwidth.methods.feedback_edges.first_pass import LARGE_GRAPH
from twinwidth.model.arrays import Pairs
from twinwidth.model.witness import Witness
from twinwidth.reductions.feedback_edges.tidy import RULE_WIDTH, Tidy, preprocess
from twinwidth.reductions.feedback_edges.witnesses import for_input

EFFORT_PER_EDGE = 50  # of a pass over the piece, such as a lift


def offer_lift(bounds: Bounds, part: Tidy, sequence: Pairs, width: int) -> None:
    """Offer the lift of a sequence of `part.trigraph` that has this width.

    The lift is no wider, so its replay on the whole piece is left to the end of the run.
    """
    width = max(width, RULE_WIDTH)
    if width < bounds.upper:
        bounds.native.offer(width, part.lift(sequence))


class Reduced:
    """One piece, and its tidy trigraph R."""

    def __init__(self, bounds: Bounds, run: Run) -> None:
        self.bounds, self.run = bounds, run
        self.tidy = preprocess(bounds.graph)
        self.linear_effort = EFFORT_PER_EDGE * (bounds.graph.edge_count + 1)

    @property
    def floor(self) -> int:
        """No reduced trigraph is worth contracting more narrowly."""
        return max(self.bounds.floor, RULE_WIDTH)

    def prove(self, part: Tidy, witness: Witness) -> None:
        """Take over a lower bound for `part.trigraph`, as far as it holds for the piece."""
        if witness.bound > self.floor:
            self.bounds.prove(for_input(self.bounds.graph, self.tidy, part, witness))

    def search(self, part: Tidy) -> Work:
        """Run the general engines on `part.trigraph`."""
        bounds = self.bounds
        small = Bounds(part.trigraph, floor=self.floor, target=bounds.target)
        size = bounds.graph.vertex_count
        if small.graph.vertex_count >= LARGE_GRAPH and bounds.upper < size:
            # The piece's sequence spares a second first pass.
            small.offer(_core.restriction(size, bounds.sequence, part.all_names))
        seen = since_offer = 0
        for effort in chain(close_gap(small, self.run), [0]):
            since_offer += effort
            if small.lower > seen:
                seen = small.lower
                self.prove(part, small.witness)
            # A lift is as long as the whole piece, and must not take over the search's time.
            is_urgent = small.closed or small.upper <= self.floor + 1 or self.run.stop.fired
            if small.upper < bounds.upper and (is_urgent or since_offer >= self.linear_effort):
                offer_lift(bounds, part, small.sequence, small.upper)
                since_offer = 0
            small.raise_floor(self.floor)
            yield effort
