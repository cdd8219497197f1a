import json
from random import Random

import numpy as np
import pytest
from support import finish, unlimited

from twinwidth.errors import InputError
from twinwidth.families.blocks import mixed_blocks
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.trigraph import Trigraph
from twinwidth.techniques.vertex_integrity.absorbing import SparedKernel
from twinwidth.techniques.vertex_integrity.kernel import ReducedGraph, reduced_graph
from twinwidth.techniques.vertex_integrity.nested import prune

SPIDER = Graph(9, as_pairs([1, 2, 2, 3, 1, 4, 4, 5, 1, 6, 6, 7, 1, 8, 8, 9]) - 1)


def narrow_sequence(rng, graph):
    """Greedy with noise, so that some are safe and some are not."""
    trigraph, sequence = Trigraph(range(graph.vertex_count), graph.black.tolist()), []

    def cost(pair):
        u, v = pair
        red = trigraph.red[u] | trigraph.red[v] | (trigraph.black[u] ^ trigraph.black[v])
        return len(red - {u, v}) - len(trigraph.black[u] & trigraph.black[v]) + 2 * rng.random()

    while len(trigraph) > 1:
        pairs = [(u, v) for u in trigraph.vertices for v in trigraph.vertices if u != v]
        sequence.append(min(pairs, key=cost))
        trigraph.contract(*sequence[-1])
    return as_pairs(sequence)


def is_safe_by_definition(graph, reduced, k, sequence):
    """Definition 25, on the extension of the sequence to the whole graph."""
    copies = reduced.classes.copies(k).tolist()
    trigraph = Trigraph(range(graph.vertex_count), graph.black.tolist())
    for u, v in reduced.vertices[sequence].tolist():
        trigraph.contract(u, v)
        if any(trigraph.red[x] for x in copies[-1]):
            return False
        bag = {x: name for name, members in trigraph.bags.items() for x in members}
        if len({tuple(bag[x] for x in copy) for copy in copies}) < len(copies):
            return True
    return False


def test_the_lift_of_a_safe_sequence_is_within_twice_its_width():
    rng, safe, unsafe, wider = Random(5), 0, 0, 0
    for seed in range(250):
        classes = [(rng.randint(1, 4), rng.randint(5, 8)) for _ in range(rng.randint(1, 2))]
        graph = mixed_blocks(rng.randint(1, 4), classes, seed)
        reduced = reduced_graph(graph, rng.randint(2, 3))
        assert reduced.kernel.vertex_count < graph.vertex_count
        sequence = narrow_sequence(rng, reduced.kernel)
        width = replayed_width(reduced.kernel, sequence)
        lifted = replayed_width(graph, reduced.lift(sequence))
        expected = [
            k for k in reduced.cut if not is_safe_by_definition(graph, reduced, k, sequence)
        ]
        assert sorted(reduced.unsafe(sequence)) == expected
        if expected:
            unsafe += 1
            assert "no factor is claimed" in reduced.claim(sequence)
        else:
            safe += 1
            wider += lifted > width
            assert width <= lifted <= 2 * width
            assert f"twice as wide ({2 * width})" in reduced.claim(sequence)
    assert min(safe, unsafe, wider) >= 10


def test_the_spider_whose_plain_lift_is_one_too_wide():
    reduced = reduced_graph(SPIDER, 3)
    assert reduced.vertices.tolist() == list(range(7))
    sequence = as_pairs([2, 3, 4, 5, 2, 4, 6, 7, 1, 2, 1, 6]) - 1
    assert replayed_width(reduced.kernel, sequence) == 2
    lifted = reduced.lift(sequence)
    assert [set(pair) for pair in (lifted[4:6] + 1).tolist()] == [{8, 9}, {2, lifted[4, 0] + 1}]
    assert replayed_width(SPIDER, lifted) == 3

    run = unlimited()
    kernel = SparedKernel(finish(prune(SPIDER, run.stop)))
    search = kernel.search(2, seed=0)
    while not search.finished:
        search.advance(run.stop, 10**6)
    assert replayed_width(SPIDER, kernel.lift(search.steps())) == 2


def test_blocks_without_attachments_have_no_critical_trigraph():
    paths = Graph(24, [(v, v + 1) for v in range(24) if v % 4 != 3])
    reduced = reduced_graph(paths)
    sequence = narrow_sequence(Random(0), reduced.kernel)
    assert reduced.kernel.vertex_count == 8
    assert reduced.unsafe(sequence) == []
    lifted = replayed_width(paths, reduced.lift(sequence))
    assert lifted <= 2 * replayed_width(reduced.kernel, sequence)


@pytest.mark.parametrize(("copies", "size", "said"), [(1, 3, "not safe"), (2**189, 9, "No copy")])
def test_any_number_of_copies_can_be_kept(copies, size, said):
    reduced = reduced_graph(SPIDER, copies)
    sequence = narrow_sequence(Random(0), reduced.kernel)
    assert reduced.kernel.vertex_count == size
    assert said in reduced.claim(sequence)
    assert replayed_width(SPIDER, reduced.lift(sequence)) >= 2


@pytest.mark.parametrize("size", [0, 1])
def test_graphs_without_contractions(size):
    assert len(reduced_graph(Graph(size)).lift(as_pairs(()))) == 0


def test_no_copies_are_refused():
    with pytest.raises(InputError, match="at least 1 copy"):
        reduced_graph(SPIDER, 0)


def stored(reduced):
    return json.loads(json.dumps(reduced.to_record(), default=np.ndarray.tolist))


def test_a_record_lifts_as_the_reduction_did():
    reduced = reduced_graph(mixed_blocks(3, [(3, 6), (2, 9)], seed=2))
    sequence = narrow_sequence(Random(0), reduced.kernel)
    restored = ReducedGraph.from_record(reduced.kernel, stored(reduced))
    assert np.array_equal(restored.lift(sequence), reduced.lift(sequence))


@pytest.mark.parametrize("key", ["vertices", "sizes", "counts", "blocks", "kept"])
def test_a_damaged_record_is_refused(key):
    reduced = reduced_graph(SPIDER)
    record = stored(reduced)
    record[key][-1] += 1
    with pytest.raises(InputError):
        ReducedGraph.from_record(reduced.kernel, record)
