"""The paper's bound on the size of the reduced graph G', with any number of copies for f(p)."""

import random
from itertools import combinations, permutations

import networkx as nx
import pytest
from support import from_networkx

from twinwidth.techniques.vertex_integrity.kernel import reduced_graph


def random_blocks(rng, separator, largest, count):
    """A graph, and the vertices of each block by its class, which is found by trying all orders."""
    graph, classes = nx.path_graph(separator), {}
    for _ in range(count):
        block = range(len(graph), len(graph) + rng.randint(1, largest))
        nx.add_path(graph, [rng.randrange(separator), *block])
        pairs = [*combinations(block, 2), *((s, v) for s in range(separator) for v in block)]
        graph.add_edges_from(pair for pair in pairs if rng.random() < 0.3)
        code = min(
            [[graph.has_edge(u, v) for v in (*range(separator), *order)] for u in order]
            for order in permutations(block)
        )
        classes.setdefault(str(code), []).append(block)
    return from_networkx(graph), list(classes.values())


@pytest.mark.parametrize("seed", range(12))
def test_the_size_depends_on_the_classes_alone(seed):
    rng = random.Random(seed)
    separator, largest, copies = rng.randint(1, 2), rng.randint(1, 3), rng.randint(1, 3)
    graph, classes = random_blocks(rng, separator, largest, 600)
    size = reduced_graph(graph, copies).kernel.vertex_count
    assert size <= separator + sum(len(block) for twins in classes for block in twins[:copies])
    p = separator + largest
    assert size <= p + p**2 * copies * 2 ** (2 * p**2)


def test_the_bound_bites_where_the_graph_is_larger():
    graph, _ = random_blocks(random.Random(0), 1, 1, 3000)
    assert reduced_graph(graph, 2).kernel.vertex_count <= 2 + 4 * 2 * 2**8 < graph.vertex_count


def test_the_papers_threshold_removes_nothing_from_a_small_graph():
    graph, _ = random_blocks(random.Random(0), 2, 2, 100)
    assert reduced_graph(graph, 2 ** (7 * 4**3)).kernel.vertex_count == graph.vertex_count
