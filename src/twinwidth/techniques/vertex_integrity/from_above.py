"""Sequences: the absorbing search, and the general engines after an opening."""

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Reduction, through
from twinwidth.search.work import Finding, Run, Work, until
from twinwidth.techniques.vertex_integrity.absorbing import SparedKernel
from twinwidth.techniques.vertex_integrity.folding import contracted, fold
from twinwidth.techniques.vertex_integrity.from_below import solve_kernel
from twinwidth.techniques.vertex_integrity.nested import Nest

OPENING_WIDTHS = 16


def absorb(bounds: Bounds, spared: SparedKernel, run: Run) -> Work:
    """Search at the lowest useful width and just below the best one, in turns."""

    def route(inner: Bounds, run: Run) -> Work:
        searches: dict[int, _core.SafeSearch] = {}
        failed, size = -1, spared.kernel.vertex_count
        while (low := max(inner.enough, failed + 1)) <= (
            high := min(inner.upper, bounds.upper, size) - 1
        ):
            searches = {t: searches.get(t) or spared.search(t, run.seed) for t in (low, high)}
            for width, one in searches.items():
                effort = one.advance(run.stop, shares.ABSORBING_TURN)
                if one.found:
                    inner.accept(spared.width(one.steps()), one.steps())
                elif one.finished:
                    failed = width
                yield effort
                if one.finished:
                    break

    return through(spared, route, bounds, run)


def opening(nest: Nest, least_width: int, run: Run) -> Finding[Pairs]:
    """Narrow contractions that leave no removed copy; plain folding if a search finds none."""
    spared = SparedKernel(nest, opening=True)
    for width in range(least_width, least_width + OPENING_WIDTHS) if spared.fits else ():
        search = spared.search(width, run.seed)
        yield search.advance(run.stop, shares.OPENING_ALLOWANCE)
        if search.found:
            return spared.lift(search.steps())
    return fold(nest)


class Opened(Reduction):
    """What the first `steps` of a sequence leave. They may be a poor choice, so nothing carries."""

    def __init__(self, graph: Graph, steps: Pairs) -> None:
        self._steps = steps
        self._survivors, self.kernel = contracted(graph, steps)
        self.least_width = int(red_degrees(graph, steps, partial=True).max())

    def lift(self, sequence: Pairs) -> Pairs:
        return np.concatenate([self._steps, self._survivors[sequence]])


def solve_opened(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Give the engines what an opening leaves, as long as that can beat the best sequence."""

    def route(inner: Bounds, run: Run) -> Work:
        return until(lambda: inner.floor >= bounds.upper, solve_kernel(inner, run))

    opened = Opened(bounds.graph, (yield from opening(nest, bounds.enough, run)))
    yield shares.pass_effort(bounds.graph)
    yield from through(opened, route, bounds, run)
