"""A trigraph whose width is the largest among its pieces, and which of them gets the next turn.

The widest piece gets nearly all the time, and a lower bound from any piece spares every other piece
the work of going below it.
"""

import heapq
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Route, Subgraph, through
from twinwidth.search.work import Run, Work, end

FirstPass: TypeAlias = Callable[[Graph, Indices, Run], tuple[Pairs, Indices]]
"""For the ranges `offsets[i]:offsets[i + 1]` of a disjoint union: their sequences and widths."""

# Each open piece holds its engines' memory, so only the widest few are open.
MOST_OPEN = 4


@dataclass(frozen=True, eq=False)
class Split:
    """Piece i is the range `offsets[i]:offsets[i + 1]` of the disjoint `union`, and the subtrigraph
    of the input on that slice of `vertices`. `join` makes the input's sequence from theirs."""

    union: Graph
    offsets: Indices
    vertices: Indices
    join: Callable[[Pairs], Pairs]


@dataclass(eq=False)
class _OpenPiece:
    index: int
    bounds: Bounds
    work: Work
    charged: float


class Pieces:
    """Holds a complete sequence from the moment it is made. Lower bounds go to `bounds`."""

    def __init__(
        self,
        bounds: Bounds,
        split: Split,
        first_pass: FirstPass,
        route: Route,
        run: Run,
        initial: Pairs | None = None,
    ) -> None:
        self._bounds, self._split, self._first_pass = bounds, split, first_pass
        self._route, self._run, self._initial = route, run, initial
        self._offsets: list[int] = split.offsets.tolist()
        count = len(self._offsets) - 1
        self._sequences = np.empty((self._offsets[-1] - count, 2), dtype=np.int32)
        self._finished_width = bounds.lower
        self._waiting: list[tuple[int, int]] = []  # negated widths and indices, as a heap
        self._open: list[_OpenPiece] = []
        # Small pieces get their first sequences in bulk, and each large one from its own route.
        large = np.flatnonzero(np.diff(split.offsets) >= shares.LARGE_PIECE).tolist()
        for before, after in pairwise([-1, *large, count]):
            if before + 1 < after:
                widths = self._pass_over(before + 1, after)
                self._waiting += zip((-widths).tolist(), range(before + 1, after), strict=True)
        self._waiting.sort()
        for index in large:
            self._open_piece(index, None)

    @property
    def upper(self) -> int:
        waiting = -self._waiting[0][0] if self._waiting else 0
        return max(waiting, self._finished_width, *(piece.bounds.upper for piece in self._open))

    @property
    def witness(self) -> Witness:
        return self._bounds.witness

    @property
    def sequence(self) -> Pairs:
        for piece in self._open:
            self._store(piece)
        return self._split.join(self._sequences)

    def work(self) -> Work:
        """Follow the route on every piece that is too wide."""
        try:
            while self._open_widest():
                piece = min(self._open, key=lambda piece: piece.charged)
                piece.bounds.raise_floor(self._bounds.floor)
                effort = None if piece.bounds.closed else next(piece.work, None)
                if effort is None:
                    self._finished_width = max(self._finished_width, piece.bounds.upper)
                    self._close(piece)
                elif len(self._open) > 1:
                    is_widest = piece.bounds.upper == self.upper
                    piece.charged += effort / (1 if is_widest else shares.NARROWER_PIECE)
                yield effort or 0
        finally:  # frees the searches' memory and child processes at once
            for piece in self._open:
                end(piece.work)

    def _open_widest(self) -> bool:
        """Open one more piece, if need be in place of a narrower one. False if none is left."""
        is_full = len(self._open) == MOST_OPEN
        narrowest = min(piece.bounds.upper for piece in self._open) if is_full else 0
        if self._waiting and -self._waiting[0][0] > max(self._bounds.enough, narrowest):
            negated_width, index = heapq.heappop(self._waiting)
            self._open_piece(index, -negated_width)
        return bool(self._open)

    def _open_piece(self, index: int, width: int | None) -> None:
        """`width` is that of its stored sequence, if it has one."""
        if len(self._open) == MOST_OPEN:
            narrowest = min(self._open, key=lambda piece: piece.bounds.upper)
            self._close(narrowest)
            heapq.heappush(self._waiting, (-narrowest.bounds.upper, narrowest.index))
        start, stop = self._offsets[index : index + 2]
        part = Subgraph(self._union(index, index + 1), self._split.vertices[start:stop])
        bounds = Bounds(part.kernel, target=self._bounds.target)
        work = through(part, self._route, self._bounds, self._run, bounds)
        if width is None:
            while not (bounds.has_sequence or self._run.stop.fired or next(work, None) is None):
                pass
        if not bounds.has_sequence:
            width = int(self._pass_over(index, index + 1)[0]) if width is None else width
            bounds.accept(width, self._steps(index, index + 1) - start)
        if self._initial is not None:
            size = self._bounds.graph.vertex_count
            bounds.offer(_core.restriction(size, self._initial, part.vertices))
        charged = min((piece.charged for piece in self._open), default=0.0)
        self._open.append(_OpenPiece(index, bounds, work, charged))

    def _pass_over(self, first: int, last: int) -> Indices:
        """Store a first sequence of these pieces, and return their widths."""
        start = self._offsets[first]
        offsets = self._split.offsets[first : last + 1] - start
        steps, widths = self._first_pass(self._union(first, last), offsets, self._run)
        np.add(steps, start, out=self._steps(first, last))
        return widths

    def _union(self, first: int, last: int) -> Graph:
        union, start, stop = self._split.union, self._offsets[first], self._offsets[last]
        if stop - start == union.vertex_count:
            return union

        def inside(edges: Pairs) -> Pairs:
            low, high = (bisect_left(edges[:, 0], vertex) for vertex in (start, stop))
            return edges[low:high] - start

        return Graph(stop - start, inside(union.black), inside(union.red))

    def _steps(self, first: int, last: int) -> Pairs:
        """Where the contractions of these pieces lie: each has one fewer than vertices."""
        return self._sequences[self._offsets[first] - first : self._offsets[last] - last]

    def _store(self, piece: _OpenPiece) -> None:
        steps = self._steps(piece.index, piece.index + 1)
        np.add(piece.bounds.sequence, self._offsets[piece.index], out=steps)

    def _close(self, piece: _OpenPiece) -> None:
        self._store(piece)
        self._open.remove(piece)
        end(piece.work)
