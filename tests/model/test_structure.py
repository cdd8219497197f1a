"""Types and sides, against the definition on partitions."""

import pickle
import random

import numpy as np
import pytest
from structures import KINDS, random_structure, red_degree_by_definition

import twinwidth as tw
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.replay import red_degrees
from twinwidth.model.structure import UnsuitableArc, structure
from twinwidth.model.variant import Variant


@pytest.mark.parametrize("kind", KINDS)
def test_the_replay_follows_the_definition(kind):
    rng = random.Random(kind)
    for _ in range(40):
        graph, arcs = random_structure(rng, kind, rng.randint(1, 9))
        bags = {v: [v] for v in range(graph.vertex_count)}
        steps, expected = [], [red_degree_by_definition(graph.variant, arcs, bags.values())]
        while len(bags) > graph.final_count:
            u, v = rng.sample(sorted(bags), 2)
            if graph.sides is None or graph.sides[u] == graph.sides[v]:
                bags[u] += bags.pop(v)
                steps.append((u, v))
                expected.append(red_degree_by_definition(graph.variant, arcs, bags.values()))
        assert red_degrees(graph, as_pairs(steps)).tolist() == expected


@pytest.mark.parametrize("kind", KINDS)
def test_parts_and_copies_keep_types_and_sides(kind):
    rng = random.Random(kind)
    graph, _ = random_structure(rng, kind, 9)
    order = as_indices(rng.sample(range(9), 9))
    assert graph.induced(order).induced_nearby(as_indices(np.argsort(order))).has_edges_of(graph)
    again = pickle.loads(pickle.dumps(graph.unlabelled()))
    assert again.has_edges_of(graph) and again.variant == graph.variant


def test_types_do_not_depend_on_the_order_of_the_arcs():
    variant = Variant(directed=True, colors="c")
    one = structure(variant, 3, [(0, 1), (2, 1), (1, 2)], None, [0, 1, 0], ["b", "a"])
    other = structure(variant, 3, [(1, 2), (0, 1), (2, 1), (0, 0)], None, [1, 1, 0, 0], ["a", "b"])
    assert one.has_edges_of(other)
    assert [one.type_names[t] for t in one.types[:, 0]] == [("b", None), ("b", "a")]


def test_unsuitable_arcs_are_named():
    with pytest.raises(UnsuitableArc, match="between 3 and 1 lies inside") as caught:
        structure(Variant(bipartite=True), 3, [(0, 1), (2, 0)], sides=[0, 1, 0])
    assert caught.value.arc == 1
    with pytest.raises(UnsuitableArc, match="two colours, 'a' and 'b'") as caught:
        structure(Variant(colors="c"), 3, [(1, 1), (0, 1), (1, 0)], None, [0, 0, 1], ["a", "b"])
    assert caught.value.arc == 2


def test_a_step_across_the_sides_is_refused():
    graph = structure(Variant(bipartite=True), 3, [(0, 1)], sides=[0, 1, 0])
    with pytest.raises(tw.InvalidSequenceError, match="1 and 2 are on different sides"):
        red_degrees(graph, as_pairs([(0, 1)]))
    with pytest.raises(tw.InvalidSequenceError, match="0 of the 1 contractions"):
        red_degrees(graph, as_pairs([]))
