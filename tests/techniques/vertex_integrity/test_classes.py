import math
from random import Random

import networkx as nx
import numpy as np
import pytest
from support import from_networkx

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.families.blocks import blocks, nested_blocks
from twinwidth.model.graph import Graph
from twinwidth.techniques.vertex_integrity.classes import twin_blocks
from twinwidth.techniques.vertex_integrity.kernel import reduced_graph

FOREVER = _core.Stop(math.inf)


def with_relabelled_copies(rng, separator, shapes):
    """Each shape is a block whose vertices have the attribute `seen`: their neighbours in S."""
    edges, start = [], separator
    for shape in shapes:
        name = dict(
            zip(shape, rng.sample(range(start, start + len(shape)), len(shape)), strict=True)
        )
        edges += [(name[u], name[v]) for u, v in shape.edges]
        edges += [(name[x], s) for x, seen in shape.nodes(data="seen") for s in seen]
        start += len(shape)
    return Graph(start, edges)


def classes_under(graph, separator, copies=0):
    classes = twin_blocks(graph, np.arange(graph.vertex_count) < separator, copies, FOREVER)
    for k in range(len(classes)):
        views = [graph.induced([*range(separator), *copy]).black for copy in classes.copies(k)]
        assert all(np.array_equal(view, views[0]) for view in views)
    return classes


@pytest.mark.parametrize("seed", range(25))
def test_classes_are_those_of_networkx_and_positions_are_isomorphisms(seed):
    rng, kinds = Random(seed), []
    while len(kinds) < 5:
        size = rng.randint(1, 9)
        if seed % 2:
            shape = nx.circulant_graph(size + 2, [1, rng.randint(1, size + 1)])
        else:
            shape = nx.gnp_random_graph(size, 0.5, rng)
        for x in shape:
            shape.nodes[x]["seen"] = [s for s in range(2) if rng.random() < 0.1 * (seed % 4)]
        if nx.is_connected(shape) and not any(
            nx.is_isomorphic(shape, kind, node_match=dict.__eq__) for kind in kinds
        ):
            kinds.append(shape)
    shapes = [kind for i, kind in enumerate(kinds) for _ in range(i + 2)]
    rng.shuffle(shapes)
    classes = classes_under(with_relabelled_copies(rng, 2, shapes), 2)
    found = sorted(zip(classes.counts.tolist(), classes.sizes.tolist(), strict=True))
    assert found == [(i + 2, len(kind)) for i, kind in enumerate(kinds)]


def test_blocks_that_colour_refinement_cannot_tell_apart():
    rook = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    shrikhande = nx.Graph(
        ((i, j), ((i + a) % 4, (j + b) % 4)) for i, j in rook for a, b in [(0, 1), (1, 0), (1, 1)]
    )
    shapes = [rook] * 3 + [shrikhande] * 4 + [nx.frucht_graph()] * 5
    for shape in shapes:
        nx.set_node_attributes(shape, [0], "seen")
    classes = classes_under(with_relabelled_copies(Random(0), 1, shapes), 1)
    assert classes.counts.tolist() == [3, 4, 5]


def test_a_block_with_a_red_edge_is_in_no_class():
    graph = Graph(7, [(0, leaf) for leaf in range(1, 5)], [(0, 5), (0, 6)])
    assert classes_under(graph, 1).vertices.tolist() == [1, 2, 3, 4]


def test_blocks_are_found_around_a_core_of_large_vertex_integrity():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20))
    for copy in range(50):
        nx.add_path(graph, [7, ("a", copy), ("b", copy), 300])
    reduced = reduced_graph(from_networkx(graph), stop=_core.Stop(math.inf))
    assert reduced.kernel.vertex_count == 400 + 2 * 2


def test_families_are_seeded_connected_and_of_the_stated_size():
    graph = nested_blocks(levels=2, separator=2, size=3, copies=4, seed=1)
    assert graph.vertex_count == 2 + 4 * (2 + 4 * 3)
    assert nx.is_connected(nx.Graph(graph.black.tolist()))
    assert np.array_equal(graph.black, nested_blocks(2, 2, 3, 4, seed=1).black)
    assert not np.array_equal(graph.black, nested_blocks(2, 2, 3, 4, seed=2).black)


@pytest.mark.parametrize(
    ("family", "numbers", "message"),
    [
        (blocks, (3, 2, 0, 5), "size must be"),
        (blocks, (3, 10**9, 2, 5), "vertices; the limit"),
        (nested_blocks, (0, 2, 3, 9), "levels must be"),
        (nested_blocks, (40, 2, 3, 9), "vertices; the limit"),
    ],
)
def test_families_refuse_senseless_sizes(family, numbers, message):
    with pytest.raises(InputError, match=message):
        family(*numbers)
