"""Moving vertices between bags finds what greedy passes cannot."""

import random

import networkx as nx
import numpy as np
import pytest
from structures import KINDS, random_structure
from support import finish, from_networkx, unlimited

from twinwidth import _core
from twinwidth.engines.heuristic import first_pass, improve_here
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited


def searched(graph, milliseconds, only=None, without=(), threads=1):
    """The bounds after that effort, with a width that a replay has confirmed."""
    strategies = _core.Strategies()
    for name in ("varied_passes", "repair", "annealing", "beam", "reshaping"):
        setattr(strategies, name, name == only if only else name not in without)
    bounds = Bounds(graph)
    finish(
        limited(
            milliseconds * MILLISECOND, improve_here(bounds, unlimited(threads=threads), strategies)
        )
    )
    assert replayed_width(graph, bounds.sequence) == bounds.upper
    return bounds


def test_a_sparse_random_graph_gets_much_narrower():
    graph = from_networkx(nx.gnm_random_graph(3000, 9000, seed=1))
    assert searched(graph, 700).upper < 0.9 * searched(graph, 700, without=["reshaping"]).upper


@pytest.mark.parametrize("kind", KINDS)
def test_structures_are_reshaped_within_their_sides_and_types(kind):
    graph, _ = random_structure(random.Random(2), kind, 900, 0.008)
    first_pass(first := Bounds(graph), unlimited())
    assert searched(graph, 200, only="reshaping").upper < first.upper


def test_hubs_red_edges_and_lone_vertices_keep_the_widths_true():
    black = from_networkx(nx.barabasi_albert_graph(1500, 4, seed=1)).black
    is_red = np.random.default_rng(0).random(len(black)) < 0.05
    graph = Graph(1600, black[~is_red], black[is_red])
    first_pass(first := Bounds(graph), unlimited())
    assert searched(graph, 300, only="reshaping", threads=2).upper < first.upper


def test_all_vector_paths_make_the_same_moves(monkeypatch):
    graph, answers = from_networkx(nx.gnm_random_graph(1200, 3600, seed=2)), []
    for path in _core.available_vector_paths():
        monkeypatch.setenv("TWINWIDTH_SIMD", path)
        answers.append(searched(graph, 200, only="reshaping").sequence.tolist())
    assert all(answer == answers[0] for answer in answers)
