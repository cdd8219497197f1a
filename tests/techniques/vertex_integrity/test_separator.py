import math
from itertools import combinations
from random import Random

import networkx as nx
import pytest
from support import random_trigraph

from twinwidth import _core
from twinwidth.api.integrity import vertex_integrity
from twinwidth.errors import InputError
from twinwidth.families.blocks import blocks
from twinwidth.model.graph import Graph
from twinwidth.techniques.vertex_integrity.separator import find_separator


def value_of(graph, separator):
    component = {v: {v} for v in set(range(graph.vertex_count)).difference(separator)}
    for u, v in graph.edges().tolist():
        if u in component and v in component and component[u] is not component[v]:
            small, large = sorted((component[u], component[v]), key=len)
            large |= small
            component.update(dict.fromkeys(small, large))
    return len(separator) + max(map(len, component.values()), default=0)


def by_brute_force(graph):
    best = graph.vertex_count
    for size in range(graph.vertex_count):
        if size + 1 < best:
            subsets = combinations(range(graph.vertex_count), size)
            best = min(best, *(value_of(graph, subset) for subset in subsets))
    return best


def test_agrees_with_brute_force_also_where_the_greedy_separator_does_not():
    rng, greedy_missed = Random(1), 0
    for size in [*range(13), *[9, 10, 11, 12] * 60]:
        graph = random_trigraph(rng, size, rng.choice([0.1, 0.2, 0.3, 0.45]), rng.choice([0, 0.05]))
        found = find_separator(graph, _core.Stop(math.inf))
        expected = by_brute_force(graph)
        assert found.value == found.lower_bound == expected
        assert value_of(graph, found.vertices.tolist()) == expected
        hurried = find_separator(graph, _core.Stop(math.inf), effort=0)
        assert hurried.lower_bound <= expected <= hurried.value
        assert value_of(graph, hurried.vertices.tolist()) == hurried.value
        greedy_missed += hurried.value > expected
    assert greedy_missed > 10


@pytest.mark.parametrize("size", [2, 7, 30, 99, 200])
def test_paths_and_cycles_follow_their_formulas(size):
    assert vertex_integrity(nx.path_graph(size)).value == math.ceil(2 * math.sqrt(size + 1)) - 2
    assert vertex_integrity(nx.cycle_graph(size)).value == math.ceil(2 * math.sqrt(size)) - 1


def test_many_blocks_are_settled():
    graph = blocks(separator=7, classes=3, size=5, copies=2000, seed=3)
    found = find_separator(graph, _core.Stop(math.inf))
    assert found.lower_bound == found.value == value_of(graph, found.vertices.tolist()) <= 12


def test_the_separator_is_in_the_users_labels():
    found = vertex_integrity(nx.star_graph(["hub", "a", "b", ("c", 1)]))
    assert (found.value, found.settled, found.separator) == (2, True, ["hub"])
    assert vertex_integrity(Graph(0)).value == 0


def test_an_unsettled_answer_says_so_and_still_has_a_separator():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    found = vertex_integrity(graph, time_limit=0.05)
    assert not found.settled
    assert found.value is None
    assert (
        found.lower_bound
        < found.upper_bound
        == value_of(Graph(900, list(graph.edges)), found.separator)
    )


@pytest.mark.parametrize("limit", [-1, math.nan])
def test_a_senseless_time_limit_is_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        vertex_integrity(Graph(1), time_limit=limit)
