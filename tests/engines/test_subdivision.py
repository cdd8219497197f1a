"""The bound from subdivided cubic graphs, against searches that know nothing of it."""

import random
import re

import networkx as nx
import pytest
from support import finish, from_networkx, unlimited

import twinwidth as tw
from twinwidth import _core
from twinwidth.checker.rules import establish
from twinwidth.elaboration import elaborate
from twinwidth.engines.exact import decide
from twinwidth.engines.heuristic import improve
from twinwidth.engines.subdivisions import find_subdivision
from twinwidth.errors import InputError
from twinwidth.model.arrays import vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.subdivision import why_no_subdivision
from twinwidth.model.witness import SUBDIVISION, Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited

CUBE, WAGNER = nx.cubical_graph(), nx.circulant_graph(8, [1, 4])


def subdivided(network, inner_vertices=lambda: 1):
    result = nx.Graph()
    for number, (u, v) in enumerate(network.edges()):
        nx.add_path(result, [u, *[("on", number, i) for i in range(inner_vertices())], v])
    return from_networkx(result)


def searched(graph, effort=50 * MILLISECOND):
    bounds = Bounds(graph)
    finish(limited(effort, find_subdivision(bounds, unlimited())))
    return bounds


def has_width_three(graph):
    return finish(decide(graph, 3, unlimited(threads=2))) is not None


@pytest.mark.parametrize("cubic", [CUBE, WAGNER])
def test_the_bound_agrees_with_the_search(cubic):
    graph = subdivided(cubic)
    assert searched(graph).lower == 4
    assert not has_width_three(graph)


@pytest.mark.parametrize(
    ("graph", "fault"),
    [
        (subdivided(nx.complete_graph(4)), "triangle"),
        (subdivided(nx.circular_ladder_graph(3)), "triangle"),
        (subdivided(nx.complete_bipartite_graph(3, 3)), r"K\(2,3\)"),
        (subdivided(nx.MultiGraph([(0, 1)] * 3)), "double edge"),
        (subdivided(nx.MultiGraph([(0, 0), (0, 1), (1, 1)]), lambda: 2), "loop"),
        (from_networkx(nx.circular_ladder_graph(12)), "adjacent"),
        (from_networkx(nx.cycle_graph(30)), "no vertex has degree 3"),
        (from_networkx(nx.path_graph(30)), "another degree"),
        (Graph(0), "no vertex has degree 3"),
    ],
)
def test_each_condition_is_needed_and_checked(graph, fault):
    assert has_width_three(graph)
    assert re.search(fault, why_no_subdivision(graph))
    witness = elaborate(graph, Witness(4, vertex_range(graph.vertex_count), SUBDIVISION))
    with pytest.raises(InputError, match="does not hold"):
        establish(graph, witness, unlimited(), _core.Tally())


def test_the_rule_proves_no_more_than_four():
    graph = subdivided(CUBE)
    with pytest.raises(InputError, match="no more than 4"):
        establish(graph, Witness(5, vertex_range(20), SUBDIVISION), unlimited(), _core.Tally())


def test_no_sequence_contradicts_what_is_found_in_sparse_trigraphs():
    rng = random.Random(1)
    found = narrow = 0
    for seed in range(40):
        core = nx.random_regular_graph(3, rng.choice([8, 12, 16, 20]), seed=seed)
        edges = subdivided(core, lambda: rng.choice([0, 1, 1, 2, 3])).black.tolist()
        red = [edges.pop(rng.randrange(len(edges))) for _ in range(rng.randint(0, 3))]
        graph = Graph(max(map(max, edges + red)) + 1, edges, red)
        bounds = searched(graph, 5 * MILLISECOND)
        upper = Bounds(graph, target=3)
        finish(limited(30 * MILLISECOND, improve(upper, unlimited())))
        assert bounds.lower <= upper.upper
        found += bounds.lower == 4
        narrow += upper.upper == 3
    assert found > 5 and narrow > 5


@pytest.mark.parametrize(
    "network",
    [
        nx.hexagonal_lattice_graph(12, 12),
        nx.triangular_lattice_graph(20, 40),
        nx.random_regular_graph(3, 5000, seed=1),
    ],
    ids=["hexagonal", "triangular", "cubic"],
)
def test_meshes_and_expanders_have_one(network):
    graph = from_networkx(network)
    assert why_no_subdivision(graph.induced(searched(graph, 10**9).witness.vertices)) is None


def test_the_seven_by_seven_grid_has_a_certified_width_of_four(tmp_path):
    grid = nx.grid_2d_graph(7, 7)
    tw.write_certificate(tw.solve(grid, method="exact"), tmp_path / "grid.json")
    found = tw.verify_certificate(grid, tmp_path / "grid.json")
    assert (found.width, found.optimal) == (4, True)
