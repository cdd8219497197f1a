"""What the tests of the checker share."""

import hashlib
import io
import json
import math

from support import random_trigraph, unlimited

from twinwidth import _core
from twinwidth.checker.rules import establish
from twinwidth.errors import InputError
from twinwidth.model.arrays import vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import CLOSURE, Witness
from twinwidth.search.work import MILLISECOND


def sealed(document):
    """With the checksum as the manual defines it, so that the claims are what is tested."""
    content = {key: value for key, value in document.items() if key != "checksum"}
    checksum = hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
    return io.StringIO(json.dumps(content | {"checksum": checksum}))


def on_all(graph, bound, rule="search", details=None, inner=None):
    return Witness(bound, vertex_range(graph.vertex_count), rule, details or {}, inner)


def checked(graph, witness, threads=1):
    return establish(graph, witness, unlimited(threads), _core.Tally()).bound


def established(graph, witness, threads=1):
    """The bound, which is 0 if the witness is rejected."""
    try:
        return checked(graph, witness, threads)
    except InputError:
        return 0


def closure_witness(graph, cap, **shortcuts):
    """With the least closed bags and couples. None if the closure does not refute the cap."""
    closure = _core.Closure(graph.native, cap, 1, **shortcuts)
    effort = 50 * MILLISECOND
    while closure.is_open and not closure.snowballs and effort > 0:
        effort -= closure.advance(_core.Stop(math.inf), MILLISECOND)
    if not closure.refuted:
        return None
    bags, couples = closure.bags(), closure.couples().tolist()
    details = {"bags": bags, "couples": couples, "symmetries": closure.symmetries()}
    return on_all(graph, cap + 1, CLOSURE, details)


def without_bag(details, count, index):
    """The details of a closure on `count` vertices, less one bag and its couples."""
    gone, bags = count + index, details["bags"]
    couples = [[i - (i > gone) for i in pair] for pair in details["couples"] if gone not in pair]
    return details | {"bags": bags[:index] + bags[index + 1 :], "couples": couples}


def sparse_trigraph(rng, core, extra):
    """A random core with some edges subdivided and some trees attached, not always connected."""
    core = random_trigraph(rng, core, rng.uniform(0.3, 0.8), rng.choice([0, 0, 0.05]))
    size, black = core.vertex_count, core.black.tolist()
    for _ in range(extra if black else 0):
        if rng.random() < 0.5:
            u, v = black.pop(rng.choice([-1, -1, rng.randrange(len(black))]))
            black += [u, size], [size, v]
        else:
            black.insert(0, [rng.choice([size - 1, rng.randrange(size)]), size])
        size += 1
    return Graph(size, black, core.red).induced(rng.sample(range(size), size))
