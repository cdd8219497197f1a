"""Sequences: the absorbing search, and the general engines after an opening."""

from __future__ import annotations

import numpy as np

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import MILLISECOND, Finding, Run, Work, until
from twinwidth.methods.vertex_integrity.relay import lift_effort, offering, solve_kernel
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.replay import red_degrees
from twinwidth.reductions.vertex_integrity.absorbing import SparedKernel
from twinwidth.reductions.vertex_integrity.folding import contracted, fold
from twinwidth.reductions.vertex_integrity.nested import Nest

TURN = 2 * MILLISECOND  # of one width; a search resumes at no cost
# An opening is found at once or not at all, so each of a few widths gets a moment.
OPENING_WIDTHS, OPENING_EFFORT = 16, 10 * MILLISECOND


def absorb(bounds: Bounds, kernel: SparedKernel, run: Run) -> Work:
    """Search at the lowest useful width and just below the best one, in turns."""
    best, steps = bounds.graph.vertex_count, as_pairs(())

    def search() -> Work:
        nonlocal best, steps
        searches: dict[int, _core.SafeSearch] = {}
        failed, size = -1, kernel.graph.vertex_count
        while (low := max(bounds.enough, failed + 1)) <= (
            high := min(best, bounds.upper, size) - 1
        ):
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

    # The lift is exactly as wide as the steps, so one replay at the end of the run is enough.
    return offering(
        bounds, search(), lambda: best, lambda: bounds.native.offer(best, kernel.lift(steps))
    )


def opening(nest: Nest, least_width: int, run: Run) -> Finding[Pairs]:
    """Narrow contractions that leave no removed copy; plain folding if a search finds none."""
    kernel = SparedKernel(nest, opening=True)
    for width in range(least_width, least_width + OPENING_WIDTHS) if kernel.fits else ():
        search = kernel.search(width, run.seed)
        yield search.advance(run.stop, OPENING_EFFORT)
        if search.found:
            return kernel.lift(search.steps())
    return fold(nest)


def solve_opened(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Give the engines what an opening leaves, as long as that can beat the best sequence."""
    steps = yield from opening(nest, bounds.enough, run)
    width = int(red_degrees(bounds.graph, steps, partial=True).max())
    survivors, trigraph = contracted(bounds.graph, steps)
    yield lift_effort(bounds.graph)
    kernel = Bounds(trigraph, floor=width, target=bounds.target)

    def offer() -> None:
        sequence = np.concatenate([steps, survivors[kernel.sequence]])
        bounds.native.offer(max(width, kernel.upper), sequence)

    work = until(lambda: kernel.floor >= bounds.upper, solve_kernel(kernel, bounds, run))
    yield from offering(bounds, work, lambda: max(width, kernel.upper), offer)
