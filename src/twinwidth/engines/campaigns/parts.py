"""Branch and bound on a cluster: an order is a part of the search, as docs/exact.md defines it."""

import heapq
import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from twinwidth import _core
from twinwidth._core import Outcome
from twinwidth.model.graph import Graph
from twinwidth.search.campaign import Hand
from twinwidth.search.work import Work, slices

Part: TypeAlias = tuple[list[int], list[int]]

MOST_PIECES = 32  # that the rest of a part is cut into
# The size of a part is a guess, and many end at once. So there are this many for each thread.
PARTS_PER_SLOT = 2


class Order(NamedTuple):
    component: Any  # progress that leads to it
    part: Part


class Report(NamedTuple):
    progress: Any
    rest: list[Part]
    is_too_large: bool


class _Waiting:
    """Parts to hand out. Those that begin nearest to the root tend to be largest, and go first."""

    def __init__(self, parts: Iterable[Part] = ()) -> None:
        self._heap: list[tuple[int, Part]] = []
        self.add(parts)

    def __len__(self) -> int:
        return len(self._heap)

    def add(self, parts: Iterable[Part]) -> None:
        for start, end in parts:
            heapq.heappush(self._heap, (len(start), (start, end)))

    def take(self) -> Part:
        return heapq.heappop(self._heap)[1]


class PartsCampaign:
    """Only the record in `decision` can refute the width. The rest just hands out its gaps."""

    def __init__(
        self, decision: _core.Decision, graph: Graph, width: int, wanted: Callable[[], bool]
    ) -> None:
        self.new_hand: Callable[[], Hand] = partial(PartsHand, graph.unlabelled(), width)
        self._decision, self._wanted = decision, wanted
        self._component: Any = None
        self._waiting = _Waiting()
        self._flying = self._slots = 0
        self._is_too_large = False

    @property
    def is_over(self) -> bool:
        return self._decision.outcome != Outcome.OPEN or self._is_too_large or not self._wanted()

    def order(self, slots: int) -> Order | None:
        self._slots = slots
        if not self._flying and not self._waiting:
            self._waiting = _Waiting(self._decision.open_parts(PARTS_PER_SLOT * slots))
            self._component = *self._decision.progress()[:2], []
        if self.is_over or not self._waiting:
            return None
        self._flying += 1
        return Order(self._component, self._waiting.take())

    def receive(self, order: Order, report: Report | None) -> None:
        if report is not None:
            self._decision.absorb(report.progress)
            self._is_too_large |= report.is_too_large
        if order.component is not self._component:
            return
        self._flying -= 1
        if report is None and self._flying:
            self._waiting.add([order.part])
        elif report is None or len(report.progress[0]) > len(order.component[0]):
            # The search may go on here, or in the next component. The record knows what is left.
            self._component, self._waiting, self._flying = None, _Waiting(), 0
        else:
            lacking = PARTS_PER_SLOT * self._slots + 1 - self._flying - len(self._waiting)
            self._waiting.add(_joined(report.rest, lacking) if report.rest else ())


def _joined(parts: list[Part], most: int) -> list[Part]:
    """Consecutive parts, as at most that many larger ones, but at least one."""
    starts = [start for start, _ in parts[:: math.ceil(len(parts) / max(most, 1))]]
    return list(pairwise([*starts, parts[-1][1]]))


class PartsHand:
    def __init__(self, graph: Graph, width: int) -> None:
        self._decision = _core.Decision(graph.native, width, 1, _core.Prunings())

    def work(self, order: Order) -> Work:
        if not self._decision.confine(*order):
            raise RuntimeError("it searches in another order, so its core is of another version")
        never, efforts = _core.Stop(math.inf), slices()
        while self._decision.open_parts(1):
            yield self._decision.advance(never, next(efforts))

    def report(self) -> Report:
        is_too_large = self._decision.outcome == Outcome.TOO_LARGE
        rest = self._decision.open_parts(MOST_PIECES)
        return Report(self._decision.progress(), rest, is_too_large)
