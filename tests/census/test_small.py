"""The core's path for small graphs, against brute force and the general solver."""

import json
import math
import random
from itertools import product

import networkx as nx
import pytest
from support import from_networkx, oracle

from twinwidth import _core
from twinwidth.api.solving import width
from twinwidth.census.verdicts import LEFT, REJECTED, Question, settle, sift
from twinwidth.formats.graphs import graph6

ATLAS = nx.graph_atlas_g()
ROOKS = nx.line_graph(nx.complete_bipartite_graph(3, 3))  # the only one of width 4 on 9 vertices
PRUNINGS = ("end", "twins", "bars")
SETTINGS = [dict(zip(PRUNINGS, on, strict=True)) for on in product([True, False], repeat=3)]


def code(graph):
    return nx.to_graph6_bytes(graph, header=False).strip() if graph else b"?"


def sample(count, sizes, seed):
    rng = random.Random(seed)
    return [
        nx.gnp_random_graph(rng.choice(sizes), rng.uniform(0.1, 0.9), rng) for _ in range(count)
    ]


def replayed(line, **settings):
    """The width, which the general replay confirms."""
    vertices, edges, found, sequence = _core.SmallSolver(**settings).solve(line)
    graph = graph6.decode(line, "line")
    assert (vertices, edges) == (graph.vertex_count, graph.edge_count)
    assert width(graph, json.loads(sequence)) == found
    return found


@pytest.fixture(params=_core.available_vector_paths()[:2])
def vector_path(request, monkeypatch):
    monkeypatch.setenv("TWINWIDTH_SIMD", request.param)


@pytest.fixture(scope="module")
def by_brute_force():
    graphs = [*ATLAS[:209], *sample(25, [7, 8], 1), ROOKS]
    return {code(graph): oracle(from_networkx(graph)) for graph in graphs}


@pytest.fixture(scope="module")
def by_general_solver():
    lines = list(map(code, sample(200, range(10, 17), 2)))
    widths = settle([("line", line) for line in lines], Question(exact=True)).verdicts
    return dict(zip(lines, widths, strict=True))


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
def test_any_choice_of_prunings_agrees_with_brute_force(vector_path, by_brute_force, settings):
    assert {line: replayed(line, **settings) for line in by_brute_force} == by_brute_force


def test_10_to_16_vertices_agree_with_the_general_solver(vector_path, by_general_solver):
    assert {line: replayed(line) for line in by_general_solver} == by_general_solver
    assert set(by_general_solver.values()) >= {1, 2, 3, 4}


@pytest.mark.parametrize("pruning", PRUNINGS)
def test_each_pruning_saves_nodes_and_changes_no_width(vector_path, pruning):
    lines = b"".join(code(graph) + b"\n" for graph in sample(1000, range(9, 13), 3))

    def widths(**settings):
        solver = _core.SmallSolver(**settings)
        return solver.sift(lines, 0, 99, True, False, False, _core.Stop(math.inf)).tolist()

    assert widths() == widths(**{pruning: False}, nodes=10**9)
    assert widths(nodes=25).count(LEFT) < widths(**{pruning: False}, nodes=25).count(LEFT)


def test_the_vector_paths_take_the_same_course(monkeypatch):
    lines, found = list(map(code, sample(120, range(1, 17), 4))), []
    for path in _core.available_vector_paths():
        monkeypatch.setenv("TWINWIDTH_SIMD", path)
        found.append(list(map(_core.SmallSolver(nodes=100).solve, lines)))
    assert all(answers == found[0] for answers in found)
    assert None in found[0] and any(found[0])


def test_the_replay_agrees_with_the_general_one_on_any_sequence():
    rng = random.Random(5)
    for graph in sample(120, range(1, 17), 5):
        order = rng.sample(list(graph), len(graph))
        sequence = [(rng.choice(order[i + 1 :]), v) for i, v in enumerate(order[:-1])]
        assert _core.small_replay(code(graph), sequence) == width(graph, sequence)


@pytest.mark.parametrize(
    "sequence",
    [[], [(0, 1), (2, 3)], [(0, 1), (1, 2), (0, 3)], [(0, 0), (0, 1), (0, 2)], [(0, 4)], [(0, 99)]],
)
def test_the_replay_refuses_what_is_no_sequence(sequence):
    with pytest.raises(RuntimeError, match="bags"):
        _core.small_replay(b"Ch", sequence)


def test_sparse6_and_headers_give_the_same_graph():
    solver = _core.SmallSolver()
    for graph in sample(120, range(1, 17), 6):
        forms = product([nx.to_graph6_bytes, nx.to_sparse6_bytes], [True, False], [b"", b"\r"])
        lines = [write(graph, header=header).strip() + end for write, header, end in forms]
        assert list(map(solver.solve, lines)) == [solver.solve(code(graph))] * 8


@pytest.mark.parametrize(
    "line",
    [b"", b"C", b"Chh", b"C\xff", b"C ", b" Ch", b"&C]|w", b":", b":CdF~\x7f", b":B_", b":A_"],
)
def test_whatever_needs_a_message_is_left_to_the_general_reader(line):
    assert _core.SmallSolver().solve(line) is None


@pytest.mark.parametrize(
    "question",
    [
        Question(*ends, **dict.fromkeys(flags, True))
        for ends in [(0, 2**30), (2, 2), (3, 2**30), (0, 1), (1, 2)]
        for flags in [(), ("exact",), ("prime",), ("minimal",), ("exact", "prime", "minimal")]
    ],
    ids=str,
)
def test_the_core_and_the_general_solver_give_the_same_verdicts(question):
    graphs = [*ATLAS[:53], *sample(12, [6, 8, 13], 7), nx.paley_graph(13), nx.cycle_graph(14)]
    lines = [code(nx.Graph(graph)) for graph in graphs]
    by_core = sift(b"\n".join([*lines, b""]), question).tolist()
    general = settle([("line", line) for line in lines], question).verdicts
    assert by_core == general
    assert min(by_core) >= REJECTED
