import os
import random
import signal
import threading

import networkx as nx
import pytest
from support import finish, from_networkx, oracle, random_trigraph, unlimited

import twinwidth as tw
from twinwidth.engines.exact import decide
from twinwidth.engines.witness_search import raise_lower
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited, share
from twinwidth.solver.schedule import METHODS


def is_sound(graph, result):
    return result.lower_bound <= result.width == tw.width(graph, result.sequence)


def test_every_graph_of_up_to_seven_vertices_relabelled_and_complemented():
    rng, counts = random.Random(0), [0, 0, 0]
    for graph in nx.graph_atlas_g():
        width = tw.solve(graph, method="brute-force").width
        counts[width] += len(graph) == 7
        shuffled = from_networkx(graph).induced(rng.sample(range(len(graph)), len(graph)))
        for variant in (graph, shuffled, nx.complement(graph)):
            for method in ("exact", "auto"):
                result = tw.solve(variant, method=method)
                assert (result.lower_bound, result.width) == (width, width)
    assert counts == [180, 594, 270]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_sound_on_trigraphs(method):
    rng = random.Random(1)
    for _ in range(4 if method == "sat" else 25):
        graph = random_trigraph(
            rng, rng.randint(0, 8), rng.uniform(0.1, 0.7), rng.choice([0, 0.15])
        )
        result = tw.solve(graph, method=method, threads=1)
        assert is_sound(graph, result)
        assert result.lower_bound <= oracle(graph) <= result.width
        assert result.optimal or method in ("feedback-edges", "vertex-integrity", "square-root")


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.petersen_graph(), 4),
        (nx.chvatal_graph(), 3),
        (nx.dodecahedral_graph(), 4),
        (nx.hypercube_graph(5), 6),
        (nx.grid_2d_graph(6, 6), 3),
        (nx.complement(nx.grid_2d_graph(6, 6)), 3),
        (nx.complement(nx.cycle_graph(150)), 2),
        (nx.cycle_graph(3000), 2),
        (nx.path_graph(3000), 1),
        (nx.lexicographic_product(nx.petersen_graph(), nx.cycle_graph(5)), 4),
        (
            nx.disjoint_union_all(
                [nx.cycle_graph(5 + i) for i in range(30)] + [nx.chvatal_graph()]
            ),
            3,
        ),
    ],
)
@pytest.mark.parametrize("method", ["exact", "auto"])
def test_known_widths_with_confirmed_certificates(graph, width, method, tmp_path):
    result = tw.solve(graph, method=method, threads=2)
    assert (result.width, result.guarantee) == (width, "optimal") and is_sound(graph, result)
    assert tw.solve(graph.subgraph(result.witness)).width == width
    tw.write_certificate(result, tmp_path / "proof.json")
    assert tw.verify_certificate(graph, tmp_path / "proof.json").lower_bound == width


@pytest.mark.parametrize("seed", range(12))
def test_a_grown_witness_is_as_wide_as_it_says(seed):
    rng = random.Random(seed)
    graph = random_trigraph(rng, rng.randint(8, 18), rng.uniform(0.2, 0.6), rng.choice([0, 0.1]))
    bounds = Bounds(graph)
    finish(limited(5 * MILLISECOND, raise_lower(bounds, unlimited(2, seed))))
    assert bounds.lower > 0
    part = graph.induced(bounds.witness.vertices)
    assert finish(decide(part, bounds.lower - 1, unlimited())) is None


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("limit", [0, 0.2])
def test_a_limit_gives_a_sequence_and_no_false_claim(method, limit):
    grid = nx.grid_2d_graph(40, 40)
    result = tw.solve(grid, method=method, time_limit=limit)
    assert is_sound(grid, result) and result.lower_bound <= 4 <= result.width


def test_a_target_ends_the_run_and_is_no_lower_bound():
    graph = nx.gnp_random_graph(60, 0.5, seed=1)
    result = tw.solve(graph, method="exact", target=28)
    assert result.lower_bound < result.width <= 28 and not result.optimal


@pytest.mark.parametrize("method", ["auto", "heuristic", "square-root", "brute-force"])
def test_the_result_is_never_wider_than_the_initial_sequence(method):
    graph = nx.disjoint_union(nx.grid_2d_graph(6, 8), nx.star_graph(5))
    best = tw.solve(graph).sequence
    assert tw.solve(graph, method=method, initial=best, time_limit=0).width == 3
    plain = [(0, v) for v in range(1, len(graph))]
    assert tw.solve(graph, initial=plain).width == 3 < tw.width(graph, plain)
    with pytest.raises(tw.InvalidSequenceError):
        tw.solve(graph, method=method, initial=best[1:])


@pytest.mark.parametrize("method", ["auto", "exact", "heuristic"])
def test_one_thread_is_repeatable(method):
    graph = nx.gnp_random_graph(26, 0.3, seed=2)
    first, second = (tw.solve(graph, method=method, threads=1, seed=5) for _ in range(2))
    assert first.optimal and (first.sequence, first.witness) == (second.sequence, second.witness)


def test_progress_shows_the_bounds_closing():
    seen = []
    result = tw.solve(nx.dodecahedral_graph(), progress=seen.append)
    lower, upper = [p.lower_bound for p in seen], [p.width for p in seen]
    assert lower == sorted(lower) and upper == sorted(upper, reverse=True)
    assert lower[0] < lower[-1] == upper[-1] == result.width


def test_ctrl_c_is_raised_and_the_next_solve_works():
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    graph = nx.gnp_random_graph(100, 0.5, seed=0)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        tw.solve(graph, method="exact", threads=2)
    assert tw.solve(nx.path_graph(4)).width == 1


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"method": "best"}, "unknown method"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"threads": 0}, "threads"),
        ({"target": -1}, "target"),
    ],
)
def test_a_bad_option_is_named(option, message):
    with pytest.raises(tw.InputError, match=message):
        tw.solve(nx.path_graph(4), **option)


def test_an_unknown_vector_path_is_refused(monkeypatch):
    monkeypatch.setenv("TWINWIDTH_SIMD", "sse9")
    with pytest.raises(tw.InputError, match="'sse9', but this CPU offers: portable"):
        tw.solve(nx.path_graph(4))


def test_turns_follow_the_weights():
    turns = list(share((3, iter([6] * 30)), (lambda: 1, iter([2] * 30))))
    assert turns[:20].count(6) == 10 and len(turns) == 60


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError):
        tw.nothing  # noqa: B018
