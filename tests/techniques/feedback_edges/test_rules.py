"""Rules R1, R2 and R3 and the kernel, each against a search of the graph as it was."""

import random
from collections import Counter
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from support import finish, random_trigraph, unlimited

from twinwidth import families
from twinwidth.engines.brute_force import sequence_within
from twinwidth.engines.exact import ascend
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees, replayed_width
from twinwidth.model.trigraph import Trigraph
from twinwidth.search.bounds import Bounds
from twinwidth.techniques.feedback_edges.kernel import QuadraticKernel
from twinwidth.techniques.feedback_edges.minors import (
    adjacency_of,
    core_without,
    has_k4_minor,
    minimal_with_k4_minor,
)
from twinwidth.techniques.feedback_edges.tidy import preprocess


def solved(graph):
    """By branch and bound, which knows none of the rules."""
    bounds = Bounds(graph)
    finish(ascend(bounds, unlimited()))
    return bounds


def decorated(rng, core, ear_lengths, hanging):
    black, size = core.black.tolist(), core.vertex_count
    for length in ear_lengths:
        ends = [rng.randrange(size) for _ in range(2)]
        black += nx.utils.pairwise([ends[0], *range(size, size + length), ends[1]])
        size += length
    for v in range(size, size + hanging):
        black.append((rng.choice([v - 1, rng.randrange(v)]), v))
    names = np.array(rng.sample(range(size + hanging), size + hanging))
    return Graph(len(names), names[np.array(black, dtype=int)], names[core.red])


def samples(seed, count, red=0.0):
    rng = random.Random(seed)
    for _ in range(count):
        core = random_trigraph(rng, rng.randint(5, 10), 0.5, red)
        yield decorated(rng, core, [rng.randint(4, 8)], rng.randint(0, 6))


def paper_paths(tidy):
    return [path[1:-1] for path in tidy.paths()]


def test_the_rules_agree_with_brute_force_on_width_two():
    rng, answers = random.Random(5), Counter()
    for trial in range(120):
        core = random_trigraph(rng, rng.randint(4, 5), 0.3, 0.35)
        graph = decorated(rng, core, [5] * (trial % 2), 4 * (1 - trial % 2))
        tidy = preprocess(graph)
        fit = {
            finish(sequence_within(Trigraph.from_graph(one), 2)) is not None
            for one in (graph, tidy.kernel, tidy.shortened(1).kernel)
        }
        assert len(fit) == 1
        answers[fit.pop()] += 1
    assert min(answers[True], answers[False]) >= 20


@pytest.mark.parametrize("red", [0, 0.08])
def test_the_rules_keep_the_twin_width_above_two(red):
    widths, shortened = Counter(), 0
    for graph in samples(6, 250, red):
        width = max(2, solved(graph).upper)
        tidy = preprocess(graph)
        best = solved(tidy.kernel)
        assert max(2, best.upper) == width
        assert max(2, replayed_width(graph, tidy.lift(best.sequence))) == width

        short = tidy.shortened(1)
        best = solved(short.kernel)
        assert (best.upper <= 2) == (width == 2)
        assert replayed_width(graph, short.lift(best.sequence)) <= max(2, best.upper)
        widths[min(width, 3)] += 1
        shortened += short.kernel.vertex_count < tidy.kernel.vertex_count
    assert min(widths[2], widths[3]) >= 30
    assert shortened >= 150


def test_the_recorded_contractions_lead_to_the_tidy_trigraph():
    """Up to edges that were declared red."""
    for graph in [*samples(7, 40, 0.03), families.tree_like(400, 6)]:
        tidy = preprocess(graph).shortened(2)
        reached = Trigraph.from_graph(graph)
        for u, v in graph.labelled_pairs(tidy.contractions):
            reached.contract(u, v)
        reached = reached.to_graph()
        order = [reached.index[name + 1] for name in tidy.all_names.tolist()]
        reached, claimed = reached.induced(order), tidy.kernel
        assert sorted(reached.edges().tolist()) == sorted(claimed.edges().tolist())
        assert set(map(tuple, claimed.black.tolist())) <= set(map(tuple, reached.black.tolist()))


@pytest.mark.parametrize("trees", ["bushy", "path"])
def test_preprocessing_gives_a_small_tidy_graph(trees):
    for seed in range(100):
        k = 2 + seed % 9
        graph = families.tree_like(15 + seed * 7, k, seed=seed, trees=trees)
        tidy = preprocess(graph)
        paths = paper_paths(tidy)
        assert is_tidy(tidy.kernel, paths)
        assert len(paths) <= 3 * (k - 1)
        assert tidy.kernel.vertex_count - sum(map(len, paths)) <= 56 * (k - 1)
        assert red_degrees(graph, tidy.shortened(1).contractions, partial=True).max() <= 2
        assert QuadraticKernel.of(graph).kernel.vertex_count < 36 * k**2


def is_tidy(graph, paths):
    """Definition 11, with H everything outside `paths`.

    Each path is red and dangling, and no two share a vertex or are adjacent. A vertex of H next to
    a path has no black edge and no second neighbour on any path. The definition's conditions on
    the whole graph (connected, twin-width at least 2, at least one path) are not tested.
    """
    on_paths = [vertex for path in paths for vertex in path]
    inside = np.zeros(graph.vertex_count, dtype=bool)
    inside[on_paths] = True
    if np.count_nonzero(inside) < len(on_paths) or (graph.degrees()[inside] != 2).any():
        return False
    along = Graph(graph.vertex_count, [edge for path in paths for edge in pairwise(path)]).black
    first, second = inside[graph.red].T
    crossing = graph.red[first != second]
    attachments = crossing[~inside[crossing]]
    return (
        np.array_equal(graph.red[first & second], along)
        and len(np.unique(attachments)) == len(attachments)
        and not np.isin(graph.black, [*on_paths, *attachments]).any()
    )


def test_the_checker_rejects_what_is_not_tidy():
    line = [(0, 1), (1, 2), (2, 3), (3, 4)]
    assert is_tidy(Graph(5, red=line), [[1, 2, 3]])
    assert not is_tidy(Graph(5, red=line), [[1, 3, 2]])
    assert not is_tidy(Graph(5, red=line), [[1], [3]])
    assert not is_tidy(Graph(5, red=line), [[1], [2]])
    assert not is_tidy(Graph(5, red=line), [[2], [2]])
    assert not is_tidy(Graph(5, line[:1], line[1:]), [[2]])
    assert not is_tidy(Graph(5, line[1:2], [line[0], *line[2:]]), [[1, 2, 3]])
    assert not is_tidy(Graph(6, red=[*line, (2, 5)]), [[1, 2, 3]])


def test_the_kernel_is_within_one_and_lifts():
    rng, widths = random.Random(8), Counter()
    small = [random_trigraph(rng, size, rng.random()) for size in range(9) for _ in range(8)]
    forests = [families.tree_like(size, size % 2, seed=size) for size in range(3, 20)]
    for graph in [*small, *forests, *samples(9, 150)]:
        width = solved(graph).upper
        reduction = QuadraticKernel.of(graph)
        best = solved(reduction.kernel)
        assert width <= best.upper <= (width if width <= 2 else width + 1)
        assert replayed_width(graph, reduction.lift(best.sequence)) <= best.upper
        widths[width] += 1
    assert min(widths[width] for width in range(4)) >= 5


def test_samples_are_minimal_with_a_k4_minor():
    rng = random.Random(10)
    assert not has_k4_minor(adjacency_of(families.grid(2, 9)))
    assert has_k4_minor(adjacency_of(families.grid(3, 3)))
    for seed in range(10):
        graph = families.tree_like(150, 20, seed=seed)
        kept = finish(minimal_with_k4_minor(adjacency_of(graph), rng.sample(range(150), 150)))
        sample = adjacency_of(graph.induced(kept))
        assert has_k4_minor(sample)
        assert not any(has_k4_minor(core_without(sample, [v])) for v in sample)
