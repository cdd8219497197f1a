"""The engines on types and sides, also at sizes where they change their data structures."""

import random
from itertools import combinations

import pytest
from engines import structure_agreement
from engines.agreement import NEVER, fits
from structures import KINDS, random_structure, red_degree_by_definition
from support import finish, unlimited

import twinwidth as tw
from twinwidth import _core
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.model.replay import replayed_width
from twinwidth.model.structure import structure
from twinwidth.model.variant import Variant
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, Run, limited

every_kind = pytest.mark.parametrize("kind", KINDS)


def test_all_engines_agree_with_the_definition():
    assert set(map(structure_agreement.check, range(160))) >= {0, 1, 2, 3, 4}


@every_kind
@pytest.mark.parametrize(("size", "density"), [(90, 0.5), (150, 0.03), (700, 0.006)])
def test_the_heuristic_knows_the_width_of_its_sequence(kind, size, density):
    graph, _ = random_structure(random.Random(size), kind, size, density)
    bounds, run = Bounds(graph), unlimited()
    first_pass(bounds, run)
    first = bounds.upper
    assert replayed_width(graph, bounds.sequence) == first
    finish(limited(60 * MILLISECOND, improve(bounds, run)))
    assert replayed_width(graph, bounds.sequence) == bounds.upper <= first


@every_kind
def test_a_first_pass_with_no_time_is_still_a_sequence(kind):
    graph, _ = random_structure(random.Random(1), kind, 600, 0.02)
    first_pass(bounds := Bounds(graph), Run(_core.Stop(0)))
    assert replayed_width(graph, bounds.sequence) == bounds.upper


@every_kind
@pytest.mark.parametrize(("size", "density"), [(40, 0.6), (400, 0.03)])
def test_no_cheap_pair_is_left_in_the_last_core(kind, size, density):
    graph, arcs = random_structure(random.Random(size), kind, size, density)
    for cost in range(size, 1, -1):
        peeling = _core.Peeling(graph.native, cost, cost // 2)
        peeling.advance(NEVER, 2**60)
        if len(core := peeling.vertices().tolist()) > 2:
            break
    assert len(core) > 2
    near = {v: {w for w in core if (v, w) in arcs or (w, v) in arcs} for v in core}
    for u, v in combinations(core, 2):
        if graph.sides is None or graph.sides[u] == graph.sides[v]:
            ways = [
                [(arcs.get((x, w)), arcs.get((w, x))) for x in (u, v)]
                for w in near[u] | near[v]
                if w not in (u, v)
            ]
            assert sum(graph.variant.sparse or one != other for one, other in ways) > cost


@every_kind
def test_rows_of_several_words_decide_as_rows_of_one(kind):
    """Copies of a vertex leave the width as it is, except where they bring red edges along."""
    variant = KINDS[kind]._replace(sparse=False)
    small, arcs = random_structure(random.Random(5), kind, 10, 0.6)
    origin = random.Random(6).sample([*range(10)] * 7, 70)
    copied = {
        (u, v): arcs[a, b]
        for u, a in enumerate(origin)
        for v, b in enumerate(origin)
        if (a, b) in arcs
    }
    sides = None if small.sides is None else small.sides[origin]
    small = structure(variant, 10, list(arcs), None, list(arcs.values()), "abcde", small.sides)
    large = structure(variant, 70, list(copied), None, list(copied.values()), "abcde", sides)
    width = tw.solve(small).width
    assert width > 0
    for off in [(), ("compaction",)]:
        assert fits(large, width, off)
        assert not fits(large, width - 1, off)


@pytest.mark.parametrize("prime", [7, 11, 19])
def test_paley_tournaments_are_as_wide_as_any_first_contraction(prime):
    squares = {x * x % prime for x in range(1, prime)}
    arcs = {(u, (u + step) % prime): 0 for u in range(prime) for step in squares}
    graph = structure(Variant(directed=True), prime, list(arcs))
    bags = [{0, 1}, *({v} for v in range(2, prime))]
    width = red_degree_by_definition(graph.variant, arcs, bags)
    for off in [(), ("symmetry",)]:
        assert fits(graph, width, off)
        assert not fits(graph, width - 1, off)


def test_two_edges_between_the_sides_are_wider_than_one():
    graph = structure(Variant(bipartite=True), 4, [(0, 2), (1, 3)], sides=[0, 0, 1, 1])
    assert tw.solve(graph).lower_bound == 2


@pytest.mark.parametrize("method", ["feedback-edges", "vertex-integrity", "square-root", "sat"])
def test_methods_for_plain_graphs_say_so(method):
    graph = structure(Variant(directed=True), 3, [(0, 1), (1, 2), (2, 0)])
    with pytest.raises(tw.InputError, match=f"{method} is for plain graphs.*directed"):
        tw.solve(graph, method=method)
