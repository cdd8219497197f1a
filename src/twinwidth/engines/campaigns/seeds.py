"""A random search on a cluster: each hand has a seed of its own, and an order is the bounds."""

import math
import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from twinwidth import _core
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import NO_WIDTH, Bounds
from twinwidth.search.campaign import HEAD_START, Hand
from twinwidth.search.reduction import Route
from twinwidth.search.work import LAST_SLICE, Run, Work, limited, share, until

# A hand that has improved a bound reports after this much more work. More gains often follow.
AFTER_A_GAIN = 2 * LAST_SLICE


def with_other_seeds(route: Route, weight: float, bounds: Bounds, run: Run) -> Work:
    """Follow the route here with that weight, against 1 for the same on the run's cluster."""
    here = route(bounds, run)
    if run.cluster is None:
        yield from here
    elif not (yield from limited(HEAD_START, here)):
        campaign = SeedsCampaign(route, bounds, run.seed)

        def leading() -> Work:
            yield from here
            campaign.has_ended = True

        yield from share((weight, leading()), (1, run.cluster.spread(campaign, here)))


class Order(NamedTuple):
    seed: int  # for a hand that is new
    floor: int
    upper: int
    sequence: Pairs


class Report(NamedTuple):
    sequence: Pairs | None
    witness: Witness | None
    has_ended: bool


class SeedsCampaign:
    def __init__(self, route: Route, bounds: Bounds, seed: int) -> None:
        self.new_hand: Callable[[], Hand] = partial(
            SeedsHand, route, bounds.graph.unlabelled(), bounds.target
        )
        self.has_ended = False
        self._bounds, self._seeds = bounds, random.Random(seed)

    @property
    def is_over(self) -> bool:
        return self.has_ended or self._bounds.closed

    def order(self, slots: int) -> Order:
        bounds = self._bounds
        return Order(self._seeds.getrandbits(63), bounds.floor, bounds.upper, bounds.sequence)

    def receive(self, order: Order, report: Report | None) -> None:
        if report is None:
            return
        if report.sequence is not None:
            self._bounds.offer(report.sequence)
        if report.witness is not None:
            self._bounds.prove(report.witness)
        self.has_ended |= report.has_ended


class SeedsHand:
    def __init__(self, route: Route, graph: Graph, target: int) -> None:
        self._route, self._bounds = route, Bounds(graph, target=target)
        self._search: Work | None = None
        self._has_ended = False

    def work(self, order: Order) -> Work:
        self._order, bounds = order, self._bounds
        bounds.raise_floor(order.floor)
        if order.upper < NO_WIDTH:
            bounds.accept(order.upper, order.sequence)
        self._search = self._search or self._route(bounds, Run(_core.Stop(math.inf), 1, order.seed))
        search = until(lambda: bounds.closed, self._search)
        yield from until(lambda: bounds.upper < order.upper or bounds.lower > order.floor, search)
        self._has_ended = bool((yield from limited(AFTER_A_GAIN, search)))

    def report(self) -> Report:
        bounds, order = self._bounds, self._order
        return Report(
            bounds.sequence if bounds.upper < order.upper else None,
            bounds.witness if bounds.lower > order.floor else None,
            self._has_ended,
        )
