"""The beam finds sequences that passes miss, within the rules of each variant."""

import random

import networkx as nx
import pytest
from engines.test_reshaping import searched
from structures import random_structure
from support import from_networkx, random_trigraph


def test_a_random_regular_graph_gets_narrower():
    graph = from_networkx(nx.random_regular_graph(6, 140, seed=1))
    assert searched(graph, 300).upper < searched(graph, 300, without=["beam"]).upper


# Rows of two to four words, which shrink to one.
@pytest.mark.parametrize("size", [65, 130, 200])
@pytest.mark.parametrize("kind", ["red edges", "bipartite"])
def test_it_is_narrower_than_passes(kind, size):
    rng, others = random.Random(size), ["repair", "annealing", "reshaping"]
    if kind == "red edges":
        graph = random_trigraph(rng, size, 7 / size, 1 / size)
    else:
        graph, _ = random_structure(rng, kind, size, 14 / size)
    by_passes = searched(graph, 100, without=[*others, "beam"])
    assert searched(graph, 100, without=others).upper < by_passes.upper
