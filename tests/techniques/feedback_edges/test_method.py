import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from support import finish, from_networkx, random_trigraph, unlimited

from twinwidth import _core, families
from twinwidth.checker.rules import establish
from twinwidth.elaboration import elaborate
from twinwidth.engines.exact import ascend, decide
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import SECOND, limited
from twinwidth.techniques.feedback_edges.around_h import solve_h
from twinwidth.techniques.feedback_edges.first_pass import applies, first_pass_by_rules
from twinwidth.techniques.feedback_edges.outline import fold_trees
from twinwidth.techniques.feedback_edges.route import close_by_rules, within_one
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.width_two import refute_width_two


def confirm(graph, witness):
    found = establish(graph, elaborate(graph, witness), unlimited(), _core.Tally())
    assert found.bound == witness.bound


def tighten(bounds, run):
    return close_by_rules(fold_trees(bounds.graph), bounds, run)


def after(method, graph):
    bounds = Bounds(graph)
    finish(limited(20 * SECOND, method(bounds, unlimited())))
    confirm(graph, bounds.witness)
    assert replayed_width(graph, bounds.sequence) <= bounds.upper
    return bounds


def build(black="", red="", chains=(), hanging=()):
    """Edge "14" joins 1 and 4; a chain is (end, end, vertices), a hanging path (end, vertices)."""
    black, red = ([(int(u) - 1, int(v) - 1) for u, v in text.split()] for text in (black, red))
    size = max([*map(max, black + red), *(max(u, v) - 1 for u, v, _ in chains), 0]) + 1
    for *ends, length in [*chains, *hanging]:
        inner = range(size, size + length)
        black += nx.utils.pairwise([ends[0] - 1, *inner, *(end - 1 for end in ends[1:])])
        size += length
    return Graph(size, black, red)


def subdivided_clique(size, times):
    return families.subdivision(families.clique(size), times)


def paley_with_ear(q):
    edges = families.paley(q).black.tolist()
    return Graph(q + 40, [*edges, *nx.utils.pairwise([0, *range(q, q + 40), 2])])


KNOWN = {
    "K4": (families.clique(4), 0),
    "C4": (build("12 23 34 14"), 0),
    "P4": (build("12 23 34"), 1),
    "C5": (build("12 23 34 45 15"), 2),
    "spider": (build(hanging=[(1, 2)] * 3), 2),
    "theta": (build(chains=[(1, 2, 40)] * 3), 2),
    "figure-eight": (build(chains=[(1, 1, 40)] * 2), 2),
    "dumbbell": (build(chains=[(1, 1, 40), (1, 2, 40), (2, 2, 40)]), 2),
    "K4, once": (subdivided_clique(4, 1), 2),
    **{f"K4, {times} times": (subdivided_clique(4, times), 3) for times in (2, 3, 5, 60)},
    "K5": (subdivided_clique(5, 5), 3),
    "K3,3": (families.subdivision(nx.complete_bipartite_graph(3, 3), 7), 3),
    **{f"Paley {q}": (paley_with_ear(q), q // 2) for q in (9, 13, 17)},
    "black end edges": (build("14 15 16 24 25 27 35 36 37 45 46 67", chains=[(1, 2, 5)]), 2),
    "no red spike": (
        build("15 16 17 18 19 24 25 26 29 34 36 37 48 49 56 57 78", hanging=[(1, 3)]),
        2,
    ),
    "stump and leaf": (build("23 45", "13 16 24 35 56", hanging=[(1, 2), (1, 1)]), 2),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_widths(name):
    graph, width = KNOWN[name]
    best, near = after(tighten, graph), after(within_one, graph)
    assert best.lower == best.upper == width
    assert near.lower <= width <= near.upper <= near.lower + 1


@pytest.mark.parametrize("name", ["black end edges", "no red spike", "stump and leaf"])
def test_the_rules_make_no_edge_red_that_matters(name):
    kernel = preprocess(KNOWN[name][0]).shortened(1).kernel
    assert finish(decide(kernel, 2, unlimited())) is not None


@pytest.mark.parametrize(("name", "size"), [("theta", 11), ("figure-eight", 7), ("dumbbell", 11)])
def test_sizes_of_the_width_two_kernel(name, size):
    assert preprocess(KNOWN[name][0]).shortened(1).kernel.vertex_count == size


@pytest.mark.parametrize(("size", "times"), [(6, 5), (8, 113)])
def test_larger_subdivided_cliques_get_within_one(size, times):
    bounds = after(within_one, subdivided_clique(size, times))
    assert bounds.lower == 3
    assert bounds.upper <= 4


def test_the_method_agrees_with_the_plain_search():
    rng = random.Random(11)
    for seed in range(120):
        core = random_trigraph(rng, rng.randint(1, 9), 0.5)
        graph = families.tree_like(core.vertex_count + rng.randint(4, 14), 1, seed=seed, base=core)
        if seed % 3 == 0:
            graph = Graph(graph.vertex_count, graph.black[2:], graph.black[:2])
        plain = Bounds(graph)
        finish(ascend(plain, unlimited()))
        bounds = after(tighten, graph)
        assert bounds.lower == bounds.upper == plain.upper


def test_h_alone_gets_within_one_of_a_dense_core():
    graph = families.tree_like(6000, 12, base=families.paley(13))
    bounds = Bounds(graph)
    finish(solve_h(preprocess(bounds.graph), bounds, unlimited()))
    assert bounds.lower == 6
    assert replayed_width(graph, bounds.sequence) <= bounds.upper <= 7
    confirm(graph, bounds.witness)


def test_paths_too_short_for_the_lift_move_into_h():
    cubic = families.subdivision(nx.random_regular_graph(3, 20, seed=2), 200)
    short_ears = [
        edge
        for ear, start in enumerate(range(cubic.vertex_count, cubic.vertex_count + 15, 5))
        for edge in nx.utils.pairwise([ear, *range(start, start + 5), ear + 7])
    ]
    bounds = Bounds(Graph(cubic.vertex_count + 15, [*cubic.black, *short_ears]), floor=3)
    finish(solve_h(preprocess(bounds.graph), bounds, unlimited()))
    assert replayed_width(bounds.graph, bounds.sequence) <= bounds.upper <= 4


@pytest.mark.parametrize("seed", range(6))
def test_width_two_is_refuted_on_a_small_part(seed):
    graph = families.tree_like(5000, 40, seed=seed)
    bounds = Bounds(graph)
    finish(limited(10 * SECOND, refute_width_two(preprocess(bounds.graph), bounds, unlimited())))
    assert bounds.lower == 3
    assert len(bounds.witness.vertices) < graph.vertex_count // 2
    confirm(graph, bounds.witness)


def test_short_paths_never_prove_more_than_three():
    graph = subdivided_clique(4, 9)
    tidy = preprocess(graph)
    short = tidy.shortened(1)
    everything = as_indices(range(short.kernel.vertex_count))
    witness = short.carry(Witness(5, everything))
    assert witness.bound == 3
    with pytest.raises(InputError, match="no bound above 3"):
        confirm(graph, replace(witness, bound=4))
    with pytest.raises(InputError, match="path_vertices"):
        confirm(graph, replace(witness, details={"path_vertices": 0}))


def test_it_applies_where_the_rules_shrink_the_graph():
    assert applies(fold_trees(KNOWN["theta"][0]))
    assert applies(fold_trees(KNOWN["spider"][0]))
    assert not applies(fold_trees(families.grid(6, 6)))
    assert not applies(fold_trees(from_networkx(nx.petersen_graph())))


def test_the_first_pass_keeps_the_pieces_apart():
    parts = [families.tree_like(4000, k, seed=seed) for seed, k in enumerate([0, 12, 0, 1])]
    parts.insert(2, families.paley(13))
    offsets = as_indices(np.cumsum([0, *(part.vertex_count for part in parts)]))
    edges = [part.black + start for part, start in zip(parts, offsets, strict=False)]
    union = Graph(int(offsets[-1]), np.concatenate(edges))
    sequence, widths = first_pass_by_rules(union, offsets, unlimited())
    assert len(sequence) == union.vertex_count - len(parts)
    for index, part in enumerate(parts):
        steps = sequence[offsets[index] - index : offsets[index + 1] - index - 1] - offsets[index]
        assert replayed_width(part, steps) <= widths[index]
    assert widths[0] == widths[3] == 2
