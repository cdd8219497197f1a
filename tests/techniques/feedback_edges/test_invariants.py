"""The paper's tidy (H, P)-graphs and G-tidy trigraphs, checked as it defines them."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx

from twinwidth import families
from twinwidth.model.arrays import as_pairs
from twinwidth.model.replay import replayed_width
from twinwidth.model.trigraph import Trigraph
from twinwidth.techniques.feedback_edges.kernel import QuadraticKernel
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.zipping import ZipTree, extend


def random_tidy(rng):
    """From a graph with 2 to 4 long ears and some trees. H takes the ends of each path."""
    graph = nx.gnp_random_graph(rng.randint(2, 5), 0.5, seed=rng)
    core = list(graph)
    nx.add_path(graph, core)
    for _ in range(rng.randint(2, 4)):
        ear = range(len(graph), len(graph) + rng.randint(37, 42))
        nx.add_path(graph, [rng.choice(core), *ear, rng.choice(core)])
    for _ in range(10):
        graph.add_edge(rng.randrange(len(graph)), len(graph))
    tidy = preprocess(from_networkx(graph))
    tidy = tidy.absorbing(tidy.lengths < 35)
    size, ends = tidy.h.vertex_count, [v for path in tidy.paths() for v in (path[0], path[-1])]
    return replace(
        tidy,
        h=tidy.kernel.induced(np.array([*range(size), *ends])),
        attachments=as_pairs(size + np.arange(len(ends)).reshape(-1, 2)),
        lengths=tidy.lengths - 2,
    )


def trigraph_of(graph):
    return Trigraph(range(graph.vertex_count), graph.black.tolist(), graph.red.tolist())


def levels(tidy):
    """The distance from H of each vertex in H and in F."""
    graph, h = trigraph_of(tidy.kernel).to_networkx(), range(tidy.h.vertex_count)
    return nx.multi_source_dijkstra_path_length(graph, set(h), cutoff=2 * len(tidy.lengths))


def assert_g_tidy(trigraph, level):
    graph, bags = trigraph.to_networkx(), trigraph.bags
    depth = {}
    for u, bag in bags.items():
        found = {level.get(v) for v in bag}
        assert len(found) == 1, "items 1 and 3: a bag lies in H or in one level"
        depth[u] = found.pop()
        assert depth[u] is not None or len(bag) == 1, "item 1"
    for u in bags:
        assert depth[u] != 0 or sum(depth[v] != 0 for v in graph[u]) <= 1, "item 2"
    forest = graph.subgraph(u for u in bags if depth[u]).copy()
    assert nx.is_forest(forest), "item 4"
    assert all(graph.degree[u] <= 3 for u in forest), "item 4"
    for tree in nx.connected_components(forest):
        roots = [u for u in tree if depth[u] == 1]
        assert len(roots) == 1, "item 4a"
        if forks := [u for u in tree if graph.degree[u] == 3]:
            assert nx.is_connected(forest.subgraph(forks)), "item 4b"
            assert roots[0] in forks, "item 4c"
            assert max(depth[u] for u in forks) < len(bags[roots[0]]), "item 4c"


@pytest.mark.parametrize("seed", range(12))
def test_preprocessing_gives_a_tidy_graph(seed):
    tidy = random_tidy(random.Random(seed))
    trigraph = trigraph_of(tidy.kernel)
    on_paths = {v for path in tidy.paths() for v in path}
    assert on_paths
    assert nx.is_connected(trigraph.to_networkx())
    for path in tidy.paths():
        assert all(len(trigraph.red[v]) == 2 and not trigraph.black[v] for v in path)
        assert all(trigraph.red[v] & on_paths == {v - 1, v + 1} & {*path} for v in path)
    for u in range(tidy.h.vertex_count):
        if outside := trigraph.red[u] & on_paths:
            assert len(outside) == 1
            assert not trigraph.black[u]


@pytest.mark.parametrize("seed", range(12))
def test_the_lift_is_g_tidy_after_each_step_of_h(seed):
    rng = random.Random(seed)
    tidy = random_tidy(rng)
    assert tidy.lengths.min() >= 8 * len(tidy.lengths)
    alive = rng.sample(range(tidy.h.vertex_count), tidy.h.vertex_count)
    steps = [[rng.choice(alive[:i]), alive[i]] for i in range(len(alive) - 1, 0, -1)]
    allowed = max(replayed_width(tidy.h, as_pairs(steps)) + 1, 4)
    trigraph, level = trigraph_of(tidy.kernel), levels(tidy)
    assert_g_tidy(trigraph, level)
    for step in finish(extend(tidy, ZipTree(tidy.attachments, as_pairs(steps)))).tolist():
        trigraph.contract(*step)
        assert trigraph.max_red_degree() <= (allowed if steps else 4)
        if steps and step == steps[0]:
            del steps[0]
            assert_g_tidy(trigraph, level)
    assert not steps
    assert len(trigraph) == 1


def test_a_step_of_h_without_zipping_is_not_g_tidy():
    tidy = random_tidy(random.Random(0))
    trigraph = trigraph_of(tidy.kernel)
    trigraph.contract(*tidy.attachments[0].tolist())
    with pytest.raises(AssertionError, match="item 2"):
        assert_g_tidy(trigraph, levels(tidy))


@pytest.mark.parametrize("seed", range(20))
def test_the_kernel_is_quadratic(seed):
    """The paper allows 112k vertices in H, 4k paths, and 128k^2 + 112k vertices in all."""
    rng = random.Random(seed)
    k = rng.randint(2, 8)
    graph = families.tree_like(
        rng.choice([200, 10_000]), k, seed=seed, trees=rng.choice(["bushy", "path"])
    )
    tidy = preprocess(graph)
    assert tidy.h.vertex_count + 2 * len(tidy.lengths) <= 56 * (k - 1)
    assert len(tidy.lengths) <= 3 * (k - 1)
    assert QuadraticKernel.of(graph).kernel.vertex_count < 36 * k**2
