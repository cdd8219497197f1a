"""The bag closure on a cluster: an order is some units of one round, with the bags and couples."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from twinwidth import _core
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.search.campaign import Hand
from twinwidth.search.work import Work, slices

ORDERS_PER_SLOT = 2  # of the units that are left, so that orders shrink towards a round's end


class Family(NamedTuple):
    bags: list[list[int]]
    couples: Pairs


class Order(NamedTuple):
    round: int
    family: Family
    units: list[int]


class Report(NamedTuple):
    done: set[int]
    learnt: Family | None


class RoundsCampaign:
    """A unit stays pending in `closure` until a report says that it is done.

    A clean round learns nothing, so all its orders carry the same family, and it is the same proof
    as on one machine. Of any other round, nothing is claimed.
    """

    def __init__(
        self, closure: _core.Closure, graph: Graph, width: int, wanted: Callable[[], bool]
    ) -> None:
        self.new_hand: Callable[[], Hand] = partial(RoundsHand, graph.unlabelled(), width)
        self._closure, self._wanted = closure, wanted
        self._flying: set[tuple[int, int]] = set()  # rounds and units

    @property
    def is_over(self) -> bool:
        return not (self._closure.is_open and self._wanted())

    def order(self, slots: int) -> Order | None:
        closure = self._closure
        while closure.is_open and not closure.pending():
            closure.advance(_core.Stop(math.inf), 2**60)  # this only ends the round
        now = closure.rounds
        free = [unit for unit in closure.pending() if (now, unit) not in self._flying]
        if self.is_over or not free:
            return None
        units = free[:: ORDERS_PER_SLOT * slots]  # later bags have more partners
        self._flying.update((now, unit) for unit in units)
        return Order(now, Family(closure.bags(), closure.couples()), units)

    def receive(self, order: Order, report: Report | None) -> None:
        closure = self._closure
        self._flying.difference_update((order.round, unit) for unit in order.units)
        if report and report.learnt and closure.is_open:
            closure.learn(*report.learnt)
        if report and order.round == closure.rounds and closure.is_open:
            left = [unit for unit in closure.pending() if unit not in report.done]
            closure.set_round(left, closure.is_clean)


class RoundsHand:
    """It starts anew for each order, since a unit is the number of a bag in that order's family."""

    def __init__(self, graph: Graph, width: int) -> None:
        self._graph, self._width = graph, width

    def work(self, order: Order) -> Work:
        self._order = order
        self._closure = closure = _core.Closure(self._graph.native, self._width, 1)
        closure.learn(*order.family)
        if closure.bags() != order.family.bags:
            raise RuntimeError("it numbers the bags differently, so its core is of another version")
        closure.set_round(order.units, True)
        never, efforts = _core.Stop(math.inf), slices()
        while closure.is_open and closure.rounds == 0:
            yield closure.advance(never, next(efforts))

    def report(self) -> Report | None:
        closure, family = self._closure, Family(self._closure.bags(), self._closure.couples())
        done = set(self._order.units).difference(() if closure.rounds else closure.pending())
        given = self._order.family
        has_learnt = len(family.bags) > len(given.bags) or len(family.couples) > len(given.couples)
        return Report(done, family if has_learnt else None) if done or has_learnt else None
