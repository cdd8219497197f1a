"""The checker's rules on directed, coloured, bipartite and sparse structures."""

import math
import random
from collections import Counter
from itertools import combinations, product

import networkx as nx
import pytest
from checker.claims import checked, established, on_all
from checker.test_refuter import SHORTCUTS, width_by_refuter
from structures import KINDS, random_structure, width_by_definition
from support import oracle

from twinwidth import _core
from twinwidth.elaboration import elaborate
from twinwidth.errors import InputError
from twinwidth.model.structure import structure
from twinwidth.model.trigraph import Trigraph

NO_BAGS = {"bags": [], "couples": []}


@pytest.mark.parametrize("kind", KINDS)
def test_the_refuter_and_brute_force_follow_the_definition(kind):
    rng = random.Random(kind)
    for _ in range(30):
        graph, arcs = random_structure(rng, kind, rng.randint(0, 7))
        widths = {
            width_by_refuter(graph, **dict(zip(SHORTCUTS, switches, strict=True)))
            for switches in product([True, False], repeat=len(SHORTCUTS))
        }
        assert widths == {oracle(graph)} == {width_by_definition(graph, arcs)}


@pytest.mark.parametrize("kind", KINDS)
def test_shortcuts_and_threads_change_no_answer(kind):
    rng = random.Random(kind)
    for _ in range(60):
        graph, _ = random_structure(rng, kind, rng.randint(8, 10))
        plain = width_by_refuter(graph, **dict.fromkeys(SHORTCUTS, False))
        assert width_by_refuter(graph) == width_by_refuter(graph, threads=2) == plain


@pytest.mark.parametrize("kind", ["directed colored", "colored bipartite"])
@pytest.mark.parametrize("size", [65, 130])
def test_twins_in_further_words_change_no_width(kind, size):
    rng = random.Random(size)
    for _ in range(5):
        small, arcs = random_structure(rng, kind, 7, 0.8)
        model = rng.sample([*range(7), *rng.choices(range(7), k=size - 7)], size)
        blown = {
            (u, v): arcs[model[u], model[v]]
            for u, v in product(range(size), repeat=2)
            if (model[u], model[v]) in arcs
        }
        sides = None if small.sides is None else small.sides[model]
        colors = list(blown.values())
        graph = structure(small.variant, size, list(blown), None, colors, "abcde", sides)
        assert width_by_refuter(graph) == width_by_definition(small, arcs)


@pytest.mark.parametrize("kind", KINDS)
def test_first_contraction_follows_the_definition(kind):
    """The densities make it count both along walks and in rows of bits."""
    rng = random.Random(kind)
    for size, density in [*((rng.randint(1, 12), None) for _ in range(40)), (70, 0.1), (70, 0.9)]:
        graph, arcs = random_structure(rng, kind, size, density)
        rows = [[(arcs.get((v, w)), arcs.get((w, v))) for w in range(size)] for v in range(size)]
        costs = [
            sum(
                {one, other} != {(None, None)} if graph.variant.sparse else one != other
                for w, (one, other) in enumerate(zip(rows[u], rows[v], strict=True))
                if w not in (u, v)
            )
            for u, v in combinations(range(size), 2)
            if graph.sides is None or graph.sides[u] == graph.sides[v]
        ]
        bound = _core.recount_first_contraction(graph.native, _core.Stop(math.inf))
        assert bound == max(min(costs, default=0), Trigraph.from_graph(graph).max_red_degree())


def test_walks_tell_types_apart():
    """A long cycle of 4-cycles, whose middle vertices are twins only if their arcs agree."""
    for turned, bound in (False, 0), (True, 1):
        arcs = []
        for v in range(0, 300, 3):
            end = (v + 3) % 300
            arcs += (v, v + 1), (v, v + 2), (v + 1, end), (end, v + 2) if turned else (v + 2, end)
        graph = structure(KINDS["directed"], 300, arcs)
        assert _core.recount_first_contraction(graph.native, _core.Stop(math.inf)) == bound


def forgeries(rng, graph, bound):
    """Claims of all rules, with the details that are likeliest to pass."""
    count = graph.vertex_count
    bags = [
        list(bag)
        for size in range(2, count + 1)
        for bag in combinations(range(count), size)
        if graph.sides is None or len(set(graph.sides[list(bag)])) == 1
    ]
    for most in range(1, count + 1):
        kept = [bag for bag in bags if len(bag) <= most]
        couples = list(map(list, combinations(range(count, count + len(kept)), 2)))
        yield on_all(graph, bound, "closure", {"bags": kept, "couples": couples})
    yield on_all(graph, bound, "search", {"symmetries": [rng.sample(range(count), count)]})
    yield on_all(graph, bound, "safe-copies", {"separator": count, "classes": []})
    for rule in "search", "first-contraction", "width-one", "subdivision":
        yield on_all(graph, bound, rule)
    for rule in "complement", "tidy", "short-paths":
        yield on_all(graph, bound, rule, {"steps": []}, on_all(graph, bound))


@pytest.mark.parametrize("kind", KINDS)
def test_no_rule_confirms_more_than_the_width_by_definition(kind):
    rng, confirmed = random.Random(kind), Counter()
    for _ in range(25):
        graph, arcs = random_structure(rng, kind, rng.randint(1, 6))
        width = width_by_definition(graph, arcs)
        assert checked(graph, elaborate(graph, on_all(graph, width))) == width
        assert not any(established(graph, claim) for claim in forgeries(rng, graph, width + 1))
        confirmed.update(c.rule for c in forgeries(rng, graph, width) if established(graph, c))
    rules = {"search", "first-contraction", "closure"}
    assert set(confirmed) > rules if kind == "sparse" else set(confirmed) == rules


def test_shortened_paths_of_a_sparse_graph_confirm_no_false_claim():
    rng, answers = random.Random(1), Counter()
    for _ in range(60):
        network = nx.gnm_random_graph(rng.randint(4, 5), rng.randint(4, 6), rng)
        u, v = rng.choice(list(network.edges))
        network.remove_edge(u, v)
        nx.add_path(network, path := [u, *range(len(network), len(network) + 3), v])
        graph = structure(KINDS["sparse"], len(network), list(network.edges))
        steps = {"steps": [["shorten", path]]}
        bound = established(graph, on_all(graph, 3, "short-paths", steps, on_all(graph, 3)))
        assert (bound == 3) == (oracle(graph) >= 3)
        answers[bound] += 1
    assert min(answers[0], answers[3]) > 3


@pytest.mark.parametrize("kind", ["directed", "colored", "bipartite", "bipartite sparse"])
@pytest.mark.parametrize(
    "rule", ["complement", "tidy", "short-paths", "width-one", "subdivision", "safe-copies"]
)
def test_other_rules_are_refused_by_name(kind, rule):
    graph, _ = random_structure(random.Random(1), kind, 6, 0.8)
    with pytest.raises(InputError, match=f"the rule '{rule}' does not hold for {kind} twin-width"):
        checked(graph, on_all(graph, 1, rule))


@pytest.mark.parametrize("rule", ["search", "closure"])
@pytest.mark.parametrize(
    "graph",
    [
        structure(KINDS["directed"], 4, [(0, 1), (1, 2), (2, 3)]),
        structure(KINDS["colored"], 4, [(0, 1), (1, 2), (2, 3)], None, [0, 0, 1], "ab"),
        structure(KINDS["bipartite"], 4, [(0, 1), (1, 2), (2, 3)], sides=[0, 1, 0, 1]),
    ],
)
def test_a_symmetry_must_keep_types_and_sides(graph, rule):
    with pytest.raises(InputError, match="no automorphism"):
        checked(graph, on_all(graph, 1, rule, NO_BAGS | {"symmetries": [[3, 2, 1, 0]]}))


@pytest.mark.parametrize(
    ("sides", "bags", "cause"),
    [
        ([0, 1], [], "each side of the witness"),
        ([0, 0, 1], [[0, 1]], "each side of the witness"),
        ([0, 0, 1, 1], [[0, 1], [2, 3]], "each side of the witness"),
        ([1, 1], [[0, 1]], "the whole witness"),
        ([0, 0, 1, 1], [[0, 1]], "not closed"),
        ([0, 0, 1, 1], [[1, 2]], "both sides"),
    ],
)
def test_a_closure_must_lack_a_side(sides, bags, cause):
    graph = structure(KINDS["bipartite"], len(sides), [], sides=sides)
    with pytest.raises(InputError, match=cause):
        checked(graph, on_all(graph, 1, "closure", NO_BAGS | {"bags": bags}))


def test_one_lacking_side_is_enough():
    """The two vertices of one side can be merged. No two of the other's three can."""
    arcs = [(u, v) for u in (0, 1) for v in (2, 3, 4)]
    graph = structure(
        KINDS["colored bipartite"], 5, arcs, None, 2 * [0, 1, 2], "abc", [0, 0, 1, 1, 1]
    )
    assert checked(graph, on_all(graph, 1, "closure", NO_BAGS | {"bags": [[0, 1]]})) == 1
