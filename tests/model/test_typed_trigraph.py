"""The readable trigraph and its sequences, with types and sides."""

import io
import random

import pytest
from structures import KINDS, random_structure, red_degree_by_definition

import twinwidth as tw
from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.model.structure import structure

PATH = structure(KINDS["bipartite"], 4, [(0, 1), (1, 2), (2, 3)], sides=[0, 1, 0, 1])


@pytest.mark.parametrize("kind", KINDS)
def test_contractions_follow_the_definition(kind):
    rng = random.Random(kind)
    for _ in range(20):
        graph, arcs = random_structure(rng, kind, rng.randint(1, 8))
        trigraph, steps, degrees = tw.Trigraph.from_graph(graph), [], []
        while True:
            bags = [[label - 1 for label in bag] for bag in trigraph.bags.values()]
            degrees.append(red_degree_by_definition(graph.variant, arcs, bags))
            assert trigraph.max_red_degree() == degrees[-1]
            assert tw.Trigraph.from_graph(trigraph.to_graph()) == trigraph
            sequence = tw.ContractionSequence(graph, steps)
            assert (sequence.width, sequence.trigraph(len(steps))) == (max(degrees), trigraph)
            assert sequence.complete == (len(trigraph) == graph.final_count)
            if sequence.complete:
                break
            u, v = rng.sample(trigraph.vertices, 2)
            if trigraph.sides.get(u) == trigraph.sides.get(v):
                trigraph.contract(u, v)
                steps.append((u, v))
        part = sequence.restriction(rng.sample(list(graph.labels), graph.vertex_count // 2))
        assert part.complete and part.width <= sequence.width


def test_types_take_part_in_equality_and_reach_networkx():
    def path(*arcs):
        graph = structure(KINDS["directed colored"], 3, arcs, "uvw", [0, 1], ["x", "y"])
        return tw.Trigraph.from_graph(graph)

    one, other = path((0, 1), (1, 2)), path((1, 0), (1, 2))
    assert one != other
    assert one.types["u", "v"] == other.types["v", "u"] == ("x", None)
    assert list(one.to_networkx().edges(data="type")) == [("u", "v", "x"), ("v", "w", "y")]
    with pytest.raises(InputError, match="not an induced subtrigraph"):
        tw.ContractionSequence(one, []).extension(other)


def test_sides_are_never_merged():
    trigraph = tw.Trigraph.from_graph(PATH)
    with pytest.raises(InvalidSequenceError, match="1 and 2 are on different sides"):
        trigraph.contract(1, 2)
    assert trigraph == tw.Trigraph.from_graph(PATH)
    assert dict(trigraph.to_networkx().nodes(data="bipartite")) == {1: 0, 2: 1, 3: 0, 4: 1}
    with pytest.raises(InvalidSequenceError, match="different sides"):
        tw.ContractionSequence(PATH, [(1, 4)])
    with pytest.raises(InvalidSequenceError, match="different sides"):
        tw.solve(PATH, initial=[(1, 3), (2, 4), (1, 2)])


def test_a_bipartite_sequence_is_read_up_to_two_vertices(tmp_path):
    assert tw.read_sequence(PATH, io.StringIO("1 3\n2 4\n")) == [(1, 3), (2, 4)]
    with pytest.raises(InvalidSequenceError, match=r"line 3: .* different sides"):
        tw.read_sequence(PATH, io.StringIO("1 3\n2 4\n1 2\n"))
    with pytest.raises(InvalidSequenceError, match="1 of the 2 contractions"):
        tw.read_sequence(PATH, io.StringIO("1 3\n"))


@pytest.mark.parametrize("kind", KINDS)
def test_a_run_starts_from_a_given_sequence(kind, tmp_path):
    graph, _ = random_structure(random.Random(kind), kind, 18, 0.4)
    best = tw.solve(graph, threads=1)
    (tmp_path / "best.tww").write_text("".join(f"{u} {v}\n" for u, v in best.sequence))
    assert tw.solve(graph, initial=tmp_path / "best.tww", time_limit=0).width == best.width
