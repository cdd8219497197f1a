"""The one-round check of a closure, against the definition and against the least closure."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from checker.claims import checked, closure_witness, established, on_all, without_bag
from structures import random_structure
from support import from_networkx, is_grounded, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.checker.rules import establish
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph


def is_closed(graph, cap, details):
    """docs/closure.md, word for word: every snapshot of every merge."""
    black, edges = ({frozenset(e) for e in es.tolist()} for es in (graph.black, graph.edges()))
    types = Trigraph.from_graph(graph.unlabelled()).types
    singles = [frozenset([v]) for v in range(graph.vertex_count)]
    larger = list(map(frozenset, details["bags"]))
    bags = singles + larger
    couples = {frozenset([bags[i], bags[j]]) for i, j in details["couples"]}

    def between(x, y):
        return {frozenset([u, v]) for u in x for v in y}

    def is_red(x, y):
        has_two_types = len({types.get((u + 1, v + 1)) for u in x for v in y}) > 1
        return bool(between(x, y) & edges and between(x, y) - black) or has_two_types

    def coexist(x, y):
        is_free = min(len(x), len(y)) == 1 or not between(x, y) & edges
        return not x & y and (is_free or {x, y} in couples)

    def within_cap(named):
        parts = named + [v for v in singles if not any(v <= x for x in named)]
        return all(sum(is_red(x, y) for y in parts if y != x) <= cap for x in named)

    def snapshots(named, rest):
        yield named
        for i, x in enumerate(rest):
            if all(coexist(x, y) for y in named):
                yield from snapshots([*named, x], rest[i + 1 :])

    return all(
        a | b in larger and all(coexist(a | b, x) for x in named[2:])
        for a, b in combinations(bags, 2)
        if coexist(a, b) and graph.induced(sorted(a | b)).final_count == 1
        for named in snapshots([a, b], larger)
        if within_cap(named) and within_cap([a | b, *named[2:]])
        if is_grounded(named, larger, range(graph.vertex_count), is_red, cap)
    )


@pytest.mark.parametrize("kind", ["plain", "directed", "colored", "colored bipartite"])
def test_it_agrees_with_the_definition(kind):
    rng, answers = random.Random(1), Counter()
    for _ in range(60 if kind == "plain" else 120):
        if kind == "plain":
            graph = random_trigraph(rng, rng.randint(9, 12), 0.45, rng.choice([0, 0.03]))
        else:
            graph, _ = random_structure(rng, kind, rng.randint(9, 12), rng.choice([0.5, 0.9]))
        cap, count = (
            _core.recount_first_contraction(graph.native, unlimited().stop),
            graph.vertex_count,
        )
        witness = closure_witness(graph, cap, symmetry=False)
        if witness is None or len(witness.details["bags"]) > 5:
            continue
        pairs = map(list, combinations(range(count), 2))
        extra = rng.sample([pair for pair in pairs if graph.induced(pair).final_count == 1], 2)
        bags = witness.details["bags"] + [x for x in extra if x not in witness.details["bags"]]
        bags = bags[rng.random() < 0.2 :]
        couples = [
            list(pair)
            for pair in combinations(range(count, count + len(bags)), 2)
            if rng.random() < 0.5
        ]
        details = {"bags": bags, "couples": couples}
        closed = is_closed(graph, cap, details)
        assert bool(established(graph, replace(witness, details=details))) == closed
        answers[closed] += 1
    assert min(answers[True], answers[False]) > 10


@pytest.mark.parametrize("threads", [1, 2])
def test_no_bag_or_couple_of_the_least_closure_can_go(threads):
    """Sparse graphs with a few vertices of degree 2 also have merges that are thin, not near."""
    rng, dropped = random.Random(threads), Counter()
    for _ in range(14):
        degree = rng.randint(4, 6)
        network = nx.random_regular_graph(degree, rng.choice([16, 30, 80]), rng)
        for u, v in rng.sample(list(network.edges), rng.randint(0, 3)):
            network.remove_edge(u, v)
            nx.add_path(network, [u, len(network), v])
        graph = from_networkx(network)
        if (witness := closure_witness(graph, degree, symmetry=False)) is None:
            continue
        assert checked(graph, witness, threads) == degree + 1
        details, count = witness.details, graph.vertex_count
        for key in "bags", "couples":
            for i in rng.sample(range(len(details[key])), min(6, len(details[key]))):
                less = details | {key: details[key][:i] + details[key][i + 1 :]}
                less = without_bag(details, count, i) if key == "bags" else less
                with pytest.raises(InputError, match="not closed"):
                    checked(graph, replace(witness, details=less), threads)
                dropped[key] += 1
    assert min(dropped["bags"], dropped["couples"]) > 20


def test_bags_that_only_hold_each_other_up_are_not_asked_for():
    rng, smaller = random.Random(3), 0
    for _ in range(40):
        graph = from_networkx(nx.random_regular_graph(6, 30, rng))
        witness = closure_witness(graph, 5, symmetry=False)
        loose = closure_witness(graph, 5, symmetry=False, grounding=False)
        if witness is None or witness.details == loose.details:
            continue
        smaller += 1
        assert checked(graph, witness) == checked(graph, loose) == 6
        for i in range(len(witness.details["bags"])):
            less = without_bag(witness.details, graph.vertex_count, i)
            with pytest.raises(InputError, match="not closed"):
                checked(graph, replace(witness, details=less))
    assert smaller > 3


GRID = from_networkx(nx.grid_graph([4, 5, 5]))


def test_symmetries_save_work_and_must_keep_the_lists():
    witness = closure_witness(GRID, 4)
    details, on, off = witness.details, _core.Tally(), _core.Tally()
    plain = replace(witness, details=details | {"symmetries": []})
    assert establish(GRID, witness, unlimited(), on).bound == 5
    assert establish(GRID, plain, unlimited(), off).bound == 5
    assert 4 * on.states < off.states
    for less in without_bag(details, 100, 47), details | {"couples": details["couples"][:-1]}:
        with pytest.raises(InputError, match="does not keep"):
            checked(GRID, replace(witness, details=less))


def test_a_stopped_check_confirms_nothing():
    run = replace(unlimited(), stop=_core.Stop(0))
    assert establish(GRID, closure_witness(GRID, 4), run, _core.Tally()).bound == 0


@pytest.mark.parametrize(
    ("count", "details", "cause"),
    [
        (0, {}, "whole witness"),
        (1, {}, "whole witness"),
        (2, {"bags": [[0, 1]]}, "whole witness"),
        (4, {"bags": [[1, 0]]}, "ascending"),
        (4, {"bags": [[1]]}, "two or more"),
        (4, {"bags": [[0, 1], [0, 1]]}, "twice"),
        *((4, {"bags": [bag]}, "from 0 to 3") for bag in ([0, 4], [-1, 0], [1, 1], [0, True], 7)),
        (4, {"bags": [[0, 1]], "couples": [[0, 4]]}, "from 4 to 4"),
        (4, {"bags": [[0, 1]], "couples": [[4]]}, "a pair"),
        (4, {"symmetries": [[0, 1, 2]]}, "no automorphism"),
        (4, {"symmetries": [[0, 0, 0, 0]]}, "distinct"),
    ],
)
def test_malformed_lists_are_rejected(count, details, cause):
    witness = on_all(Graph(count), 1, "closure", {"bags": [], "couples": []} | details)
    with pytest.raises(InputError, match=cause):
        checked(Graph(count), witness)


def test_a_red_degree_above_the_cap_needs_no_bags():
    star = Graph(4, red=[(0, 1), (0, 2), (0, 3)])
    claims = [on_all(star, bound, "closure", {"bags": [], "couples": []}) for bound in (3, 4)]
    assert [established(star, claim) for claim in claims] == [3, 0]


def test_a_lack_that_rests_on_uncounted_neighbours_is_not_called_false():
    graph = random_trigraph(random.Random(1), 200)
    witness = on_all(graph, 66, "closure", {"bags": [], "couples": []})
    found = establish(graph, replace(witness, bound=120), unlimited(), _core.Tally())
    assert (checked(graph, witness), found.bound) == (66, 0)
    assert "too large" in found.reason
