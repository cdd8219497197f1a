import pickle
import random

import pytest
from support import random_trigraph

import twinwidth as tw
from twinwidth import _core
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.replay import index_pairs, red_degrees

FIGURE_1 = tw.Trigraph("ABCDEF", ["AB", "BC", "CF", "FE", "ED", "DB", "AC", "CE"])
FIGURE_1_STEPS = ["EF", "AB", "CD", "CE", "AC"]


def random_steps(rng, vertices):
    left, steps = list(vertices), []
    while len(left) > 1:
        v = left.pop(rng.randrange(len(left)))
        steps.append((rng.choice(left), v))
    return steps


def test_figure_1_of_the_paper():
    sequence = tw.ContractionSequence(FIGURE_1, FIGURE_1_STEPS)
    assert sequence.complete
    assert sequence.width == tw.width(FIGURE_1, FIGURE_1_STEPS) == 2
    assert sequence.trigraph(0) == FIGURE_1
    assert sequence.trigraph(1).red_edges() == [("D", "E")]
    assert sequence.trigraph(2) == tw.Trigraph("ACDE", black=["AC", "CE"], red=["AD", "DE"])
    assert sequence.trigraph(4).bags == {"A": set("AB"), "C": set("CDEF")}
    with pytest.raises(IndexError):
        sequence.trigraph(6)


@pytest.mark.parametrize("seed", range(40))
def test_the_replay_follows_the_definition(seed):
    rng = random.Random(seed)
    graph = random_trigraph(rng, rng.randint(1, 70), rng.random() ** 2, rng.choice([0, 0.03]))
    trigraph = tw.Trigraph.from_graph(graph)
    steps = random_steps(rng, trigraph.vertices)
    expected = [trigraph.max_red_degree()]
    for u, v in steps:
        trigraph.contract(u, v)
        expected.append(trigraph.max_red_degree())
    assert red_degrees(graph, index_pairs(graph, steps)).tolist() == expected


def test_the_replay_of_a_very_wide_sequence():
    """A red hub that changes its name at every step would cost a plain replay 10^10 operations."""
    half = 100_000
    matching = tw.Graph(2 * half, [(v, v + half) for v in range(half)])
    steps = [(v + 1, v) for v in range(2 * half - 1)]
    assert red_degrees(matching, as_pairs(steps)).max() == half


@pytest.mark.parametrize("seed", range(20))
def test_restriction_and_extension(seed):
    rng = random.Random(seed)
    whole = tw.Trigraph.from_graph(random_trigraph(rng, 12, 0.4, 0.1))
    sequence = tw.ContractionSequence(whole, random_steps(rng, whole.vertices))
    chosen = sorted(rng.sample(whole.vertices, 7))
    part = sequence.restriction(chosen)
    assert part.complete and part.width <= sequence.width

    def partitions(steps):
        bags = (steps.trigraph(i).bags.values() for i in range(len(steps) + 1))
        return {frozenset(bag & set(chosen) for bag in step) - {frozenset()} for step in bags}

    assert partitions(part) == partitions(sequence)
    extended = part.extension(whole)
    assert not extended.complete and list(extended.restriction(chosen)) == list(part)
    native = _core.restriction(12, as_pairs(list(sequence)) - 1, as_indices(chosen) - 1)
    assert [(chosen[u], chosen[v]) for u, v in native] == list(part)


def test_an_extension_needs_an_induced_subtrigraph():
    with pytest.raises(tw.InputError, match="not an induced"):
        tw.ContractionSequence(tw.Trigraph("AB"), ["AB"]).extension(FIGURE_1)


@pytest.mark.parametrize(
    ("steps", "step", "reason"),
    [
        (["EF", "AF"], 2, "'F' is gone: step 1"),
        (["AA"], 1, "with itself"),
        (["AB", "AZ"], 2, "'Z' is not a vertex"),
        (["ABC"], 1, "not a pair"),
        ([*FIGURE_1_STEPS, "AB"], 6, "'B' is gone"),
        (FIGURE_1_STEPS[:3], None, "3 vertices left"),
    ],
)
def test_a_bad_sequence_gets_its_step_and_the_reason(steps, step, reason):
    with pytest.raises(tw.InvalidSequenceError, match=reason) as caught:
        tw.width(FIGURE_1, steps)
    assert pickle.loads(pickle.dumps(caught.value)).step == step


@pytest.mark.parametrize("kind", [tw.Trigraph, tw.Graph])
def test_an_edge_has_one_colour(kind):
    with pytest.raises(tw.InputError, match="both black and red"):
        kind(3 if kind is tw.Graph else [], [(0, 1), (1, 2)], [(1, 0)])


@pytest.mark.parametrize("edge", [(0, 3), (-1, 0), (0, 2**32 + 1), (0, 0.5), (0, 1, 2, 0)])
def test_a_graph_refuses_what_is_no_pair_of_its_vertices(edge):
    with pytest.raises(tw.InputError, match="pairs of whole numbers from 0 to 2"):
        tw.Graph(3, [edge])


def test_a_graph_cannot_be_changed_under_its_results():
    with pytest.raises(ValueError, match="read-only"):
        tw.Graph(3, [(0, 1)]).black[0, 1] = 2
