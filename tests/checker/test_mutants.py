"""No mutant of a certificate confirms a false claim.

A true claim stays true however its evidence is damaged. So most mutants also raise the bound, lose
a vertex or belong to a changed graph, and brute force says what is true of them.
"""

import copy
import random
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from checker.claims import closure_witness, established, on_all, without_bag
from structures import KINDS, random_structure, width_by_definition
from support import finish, from_networkx, oracle, random_trigraph, unlimited

import twinwidth as tw
from twinwidth.elaboration import elaborate
from twinwidth.engines.exact import decide
from twinwidth.formats.answers.certificate import parse
from twinwidth.formats.streams.text import read_text
from twinwidth.model.graph import Graph
from twinwidth.model.structure import structure
from twinwidth.search.work import MILLISECOND, limited

STORED = Path(__file__).parents[1] / "released" / "3a88959" / "files"


def raised(witness):
    inner = witness.inner and raised(witness.inner)
    return replace(witness, bound=witness.bound + 1, inner=inner)


def damaged(rng, witness):
    """One link loses a vertex, or one of its lists loses an entry or has a number changed."""
    if witness.inner and rng.random() < 0.3:
        return replace(witness, inner=damaged(rng, witness.inner))
    details, count = copy.deepcopy(witness.details), len(witness.vertices)
    keys = [key for key, value in details.items() if isinstance(value, list) and value]
    if not keys or rng.random() < 0.2:
        return replace(witness, vertices=np.delete(witness.vertices, rng.randrange(count)))
    key = rng.choice(keys)
    index = rng.randrange(len(details[key]))
    if rng.random() < 0.3:
        row = details[key][index][1] if key == "steps" else details[key][index]
        row[rng.randrange(len(row))] = rng.randrange(count)
    elif key == "bags":
        details = without_bag(details, count, index)
    else:
        del details[key][index]
    return replace(witness, details=details)


def with_a_pair_flipped(rng, graph):
    black, red = (set(map(tuple, edges.tolist())) for edges in (graph.black, graph.red))
    pairs = black if rng.random() < 0.7 else combinations(range(graph.vertex_count), 2)
    pair = rng.choice(sorted(pairs))
    return Graph(graph.vertex_count, sorted(black ^ {pair}), sorted(red - {pair}))


def judge_mutants(rng, graph, witness, is_true, outcomes, count, changed=with_a_pair_flipped):
    assert established(graph, witness) == witness.bound
    for other in graph, *(changed(rng, graph) for _ in range(count)):
        for mutant in (
            witness,
            raised(witness),
            damaged(rng, witness),
            raised(damaged(rng, witness)),
        ):
            bound = established(other, mutant)
            assert bound == 0 or is_true(other, bound)
            outcomes[bound > 0] += 1


def small_claims(rng, rule):
    for _ in range(1000):
        graph = random_trigraph(rng, rng.randint(6, 8), 0.5, rng.choice([0, 0.05]))
        if not len(graph.black) or (width := oracle(graph)) < 2:
            continue
        if rule == "closure":
            witness = closure_witness(graph, width - 1)
        else:
            witness = on_all(
                graph, width, rule, inner=on_all(graph, width) if rule == "complement" else None
            )
        if witness and established(graph, witness := elaborate(graph, witness)):
            yield graph, witness


@pytest.mark.parametrize(
    "rule", ["closure", "search", "first-contraction", "complement", "width-one"]
)
def test_against_brute_force(rule):
    rng, outcomes, width_of = random.Random(1), Counter(), cache(oracle)
    for _, (graph, witness) in zip(range(12), small_claims(rng, rule), strict=False):
        judge_mutants(rng, graph, witness, lambda g, bound: width_of(g) >= bound, outcomes, 4)
    assert min(outcomes[True], outcomes[False]) > 20


@pytest.mark.parametrize("rule", ["closure", "search", "first-contraction"])
@pytest.mark.parametrize("kind", KINDS)
def test_structures_against_the_definition(kind, rule):
    rng, outcomes, arcs_of = random.Random(kind), Counter(), {}
    width_of = cache(lambda graph: width_by_definition(graph, arcs_of[graph]))

    def with_an_arc_changed(rng, graph):
        """It is lost, turned round, or has another colour."""
        arcs = dict(arcs_of[graph])
        u, v = rng.choice(sorted(arcs))
        arcs.pop((v, u), None)
        del arcs[u, v]
        if rng.random() < 0.6:
            ways = [(v, u)] if graph.variant.directed else [(u, v), (v, u)]
            arcs |= dict.fromkeys(ways, rng.randrange(2) if graph.variant.colors else 0)
        colors = list(arcs.values())
        other = structure(graph.variant, 7, list(arcs), None, colors, "abcde", graph.sides)
        arcs_of[other] = arcs
        return other

    for _ in range(2000):
        if outcomes.total() >= 100:
            break
        graph, arcs = random_structure(rng, kind, 7, 0.6)
        arcs_of[graph], width = arcs, tw.solve(graph, threads=1).width
        if not width:
            continue
        witness = on_all(graph, width, rule)
        if rule == "closure":
            witness = closure_witness(graph, width - 1)
        if witness and established(graph, witness := elaborate(graph, witness)):
            judge_mutants(
                rng,
                graph,
                witness,
                lambda g, bound: width_of(g) >= bound,
                outcomes,
                4,
                with_an_arc_changed,
            )
    assert min(outcomes[True], outcomes[False]) > 10


@pytest.mark.parametrize("rule", ["tidy", "short-paths", "subdivision", "safe-copies"])
def test_larger_ones_against_the_exact_search(rule):
    graph = tw.read(STORED / f"{rule}.gr")
    witness = elaborate(graph, parse(graph, read_text(STORED / f"{rule}.json")).witness)
    graph = graph.induced(witness.vertices)
    witness, outcomes = replace(witness, vertices=on_all(graph, 0).vertices), Counter()

    @cache
    def is_true(other, bound):
        """Refutations take seconds here, but a sequence that belies a bound comes quickly."""
        ended = finish(limited(20 * MILLISECOND, decide(other, bound - 1, unlimited())))
        return not ended or ended.value is None

    assert not is_true(graph, witness.bound + 1)

    judge_mutants(random.Random(1), graph, witness, is_true, outcomes, 20)
    assert outcomes[True] > 0
    assert outcomes[False] > 40


def test_no_closure_of_a_cap_that_is_enough_survives_the_loss_of_its_large_bags():
    """The likeliest forgery: all that can form, up to some size, and all couples."""
    rng = random.Random(2)
    for _ in range(5):
        graph = random_trigraph(rng, 7)
        for size in range(1, 7):
            bags = [list(bag) for k in range(2, size + 1) for bag in combinations(range(7), k)]
            couples = list(map(list, combinations(range(7, 7 + len(bags)), 2)))
            details = {"bags": bags, "couples": couples}
            assert not established(graph, on_all(graph, oracle(graph) + 1, "closure", details))


def test_a_forged_symmetry_drops_no_branch():
    """In the end only symmetries keep the search from a first contraction."""
    rng, graph = random.Random(3), from_networkx(nx.bull_graph())
    for _ in range(30):
        images = [rng.sample(range(5), 5) for _ in range(2)]
        assert not established(
            graph, on_all(graph, oracle(graph) + 1, "search", {"symmetries": images})
        )
