import math
from itertools import product
from random import Random

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx, unlimited

from twinwidth import _core
from twinwidth.engines.exact import ascend
from twinwidth.engines.heuristic import first_pass_each
from twinwidth.families.blocks import blocks, mixed_blocks, nested_blocks
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.pieces import Pieces, Split
from twinwidth.search.work import MILLISECOND, limited, until
from twinwidth.techniques.vertex_integrity.from_below import grow_kernels
from twinwidth.techniques.vertex_integrity.kernel import ReducedGraph
from twinwidth.techniques.vertex_integrity.nested import WORTHWHILE_FRACTION, prune, survey
from twinwidth.techniques.vertex_integrity.route import close_by_pruning, within_factor_two
from twinwidth.techniques.vertex_integrity.separator import find_separator


def repeat(separator, block, copies=40):
    """`block` lists edges; the numbers below `separator` are shared by all copies."""
    size = max(map(max, block)) + 1 - separator
    edges = [
        [x if x < separator else x + copy * size for x in edge]
        for copy, edge in product(range(copies), block)
    ]
    return Graph(separator + size * copies, edges)


def subdivided(hubs, copies=40):
    arms = [(hub, hubs + 1 + hub) for hub in range(hubs)]
    return repeat(hubs, arms + [(hubs, middle) for _, middle in arms], copies)


def leg(length):
    return [(x, x + 1) for x in range(length)]


BOOK = [(0, 1), (0, 2), (1, 3), (2, 3)]
TABLE = {
    "star": (repeat(1, leg(1)), 2, 0),
    "K3m": (repeat(3, [(0, 3), (1, 3), (2, 3)]), 4, 0),
    "triangular book": (repeat(2, [(0, 1), (0, 2), (1, 2)]), 3, 0),
    "K3 windmill": (repeat(1, list(nx.complete_graph(3).edges)), 3, 0),
    "K4 windmill": (repeat(1, list(nx.complete_graph(4).edges)), 4, 0),
    "joined paths": (repeat(1, [*leg(4), (0, 2), (0, 3), (0, 4)]), 5, 1),
    "spider 2": (repeat(1, leg(2)), 3, 2),
    "spider 3": (repeat(1, leg(3)), 4, 2),
    "spider 4": (repeat(1, leg(4)), 5, 2),
    "squares": (repeat(1, [*leg(3), (0, 3)]), 4, 2),
    "book of 2": (repeat(2, BOOK, 2), 4, 1),
    "book of 3": (repeat(2, BOOK, 3), 4, 2),
    "book": (repeat(2, BOOK), 4, 2),
    "subdivided K2m": (subdivided(2), 5, 2),
    "subdivided K32": (subdivided(3, 2), 5, 2),
    "subdivided K3m": (subdivided(3), 7, 3),
    "subdivided K43": (subdivided(4, 3), 7, 3),
    "subdivided K4m": (subdivided(4, 1026), 9, 4),
}


def tighten(bounds, run):
    return close_by_pruning(survey(bounds.graph), bounds, run)


def applies(graph):
    return survey(graph).fraction >= WORTHWHILE_FRACTION


def after(method, graph, **keywords):
    bounds = Bounds(graph, **keywords)
    finish(method(bounds, unlimited()))
    assert replayed_width(graph, bounds.sequence) == bounds.upper
    return bounds


@pytest.mark.parametrize("name", TABLE)
def test_known_families(name):
    graph, integrity, width = TABLE[name]
    separator = find_separator(graph, _core.Stop(math.inf))
    assert separator.value == separator.lower_bound == integrity
    bounds = after(within_factor_two, graph)
    assert bounds.lower == bounds.upper == width


def small_block_graph(seed):
    rng = Random(seed)
    while True:
        classes = [(rng.randint(1, 4), rng.randint(3, 6)) for _ in range(rng.randint(1, 2))]
        graph = mixed_blocks(rng.randint(1, 5), classes, rng.random())
        if graph.vertex_count <= 22:
            return graph


@pytest.mark.parametrize("seed", range(60))
def test_the_bounds_enclose_the_twin_width_at_every_moment(seed):
    graph = small_block_graph(seed)
    if seed % 4 == 0:  # a trigraph
        graph = Graph(graph.vertex_count, graph.black[2:], graph.black[:2])
    width = after(ascend, graph).upper
    bounds = Bounds(graph)
    for _ in within_factor_two(bounds, unlimited()):
        assert bounds.lower <= width <= bounds.upper
    assert bounds.lower <= width <= bounds.upper <= 2 * bounds.lower
    assert replayed_width(graph, bounds.sequence) == bounds.upper
    assert after(ascend, graph.induced(bounds.witness.vertices)).upper >= bounds.lower


@pytest.mark.parametrize("seed", range(20))
def test_the_adaptive_loop_alone_ends_at_the_twin_width(seed):
    graph, run = small_block_graph(seed), unlimited()
    nest = finish(prune(graph, run.stop))
    bounds = Bounds(graph)
    finish(grow_kernels(bounds, nest, run))
    assert bounds.lower == bounds.upper == after(ascend, graph).upper


@pytest.mark.parametrize("seed", range(8))
def test_many_copies_cost_nothing(seed):
    bounds = after(
        within_factor_two, blocks(separator=4, classes=2, size=3, copies=1000, seed=seed)
    )
    assert bounds.upper == bounds.lower


def test_a_floor_and_a_target_end_the_work_but_are_not_claimed():
    for keywords in ({"floor": 6}, {"target": 6}):
        bounds = after(tighten, subdivided(3), **keywords)
        assert bounds.lower <= 3 <= bounds.upper <= 6


def test_a_graph_without_repeated_blocks_gets_the_same_promise():
    bounds = after(within_factor_two, from_networkx(nx.petersen_graph()))
    assert (bounds.lower, bounds.upper) == (4, 4)


def test_a_core_too_large_for_the_absorbing_search():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 400))
    for copy in range(500):
        nx.add_path(graph, [7, ("a", copy), ("b", copy), 300])
    bounds = Bounds(from_networkx(graph))
    assert applies(bounds.graph)
    finish(limited(500 * MILLISECOND, tighten(bounds, unlimited())))
    assert 2 <= bounds.lower <= replayed_width(bounds.graph, bounds.sequence) == bounds.upper <= 5


def test_it_applies_only_where_blocks_shrink_a_piece():
    assert applies(subdivided(3))
    assert applies(nested_blocks(2, 2, 3, 5))
    assert not applies(repeat(1, leg(2), 4))
    assert not applies(from_networkx(nx.grid_2d_graph(30, 30, periodic=True)))
    assert not applies(from_networkx(nx.barabasi_albert_graph(2000, 2, seed=0)))
    long_leg = nx.path_graph(1000)
    for copy in range(4):
        nx.add_path(long_leg, [0, ("a", copy), ("b", copy)])
    assert not applies(from_networkx(long_leg))


def test_the_first_pass_takes_large_pieces_from_their_kernels():
    petersen = from_networkx(nx.petersen_graph())
    parts = [petersen, petersen, subdivided(3, 6000), petersen, repeat(1, leg(2), 11_000)]
    offsets = as_indices(np.cumsum([0, *(part.vertex_count for part in parts)]))
    edges = np.concatenate(
        [part.black + start for part, start in zip(parts, offsets, strict=False)]
    )
    union = Graph(int(offsets[-1]), edges)
    split = Split(union, offsets, np.arange(union.vertex_count), lambda steps: steps)
    pieces = Pieces(Bounds(union), split, first_pass_each, within_factor_two, unlimited())
    sequence, widths = pieces.sequence, [4, 4, 3, 4, 2]
    for i, part in enumerate(parts):
        steps = sequence[offsets[i] - i : offsets[i + 1] - i - 1] - offsets[i]
        assert replayed_width(part, steps) == widths[i]


def test_the_papers_lift_backs_up_nested_pruning(monkeypatch):
    """Each block is a spider, so the classes are nested; no search for gadgets runs here."""
    graph = repeat(1, [(0, 1), (1, 2), (2, 3), (1, 4), (4, 5), (1, 6), (6, 7)], 200)
    nest = finish(prune(graph, unlimited().stop))
    assert nest.flat is None
    bounds = Bounds(graph)
    lifts, lift = [], ReducedGraph.lift
    monkeypatch.setattr(
        ReducedGraph, "lift", lambda *given: lifts.append(lift(*given)) or lifts[-1]
    )
    work = grow_kernels(bounds, nest, unlimited())
    finish(until(lambda: bounds.upper <= 2 * bounds.floor, work))
    assert bounds.lower == 2 <= bounds.upper <= 4
    assert any(np.array_equal(steps, bounds.sequence) for steps in lifts)
