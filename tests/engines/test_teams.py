"""Several threads on one sequence: regions of the first pass, and teams."""

import random

import networkx as nx
import numpy as np
import pytest
from engines.test_reshaping import searched
from structures import KINDS, random_structure
from support import from_networkx, unlimited

from twinwidth import families
from twinwidth.engines.heuristic import first_pass
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.structure import structure
from twinwidth.search.bounds import Bounds

SIDE = 520  # of a grid that is large enough for regions


def first_answer(graph, threads):
    first_pass(bounds := Bounds(graph), unlimited(threads))
    assert replayed_width(graph, bounds.sequence) == bounds.upper
    return bounds


def grid(kind):
    edges, rng = families.grid(SIDE, SIDE).black, np.random.default_rng(0)
    if kind == "red edges":
        is_red = rng.random(len(edges)) < 0.3
        return Graph(SIDE**2 + 50, edges[~is_red], edges[is_red])
    sides = np.add(*np.divmod(np.arange(SIDE**2), SIDE)) % 2
    colours = rng.integers(2, size=len(edges))
    return structure(KINDS[kind], SIDE**2, edges, None, colours, "ab", sides)


@pytest.mark.parametrize("kind", ["red edges", "directed", "colored bipartite"])
def test_regions_are_the_same_on_any_threads(kind):
    graph = grid(kind)
    alone, together = first_answer(graph, 1), first_answer(graph, 3)
    assert max(alone.upper, together.upper) <= 30
    in_regions = 3 * graph.vertex_count // 4
    assert np.array_equal(alone.sequence[:in_regions], together.sequence[:in_regions])


@pytest.mark.parametrize("threads", [2, 6])
def test_a_team_is_about_as_narrow_as_one_thread(threads):
    graph = from_networkx(nx.gnm_random_graph(3000, 30_000, seed=1))
    assert first_answer(graph, threads).upper < 1.15 * first_answer(graph, 1).upper
    alone = searched(graph, 400, only="reshaping")
    assert searched(graph, 400, only="reshaping", threads=threads).upper < 1.1 * alone.upper


@pytest.mark.parametrize("kind", ["directed", "colored bipartite"])
def test_a_team_keeps_to_sides_and_types(kind):
    graph, _ = random_structure(random.Random(1), kind, 1300, 0.02)
    assert searched(graph, 300, threads=4).upper < first_answer(graph, 4).upper
