"""Whatever rule a certificate names, no bound above the twin-width may come out of it."""

import random
from contextlib import suppress

import pytest
from support import random_trigraph, unlimited

from twinwidth import _core
from twinwidth.checker import rules as witnesses
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def sparse_trigraph(rng):
    """A random core with some edges subdivided and some trees attached, not always connected."""
    core = random_trigraph(rng, rng.randint(0, 11), rng.uniform(0.2, 0.5), rng.choice([0, 0, 0.05]))
    size, black = core.vertex_count, core.black.tolist()
    for _ in range(rng.randint(0, 6) if black else 0):
        if rng.random() < 0.5:
            u, v = black.pop(rng.randrange(len(black)))
            black += [u, size], [size, v]
        else:
            black.append([rng.randrange(size), size])
        size += 1
    return Graph(size, black, core.red)


def established(graph, rule, bound, details):
    run = unlimited()
    witness = Witness(bound, as_indices(range(graph.vertex_count)), rule, details)
    with suppress(InputError):
        if derivation := witnesses._RECHECKS[rule](graph, witness, run.stop):
            derived, needed = derivation
            inner = Witness(needed, as_indices(range(derived.vertex_count)))
            witness = Witness(bound, witness.vertices, rule, details, inner)
        return witnesses.establish(graph, witness, run, _core.Tally()).bound
    return 0


@pytest.mark.parametrize(
    ("rule", "details"), [("width-one", {}), ("tidy", {}), ("short-paths", {"path_vertices": 1})]
)
def test_a_rule_proves_only_true_bounds(rule, details):
    rng = random.Random(1)
    proved = 0
    for _ in range(150):
        graph = sparse_trigraph(rng)
        for bound in 1, 2, 3, 4:
            if established(graph, rule, bound, details):
                proved += 1
                assert _core.refute(graph.native, bound - 1, 1, unlimited().stop, _core.Tally())
    assert proved
