"""Sequences: the absorbing search, and the general engines on the folded kernel."""

from __future__ import annotations

import numpy as np

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import MILLISECOND, Run, Work, until
from twinwidth.methods.vertex_integrity.relay import enough, lift_effort, offering, solve_kernel
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.replay import red_degrees
from twinwidth.reductions.vertex_integrity.absorbing import SparedKernel
from twinwidth.reductions.vertex_integrity.folding import fold
from twinwidth.reductions.vertex_integrity.nested import KEPT, Nest

TURN = 2 * MILLISECOND  # of one width; a search resumes at no cost


def absorb(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Search at the lowest useful width and just below the best one, in turns."""
    kernel = SparedKernel(nest)
    best, steps = kernel.graph.vertex_count, as_pairs(())

    def search() -> Work:
        nonlocal best, steps
        searches: dict[int, _core.SafeSearch] = {}
        failed = -1
        while (low := max(enough(bounds), failed + 1)) <= (high := min(best, bounds.upper) - 1):
            searches = {t: searches.get(t) or kernel.search(t, run.seed) for t in (low, high)}
            for width, one in searches.items():
                effort = one.advance(run.stop, TURN)
                if one.found:
                    steps = one.steps()
                    best = kernel.width(steps)
                elif one.finished:
                    failed = width
                yield effort
                if one.finished:
                    break

    yield from offering(
        bounds, search(), lambda: best, lambda: kernel.lift(steps) if len(steps) else None
    )


def solve_folded(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Give the engines what folding leaves, as long as that can beat the best sequence."""
    folding, trigraph = fold(nest)
    width = int(red_degrees(bounds.graph, folding, partial=True).max())
    yield lift_effort(bounds.graph)
    kernel = Bounds(trigraph, floor=width, target=bounds.target)

    def lift() -> Pairs:
        return np.concatenate([folding, nest.keeping(KEPT)[kernel.sequence]])

    work = until(lambda: kernel.floor >= bounds.upper, solve_kernel(kernel, bounds, run))
    yield from offering(bounds, work, lambda: max(width, kernel.upper), lift)
