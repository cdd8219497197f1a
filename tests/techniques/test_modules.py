import math
import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from support import oracle, random_trigraph

from twinwidth import _core
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees, replayed_width
from twinwidth.techniques.modules import split


def split_fully(graph):
    return split(graph, _core.Stop(math.inf))


def members_of(parts):
    return [parts.vertices[a:b].tolist() for a, b in pairwise(parts.offsets)]


def substituted(rng, size, red=0.0):
    """A shuffled trigraph with nested modules, in which some pairs are then made red."""

    def edges_on(vertices):
        if len(vertices) < 2:
            return []
        cuts = rng.sample(range(1, len(vertices)), min(len(vertices) - 1, rng.randint(1, 7)))
        groups = [vertices[a:b] for a, b in pairwise([0, *sorted(cuts), len(vertices)])]
        joined = [pair for pair in combinations(groups, 2) if rng.random() < 0.5]
        between = [(min(u, v), max(u, v)) for a, b in joined for u in a for v in b]
        return between + [edge for group in groups for edge in edges_on(group)]

    reds = {pair for pair in combinations(range(size), 2) if rng.random() < red}
    return Graph(size, list(set(edges_on(rng.sample(range(size), size))) - reds), list(reds))


def prime_quotients(graph):
    """By the definition: contract a least module of two or more vertices, again and again."""
    neighbours = [set() for _ in range(graph.vertex_count)]
    for u, v in graph.black.tolist():
        neighbours[u].add(v)
        neighbours[v].add(u)
    alive, found = set(range(graph.vertex_count)), []

    def least_module(pair):
        module = set(pair)
        while more := {w for w in alive - module if 0 < len(neighbours[w] & module) < len(module)}:
            module |= more
        return sorted(module)

    while len(alive) > 1:
        module = min(map(least_module, combinations(alive, 2)), key=len)
        alive -= set(module[1:])
        found += [module] if len(module) > 2 else []
    return sorted(found)


def assert_lifts_exactly(rng, graph, parts):
    """The pieces are induced, and arbitrary sequences of them lift to the largest width."""
    steps, widths = [], [red_degrees(graph, as_pairs(()), partial=True)[0]]
    inner_edges = 0
    for (a, b), members in zip(pairwise(parts.offsets), members_of(parts), strict=True):
        assert len(members) >= 4
        assert members == sorted(set(members))
        piece, induced = parts.union.induced(range(a, b)), graph.induced(members)
        assert np.array_equal(piece.black, induced.black)
        assert np.array_equal(piece.red, induced.red)
        order = rng.sample(range(b - a), b - a)
        sequence = as_pairs([(rng.choice(order[i + 1 :]), order[i]) for i in range(b - a - 1)])
        widths.append(replayed_width(piece, sequence))
        steps += (sequence + a).tolist()
        inner_edges += piece.edge_count
    assert parts.union.edge_count == inner_edges
    assert replayed_width(graph, parts.join(as_pairs(steps))) == max(widths)


def test_pieces_are_the_prime_quotients():
    rng = random.Random(1)
    for _ in range(300):
        size = rng.randint(0, 18)
        for graph in substituted(rng, size), random_trigraph(rng, size, rng.random()):
            assert sorted(members_of(split_fully(graph))) == prime_quotients(graph)


@pytest.mark.parametrize("red", [0, 0.003, 0.03, 0.2])
@pytest.mark.parametrize("seconds", [math.inf, 0])
def test_lifted_width_is_the_largest_of_the_pieces(red, seconds):
    rng = random.Random(2)
    for _ in range(150):
        size = rng.randint(0, 40)
        for graph in substituted(rng, size, red), random_trigraph(rng, size, 0.05, red / 4):
            assert_lifts_exactly(rng, graph, split(graph, _core.Stop(seconds)))


def test_pieces_decide_the_twin_width_of_trigraphs():
    rng = random.Random(3)
    for _ in range(60):
        graph = substituted(rng, rng.randint(4, 7), red=0.1)
        widths = [oracle(graph.induced(members)) for members in members_of(split_fully(graph))]
        assert oracle(graph) == max([np.bincount(graph.red.ravel()).max(initial=0), *widths])


def test_dominated_twins_go():
    cycle = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]
    graph = Graph(7, [(5, 1), (5, 6), (6, 3)], cycle)
    assert members_of(split_fully(graph)) == [[0, 1, 2, 3, 4, 5, 6]]
    graph = Graph(7, [(5, 1), (6, 1), (6, 3)], cycle)
    assert members_of(split_fully(graph)) == [[0, 1, 2, 3, 4]]


def test_a_module_with_red_edges_inside_is_a_piece():
    cycle = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]
    graph = Graph(8, [(v, 5) for v in range(5)] + [(5, 6), (6, 7)], cycle)
    assert members_of(split_fully(graph)) == [[0, 1, 2, 3, 4], [0, 5, 6, 7]]


def test_a_fired_stop_leaves_one_coarse_piece():
    graph = Graph(8, [(0, 1), (1, 2), (2, 3), (4, 5), (5, 6), (6, 7)])
    assert len(members_of(split_fully(graph))) == 2
    assert members_of(split(graph, _core.Stop(0))) == [list(range(8))]


def test_deep_and_long_graphs():
    threshold = Graph(1500, [(u, v) for v in range(1, 1500, 2) for u in range(v)])
    star = Graph(100_000, [(0, v) for v in range(1, 100_000)])
    for cograph in threshold, star, Graph(100_000):
        assert replayed_width(cograph, split_fully(cograph).join(as_pairs(()))) == 0
    path = Graph(100_000, list(pairwise(range(100_000))))
    assert split_fully(path).offsets.tolist() == [0, 100_000]


def test_complement_swaps_black_and_absent_and_keeps_red():
    graph = Graph(4, [(0, 1), (2, 3)], [(1, 2)], labels="abcd")
    other = graph.complement()
    assert other.black.tolist() == [[0, 2], [0, 3], [1, 3]]
    assert other.red.tolist() == [[1, 2]]
    assert other.labels == "abcd"
    assert Graph(0).complement().vertex_count == 0
