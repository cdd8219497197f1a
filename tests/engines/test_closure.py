import random
from itertools import combinations

import networkx as nx
import pytest
from checker.claims import checked
from support import finish, from_networkx, is_grounded, oracle, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.engines.closure import race_closures, refute_by_closure
from twinwidth.engines.exact import decide
from twinwidth.model.arrays import as_indices
from twinwidth.search.ledger import Ledger
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import Run


def closed(graph, cap, threads=1, effort=10**8, **shortcuts):
    """The larger bags and the couples as sets, or None if the whole set is a bag."""
    closure, stop = _core.Closure(graph.native, cap, threads, **shortcuts), unlimited().stop
    while closure.is_open:
        closure.advance(stop, effort)
    if not closure.refuted:
        return None
    bags = [frozenset(bag) for bag in closure.bags()]
    couples = closure.couples() - graph.vertex_count
    return set(bags), {frozenset([bags[a], bags[b]]) for a, b in couples.tolist()}


def closed_by_definition(graph, cap):
    """Tries every set of bags as a snapshot."""
    black = {frozenset(edge) for edge in graph.black.tolist()}
    edges = {frozenset(edge) for edge in graph.edges().tolist()}
    everyone = frozenset(range(graph.vertex_count))

    def adjacent(x, y):
        return any({u, v} in edges for u in x for v in y)

    def is_red(x, y):
        return adjacent(x, y) and any({u, v} not in black for u in x for v in y)

    def fits(named):
        parts = [*named, *({v} for v in everyone.difference(*named))]
        return all(sum(is_red(x, y) for y in parts if y != x) <= cap for x in named)

    def coexist(x, y):
        small = min(len(x), len(y)) == 1
        return not x & y and (small or not adjacent(x, y) or {x, y} in couples)

    def snapshots(named, others):
        yield named
        others = [x for x in others if all(coexist(x, y) for y in named)]
        for i, x in enumerate(others):
            yield from snapshots([*named, x], others[i + 1 :])

    bags, couples, known = set(), set(), None
    while known != (known := len(bags) + len(couples)) and everyone not in bags:
        for a, b in combinations([*bags, *(frozenset([v]) for v in everyone)], 2):
            for named in snapshots([a, b], list(bags)) if coexist(a, b) else ():
                is_within_cap = fits(named) and fits([a | b, *named[2:]])
                if is_within_cap and is_grounded(named, bags, everyone, is_red, cap):
                    bags.add(a | b)
                    couples |= {frozenset([a | b, x]) for x in named[2:] if adjacent(a | b, x)}
    return None if everyone in bags else (bags, couples)


def sparse_trigraphs(count, seed):
    rng = random.Random(seed)
    for _ in range(count):
        size = rng.randint(10, 40)
        graph = from_networkx(nx.random_regular_graph(rng.randint(3, 5), size // 2 * 2, rng))
        red = rng.choice([0, 0, 3])
        yield type(graph)(graph.vertex_count, graph.black[red:], graph.black[:red])


def last_refuted(graph):
    """The largest cap whose closure ends at once."""
    for cap in range(12):
        closure = _core.Closure(graph.native, cap, 1)
        effort = 0
        while closure.is_open and effort < 5 * 10**6:
            effort += closure.advance(unlimited().stop, 10**6)
        if not closure.refuted:
            return cap - 1


def test_the_family_is_the_least_that_the_definition_allows():
    rng, with_bags = random.Random(1), 0
    for _ in range(150):
        graph = random_trigraph(rng, rng.randint(5, 8), 0.5, rng.choice([0, 0.05]))
        cap = last_refuted(graph)
        if cap >= red_degree(graph):
            family = closed(graph, cap)
            assert family == closed_by_definition(graph, cap)
            with_bags += bool(family[0])
    assert with_bags > 30


def red_degree(graph):
    return max(graph.red.ravel().tolist().count(v) for v in range(graph.vertex_count))


def test_the_true_width_is_never_refuted():
    rng, tight = random.Random(2), 0
    for _ in range(100):
        graph = random_trigraph(rng, rng.randint(1, 7), rng.random(), rng.choice([0, 0.1]))
        width = oracle(graph)
        assert closed(graph, width) is None
        tight += width > 0 and closed(graph, width - 1) is not None
    assert tight > 30


def test_branch_and_bound_agrees_on_sparse_trigraphs():
    for graph in sparse_trigraphs(25, seed=3):
        if graph.vertex_count <= 30:
            assert finish(decide(graph, last_refuted(graph), unlimited())) is None


@pytest.mark.parametrize(
    "changed",
    [{key: False} for key in ("symmetry", "bounds", "news")]
    + [{"all_pairs_up_to": 0}, {"threads": 3}, {"effort": 1000}],
)
def test_no_shortcut_changes_the_family(changed):
    named = [nx.heawood_graph(), nx.pappus_graph(), nx.grid_graph([3, 3, 4]), nx.hypercube_graph(4)]
    with_couples = 0
    for graph in [*map(from_networkx, named), *sparse_trigraphs(25, seed=4)]:
        cap = last_refuted(graph)
        family = closed(graph, cap)
        assert closed(graph, cap, **changed) == family
        with_couples += bool(family[1])
    assert with_couples > 10


def reachable(graph, cap):
    """The larger bags, and the adjacent pairs of them, that some steps within the cap lead to."""
    seen, bags, couples = set(), set(), set()

    def visit(black, red):
        if (state := frozenset(black)) in seen or max(map(len, red.values())) > cap:
            return
        seen.add(state)
        larger = {x for x in state if len(x) > 1}
        bags.update(larger)
        couples.update(frozenset([x, y]) for x in larger for y in (black[x] | red[x]) & larger)
        for a, b in combinations(state, 2):
            reds = (black[a] ^ black[b] | red[a] | red[b]) - {a, b}
            if len(reds) <= cap:
                visit(merged(black, a, b, black[a] & black[b]), merged(red, a, b, reds))

    def merged(rows, a, b, row):
        rest = rows.keys() - {a, b}
        return {x: rows[x] - {a, b} | ({a | b} if x in row else set()) for x in rest} | {a | b: row}

    def rows(edges):
        network = nx.empty_graph(graph.vertex_count)
        network.add_edges_from(edges.tolist())
        return {frozenset([v]): {frozenset([w]) for w in network[v]} for v in network}

    visit(rows(graph.black), rows(graph.red))
    return bags, couples


def test_grounding_drops_only_bags_and_couples_that_never_occur():
    rng, dropped = random.Random(6), 0
    for _ in range(80):
        graph = from_networkx(nx.random_regular_graph(*rng.choice([(6, 30), (7, 24)]), rng))
        cap = last_refuted(graph)
        on, off = closed(graph, cap), closed(graph, cap, grounding=False)
        if on != off and len(on[0]) < 30:
            dropped += 1
            assert all(map(set.issubset, reachable(graph, cap), on))
            assert off is None or all(map(set.issubset, on, off))
    assert dropped > 5


def test_distant_thin_bags_are_tried_too():
    rng = random.Random(5)
    for _ in range(40):
        graph = random_trigraph(rng, rng.randint(8, 20), 0.2, 0.02)
        if (cap := last_refuted(graph)) >= 0:
            assert closed(graph, cap, all_pairs_up_to=0) == closed(graph, cap)


def test_the_effort_is_linear_in_a_large_sparse_graph():
    def effort(side):
        graph = from_networkx(nx.grid_graph([side, 6, 6]))
        return sum(refute_by_closure(graph, 4, unlimited()))

    assert effort(200) < 6 * effort(50)


def test_it_resumes_from_the_ledger_after_any_slice():
    graph = from_networkx(nx.random_regular_graph(6, 150, seed=1))
    cap = 7
    whole = finish(refute_by_closure(graph, cap, unlimited()))
    entries, runs, found = {}, 0, None
    while found is None:
        ledger = Ledger(entries)
        work = refute_by_closure(graph, cap, Run(unlimited().stop, 1 + runs % 2, 0, ledger))
        try:
            for _ in range(5):
                next(work)
        except StopIteration as end:
            found = end.value
        entries, runs = ledger.entries(), runs + 1
    assert runs > 1
    assert sorted(found.details["bags"]) == sorted(whole.details["bags"])
    assert len(found.details["couples"]) == len(whole.details["couples"])


def test_a_race_goes_on_until_some_part_closes():
    # The bags snowball along the path, so only the part without it can close.
    network = nx.path_graph(60)
    network.add_edges_from((u + 59, v + 59) for u, v in nx.hoffman_singleton_graph().edges)
    whole = Subgraph.whole(graph := from_networkx(network))
    path, rest = whole.inside(as_indices(range(60))), whole.inside(as_indices(range(59, 109)))
    assert finish(race_closures([whole, path], 5, unlimited())) is None
    witness = finish(race_closures([whole, path, rest], 5, unlimited()))
    assert witness.vertices.tolist() == rest.vertices.tolist()
    assert checked(graph, witness) == 6
