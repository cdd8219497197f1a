import random

import networkx as nx
import pytest
from engines.agreement import NEVER, PRUNINGS, SETTINGS, check, prunings
from engines.long_refutations import LONG_REFUTATIONS
from support import finish, from_networkx, oracle, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.engines.exact import decide
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width


def least_width(graph, off=(), threads=1):
    width = 0
    while (sequence := finish(decide(graph, width, unlimited(threads), prunings(off)))) is None:
        width += 1
    assert replayed_width(graph, sequence) == width
    return width


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_brute_force_with_each_pruning_on_and_off(seed):
    rng = random.Random(seed)
    for _ in range(25):
        graph = random_trigraph(
            rng, rng.randint(0, 8), rng.uniform(0.1, 0.7), rng.choice([0, 0.1, 0.25])
        )
        assert {least_width(graph, off) for off in SETTINGS} == {oracle(graph)}


def test_a_sample_of_the_long_run():
    assert set(map(check, range(400))) >= {0, 1, 2, 3, 4}


@pytest.mark.parametrize("seed", range(6))
def test_prunings_and_threads_agree_beyond_brute_force(seed):
    rng = random.Random(seed)
    for _ in range(20):
        graph = random_trigraph(
            rng, rng.randint(10, 15), rng.uniform(0.15, 0.5), rng.choice([0, 0.05])
        )
        widths = {least_width(graph, off) for off in SETTINGS if off != PRUNINGS}
        assert widths == {least_width(graph, threads=3)}


@pytest.mark.parametrize("jumps", [(1, 2), (1, 3), (1, 4), (1, 2, 5), (2, 3), (1, 6)])
@pytest.mark.parametrize("size", [12, 13, 15])
def test_symmetry_changes_no_width(size, jumps):
    graph = from_networkx(nx.circulant_graph(size, jumps))
    assert least_width(graph) == least_width(graph, ["symmetry"]) == least_width(graph, threads=2)


def with_twins(graph, size, rng):
    """Copies of random vertices do not change the width, and make the rows longer than a word."""
    origin = list(range(graph.vertex_count))
    origin += rng.choices(origin, k=size - len(origin))
    rng.shuffle(origin)
    edges = set(map(tuple, graph.black.tolist()))
    return Graph(
        size, [(u, v) for u in range(size) for v in range(size) if (origin[u], origin[v]) in edges]
    )


@pytest.mark.parametrize("path", _core.available_vector_paths())
def test_every_vector_path_gives_the_same_sequence(path, monkeypatch):
    rng = random.Random(1)
    for size in (14, 63, 64, 65, 130, 200):
        core = random_trigraph(rng, 14, 0.4)
        graph, width = with_twins(core, size, rng), least_width(core)
        monkeypatch.setenv("TWINWIDTH_SIMD", "portable")
        expected = finish(decide(graph, width, unlimited()))
        monkeypatch.setenv("TWINWIDTH_SIMD", path)
        assert _core.vector_path() == path
        assert least_width(graph) == least_width(graph, ["compaction"]) == width
        assert finish(decide(graph, width, unlimited())).tolist() == expected.tolist()


@pytest.mark.parametrize("threads", [1, 2])
def test_compaction_in_the_middle_of_a_refutation(threads):
    """The 6-cube has 64 vertices and width 8; one more vertex makes the search start wide."""
    cube = nx.convert_node_labels_to_integers(nx.hypercube_graph(6))
    cube.add_edges_from((64, v) for v in range(0, 64, 9))
    graph = from_networkx(cube)
    for off in ((), ["compaction"]):
        assert finish(decide(graph, 7, unlimited(threads), prunings(off))) is None


@pytest.mark.parametrize("case", LONG_REFUTATIONS)
def test_neither_counters_nor_short_rows_change_the_tree(case):
    graph, width = LONG_REFUTATIONS[case]

    def positions(chosen):
        """Each slice is one node."""
        decision = _core.Decision(graph.native, width, 1, chosen)
        for _ in range(3000):
            decision.advance(NEVER, 1)
            yield decision.progress()

    seldom = prunings()
    seldom.recount_after = 2
    plain = list(positions(prunings(["counters", "compaction"])))
    assert len(set(map(str, plain))) > 2500
    for chosen in prunings(), seldom:
        assert list(positions(chosen)) == plain


def test_a_component_that_is_too_large_is_never_refuted():
    decision = _core.Decision(from_networkx(nx.cycle_graph(3000)).native, 2, 1, prunings())
    decision.advance(unlimited().stop, 10**6)
    assert decision.outcome == _core.Outcome.TOO_LARGE
