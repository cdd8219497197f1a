import math
import random
from itertools import combinations, product

import networkx as nx
import pytest
from engines.long_refutations import LONG_REFUTATIONS
from support import from_networkx, oracle, random_trigraph

from twinwidth import _core
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph

SHORTCUTS = ("deletion", "inheritance", "red_paths", "slack")


def width_by_refuter(graph, threads=1, **shortcuts):
    stop, width = _core.Stop(math.inf), 0
    while _core.refute(graph.native, width, threads, stop, _core.Tally(), **shortcuts):
        width += 1
    return width


def test_it_agrees_with_brute_force():
    rng = random.Random(1)
    for _ in range(100):
        graph = random_trigraph(rng, rng.randint(0, 7), 0.45, rng.choice([0, 0.1, 0.3]))
        widths = {
            width_by_refuter(graph, **dict(zip(SHORTCUTS, switches, strict=True)))
            for switches in product([True, False], repeat=len(SHORTCUTS))
        }
        assert widths == {oracle(graph)}


def test_shortcuts_and_threads_change_no_answer():
    rng = random.Random(2)
    for _ in range(300):
        graph = random_trigraph(
            rng, rng.randint(8, 10), rng.uniform(0.2, 0.6), rng.choice([0, 0.1])
        )
        plain = width_by_refuter(graph, **dict.fromkeys(SHORTCUTS, False))
        assert width_by_refuter(graph) == plain
    for _ in range(300):
        graph = random_trigraph(
            rng, rng.randint(11, 18), rng.uniform(0.2, 0.5), rng.choice([0, 0.05])
        )
        without_inheritance = width_by_refuter(graph, inheritance=False)
        assert width_by_refuter(graph) == without_inheritance
        assert width_by_refuter(graph, deletion=False) == without_inheritance
        assert width_by_refuter(graph, threads=3) == without_inheritance


@pytest.mark.parametrize("case", LONG_REFUTATIONS)
def test_the_counters_of_slack_hide_no_state(case):
    graph, width = LONG_REFUTATIONS[case]
    stop, on, off = _core.Stop(math.inf), _core.Tally(), _core.Tally()
    assert _core.refute(graph.native, width, 1, stop, on)
    assert _core.refute(graph.native, width, 1, stop, off, slack=False)
    assert on.states == off.states > 2000


def subdivided_cubic_trigraph(rng):
    """Near the border of widths 2 and 3, where red paths arise."""
    graph = nx.random_regular_graph(3, rng.choice([4, 6, 8]), rng)
    for _ in range(rng.randint(2, 10)):
        u, v = rng.choice(list(graph.edges))
        graph.remove_edge(u, v)
        nx.add_path(graph, [u, len(graph), v])
    red = rng.sample(list(graph.edges), rng.randint(0, 2))
    return Graph(len(graph), [edge for edge in graph.edges if edge not in red], red)


def test_red_paths_save_states_and_change_no_answer():
    rng, stop = random.Random(4), _core.Stop(math.inf)
    on, off, answers = _core.Tally(), _core.Tally(), set()
    for _ in range(200):
        graph = subdivided_cubic_trigraph(rng).native
        refuted = _core.refute(graph, 2, 1, stop, off, red_paths=False)
        assert _core.refute(graph, 2, 1, stop, on) == refuted
        assert _core.refute(graph, 2, 3, stop, _core.Tally()) == refuted
        answers.add(refuted)
    assert answers == {True, False}
    assert on.states < off.states


@pytest.mark.parametrize("path", _core.available_vector_paths())
@pytest.mark.parametrize("size", [64, 65, 129, 257])
def test_every_number_of_words(size, path, monkeypatch):
    """The Petersen graph, blown up with twins and shuffled, still has width 4."""
    monkeypatch.setenv("TWINWIDTH_SIMD", path)
    name = random.Random(size).sample(range(size), size)
    edges = [(u, v) for u, v in nx.petersen_graph().edges]
    edges += [(twin, v) for twin in range(10, size) for v in nx.petersen_graph()[0]]
    graph = Graph(size, [(name[u], name[v]) for u, v in edges]).native
    stop, tally = _core.Stop(math.inf), _core.Tally()
    assert _core.refute(graph, 3, 1, stop, tally) is True
    assert _core.refute(graph, 4, 1, stop, tally) is False
    assert tally.states > size


@pytest.mark.parametrize("threads", [1, 2])
def test_a_stopped_search_refutes_nothing(threads):
    grid = from_networkx(nx.grid_2d_graph(12, 12))
    assert _core.refute(grid.native, 3, threads, _core.Stop(0.02), _core.Tally()) is None


def test_first_contraction_follows_the_definition():
    rng = random.Random(3)
    for _ in range(80):
        size = rng.choice([rng.randint(2, 30), 70])
        graph = random_trigraph(rng, size, rng.choice([0.08, 0.15, 0.5]), rng.choice([0, 0.02]))
        rows = Trigraph.from_graph(graph)
        least = min(
            len(((rows.black[u] ^ rows.black[v]) | rows.red[u] | rows.red[v]) - {u, v})
            for u, v in combinations(rows.vertices, 2)
        )
        bound = _core.recount_first_contraction(graph.native, _core.Stop(math.inf))
        assert bound == max(least, rows.max_red_degree())
    assert _core.recount_first_contraction(graph.native, _core.Stop(0)) is None


@pytest.mark.parametrize("threads", [1, 3])
def test_symmetries_save_states_and_change_no_answer(threads):
    rng, stop, on, off = random.Random(5), _core.Stop(math.inf), _core.Tally(), _core.Tally()
    for _ in range(60):
        half = nx.gnp_random_graph(rng.randint(4, 9), 0.4, rng)
        graph = from_networkx(nx.cartesian_product(half, nx.path_graph(2))).native
        symmetries = _core.automorphisms(graph, stop)
        for width in range(6):
            refuted = _core.refute(graph, width, threads, stop, _core.Tally())
            # Threads race to a sequence, so only refutations are counted.
            tallies = (off, on) if refuted else (_core.Tally(), _core.Tally())
            for tally, hint in zip(tallies, ([], symmetries), strict=True):
                assert _core.refute(graph, width, threads, stop, tally, hint) == refuted
    assert on.states < off.states
