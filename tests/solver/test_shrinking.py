import random

import networkx as nx
import pytest
from support import finish, random_trigraph, unlimited

from twinwidth import families, solve
from twinwidth.model.arrays import vertex_range
from twinwidth.model.witness import Witness
from twinwidth.solver.shrinking import Shrinking


def shrunk(graph, minimal, seed=0):
    witness = Witness(solve(graph).width, vertex_range(graph.vertex_count))
    shrinking = Shrinking(graph, witness, unlimited(seed=seed), 0, minimal)
    finish(shrinking.work())
    assert solve(graph.induced(shrinking.witness.vertices)).width == witness.bound
    assert shrinking.witness.bound == witness.bound
    return shrinking


def assert_minimal(graph, witness):
    for v in witness.vertices:
        rest = witness.vertices[witness.vertices != v]
        assert solve(graph.induced(rest)).width < witness.bound


def test_no_vertex_of_a_minimal_witness_can_go():
    rng = random.Random(1)
    graphs = [random_trigraph(rng, rng.randint(1, 14), rng.random(), 0.03) for _ in range(25)]
    for graph in [*graphs, families.subdivision(families.clique(4), 6), families.grid(5, 5)]:
        shrinking = shrunk(graph, minimal=True)
        assert shrinking.is_minimal
        assert_minimal(graph, shrinking.witness)


@pytest.mark.parametrize(("graph", "size"), [(nx.tutte_graph(), 10), (nx.chvatal_graph(), 9)])
def test_famous_graphs_mostly_get_a_small_witness_unasked(graph, size):
    sizes = [len(solve(graph, threads=1, seed=seed).witness) for seed in range(6)]
    assert sizes.count(size) >= 4


def test_a_short_run_shrinks_its_witness_only_when_asked_for_it():
    result = solve(nx.chvatal_graph(), threads=1)
    assert (result.lower_bound, len(result.found.vertices)) == (3, 12)
    assert "proof" not in vars(result)
    assert len(result.witness) == 9
