import math
import random

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import families
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees, replayed_width
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.techniques.feedback_edges.outline import fold_trees
from twinwidth.techniques.square_root.construction import (
    edge_bound_sequence,
    edge_ceiling,
    one_cycle_sequence,
    skeleton,
)
from twinwidth.techniques.square_root.route import within_root


def ceiling(k):
    return 2 if k <= 1 else math.ceil(math.sqrt(51 * (k - 1)))


def routed(graph, run=None):
    bounds = Bounds(graph)
    finish(within_root(bounds, run or unlimited()))
    return replayed_width(graph, bounds.sequence)


def tree_like_graphs(count, most_k):
    rng = random.Random(3)
    for seed in range(count):
        k = rng.randint(0, most_k)
        yield families.tree_like(rng.randint(k + 3, 12 * k + 20), k, seed=seed), k


def test_the_ceiling():
    assert [edge_ceiling(m) for m in (0, 1, 3, 4)] == [0, 2, 3, 4]


def test_the_edge_bound_holds_for_graphs_and_trigraphs():
    rng = random.Random(4)
    graphs = [from_networkx(graph) for graph in nx.graph_atlas_g()[1::5]]
    graphs += [random_trigraph(rng, rng.randint(2, 60), rng.random(), 0.004) for _ in range(100)]
    # With all degrees just above half the ceiling nothing packs, so these need the pairing step.
    graphs += [from_networkx(nx.random_regular_graph(d, 60, seed=d)) for d in range(2, 40)]
    for graph in graphs:
        if np.bincount(graph.red.ravel(), minlength=1).max() <= 2:
            width = replayed_width(graph, edge_bound_sequence(graph))
            assert width <= edge_ceiling(graph.edge_count)


def test_the_construction_alone_stays_within_the_ceiling():
    for graph, k in tree_like_graphs(300, 8):
        reduced = skeleton(fold_trees(graph))
        assert red_degrees(graph, reduced.contractions, partial=True).max() <= 2
        if k >= 2:
            assert reduced.kernel.edge_count <= 17 * (k - 1)
        finished = one_cycle_sequence(reduced) if k == 1 else edge_bound_sequence(reduced.kernel)
        assert replayed_width(graph, reduced.lift(finished)) <= ceiling(k)


@pytest.mark.parametrize("length", [3, 4, 5])
def test_one_cycle_with_every_choice_of_trees(length):
    for choice in np.ndindex(*[3] * length):
        graph = nx.cycle_graph(length)
        for v, depth in enumerate(choice):
            nx.add_path(graph, [v, *((v, level) for level in range(depth))])
        graph = from_networkx(graph)
        reduced = skeleton(fold_trees(graph))
        assert replayed_width(graph, reduced.lift(one_cycle_sequence(reduced))) <= 2


def test_the_edge_count_is_tight():
    core = families.subdivision(nx.petersen_graph(), 2)
    size = core.vertex_count
    graph = Graph(2 * size, [*core.black, *((v, size + v) for v in range(size))])
    assert skeleton(fold_trees(graph)).kernel.edge_count == 17 * (6 - 1)


def test_the_method_stays_within_the_ceiling_even_when_stopped():
    stopped = unlimited()
    stopped.stop.request()
    for graph, k in tree_like_graphs(60, 12):
        assert routed(graph) <= ceiling(k)
        assert routed(graph, stopped) <= ceiling(k)


def test_the_skeleton_carries_no_lower_bound():
    """Its chains are shorter than the proof of rule R2 needs."""
    bare = skeleton(fold_trees(families.subdivision(nx.petersen_graph(), 3)))
    assert bare.carry(Witness(4, np.arange(bare.kernel.vertex_count))) is None


def test_the_method_picks_good_pairs():
    graph = families.tree_like(5000, 40)
    assert routed(graph) <= ceiling(40) // 4
