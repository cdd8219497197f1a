"""All reductions together against the search that uses none, on graphs large enough for them."""

import random

import networkx as nx
import pytest

import twinwidth as tw


def mixed_graph(rng):
    """A random core with ears, trees, repeated blocks and modules; perhaps red or complemented."""
    graph = nx.gnp_random_graph(rng.randint(3, 11), rng.uniform(0.25, 0.6), rng.randrange(10**6))
    core = list(graph)
    for _ in range(rng.randint(0, 4)):
        inner = range(len(graph), len(graph) + rng.randint(1, 8))
        nx.add_path(graph, [rng.choice(core), *inner, rng.choice(core)])
    for _ in range(rng.choice([0, 0, 1, 2])):
        size = rng.randint(2, 4)
        links = [(rng.randrange(size), rng.choice(core)) for _ in range(rng.randint(1, 4))]
        for _ in range(rng.randint(3, 7)):
            start = len(graph)
            nx.add_path(graph, range(start, start + size))
            graph.add_edges_from((start + position, end) for position, end in links)
    for _ in range(rng.randint(0, 16)):
        graph.add_edge(len(graph), rng.randrange(len(graph)))
    if rng.random() < 0.2:
        cycle = range(len(graph), len(graph) + 5)
        graph.add_edges_from([(v, w) for v in cycle for w in graph[0]])
        nx.add_cycle(graph, cycle)
    if rng.random() < 0.15:
        graph = nx.complement(graph)
    edges = rng.sample(sorted(graph.edges), graph.number_of_edges())
    red = rng.choice([0, 0, 1, 4])
    return tw.Graph(len(graph), edges[red:], edges[:red]).induced(
        rng.sample(list(graph), len(graph))
    )


@pytest.mark.parametrize("seed", range(40))
def test_no_bound_contradicts_another(seed, tmp_path):
    graph = mixed_graph(random.Random(seed))
    methods = ("exact", "auto", "feedback-edges", "vertex-integrity", "square-root")
    results = [tw.solve(graph, method=method, time_limit=0.3, threads=1) for method in methods]
    assert max(r.lower_bound for r in results) <= min(r.width for r in results)
    for result in results:
        tw.write_certificate(result, tmp_path / result.method)
        found = tw.verify_certificate(graph, tmp_path / result.method, time_limit=0.3, threads=1)
        assert found.width == result.width
