"""Lower bounds from large induced subtrigraphs: what is left once all that is cheap has gone."""

import math
import random
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.engines.closure import LARGEST_WIDTH, refute_by_closure
from twinwidth.model.arrays import as_indices
from twinwidth.model.witness import FIRST_CONTRACTION, Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import Finding, Run, Work, share, slices, until

# A core for the closure keeps pairs that cost up to this much less than the width plus one. The
# fewer it keeps, the sooner the closure ends; but the fewer, the likelier it peels away to nothing.
TOLERANCES = (1, 2, 3, 4, 6, 9, LARGEST_WIDTH)
# A repair deletes the vertices with nearly the most heat, and at least this share of all.
HOT, LEAST_DELETED = 0.5, 0.02
EFFORT_PER_VERTEX = 40_000  # of a closure that ends; it sets the size of a ball
MOST_IN_CLOSURES = 200_000  # vertices at a time, for the sake of memory
ALIKE = 0.95  # a core with this share of the next larger one takes its place


def peeled(part: Subgraph, cost: int, degree: int, run: Run) -> Finding[Subgraph]:
    """What is left with no pair of at most that cost, and no vertex of at most that degree."""
    peeling = _core.Peeling(part.kernel.native, cost, degree)
    allowances = slices()
    while not peeling.finished:
        yield peeling.advance(run.stop, next(allowances))
    left = part.inside(peeling.vertices())
    yield shares.PER_SUBGRAPH + 10 * part.kernel.vertex_count + shares.pass_effort(left.kernel)
    return left


def peel_cores(bounds: Bounds, run: Run) -> Work:
    """Find by bisection the highest cost at which a core is left."""
    core = Subgraph.whole(bounds.graph)
    # Every subtrigraph has a vertex of at most this degree, and peeling needs more than cost / 2.
    highest = min(2 * _core.degeneracy(core.kernel.native), bounds.upper) - 1
    yield shares.pass_effort(core.kernel)
    while bounds.floor <= highest:
        cost = (bounds.floor + highest + 1) // 2
        left = yield from peeled(core, cost, cost // 2, run)
        if len(left.vertices) > left.kernel.final_count:
            core = left
            bounds.prove(Witness(cost + 1, core.vertices, FIRST_CONTRACTION))
        else:
            highest = cost - 1


def close_cores(bounds: Bounds, run: Run) -> Work:
    """Refute each floor by the closure, until no core is left for that."""
    rng = random.Random(run.seed)
    while not bounds.closed and (width := bounds.floor) <= LARGEST_WIDTH:
        yield from until(lambda: bounds.floor > width, _Cores(bounds, width, run).refute(rng))
        if bounds.floor == width:
            return


class _Cores:
    """The cores for one width. Vertices of degree up to half of it go, as any two are cheap."""

    def __init__(self, bounds: Bounds, width: int, run: Run) -> None:
        self._bounds, self._width, self._run = bounds, width, run
        self._cores: list[tuple[int, Subgraph]] = []
        self._replaced: list[Subgraph] = []

    def refute(self, rng: random.Random) -> Work:
        core = Subgraph.whole(self._bounds.graph)
        for tolerance in sorted({min(one, self._width) for one in TOLERANCES}, reverse=True):
            core = yield from self._peeled(core, tolerance)
            if len(core.vertices) == 0:
                break
            if self._cores and len(core.vertices) >= ALIKE * len(self._cores[0][1].vertices):
                _, larger = self._cores.pop(0)
                if len(larger.vertices) > len(core.vertices):
                    self._replaced.append(larger)
            self._cores.insert(0, (tolerance, core))
        if self._cores:
            yield from share((1, self._hastily(rng)), (2, self._patiently()))

    def _patiently(self) -> Work:
        """The closure of each whole core. The smaller ones get more of the time."""
        # In a regular graph, each deletion makes the pairs around it cheap, so a core that was
        # replaced may close although a slightly smaller one snowballs. A large one waits for that.
        first, second = [core for _, core in self._cores], self._replaced[::-1]
        is_small = self._bounds.graph.vertex_count <= shares.SMALL
        for cores in [first + second] if is_small else [first, second]:
            sizes = accumulate(len(core.vertices) for core in cores)
            closures = [
                judge(core, self._bounds, self._width, self._run)
                for core, size in zip(cores, sizes, strict=True)
                if size <= MOST_IN_CLOSURES
            ]
            yield from share(*((1 / rank, one) for rank, one in enumerate(closures, start=1)))

    def _hastily(self, rng: random.Random) -> Work:
        """Repair each core, or a ball in it, with ever more patience."""
        run = Run(self._run.stop, self._run.threads)  # too short to be saved or sent elsewhere
        for turn in range(shares.REPAIR_TURNS):
            allowance = shares.FIRST_REPAIR * 2**turn
            for tolerance, core in self._cores[: 2 + turn]:
                if (size := allowance // EFFORT_PER_VERTEX) < len(core.vertices):
                    centre = rng.randrange(len(core.vertices))
                    ball = np.sort(_core.breadth_first_ball(core.kernel.native, centre, size))
                    core = yield from self._peeled(core.inside(ball), tolerance)
                while len(core.vertices):
                    heat = yield from judge(core, self._bounds, self._width, run, allowance)
                    if heat is None:
                        return
                    hot = min(HOT * heat.max(), np.sort(heat)[int((1 - LEAST_DELETED) * len(heat))])
                    cool = as_indices(np.flatnonzero(heat < hot))
                    core = yield from self._peeled(core.inside(cool), tolerance)

    def _peeled(self, part: Subgraph, tolerance: int) -> Finding[Subgraph]:
        return peeled(part, self._width - tolerance, self._width // 2, self._run)


def judge(
    part: Subgraph, bounds: Bounds, width: int, run: Run, allowance: float = math.inf
) -> Finding[NDArray[np.int64] | None]:
    """Refute the width by the closure on the part. If that fails, the heat of its vertices."""
    found = yield from refute_by_closure(part.kernel, width, run, allowance)
    if not isinstance(found, Witness):
        return found
    bounds.prove(part.carry(found))
    return None
