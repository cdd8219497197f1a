"""Whittling shortens a refutation, and never changes an answer."""

import json
import math
import random
from dataclasses import replace

import networkx as nx
import pytest
from checker.claims import checked
from engines.lower_agreement import exhaustive_width
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.engines import whittling
from twinwidth.engines.exact import decide
from twinwidth.engines.whittling import ascend_whittled
from twinwidth.model.witness import CLOSURE
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Ledger
from twinwidth.search.work import MILLISECOND, until


@pytest.fixture
def eager(monkeypatch):
    for name, value in {
        "BEFORE_WHITTLING": 0,
        "WORTH_WHITTLING": 0,
        "BEFORE_SEARCH": 0,
        "GUESS": 50_000,
        "SEQUENCE_OF_PART": MILLISECOND,
    }.items():
        monkeypatch.setattr(shares, name, value)


def with_loose_ends():
    """A graph that needs width 6, and vertices that add many moves to its refutation."""
    network = nx.Graph(nx.paley_graph(13))
    network.add_edges_from((13 + v, v) for v in range(6))
    return from_networkx(network)


def guess(graph, width):
    return _core.refutation_effort(graph.native, width, 0, unlimited().stop, 20 * MILLISECOND)


def test_the_guess_is_near_the_effort_of_the_search():
    graph = from_networkx(nx.gnp_random_graph(36, 0.3, seed=1))
    effort = sum(decide(graph, 9, unlimited()))
    assert effort > 5 * MILLISECOND
    assert effort / 2 < guess(graph, 9) < 2 * effort


@pytest.mark.parametrize("before_search", [0, math.inf])
@pytest.mark.parametrize("looks_for_sequences", [True, False])
def test_it_agrees_with_exhaustive_search(eager, monkeypatch, looks_for_sequences, before_search):
    monkeypatch.setattr(shares, "BEFORE_SEARCH", before_search)
    # Without that look it deletes too much, and must go back to larger parts.
    monkeypatch.setattr(shares, "SEQUENCE_OF_PART", looks_for_sequences * MILLISECOND)
    rng, smaller = random.Random(1), 0
    for seed in range(40):
        graph = random_trigraph(
            rng, rng.randint(6, 11), rng.uniform(0.2, 0.6), rng.choice([0, 0.1])
        )
        bounds = Bounds(graph)
        finish(ascend_whittled(bounds, unlimited(seed=seed)))
        assert bounds.lower == bounds.upper == exhaustive_width(graph)
        assert exhaustive_width(graph.induced(bounds.witness.vertices)) == bounds.lower
        smaller += len(bounds.witness.vertices) < graph.vertex_count
    assert smaller > 0


def test_nothing_is_guessed_once_the_first_search_has_ended(monkeypatch):
    guesses = []
    monkeypatch.setattr(_core, "refutation_effort", lambda *question: guesses.append(question) or 0)
    bounds = Bounds(from_networkx(nx.petersen_graph()), floor=4)
    finish(ascend_whittled(bounds, unlimited()))
    assert bounds.upper == 4 and not guesses


def test_loose_ends_go(eager):
    bounds = Bounds(graph := with_loose_ends(), floor=5, target=6)
    work = ascend_whittled(bounds, unlimited())
    while bounds.lower < 6:
        next(work)
    assert guess(graph.induced(bounds.witness.vertices), 5) < guess(graph, 5) / 10


def test_the_closure_proves_the_bound_on_a_part(eager, monkeypatch):
    monkeypatch.setattr(shares, "BEFORE_SEARCH", math.inf)
    bounds = Bounds(graph := with_loose_ends(), floor=5, target=6)
    finish(until(lambda: bounds.lower == 6, ascend_whittled(bounds, unlimited())))
    assert bounds.witness.rule == CLOSURE
    assert checked(graph, bounds.witness) == 6


def test_a_closure_that_never_ends_gives_way_to_the_search(eager, monkeypatch):
    raced, real_guess = [], _core.refutation_effort

    def never_ends(parts, width, run):
        while True:
            raced.append(width)
            yield MILLISECOND

    monkeypatch.setattr(whittling, "race_closures", never_ends)
    monkeypatch.setattr(_core, "refutation_effort", lambda *asked: 1e6 * real_guess(*asked) + 1e10)
    monkeypatch.setattr(shares, "BEFORE_SEARCH", 0.5)
    bounds = Bounds(with_loose_ends(), floor=5, target=6)
    finish(until(lambda: bounds.lower == 6, ascend_whittled(bounds, unlimited())))
    assert raced and bounds.lower == 6


def test_a_later_run_goes_on_with_the_same_part(eager, monkeypatch):
    asked = []

    def never_ends(graph, width, run):
        asked.append(graph.black.tolist())
        while True:
            yield MILLISECOND

    monkeypatch.setattr(whittling, "decide", never_ends)
    entries, slices = {}, []
    for seed in (1, 2):
        ledger = Ledger(json.loads(json.dumps(entries)))
        run = replace(unlimited(seed=seed), ledger=ledger)
        work = ascend_whittled(Bounds(with_loose_ends(), floor=5), run)
        slices.append(next(count for count, _ in enumerate(work) if len(asked) == seed))
        entries = ledger.entries()
    assert asked[0] == asked[1]
    assert slices[0] > 0 == slices[1]
