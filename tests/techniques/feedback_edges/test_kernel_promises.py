"""What docs/kernels.md promises of the feedback-edge kernel, for graphs and trigraphs alike."""

import random
from collections import Counter

import pytest
from support import finish, oracle, random_trigraph, unlimited

from twinwidth.engines.brute_force import brute_force, sequence_within
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.trigraph import Trigraph
from twinwidth.search.bounds import Bounds
from twinwidth.techniques.feedback_edges.kernel import QuadraticKernel
from twinwidth.techniques.feedback_edges.width_one import narrow_moves


def checked_width(graph):
    """The twin-width, once the kernel has kept its promises."""
    reduction = QuadraticKernel.of(graph)
    bounds = Bounds(reduction.kernel)
    finish(brute_force(bounds, unlimited()))
    width = oracle(graph)
    assert width <= bounds.upper <= width + (width > 2)
    assert replayed_width(graph, reduction.lift(bounds.sequence)) <= bounds.upper
    if width <= 1:
        assert reduction.kernel.vertex_count <= 3
    return width


def sparse_trigraph(rng, size):
    edges = {(rng.randrange(v), v) for v in range(1, size) if rng.random() < 0.9}
    edges |= {tuple(sorted(rng.sample(range(size), 2))) for _ in range(rng.randrange(3))}
    red = rng.sample(sorted(edges), min(len(edges), rng.randrange(4)))
    return Graph(size, sorted(edges - set(red)), red)


def of_width_one(rng, size):
    """Undo random contractions, and keep those that leave the red edges a matching."""
    colours, count = {}, 1
    while count < size:
        u = rng.randrange(count)
        split = colours | {(u, count): rng.choice(["", "black", "red"])}
        for x in set(range(count)) - {u}:
            pair = min(u, x), max(u, x)
            split[x, count] = colours[pair]
            if colours[pair] == "red":
                split[pair], split[x, count] = rng.sample(["", "black", "red"], 2)
        ends = [v for pair, colour in split.items() if colour == "red" for v in pair]
        if len(ends) == len(set(ends)):
            colours, count = split, count + 1
    return Graph(size, *([e for e in colours if colours[e] == c] for c in ("black", "red")))


def test_the_promises_hold_for_small_trigraphs():
    rng, met = random.Random(1), Counter()
    for _ in range(100):
        size = rng.randint(2, 7)
        dense = random_trigraph(rng, min(size, 6), rng.random(), rng.choice([0, 0.1, 0.3]))
        for graph in (dense, sparse_trigraph(rng, size + 1), of_width_one(rng, size)):
            met[checked_width(graph), len(graph.red) > 0] += 1
    assert met.keys() >= {(0, False), (1, False), (1, True), (2, True), (3, True)}


def test_width_one_is_decided_for_trigraphs():
    rng, met = random.Random(2), Counter()
    for _ in range(300):
        graph = of_width_one(rng, rng.randint(4, 8))
        pair = tuple(sorted(rng.sample(range(graph.vertex_count), 2)))
        black, red = ({*map(tuple, edges.tolist())} for edges in (graph.black, graph.red))
        graph = Graph(graph.vertex_count, sorted(black ^ {pair}), sorted(red - {pair}))
        narrow = finish(sequence_within(Trigraph.from_graph(graph), 1)) is not None
        moves = finish(narrow_moves(graph, unlimited().stop))
        assert (len(moves) == graph.vertex_count - 1) == narrow
        assert not narrow or replayed_width(graph, moves) <= 1
        met[narrow, min(len(graph.red), 2)] += 1
    assert met.keys() >= {(True, 0), (True, 1), (True, 2), (False, 1), (False, 2)}


@pytest.mark.parametrize("seed", range(10))
def test_a_large_trigraph_of_width_one_has_a_kernel_of_width_one(seed):
    graph = of_width_one(random.Random(seed), 90)
    reduction = QuadraticKernel.of(graph)
    assert reduction.kernel.vertex_count == 3
    assert oracle(reduction.kernel) == replayed_width(graph, reduction.contractions) == 1


def key(vertex):
    """As in native/feedback_edges/width_one.cpp."""
    x = vertex + 1
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
    return x ^ x >> 31


def cancelling(vertices):
    """Some of the vertices, whose keys xor to 0. Gaussian elimination finds them among any 65."""
    basis = {}
    for vertex in vertices:
        value, used = key(vertex), {vertex}
        while value.bit_length() in basis:
            other, its = basis[value.bit_length()]
            value, used = value ^ other, used ^ its
        if value == 0:
            return sorted(used)
        basis[value.bit_length()] = value, used
    raise AssertionError("the keys are independent")


@pytest.mark.parametrize("spine", [2, 3, 4, 5])
@pytest.mark.parametrize("red", [False, True])
def test_equal_hashes_are_not_taken_for_equal_neighbourhoods(spine, red):
    """A caterpillar whose leaves add nothing to the hashes of its spine."""
    edges = [(v, v + 1) for v in range(spine - 1)]
    for v in range(spine):
        first = spine + 65 * v
        edges += [(v, leaf) for leaf in cancelling(range(first, first + 65))]
    graph = Graph(66 * spine, edges[red:], edges[:red])
    reduction = QuadraticKernel.of(graph)
    assert len(reduction.names) == 1
    assert oracle(reduction.kernel) == replayed_width(graph, reduction.contractions) == 1
