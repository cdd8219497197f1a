"""Carries what is found on a reduced trigraph back to the bounds of the piece."""

from itertools import chain

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import Run, Work
from twinwidth.methods.feedback_edges.first_pass import LARGE_GRAPH
from twinwidth.model.witness import Witness
from twinwidth.reductions.feedback_edges.tidy import Tidy, preprocess
from twinwidth.reductions.feedback_edges.witnesses import for_input

RULE_WIDTH = 2  # of the contractions that the rules make
EFFORT_PER_EDGE = 200  # of a pass over the piece, such as a replay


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
            # A lift is replayed on the whole piece, which must not take over the search's time.
            is_urgent = small.closed or small.upper <= self.floor + 1 or self.run.stop.fired
            is_due = is_urgent or since_offer >= self.linear_effort
            if is_due and max(small.upper, RULE_WIDTH) < bounds.upper:
                bounds.offer(part.lift(small.sequence))
                since_offer = 0
            small.raise_floor(self.floor)
            yield effort
