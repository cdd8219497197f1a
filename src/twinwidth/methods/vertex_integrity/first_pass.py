"""A first sequence from the kernel, which on a large piece is both sooner and narrower."""

from itertools import pairwise

import numpy as np

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import Run, end
from twinwidth.methods import feedback_edges
from twinwidth.methods.vertex_integrity.steering import DECISIVE_FRACTION, shrinkage, tighten
from twinwidth.model.arrays import Indices, Pairs, as_indices
from twinwidth.model.graph import Graph

LARGE_PIECE = 20_000  # below this, the general first pass is too short to matter


def first_pass_each(pieces: Graph, offsets: Indices, run: Run) -> tuple[Pairs, Indices]:
    """Like `feedback_edges.first_pass_each`, which gets all the other pieces."""

    def part(first: int, last: int) -> Graph:
        if last - first == len(offsets) - 1:
            return pieces
        return pieces.induced(np.arange(offsets[first], offsets[last]))

    large = np.flatnonzero(np.diff(offsets) >= LARGE_PIECE).tolist()
    done = {i: found for i in large if (found := _from_kernel(part(i, i + 1), run))}
    if not done:
        return feedback_edges.first_pass_each(pieces, offsets, run)
    sequences, widths = [], []
    for first, last in pairwise(sorted({0, len(offsets) - 1, *done, *(i + 1 for i in done)})):
        sequence, width = done.get(first) or feedback_edges.first_pass_each(
            part(first, last), offsets[first : last + 1] - offsets[first], run
        )
        sequences.append(sequence + offsets[first])
        widths.append(width)
    return np.concatenate(sequences), np.concatenate(widths)


def _from_kernel(piece: Graph, run: Run) -> tuple[Pairs, Indices] | None:
    if run.stop.fired or shrinkage(piece) < DECISIVE_FRACTION:
        return None
    bounds = Bounds(piece)
    work = tighten(bounds, run)
    while bounds.upper > piece.vertex_count and not run.stop.fired:
        next(work, None)
    end(work)
    if bounds.upper > piece.vertex_count:
        return None
    return bounds.sequence, as_indices([bounds.upper])
