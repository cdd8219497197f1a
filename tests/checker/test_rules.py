"""Each lemma against the refuter, and the records that the elaboration writes."""

import math
import random
from collections import Counter
from contextlib import suppress

import networkx as nx
import pytest
from checker.claims import checked, established, on_all, sparse_trigraph
from support import finish, from_networkx, random_trigraph

from twinwidth import _core
from twinwidth.checker.steps import after_steps
from twinwidth.elaboration import elaborate
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_indices, survivors
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.width_one import narrow_moves

NEVER = _core.Stop(math.inf)


def needs_more_than(graph, width):
    return _core.refute(graph.native, width, 1, NEVER, _core.Tally(), red_paths=False)


def random_path(rng, network, size):
    path = [rng.choice(list(network))]
    while len(path) < size and (onward := [v for v in network[path[-1]] if v not in path]):
        path.append(rng.choice(onward))
    return path


def test_no_step_that_is_accepted_makes_a_trigraph_wider():
    rng, accepted = random.Random(1), Counter()
    for _ in range(120):
        graph = sparse_trigraph(rng, rng.randint(3, 5), rng.randint(6, 10))
        if rng.random() < 0.3:
            size, host = graph.vertex_count, rng.randrange(graph.vertex_count)
            stumps = [(host, size), (size, size + 1), (host, size + 2), (size + 2, size + 3)]
            graph = Graph(size + 4, [*graph.black, *stumps], graph.red)
        if needs_more_than(graph, 2):
            continue
        network, steps, reduced = nx.Graph(graph.edges().tolist()), [], graph
        for lemma, size in [("two-stumps", 5), ("deep-stump", 4), ("chain", 5), ("shorten", 4)]:
            for _ in range(15 if network else 0):
                step = [lemma, random_path(rng, network, size)]
                with suppress(InputError):
                    record = on_all(graph, 3, "short-paths", {"steps": [*steps, step]})
                    reduced = after_steps(graph, record)
                    steps.append(step)
                    accepted[lemma] += 1
        assert not needs_more_than(reduced, 2)
    assert len(accepted) == 4
    assert min(accepted.values()) >= 3


def path_with(count, black=(), red=()):
    path = [(v, v + 1) for v in range(count - 1)]
    return Graph(9, [edge for edge in [*path, *black] if edge not in red], red)


RED_PATH = path_with(5, red=[(0, 1), (1, 2), (2, 3), (3, 4)])


@pytest.mark.parametrize(
    ("graph", "steps", "cause"),
    [
        (path_with(5), [["deep-stump", [0, 1, 2, 3]]], "no leaf"),
        (path_with(4, red=[(0, 1)]), [["deep-stump", [0, 1, 2, 3]]], "red edge"),
        (path_with(4, [(1, 8)]), [["deep-stump", [0, 1, 2, 3]]], "no path"),
        (path_with(4), [["deep-stump", [0, 2, 1, 3]]], "no path"),
        (path_with(4), [["deep-stump", [0, 1, 2, 3]]] * 2, "step 2"),
        (path_with(3), [["deep-stump", [0, 1, 2]]], "needs 4"),
        (path_with(6), [["two-stumps", [0, 1, 2, 3, 4]]], "no leaf"),
        (path_with(6), [["two-stumps", [4, 3, 2, 1, 0]]], "no leaf"),
        (path_with(5, red=[(3, 4)]), [["two-stumps", [0, 1, 2, 3, 4]]], "red edge"),
        (path_with(5), [["two-stumps", [0, 1, 2, 1, 0]]], "distinct"),
        (path_with(9), [["chain", [1, 2, 3, 4]]], "needs 5"),
        (path_with(9, [(1, 8)]), [["chain", [1, 2, 3, 4, 5]]], "another degree"),
        (path_with(5), [["shorten", [0, 1, 2, 3]]], "black edge"),
        (RED_PATH, [["shorten", [0, 1, 2]]], "needs 4"),
        (RED_PATH, [["shorten", [0, 1, 2, 3]], ["shorten", [0, 1, 3, 4]]], "step 2"),
        (Graph(9), [["chain", [0, 1, 2, 3, 4]]], "no path"),
        (path_with(9), [["chain", [5, 6, 7, 8, 9]]], "from 0 to 8"),
        (path_with(9), [["trust", []]], "has no step"),
        (path_with(9), [[["chain"], []]], "has no step"),
    ],
)
def test_each_premise_of_a_step_is_checked(graph, steps, cause):
    with pytest.raises(InputError, match=cause):
        after_steps(graph, on_all(graph, 3, "short-paths", {"steps": steps}))


def test_only_the_rule_for_width_two_may_shorten():
    with pytest.raises(InputError, match="tidy has no step"):
        after_steps(RED_PATH, on_all(RED_PATH, 3, "tidy", {"steps": [["shorten", [0, 1, 2, 3]]]}))


def test_steps_prove_no_bound_below_three():
    path = path_with(9)
    witness = on_all(path, 2, "tidy", {"steps": [["chain", [1, 2, 3, 4, 5]]]}, on_all(path, 2))
    with pytest.raises(InputError, match="at least 3"):
        checked(path, witness)


def test_the_record_derives_what_the_solver_reduced_to():
    rng, lemmas = random.Random(2), Counter()
    for _ in range(300):
        graph = sparse_trigraph(rng, rng.randint(0, 6), rng.randint(0, 60))
        rule, length = rng.choice([("tidy", 99), ("short-paths", 1), ("short-paths", 3)])
        kernel = preprocess(graph).shortened(length).kernel
        count = kernel.vertex_count
        chosen = as_indices(rng.sample(range(count), rng.choice([count, count // 3])))
        terse = on_all(graph, 3, rule, {"path_vertices": length}, Witness(3, chosen))
        full = elaborate(graph, terse)
        derived = after_steps(graph.induced(full.vertices), full)
        assert derived.induced(full.inner.vertices).has_edges_of(kernel.induced(chosen))
        lemmas.update(lemma for lemma, _ in full.details["steps"])
    assert len(lemmas) == 4


def test_width_one_is_confirmed_only_if_true_and_always_where_the_solver_is_stuck():
    rng, confirmed = random.Random(3), 0
    graphs = [
        *map(from_networkx, nx.graph_atlas_g()),
        *(sparse_trigraph(rng, rng.randint(3, 7), rng.randint(3, 12)) for _ in range(300)),
        *(random_trigraph(rng, rng.randint(8, 12), rng.random()) for _ in range(300)),
    ]
    for graph in graphs:
        if established(graph, on_all(graph, 2, "width-one")):
            assert needs_more_than(graph, 1)
        left = survivors(graph.vertex_count, finish(narrow_moves(graph, NEVER)))
        if len(left) > 1 and not len(graph.red):
            assert checked(graph, Witness(2, left, "width-one")) == 2
            confirmed += 1
    assert confirmed > 300
    assert _core.every_run_fails(from_networkx(nx.cycle_graph(9)).native, _core.Stop(0)) is None


def test_a_subdivision_needs_all_its_paths_and_no_other_edge():
    cube = [[u, 8 + i, v] for i, (u, v) in enumerate(nx.cubical_graph().edges)]
    edges = [edge for u, middle, v in cube for edge in [(u, middle), (middle, v)]]
    claim = on_all(Graph(21), 4, "subdivision", {"paths": cube})
    assert checked(Graph(21, edges), claim) == 4
    for other in [*edges, (0, 20)], [*edges, (8, 19)], edges[1:]:
        assert established(Graph(21, other), claim) == 0
    for paths in cube[1:], [cube[1], *cube[1:]], []:
        assert (
            established(Graph(21, edges), on_all(Graph(21), 4, "subdivision", {"paths": paths}))
            == 0
        )
