"""The lift along long paths, with no search after it."""

import random

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import families
from twinwidth.engines.heuristic import first_pass
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.techniques.feedback_edges.forest import balanced_join
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.zipping import ZipTree, extend, sufficient_length


def with_ears(rng, core, count, length):
    edges, size = core.black.tolist(), core.vertex_count
    for _ in range(count):
        ends = [rng.randrange(core.vertex_count) for _ in range(2)]
        edges += nx.utils.pairwise([ends[0], *range(size, size + length), ends[1]])
        size += length
    return Graph(size, edges)


def random_sequence(rng, size):
    alive, steps = list(range(size)), []
    while len(alive) > 1:
        gone = alive.pop(rng.randrange(len(alive)))
        steps.append((rng.choice(alive), gone))
    return as_pairs(steps)


def greedy_sequence(graph):
    bounds = Bounds(graph)
    first_pass(bounds, unlimited())
    return bounds.sequence


def assert_lifts(graph, tidy, sequence):
    """With paths of just the length that they need, and with longer ones."""
    allowed = max(replayed_width(tidy.h, sequence) + 1, 4)
    tree = ZipTree(tidy.attachments, sequence)
    needs = tree.needs(tidy.lengths)
    assert needs.max() <= sufficient_length(len(needs))
    for part in (tidy.shortened(needs), tidy):
        extended = finish(extend(part, tree))
        assert replayed_width(part.kernel, extended) <= allowed
        assert replayed_width(graph, part.lift(extended)) <= allowed


@pytest.mark.parametrize("seed", range(40))
def test_the_lift_costs_at_most_one(seed):
    rng = random.Random(seed)
    count = rng.randint(2, 25)
    core = random_trigraph(rng, rng.randint(1, 14), rng.random())
    graph = with_ears(rng, core, count, 4 * (count + 14) + 2)
    tidy = preprocess(graph)
    tidy = tidy.absorbing(tidy.lengths < sufficient_length(len(tidy.lengths)))
    assert len(tidy.lengths) >= count // 2  # ears may join into one chain
    assert_lifts(graph, tidy, greedy_sequence(tidy.h))
    assert_lifts(graph, tidy, random_sequence(rng, tidy.h.vertex_count))


@pytest.mark.parametrize("size", [4, 6, 8])
def test_long_subdivisions_of_cliques_have_width_four(size):
    count = size * (size - 1) // 2
    graph = families.subdivision(families.clique(size), sufficient_length(count) + 2)
    tidy = preprocess(graph)
    sequence = greedy_sequence(tidy.h)
    assert len(tidy.lengths) == count
    assert replayed_width(tidy.h, sequence) <= 3
    assert_lifts(graph, tidy, sequence)


def test_a_hundred_paths_in_a_balanced_tree_need_few_vertices():
    cubic = from_networkx(nx.random_regular_graph(3, 70, seed=1))
    tidy = preprocess(families.subdivision(cubic, 40))
    tree = ZipTree(tidy.attachments, balanced_join(as_indices(np.arange(tidy.h.vertex_count))))
    assert tree.needs(tidy.lengths).max() <= 4 * 9 - 1
