"""Whittling shortens a refutation, and never changes an answer."""

import json
import random
from dataclasses import replace

import networkx as nx
import pytest
from engines.lower_agreement import exhaustive_width
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.engines import whittling
from twinwidth.engines.exact import decide
from twinwidth.engines.whittling import ascend_whittled
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Ledger
from twinwidth.search.work import MILLISECOND


@pytest.fixture
def eager(monkeypatch):
    for name, value in {
        "BEFORE_WHITTLING": 0,
        "WORTH_WHITTLING": 0,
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


@pytest.mark.parametrize("looks_for_sequences", [True, False])
def test_it_agrees_with_exhaustive_search(eager, monkeypatch, looks_for_sequences):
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
