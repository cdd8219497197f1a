"""A refutation that is cut into parts, in any way, gives the answer of an unbroken one."""

import json
import random
from dataclasses import replace

import networkx as nx
import pytest
from engines.agreement import NEVER, fits, fits_in_parts, prunings
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core
from twinwidth._core import Outcome
from twinwidth.engines import exact
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Ledger
from twinwidth.search.work import MILLISECOND, limited

HARD = random_trigraph(random.Random(1), 40), 12
WIDE = random_trigraph(random.Random(1), 66), 22  # its rows come down to one word on the way


def start(graph, width, threads=1, off=()):
    return _core.Decision(graph.native, width, threads, prunings(off))


def cases(rng):
    yield random_trigraph(rng, rng.randint(10, 16), rng.uniform(0.15, 0.5), rng.choice([0, 0.05]))
    yield from_networkx(nx.circulant_graph(rng.randint(11, 16), rng.sample(range(1, 6), 2)))
    some = (nx.gnp_random_graph(rng.randint(1, 12), 0.4, rng.randrange(999)) for _ in range(3))
    yield from_networkx(nx.disjoint_union_all(some))


@pytest.mark.parametrize("seed", range(4))
def test_random_cuts_and_resumptions_change_no_width(seed):
    rng = random.Random(seed)
    for graph in (graph for _ in range(8) for graph in cases(rng)):
        width = next(width for width in range(99) if fits(graph, width))
        assert fits_in_parts(graph, width, rng)
        assert width == 0 or not fits_in_parts(graph, width - 1, rng)


def finished_parts(graph, width, effort):
    """The whole refutation, as the reports of workers who each start from nothing."""
    leader, reports = start(graph, width), []
    while parts := leader.open_parts(1):
        worker = start(graph, width)
        assert worker.confine(leader.progress(), parts[0])
        worker.advance(NEVER, effort)
        reports.append(worker.progress())
        leader.absorb(reports[-1])
    assert leader.outcome == Outcome.REFUTED
    return reports


def test_a_part_that_is_dropped_is_noticed_and_done_again():
    reports = finished_parts(*HARD, 200_000)
    assert len(reports) >= 5
    for dropped in random.Random(0).sample(reports, 5):
        leader = start(*HARD)
        for report in reversed(reports):
            if report is not dropped:
                leader.absorb(report)
        assert leader.outcome == Outcome.OPEN
        assert leader.open_parts(1) == dropped[2]
        leader.advance(NEVER, 2**60)
        assert leader.outcome == Outcome.REFUTED


def stops(graph, width, count, effort, before=None):
    """Where a search is after each slice, if it starts from `before`."""
    decision = start(graph, width)
    if before:
        decision.absorb(before)
    for _ in range(count):
        decision.advance(NEVER, effort)
        yield decision.progress()


@pytest.mark.parametrize("path", _core.available_vector_paths())
def test_a_resumed_search_visits_the_nodes_of_an_unbroken_one_on_any_cpu(path, monkeypatch):
    for graph, width in (HARD, WIDE):
        monkeypatch.setenv("TWINWIDTH_SIMD", "portable")
        unbroken = list(stops(graph, width, 400, 1))
        monkeypatch.setenv("TWINWIDTH_SIMD", path)
        for first in (7, 100, 200):
            resumed = [
                p for p in stops(graph, width, 200, 1, unbroken[first]) if p != unbroken[first]
            ]
            assert len(resumed) > 50
            assert resumed == unbroken[first + 1 :][: len(resumed)]


def test_positions_mean_what_they_meant_when_they_were_saved():
    """If this fails, the order of the moves has changed: raise kOrderVersion in crew.cpp."""
    assert [next(stops(*case, 1, 10**6))[1:] for case in (HARD, WIDE)] == [
        (3015828173324383457, [([], [0, 0, 0, 4, 0, 0])]),
        (16511125592863144471, [([], [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 3, 0, 0, 2, 1])]),
    ]


def test_the_parts_of_another_tree_are_ignored():
    other = start(*HARD, off=["barred_pairs"])
    other.advance(NEVER, 10**5)
    decision = start(*HARD)
    decision.absorb(other.progress())
    assert other.progress()[2] and not decision.progress()[2]
    assert not decision.confine(other.progress(), other.open_parts(1)[0])


def test_a_solved_component_is_replayed_before_it_is_taken_over():
    paths = from_networkx(nx.disjoint_union(nx.path_graph(9), nx.path_graph(4)))
    decision = start(paths, 1)
    for steps in ([(9, 12), (9, 10), (9, 11)], [(0, 1), (0, 2), (0, 3)]):
        with pytest.raises(ValueError, match="do not contract a component"):
            decision.absorb((steps, 0, []))
    decision.absorb(([(12, 11), (12, 10), (12, 9)], 0, []))
    decision.advance(NEVER, 2**60)
    assert decision.sequence()[0].tolist() == [12, 11]
    assert replayed_width(paths, decision.sequence()) == 1


def ascend_from(graph, width, run):
    return exact.ascend(Bounds(graph, floor=width, target=0), run)


@pytest.mark.parametrize("search", [exact.decide, ascend_from])
def test_a_search_goes_on_from_the_ledger(search, monkeypatch):
    monkeypatch.setattr(exact, "HEAD_START", MILLISECOND)
    graph, width = WIDE
    entries, reached = {}, []
    for threads in (1, 2, 1):
        ledger = Ledger(json.loads(json.dumps(entries)))
        work = search(graph, width, replace(unlimited(threads), ledger=ledger))
        finish(limited(10 * MILLISECOND, work))
        entries = ledger.entries()
        [(_, _, finished)] = entries.values()
        reached.append(finished[0][1])
    assert reached[0] < reached[1] < reached[2]


def test_a_search_that_is_short_or_over_leaves_no_entry(monkeypatch):
    run = replace(unlimited(), ledger=Ledger())
    work = exact.decide(*HARD, run)
    next(work), work.close()
    monkeypatch.setattr(exact, "HEAD_START", 1)
    assert finish(exact.decide(*HARD, run)) is None
    assert run.ledger.entries() == {}
