"""Narrow sequences without a proof, for trigraphs of any size."""

import numpy as np

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import Run, Work
from twinwidth.model.arrays import Indices, Pairs, as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees


def first_pass(bounds: Bounds, run: Run) -> None:
    """Offer a complete sequence in near-linear time; a crude one, at once, if the stop fires."""
    whole = as_indices([0, bounds.graph.vertex_count])
    bounds.offer(_core.greedy_each(bounds.graph.native, whole, run.seed, run.stop)[0])


def first_pass_each(pieces: Graph, offsets: Indices, run: Run) -> tuple[Pairs, Indices]:
    """A first pass on each range `offsets[i]:offsets[i + 1]` of a disjoint union.

    Returns the sequences one after the other, in the union's numbering, and their widths.
    """
    sequence, _ = _core.greedy_each(pieces.native, as_indices(offsets), run.seed, run.stop)
    widths, done = [], 0
    for first, last in zip(offsets[:-1], offsets[1:], strict=True):
        steps = sequence[done : done + max(last - first - 1, 0)] - first
        widths.append(red_degrees(pieces.induced(np.arange(first, last)), steps).max())
        done += len(steps)
    return sequence, as_indices(widths)


def improve(bounds: Bounds, run: Run) -> Work:
    """Look for narrower sequences until the bounds are closed."""
    whole = as_indices([0, bounds.graph.vertex_count])
    seed = run.seed
    while not bounds.closed:
        seed += 1
        sequence, effort = _core.greedy_each(bounds.graph.native, whole, seed, run.stop)
        bounds.offer(sequence)
        yield effort + 1
