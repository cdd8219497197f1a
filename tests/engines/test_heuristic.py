"""The heuristic engine claims true widths, finds narrow sequences, and can be stopped."""

import math
import random

import networkx as nx
import numpy as np
import pytest
from support import from_networkx, oracle, random_trigraph, unlimited

from twinwidth import _core, families
from twinwidth.engines.heuristic import first_pass, first_pass_each, improve
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, SECOND, Run, limited


def partly_red(network, share, seed=0):
    graph = from_networkx(network)
    is_red = np.random.default_rng(seed).random(graph.edge_count) < share
    return Graph(graph.vertex_count, graph.black[~is_red], graph.black[is_red])


def improved(graph, effort, run=None, target=0):
    """The bounds after this effort. Every width on the way is checked by a replay."""
    bounds, run = Bounds(graph, target=target), run or unlimited()
    first_pass(bounds, run)
    checked = replayed_width(graph, bounds.sequence)
    assert checked == bounds.upper
    for _ in limited(effort, improve(bounds, run)):
        if bounds.upper != checked:
            checked = replayed_width(graph, bounds.sequence)
            assert checked == bounds.upper
    return bounds


KINDS = {
    "empty": lambda: nx.empty_graph(0),
    "one vertex": lambda: nx.empty_graph(1),
    "no edges": lambda: nx.empty_graph(500),
    "matching": lambda: nx.Graph((2 * i, 2 * i + 1) for i in range(300)),
    "clique": lambda: nx.complete_graph(130),
    "star": lambda: nx.star_graph(3000),
    "wheel": lambda: nx.wheel_graph(1000),
    "grid": lambda: nx.grid_2d_graph(30, 30),
    "cubic": lambda: nx.random_regular_graph(3, 600, seed=1),
    "power law": lambda: nx.barabasi_albert_graph(800, 3, seed=1),
    "many components": lambda: nx.gnm_random_graph(1000, 600, seed=1),
    "dense": lambda: nx.gnp_random_graph(270, 0.5, seed=1),
}


@pytest.mark.parametrize("red_share", [0, 0.1])
@pytest.mark.parametrize("kind", KINDS)
def test_every_claimed_width_replays(kind, red_share):
    improved(partly_red(KINDS[kind](), red_share), 100 * MILLISECOND)


@pytest.mark.parametrize("red_share", [0, 0.1, 1])
@pytest.mark.parametrize("kind", KINDS)
def test_a_stopped_first_pass_still_gives_its_true_width(kind, red_share):
    graph = partly_red(KINDS[kind](), red_share)
    bounds = Bounds(graph)
    first_pass(bounds, Run(_core.Stop(0)))
    assert replayed_width(graph, bounds.sequence) == bounds.upper


def test_a_stopped_first_pass_on_small_trigraphs():
    rng = random.Random(1)
    for _ in range(500):
        graph = random_trigraph(rng, rng.randrange(12), 0.8 * rng.random(), 0.2 * rng.random())
        bounds = Bounds(graph)
        first_pass(bounds, Run(_core.Stop(0)))
        assert replayed_width(graph, bounds.sequence) == bounds.upper


@pytest.mark.parametrize("kind", KINDS)
def test_a_stopped_first_pass_is_about_as_wide_as_the_root_of_the_degrees(kind):
    graph = from_networkx(KINDS[kind]())
    bounds = Bounds(graph)
    first_pass(bounds, Run(_core.Stop(0)))
    assert bounds.upper <= 2 * math.sqrt(2 * graph.edge_count) + 1


def test_hubs_do_not_drive_the_first_answer_past_that_root():
    size, rng = 60_000, np.random.default_rng(0)
    graph = Graph(size, rng.permutation(size)[(size * rng.random((5 * size, 2)) ** 3).astype(int)])
    assert improved(graph, 0).upper <= math.sqrt(2 * graph.edge_count)


def test_a_large_expander_starts_from_cells_and_a_mesh_does_not():
    ends = np.random.default_rng(0).integers(420_000, size=(2_100_000, 2))
    expander, mesh = Graph(420_000, ends), families.grid(1010, 1010)
    for graph, most in (expander, 0.95 * math.sqrt(2 * expander.edge_count)), (mesh, 20):
        first_pass(bounds := Bounds(graph), unlimited())
        assert replayed_width(graph, bounds.sequence) == bounds.upper <= most
        absorbs_at_first = len(np.unique(bounds.sequence[:20, 0])) <= 2
        assert absorbs_at_first == (graph is expander)


def test_near_twins_of_high_degree_are_found_at_once():
    # Each vertex is joined to those within a distance on a circle, less a few. Counts over a few
    # hops cannot tell its nearest from the rest, and give a width near 30. Sketches can.
    size, reach, rng = 12_000, 60, np.random.default_rng(0)
    near = np.repeat(np.arange(size), reach)
    edges = np.column_stack([near, (near + np.tile(np.arange(reach), size) + 1) % size])
    graph = Graph(size, rng.permutation(size)[edges[rng.random(len(edges)) > 0.005]])
    assert improved(graph, 0).upper <= 16


def test_small_trigraphs_get_their_optimum():
    rng = random.Random(2)
    for _ in range(60):
        graph = random_trigraph(rng, rng.randrange(2, 8), 0.8 * rng.random(), rng.choice([0, 0.2]))
        best = oracle(graph)
        assert improved(graph, SECOND, target=best).upper == best


@pytest.mark.parametrize(
    ("network", "width"),
    [
        (nx.path_graph(2000), 1),
        (nx.balanced_tree(3, 6), 2),
        (nx.grid_2d_graph(6, 8), 3),
        (nx.grid_2d_graph(40, 40), 4),
        (nx.hypercube_graph(5), 6),
    ],
    ids=["path", "tree", "6x8 grid", "large grid", "hypercube"],
)
def test_known_widths_are_reached(network, width):
    assert improved(from_networkx(network), 5 * SECOND, target=width).upper == width


def test_annealing_takes_the_last_step_on_a_sparse_random_graph():
    # Passes and repairs alone stay at 7 with this seed and effort.
    graph = from_networkx(nx.gnm_random_graph(300, 380, seed=1))
    assert improved(graph, SECOND, unlimited(seed=2), target=6).upper == 6


@pytest.mark.parametrize("threads", [1, 2])
def test_it_closes_in_while_the_faults_fall_and_gives_up_hope_where_they_stay(threads):
    # A long cycle has width 2, so an annealing under the cap 1 loses most faults but never all.
    graph, run = from_networkx(nx.cycle_graph(600)), unlimited(threads)
    bounds = Bounds(graph, floor=1)
    first_pass(bounds, run)
    search = _core.HeuristicSearch(graph.native, bounds.native, threads, 0, _core.Strategies())
    hopes = [search.closes_in]
    while len(hopes) < 2000 and hopes[-2:] != [True, False]:
        search.advance(run.stop, SECOND // 1000)
        hopes.append(search.closes_in)
    assert not hopes[0] and hopes[-2:] == [True, False]
    assert bounds.upper == 2


def test_annealings_that_follow_a_leader_end_in_a_true_sequence():
    graph = from_networkx(nx.gnm_random_graph(300, 380, seed=1))
    bounds = improved(graph, 5 * SECOND, unlimited(threads=3, seed=2), target=6)
    assert replayed_width(graph, bounds.sequence) == bounds.upper == 6


def test_hubs_over_a_mesh_stay_narrow():
    # Merging each column into the next never mixes the rows, so the hubs need no red edge.
    network = nx.grid_2d_graph(50, 50)
    network.add_edges_from([(("hub", row % 2), (row, column)) for row, column in network])
    assert improved(from_networkx(network), 3 * SECOND, target=8).upper <= 8


def test_pieces_get_their_own_sequences_and_widths():
    rng = random.Random(3)
    pieces = [random_trigraph(rng, size, 0.1, 0.02) for size in (5, 1, 150, 0, 2, 40, 9)]
    offsets = np.cumsum([0] + [piece.vertex_count for piece in pieces])
    placed = list(zip(pieces, offsets, strict=False))
    union = Graph(
        int(offsets[-1]),
        np.concatenate([piece.black + first for piece, first in placed]),
        np.concatenate([piece.red + first for piece, first in placed]),
    )
    sequence, widths = first_pass_each(union, offsets, unlimited())
    for (piece, first), width in zip(placed, widths, strict=True):
        steps, sequence = np.split(sequence, [max(piece.vertex_count - 1, 0)])
        assert replayed_width(piece, (steps - first).astype(np.int32)) == width
    assert len(sequence) == 0


def test_one_thread_repeats_itself_and_the_seed_matters():
    graph = from_networkx(KINDS["cubic"]())
    first, again, other = (
        improved(graph, 100 * MILLISECOND, unlimited(seed=seed)).sequence for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_threads_share_one_best_width():
    graph = from_networkx(KINDS["power law"]())
    start = improved(graph, 0).upper
    assert improved(graph, 150 * MILLISECOND, unlimited(threads=3)).upper < start


def test_a_sequence_offered_between_slices_is_never_lost():
    graph = from_networkx(KINDS["cubic"]())
    good = improved(graph, 300 * MILLISECOND)
    bounds = Bounds(graph)
    work = improve(bounds, unlimited(seed=5))
    next(work)
    bounds.offer(good.sequence)
    for _ in limited(100 * MILLISECOND, work):
        assert replayed_width(graph, bounds.sequence) == bounds.upper <= good.upper


def test_all_vector_paths_make_the_same_choices(monkeypatch):
    # Rows of 1, 3, 4, 8 and 12 words: with and without vectors, and with half a vector left over.
    graphs = [partly_red(nx.gnp_random_graph(n, 0.3, seed=n), 0.02) for n in (60, 190, 250, 700)]
    answers = []
    for path in _core.available_vector_paths():
        monkeypatch.setenv("TWINWIDTH_SIMD", path)
        answers.append([improved(g, 60 * MILLISECOND).sequence.tolist() for g in graphs])
    assert all(answer == answers[0] for answer in answers)
