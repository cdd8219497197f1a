"""Each campaign under a cluster that loses, repeats and delays orders, but needs no Dask."""

import json
import pickle
import random
from collections import Counter
from dataclasses import replace
from itertools import repeat

import networkx as nx
import pytest
from engines.agreement import fits
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth.engines import closure, exact
from twinwidth.engines.campaigns import parts, rounds, seeds
from twinwidth.engines.heuristic import improve
from twinwidth.engines.witness_search import raise_lower
from twinwidth.model.arrays import as_pairs
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Ledger
from twinwidth.search.work import limited


def sent(data):
    return pickle.loads(pickle.dumps(data))


class Unreliable:
    def __init__(self, seed, loses=lambda rng, _: rng.random() < 0.2):
        self.rng, self.loses, self.reports = random.Random(seed), loses, Counter()

    def spread(self, campaign, here):
        rng, hands, flying = self.rng, {}, []
        while not campaign.is_over:
            while len(flying) < 4 and (order := campaign.order(4)) is not None:
                flying.append(order)
            if not flying:
                assert campaign.is_over
                return
            order = flying.pop(rng.randrange(len(flying)))
            for _ in range(rng.choice([1, 1, 2])):
                if (place := rng.randrange(3)) not in hands or rng.random() < 0.1:
                    hands[place] = sent(campaign.new_hand)()
                for _ in hands[place].work(sent(order)):
                    if rng.random() < 0.5 and hands[place].report() is not None:
                        break
            report = None if self.loses(rng, order) else sent(hands[place].report())
            self.reports[type(campaign)] += 1
            campaign.receive(order, report)
            yield 1


@pytest.fixture(autouse=True)
def short_slices(monkeypatch):
    for module in (exact, closure, seeds):
        monkeypatch.setattr(module, "HEAD_START", 0)
    monkeypatch.setattr(parts, "slices", lambda: repeat(30_000))
    monkeypatch.setattr(rounds, "slices", lambda: repeat(200_000))


def on(cluster, ledger=None):
    return replace(unlimited(), cluster=cluster, ledger=ledger)


def test_branch_and_bound_gives_the_answer_of_one_machine():
    rng, cluster = random.Random(0), Unreliable(0)
    for _ in range(12):
        some = (nx.gnp_random_graph(rng.randint(12, 24), 0.3, rng.randrange(99)) for _ in range(2))
        graph = from_networkx(nx.disjoint_union_all(some))
        width = next(width for width in range(99) if fits(graph, width))
        assert replayed_width(graph, finish(exact.decide(graph, width, on(cluster)))) == width
        assert finish(exact.decide(graph, width - 1, on(cluster))) is None
    assert cluster.reports[parts.PartsCampaign] > 100


HARD = random_trigraph(random.Random(1), 40), 12


def test_a_part_that_never_comes_back_keeps_the_width_open_and_the_rest_is_saved():
    ledger, position = Ledger(), [1, 1]
    cluster = Unreliable(
        0, lambda _, order: order.part[0] <= position < order.part[1] < [2**31 - 1]
    )
    work = exact.decide(*HARD, on(cluster, ledger))
    assert not finish(limited(1500, work))
    [(_, _, finished)] = (entries := json.loads(json.dumps(ledger.entries()))).values()
    assert finished and not any(begin <= position < end for begin, end in finished)
    assert finish(exact.decide(*HARD, on(Unreliable(1), Ledger(entries)))) is None


def family(witness):
    bags = list(map(tuple, witness.details["bags"]))
    couples = ({bags[i - len(witness.vertices)] for i in two} for two in witness.details["couples"])
    return set(bags), set(map(frozenset, couples))


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.random_regular_graph(4, 50, seed=1), 4),
        (nx.random_regular_graph(3, 40, seed=1), 3),
        (nx.grid_graph((4, 4, 4)), 4),
        (nx.grid_graph((4, 4)), 3),
    ],
)
def test_the_closure_is_that_of_one_machine(graph, width):
    graph, cluster = from_networkx(graph), Unreliable(0)
    alone = finish(closure.refute_by_closure(graph, width, unlimited()))
    spread = finish(closure.refute_by_closure(graph, width, on(cluster)))
    assert type(spread) is type(alone)
    assert not isinstance(alone, Witness) or family(spread) == family(alone)
    assert cluster.reports[rounds.RoundsCampaign] > 1


def test_a_unit_that_never_comes_back_keeps_the_closure_open():
    graph = from_networkx(nx.random_regular_graph(3, 40, seed=1))
    cluster = Unreliable(0, lambda _, order: 39 in order.units)
    assert not finish(limited(200, closure.refute_by_closure(graph, 3, on(cluster))))


@pytest.mark.parametrize("route", [improve, raise_lower])
def test_hands_with_their_own_seeds_tighten_the_bounds(route, monkeypatch):
    monkeypatch.setattr(seeds, "AFTER_A_GAIN", 1)
    bounds = Bounds(from_networkx(nx.random_regular_graph(4, 60, seed=1)))
    bounds.offer(as_pairs([(0, v) for v in range(1, 60)]))
    gap = bounds.upper - bounds.lower
    finish(limited(10, Unreliable(0).spread(seeds.SeedsCampaign(route, bounds, 0), None)))
    assert bounds.upper - bounds.lower < gap - 2
    assert replayed_width(bounds.graph, bounds.sequence) == bounds.upper
