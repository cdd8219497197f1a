import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from engines import lower_agreement
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core, families
from twinwidth.engines.cores import close_cores, peel_cores, peeled
from twinwidth.engines.samples import _Leads
from twinwidth.engines.subdivisions import find_subdivision
from twinwidth.model.arrays import vertex_range
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import SECOND, limited, until


def cheapest_pair(graph):
    black, red = np.zeros((2, graph.vertex_count, graph.vertex_count), dtype=bool)
    for matrix, edges in (black, graph.black), (red, graph.red):
        matrix[edges[:, 0], edges[:, 1]] = matrix[edges[:, 1], edges[:, 0]] = True
    np.fill_diagonal(red, True)
    pairs = combinations(range(graph.vertex_count), 2)
    return min(((black[u] ^ black[v]) | red[u] | red[v]).sum() - 2 for u, v in pairs)


def after(search, graph, allowance=SECOND):
    bounds = Bounds(graph)
    finish(limited(allowance, search(bounds, unlimited())))
    return bounds


@pytest.mark.parametrize(("size", "black"), [(25, 0.5), (70, 0.3), (200, 0.025)])
def test_peeling_leaves_no_cheap_pair(size, black):
    rng, left = random.Random(size), 0
    for _ in range(12):
        graph = random_trigraph(rng, size, black, rng.choice([0, black / 10]))
        cost = rng.randint(0, _core.degeneracy(graph.native) * 3 // 2)
        core = finish(peeled(Subgraph.whole(graph), cost, cost // 2, unlimited()))
        assert core.kernel.has_edges_of(graph.induced(core.vertices))
        if len(core.vertices):
            assert cheapest_pair(core.kernel) > cost
            left += 1
    assert left >= 4


def test_the_degeneracy_is_that_of_networkx():
    for seed in range(20):
        graph = nx.gnm_random_graph(40, 20 * seed, seed)
        assert _core.degeneracy(from_networkx(graph).native) == max(nx.core_number(graph).values())


def test_a_small_part_of_a_large_graph_is_cut_out_alike():
    graph = random_trigraph(random.Random(1), 300, 0.3, 0.1)
    vertices = np.array([250, 3, 77, 120, 9], dtype=np.int32)
    assert Subgraph.whole(graph).inside(vertices).kernel.has_edges_of(graph.induced(vertices))


def test_no_search_proves_more_than_exhaustive_search():
    tight = Counter(name for seed in range(100) for name in lower_agreement.check(seed))
    assert min(tight[search.__name__] for search in lower_agreement.SEARCHES) >= 10


def test_a_graph_that_is_a_tree_around_each_vertex_needs_a_large_core():
    graph = from_networkx(nx.gnm_random_graph(3000, 15_000, seed=1))
    assert after(peel_cores, graph).lower >= 10


def test_a_collapsing_part_is_cut_away():
    cage = nx.LCF_graph(90, [17, -9, 37, -37, 9, -17], 15)
    graph = nx.disjoint_union(cage, nx.circular_ladder_graph(20))
    graph.add_edges_from([(0, 90), (45, 100)])
    bounds = Bounds(from_networkx(graph), floor=4)
    finish(limited(SECOND, until(lambda: bounds.lower > 4, close_cores(bounds, unlimited()))))
    assert (bounds.lower, bounds.witness.rule) == (5, "closure")
    assert set(range(90)) <= set(bounds.witness.vertices.tolist()) < set(graph)


def test_a_subdivision_is_found_among_hubs():
    graph = families.subdivision(nx.random_regular_graph(210, 600, seed=1), 2)
    bounds = Bounds(graph, floor=3)
    finish(limited(SECOND, find_subdivision(bounds, unlimited())))
    assert bounds.lower == 4


def test_the_whole_graph_is_no_lead_since_its_search_is_under_way_already():
    graph = from_networkx(nx.gnp_random_graph(40, 0.5, seed=1))
    for size, is_searched in (40, False), (39, True):
        leads = _Leads(Bounds(graph, floor=12), unlimited())
        leads.add([(vertex_range(size), 1e9)])
        assert bool(list(leads.follow(1000))) == is_searched
