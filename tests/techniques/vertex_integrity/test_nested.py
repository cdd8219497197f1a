from random import Random

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx, unlimited

from twinwidth.families.blocks import mixed_blocks, nested_blocks
from twinwidth.model.replay import replayed_width
from twinwidth.model.trigraph import Trigraph
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited
from twinwidth.techniques.vertex_integrity.absorbing import SparedKernel
from twinwidth.techniques.vertex_integrity.folding import contracted, fold
from twinwidth.techniques.vertex_integrity.from_above import opening
from twinwidth.techniques.vertex_integrity.nested import prune, survey
from twinwidth.techniques.vertex_integrity.route import close_by_pruning


def nest_of(graph):
    return finish(prune(graph, unlimited().stop))


def uneven(seed):
    """Equal outer blocks but for the number of inner ones, whose two ends can change places."""
    rng, graph = Random(seed), nx.Graph()
    for outer in range(6):
        left, right = (outer, "left"), (outer, "right")
        graph.add_edges_from([("root", left), ("root", right)])
        for inner in range(rng.randint(3, 9)):
            nx.add_path(graph, [left, *((outer, inner, x) for x in range(3)), right])
    shuffled = nx.empty_graph(rng.sample(list(graph), len(graph)))
    shuffled.add_edges_from(graph.edges)
    return from_networkx(shuffled)


GRAPHS = [
    *(mixed_blocks(4, [(3, 7), (5, 3), (2, 12)], seed) for seed in range(8)),
    *(nested_blocks(2, 2, 3, 5, seed) for seed in range(8)),
    *(nested_blocks(3, 1 + seed % 2, 2, 4, seed) for seed in range(6)),
    *map(uneven, range(6)),
]


@pytest.mark.parametrize("seed", range(6))
def test_every_level_shrinks_to_two_copies(seed):
    assert len(nest_of(nested_blocks(3, 2, 3, 6, seed)).keeping(2)) <= 2 + 2 * (2 + 2 * (2 + 2 * 3))
    assert len(nest_of(uneven(seed)).keeping(2)) == 1 + 2 * (2 + 2 * 3)


@pytest.mark.parametrize("graph", GRAPHS)
def test_the_lift_is_exactly_as_wide_as_the_search_said(graph):
    kernel, stop, found = SparedKernel(nest_of(graph)), unlimited().stop, 0
    for width in (2, 3, 4, 8):
        search = kernel.search(width, seed=0)
        search.advance(stop, 10 * MILLISECOND)
        if search.found:
            found += 1
            steps = search.steps()
            assert replayed_width(graph, kernel.lift(steps)) == kernel.width(steps) <= width
    assert found


@pytest.mark.parametrize("graph", GRAPHS[::3])
@pytest.mark.parametrize("searched", [False, True])
def test_an_opening_leaves_the_trigraph_that_it_says_and_no_removed_copy(graph, searched):
    nest = nest_of(graph)
    steps = finish(opening(nest, 0, unlimited())) if searched else fold(nest)
    survivors, folded = contracted(graph, steps)
    trigraph = Trigraph(range(graph.vertex_count), graph.black.tolist())
    for u, v in steps.tolist():
        trigraph.contract(u, v)
    assert trigraph.vertices == survivors.tolist()
    assert nest.rank[survivors].max() < 2
    assert (len(survivors) < len(nest.keeping(2))) == searched
    assert np.array_equal(trigraph.to_graph().black, folded.black)
    assert np.array_equal(trigraph.to_graph().red, folded.red)


@pytest.mark.parametrize("seed", range(4))
def test_nested_graphs_get_close_bounds(seed):
    bounds = Bounds(nested_blocks(2, 2, 3, 30, seed))
    finish(limited(300 * MILLISECOND, close_by_pruning(survey(bounds.graph), bounds, unlimited())))
    assert 2 <= bounds.lower <= bounds.upper <= bounds.lower + 1
    assert replayed_width(bounds.graph, bounds.sequence) == bounds.upper
