"""Compare every search for a lower bound with exhaustive search on seeded graphs and trigraphs.

    python tests/engines/lower_agreement.py COUNT [FIRST_SEED]

The oracle tries every sequence. No search may refute the true width, and each witness must be that
wide by itself. The test suite runs a few cases.
"""

import math
import random
import sys
from collections import Counter
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).parents[1]))

from engines.agreement import NEVER, NO_SHORTCUTS
from support import finish, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.engines import whittling
from twinwidth.engines.closure import refute_by_closure
from twinwidth.engines.cores import close_cores, peel_cores
from twinwidth.engines.samples import refute_samples
from twinwidth.engines.whittling import ascend_whittled
from twinwidth.engines.witness_search import raise_lower
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited


def exhaustive_width(graph):
    width = 0
    while _core.refute(graph.native, width, 1, NEVER, _core.Tally(), **NO_SHORTCUTS):
        width += 1
    return width


def closure_alone(bounds, run):
    while isinstance(
        found := (yield from refute_by_closure(bounds.graph, bounds.floor, run)), Witness
    ):
        bounds.prove(found)


def whittled_at_once(bounds, run):
    eager = {"GUESS": 2000, "PER_SUBGRAPH": 5000, "SEQUENCE_OF_PART": 0}
    with patch.multiple(shares, BEFORE_WHITTLING=0, WORTH_WHITTLING=0, **eager):
        spent = sum(limited(MILLISECOND // 2, ascend_whittled(bounds, run)))
    yield spent


def whittled_for_the_closure(bounds, run):
    with patch.object(whittling, "MULTIPLYING", 0), patch.object(shares, "BEFORE_SEARCH", math.inf):
        spent = sum(whittled_at_once(bounds, run))
    yield spent


SEARCHES = (
    closure_alone,
    peel_cores,
    close_cores,
    refute_samples,
    whittled_at_once,
    whittled_for_the_closure,
    raise_lower,
)


def check(seed):
    """Returns the searches that reached the width."""
    rng = random.Random(seed)
    size = rng.randint(4, 10)
    graph = random_trigraph(rng, size, rng.uniform(0.15, 0.65), rng.choice([0, 0, 0.08, 0.2]))
    width, tight = exhaustive_width(graph), []
    for search in SEARCHES:
        bounds = Bounds(graph)
        allowance = MILLISECOND // 4 if search is refute_samples else MILLISECOND
        finish(limited(allowance, search(bounds, unlimited(seed=seed))))
        assert bounds.lower <= width, (seed, search)
        if len(vertices := bounds.witness.vertices) < size:
            assert bounds.lower <= exhaustive_width(graph.induced(vertices)), (seed, search)
        tight += [search.__name__] * (bounds.lower == width)
    return tight


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    reached = Counter(name for seed in range(first, first + count) for name in check(seed))
    print(f"no false bound in {count} cases; the width was reached by {dict(reached)}")
