import random

import networkx as nx
import pytest
from support import oracle, random_trigraph

import twinwidth as tw
from twinwidth.solver.methods import METHODS

DECIDING = ("auto", "exact", "brute-force")


@pytest.mark.parametrize("method", [method for method in METHODS if method != "sat"])
def test_the_width_asked_about_is_never_taken_for_a_bound(method):
    rng = random.Random(2)
    for _ in range(8):
        graph = random_trigraph(rng, rng.randint(4, 7), 0.5, rng.choice([0, 0.15]))
        width = oracle(graph)
        for asked in range(5):
            result = tw.solve(graph, method=method, at_most=asked, threads=1)
            assert result.lower_bound <= width <= result.width
            assert result.answer == (width <= asked) or (
                result.answer is None and method not in DECIDING
            )


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.dodecahedral_graph(), 4),
        (nx.cycle_graph(300), 2),
        (nx.path_graph(300), 1),
        (nx.complement(nx.grid_2d_graph(6, 6)), 3),
        (nx.disjoint_union(nx.cycle_graph(20), nx.chvatal_graph()), 3),
        (tw.families.subdivision(nx.cubical_graph(), 20), 4),
    ],
)
def test_a_certificate_proves_either_answer(graph, width, tmp_path):
    for asked in range(width + 2):
        result = tw.solve(graph, at_most=asked, threads=1)
        tw.write_certificate(result, path := tmp_path / f"{asked}.json")
        found = tw.verify_certificate(graph, path)
        assert result.answer == (width <= asked) and found.confirmed
        assert found.width <= asked if result.answer else found.lower_bound > asked


def test_it_stops_at_the_answer_or_is_undecided():
    graph = nx.gnp_random_graph(100, 0.5, seed=0)  # its bounds never meet
    answers = [tw.solve(graph, method="exact", at_most=asked).answer for asked in (10, 60)]
    assert answers == [False, True]
    assert tw.solve(graph, at_most=40, time_limit=0).answer is None
    assert tw.solve(nx.path_graph(4)).answer is None


@pytest.mark.parametrize("options", [{"at_most": -1}, {"at_most": 2, "target": 3}])
def test_a_bad_question_is_refused(options):
    with pytest.raises(tw.InputError, match="width to decide"):
        tw.solve(nx.path_graph(4), **options)


def test_a_minimal_witness_needs_every_vertex():
    graph = nx.karate_club_graph()
    result = tw.solve(graph, minimal_witness=True)
    witness = graph.subgraph(result.witness)
    assert result.witness_is_minimal and tw.solve(witness).width == result.lower_bound == 3
    assert {tw.solve(nx.restricted_view(witness, [v], [])).width for v in witness} == {2}
