import networkx as nx
import numpy as np
import pytest

from twinwidth import families
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.replay import index_pairs, replayed_width
from twinwidth.techniques.feedback_edges.forest import component_count, feedback_edge_number


def as_networkx(graph):
    return nx.Graph(graph.black.tolist())


@pytest.mark.parametrize(
    ("q", "k"),
    [(5, 1), (9, 10), (13, 27), (17, 52), (25, 126), (29, 175), (49, 540), (81, 1540),
     (121, 3510), (125, 3751), (625, 96876)],
)  # fmt: skip
def test_paley_graphs_have_twin_width_half_of_q(q, k):
    graph = families.paley(q)
    assert feedback_edge_number(graph) == k
    assert replayed_width(graph, index_pairs(graph, families.paley_sequence(q))) == q // 2
    adjacent = np.zeros((q, q))
    adjacent[tuple(graph.black.T)] = 1
    adjacent += adjacent.T
    degrees = adjacent.sum(axis=0)
    first_costs = degrees[:, None] + degrees - 2 * (adjacent @ adjacent) - 2 * adjacent
    assert set(first_costs[np.triu_indices(q, 1)]) == {q // 2}


def test_paley_nine_is_the_rooks_graph():
    rook = nx.cartesian_product(nx.complete_graph(3), nx.complete_graph(3))
    assert nx.is_isomorphic(as_networkx(families.paley(9)), rook)


@pytest.mark.parametrize("q", [-3, 0, 1, 4, 7, 8, 21, 27, 45, 5.0, 10**30 + 1])
def test_other_orders_are_refused(q):
    with pytest.raises(InputError):
        families.paley(q)


def test_grids_cliques_and_subdivisions():
    assert nx.is_isomorphic(as_networkx(families.grid(3, 5)), nx.grid_2d_graph(3, 5))
    assert families.grid(1, 1).vertex_count == 1
    assert nx.is_isomorphic(
        as_networkx(families.subdivision(families.clique(3), 4)), nx.cycle_graph(15)
    )
    assert families.subdivision(nx.petersen_graph(), 0).edge_count == 15
    with pytest.raises(InputError, match="limit"):
        families.grid(10**6, 10**6)
    with pytest.raises(InputError, match="red"):
        families.subdivision(Graph(2, red=[(0, 1)]), 1)


@pytest.mark.parametrize("trees", ["bushy", "path"])
def test_tree_like_graphs_exist_for_every_possible_n_and_k(trees):
    for n in [*range(1, 12), 30]:
        most = (n - 1) * (n - 2) // 2
        for k in range(most + 1):
            graph = families.tree_like(n, k, seed=n + k, trees=trees)
            assert (graph.vertex_count, graph.edge_count) == (n, n - 1 + k)
            assert component_count(graph) == 1
        with pytest.raises(InputError, match="at most"):
            families.tree_like(n, most + 1)


def test_the_base_stays_induced():
    base = families.paley(5)
    for n, k in [(5, 0), (6, 4), (7, 1), (9, 20), (14, 3)]:
        graph = families.tree_like(n, k, base=base)
        assert feedback_edge_number(graph) == k + 1
        matcher = nx.isomorphism.GraphMatcher(as_networkx(graph), as_networkx(base))
        assert matcher.subgraph_is_isomorphic()


def test_the_seed_fixes_the_graph():
    one, same, other = (families.tree_like(50, 4, seed=seed).black for seed in (1, 1, 2))
    assert np.array_equal(one, same)
    assert not np.array_equal(one, other)
