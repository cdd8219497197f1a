import random
from collections import Counter

import networkx as nx
import pytest
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core, families
from twinwidth.checker.rules import establish
from twinwidth.engines.brute_force import sequence_within
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph
from twinwidth.search.bounds import Bounds
from twinwidth.techniques.feedback_edges.forest import component_count, feedback_edge_number
from twinwidth.techniques.feedback_edges.width_one import decide_width_one


def decided(graph):
    bounds = Bounds(graph)
    finish(decide_width_one(bounds, unlimited()))
    assert bounds.closed == (bounds.lower < 2)
    return bounds


def fits(graph, width):
    return finish(sequence_within(Trigraph.from_graph(graph), width)) is not None


def test_the_feedback_edge_number_is_that_of_independent_cycles():
    rng = random.Random(1)
    for _ in range(50):
        graph = random_trigraph(rng, rng.randint(1, 14), 0.15, 0.05)
        whole = nx.empty_graph(graph.vertex_count)
        whole.add_edges_from(graph.edges().tolist())
        assert component_count(graph) == nx.number_connected_components(whole)
        assert feedback_edge_number(graph) == len(nx.cycle_basis(whole))


def test_all_graphs_on_seven_vertices():
    graphs = [from_networkx(graph) for graph in nx.graph_atlas_g() if len(graph) == 7]
    assert Counter(decided(graph).lower for graph in graphs) == {0: 180, 1: 594, 2: 270}


def test_the_decision_and_its_witness_agree_with_brute_force():
    rng = random.Random(2)
    for _ in range(150):
        graph = random_trigraph(rng, rng.randint(2, 9), rng.choice([0.2, 0.5, 0.8]))
        bounds = decided(graph)
        if bounds.lower:
            assert not fits(graph.induced(bounds.witness.vertices), bounds.lower - 1)


def test_large_graphs_of_width_one():
    spine = 20_000
    caterpillar = [(i, i + 1) for i in range(spine - 1)] + [(i, spine + i) for i in range(spine)]
    half_graph = [(i, 100 + j) for i in range(100) for j in range(i + 1)]
    assert decided(Graph(2 * spine, caterpillar)).upper == 1
    assert decided(Graph(200, half_graph)).upper == 1


def test_a_deep_path_does_not_hide_a_small_witness():
    assert len(decided(families.tree_like(5000, 2, trees="path")).witness.vertices) <= 40


def test_a_large_witness_is_checked_by_the_rule():
    cycle = from_networkx(nx.cycle_graph(500))
    witness = decided(cycle).witness
    assert (witness.rule, witness.bound) == ("width-one", 2)
    assert establish(cycle, witness, unlimited(), _core.Tally()).bound == 2
    with pytest.raises(InputError, match="width at most 1"):
        establish(from_networkx(nx.path_graph(500)), witness, unlimited(), _core.Tally())
