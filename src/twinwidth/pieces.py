"""The prime pieces of the input, and which of them gets the next turn.

The twin-width is the maximum over the pieces. So the widest piece gets nearly all the time, and a
lower bound from any piece spares every other piece the work of going below it.
"""

import heapq
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import Run, Work, end
from twinwidth.methods.routes import Method
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import NO_WITNESS, Witness
from twinwidth.reductions.modules import split

# Each open piece holds its engines' memory, so only the widest few are open.
MOST_OPEN = 4
# A narrower piece cannot improve the sequence, but may be where a lower bound is easy to prove.
NARROWER_WEIGHT = 0.02


@dataclass(eq=False)
class _OpenPiece:
    index: int
    bounds: Bounds
    work: Work
    charged: float


class Pieces:
    """Holds a complete sequence of the input from the moment it is made."""

    def __init__(self, graph: Graph, method: Method, run: Run, target: int) -> None:
        self._graph, self._route, self._run, self._target = graph, method.route, run, target
        self._split = split(graph, run.stop)
        self._offsets: list[int] = self._split.offsets.tolist()
        self._sequences, widths = method.first_pass(self._split.pieces, self._split.offsets, run)
        self._waiting = sorted((-width, index) for index, width in enumerate(widths.tolist()))
        self._open: list[_OpenPiece] = []
        self.witness = _red_star(graph)
        self._finished_width = self.witness.bound

    @property
    def width(self) -> int:
        waiting = -self._waiting[0][0] if self._waiting else 0
        return max(waiting, self._finished_width, *(piece.bounds.upper for piece in self._open))

    def sequence(self) -> Pairs:
        for piece in self._open:
            self._store(piece)
        return self._split.lift(self._sequences)

    def work(self, initial: Pairs | None = None) -> Work:
        """Follow the route on every piece that is too wide, starting from `initial` if given."""
        try:
            yield from self._turns(initial)
        finally:  # frees the searches' memory and child processes at once
            for piece in self._open:
                end(piece.work)

    def _turns(self, initial: Pairs | None) -> Work:
        while True:
            self._open_widest(initial)
            if not self._open:
                return
            piece = min(self._open, key=lambda piece: piece.charged)
            bounds = piece.bounds
            bounds.raise_floor(self.witness.bound)
            effort = None if bounds.closed else next(piece.work, None)
            if bounds.lower > self.witness.bound:
                self.witness = bounds.witness.within(self._split.vertices[self._range(piece.index)])
            if effort is None or bounds.closed:
                self._finished_width = max(self._finished_width, bounds.upper)
                self._close(piece)
            elif len(self._open) > 1:
                piece.charged += effort / (1 if bounds.upper == self.width else NARROWER_WEIGHT)
            yield effort or 0

    def _open_widest(self, initial: Pairs | None) -> None:
        """Open one more piece, if need be in place of one that has become narrower."""
        if not self._waiting or -self._waiting[0][0] <= max(self.witness.bound, self._target):
            return
        if len(self._open) == MOST_OPEN:
            narrowest = min(self._open, key=lambda piece: piece.bounds.upper)
            if narrowest.bounds.upper >= -self._waiting[0][0]:
                return
            self._close(narrowest)
            heapq.heappush(self._waiting, (-narrowest.bounds.upper, narrowest.index))
        negated_width, index = heapq.heappop(self._waiting)
        graph = self._piece_graph(index)
        bounds = Bounds(graph, floor=self.witness.bound, target=self._target)
        bounds.native.offer(
            -negated_width, self._sequences[self._steps(index)] - self._offsets[index]
        )
        if initial is not None:
            vertices = self._split.vertices[self._range(index)]
            bounds.offer(_core.restriction(self._graph.vertex_count, initial, vertices))
        charged = min((piece.charged for piece in self._open), default=0.0)
        self._open.append(_OpenPiece(index, bounds, self._route(bounds, self._run), charged))

    def _piece_graph(self, index: int) -> Graph:
        union = self._split.pieces
        if len(self._offsets) == 2:
            return union
        start, stop = self._offsets[index : index + 2]

        def inside(edges: Pairs) -> Pairs:
            first, last = (bisect_left(edges[:, 0], vertex) for vertex in (start, stop))
            return edges[first:last] - start

        return Graph(stop - start, inside(union.black), inside(union.red))

    def _range(self, index: int) -> slice:
        return slice(self._offsets[index], self._offsets[index + 1])

    def _steps(self, index: int) -> slice:
        """Where the piece's contractions lie: each piece has one fewer than vertices."""
        return slice(self._offsets[index] - index, self._offsets[index + 1] - index - 1)

    def _store(self, piece: _OpenPiece) -> None:
        self._sequences[self._steps(piece.index)] = (
            piece.bounds.sequence + self._offsets[piece.index]
        )

    def _close(self, piece: _OpenPiece) -> None:
        self._store(piece)
        self._open.remove(piece)


def _red_star(graph: Graph) -> Witness:
    """A vertex of largest red degree and its red neighbours: no sequence is narrower than that."""
    if len(graph.red) == 0:
        return NO_WITNESS
    centre = np.bincount(graph.red.ravel()).argmax()
    star = np.unique(graph.red[(graph.red == centre).any(axis=1)])
    return Witness(len(star) - 1, star)
