"""Makes a witness small, since it is what a paper prints."""

import random

import numpy as np

from twinwidth import _core
from twinwidth.engines.exact import ascend
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Finding, Run, Work, limited
from twinwidth.solver.methods import METHODS, Standing, begin

SMALL_ENOUGH = 10  # vertices; loops over millions of tiny graphs should not pay for less
ALONE_UP_TO = 16  # vertices, which branch and bound decides in microseconds
UNREDUCED_UP_TO = 64  # vertices, on which the techniques would gain less than their import costs
EFFORT_PER_TEST = 200_000  # in Python
MOST_SECONDS = 1.0  # of shrinking on demand, should the effort be counted too low


def shrunk(graph: Graph, witness: Witness) -> Witness:
    """What the least allowance makes of a witness."""
    run = Run(_core.Stop(MOST_SECONDS))
    shrinking = Shrinking(graph, witness, run, spent=0, minimal=False)
    for _ in shrinking.work():
        if run.stop.fired:
            break
    return shrinking.witness


class Shrinking:
    """`witness` is valid at every moment, and `is_minimal` once no vertex of it can go.

    After the search, drive `work()` until it ends or the stop fires. `spent` is the effort of the
    search, of which shrinking gets a fraction, unless a `minimal` witness is asked for. It uses the
    engines of `auto`, so a method that promises an independent proof calls it only on request.
    """

    def __init__(self, graph: Graph, witness: Witness, run: Run, spent: int, minimal: bool) -> None:
        self.witness, self.is_minimal = witness, False
        self._graph, self._run, self._is_asked = (
            graph,
            Run(run.stop, run.threads, run.seed),
            minimal,
        )
        self._allowance = shares.SHRINKING_AT_LEAST + int(shares.SHRINKING * spent)
        self._random = random.Random(run.seed)

    def work(self) -> Work:
        if self._is_asked:
            yield from self._delete(self.witness, None)
            yield from limited(self._allowance, self._exchange())
        elif len(self.witness.vertices) > SMALL_ENOUGH:
            yield from limited(self._allowance, self._all())

    def _all(self) -> Work:
        yield from self._delete(self.witness, self._allowance // 4)
        yield from self._exchange()

    def _exchange(self) -> Work:
        """A minimal witness need not be a smallest: add a few neighbours, and delete again."""
        rows, failures = self._graph.native.black, 0
        while failures < len(self.witness.vertices) > max(2 * self.witness.bound + 1, 0):
            old = self.witness.vertices
            ends = [rows.targets[rows.offsets[v] : rows.offsets[v + 1]][:100] for v in old]
            near = sorted({*np.concatenate(ends).tolist()} - {*old.tolist()})
            extra = self._random.sample(near, min(len(near), 1 + len(old) // 4))
            yield from self._delete(self.witness, self._allowance // 4, as_indices(extra))
            failures = failures + 1 if len(self.witness.vertices) == len(old) else 0

    def _delete(
        self, witness: Witness, allowance: int | None, extra: Indices | None = None
    ) -> Work:
        """Delete vertices wherever the bound survives, the `extra` ones last.

        A vertex that is needed stays so in every subset. So one test for each is enough.
        """
        untried = witness.vertices.tolist()
        self._random.shuffle(untried)
        untried += [] if extra is None else extra.tolist()
        needed: list[int] = []
        batch, is_minimal = len(untried), True
        while untried:
            batch = max(1, min(batch, len(untried) // 16))
            test = self._test(as_indices(sorted(needed + untried[batch:])))
            ended = yield from limited(allowance or 2**62, test)
            if ended and ended.value:
                witness, left = ended.value, set(ended.value.vertices.tolist())
                needed, untried = ([v for v in some if v in left] for some in (needed, untried))
                batch *= 2
                if len(left) < len(self.witness.vertices) and extra is None:
                    self.witness = witness
            elif batch > 1:
                batch //= 2
            else:
                needed.append(untried.pop(0))
                is_minimal &= ended is not None
        is_whole = len(witness.vertices) == len(needed)
        if is_whole and len(needed) <= len(self.witness.vertices) and is_minimal >= self.is_minimal:
            self.witness, self.is_minimal = witness, is_minimal

    def _test(self, vertices: Indices) -> Finding[Witness | None]:
        """A witness of the same bound among these vertices, or None if there is none."""
        below = self.witness.bound - 1
        part = self._graph.induced_nearby(vertices)
        bounds = Bounds(part, floor=below, target=below)
        yield EFFORT_PER_TEST + shares.pass_effort(part)
        standing: Standing
        if part.vertex_count <= ALONE_UP_TO:
            standing, work = bounds, ascend(bounds, self._run)
        else:
            method = "exact" if part.vertex_count <= UNREDUCED_UP_TO else "auto"
            standing, work = begin(METHODS[method], bounds, self._run, None)
        while standing.witness.bound <= below < standing.upper:
            yield next(work, 0)
        return standing.witness.within(vertices) if standing.witness.bound > below else None
