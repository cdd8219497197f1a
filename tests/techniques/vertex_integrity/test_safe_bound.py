import math
from dataclasses import replace
from itertools import combinations
from random import Random

import numpy as np
import pytest
from support import finish, unlimited

from twinwidth import _core
from twinwidth.checker.safe_copies import recheck
from twinwidth.engines.exact import decide
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.work import SECOND
from twinwidth.techniques.vertex_integrity.safe_bound import SAFE_COPIES, heavy_count, refute

FOREVER = _core.Stop(math.inf)


def heavy(separator, size, edges, width):
    """Just enough copies of the block, and the witness that they would be for `width + 1`."""
    count = heavy_count(size, width)
    graph = Graph(
        separator + size * count,
        [
            [x + (x >= separator) * size * copy for x in edge]
            for copy in range(count)
            for edge in edges
        ],
    )
    details = {"separator": separator, "classes": [[size, count]]}
    return graph, Witness(width + 1, as_indices(range(graph.vertex_count)), SAFE_COPIES, details)


def searched(graph, claim):
    separator, [[size, _]] = claim.details.values()
    inside, copies = claim.vertices[:separator], claim.vertices[separator:].reshape(-1, size)
    return finish(refute(graph, inside, [copies], claim.bound - 1, unlimited(), 10 * SECOND))


def test_search_recheck_and_exact_engine_agree():
    rng, refuted, decisive, passed = Random(3), 0, 0, 0
    for _ in range(150):
        separator, size, width = rng.choice([(2, 2, 1), (1, 3, 1), (3, 2, 1), (2, 3, 1), (4, 2, 2)])
        edges = [pair for pair in combinations(range(separator + size), 2) if rng.random() < 0.4]
        edges += [(x, x + 1) for x in range(separator, separator + size - 1)]
        graph, claim = heavy(separator, size, edges, width)
        if (witness := searched(graph, claim)) is None:
            passed += 1
            with pytest.raises(InputError, match="has a safe sequence"):
                recheck(graph, claim, FOREVER)
            continue
        refuted += 1
        assert (witness.bound, witness.details) == (claim.bound, claim.details)
        assert np.array_equal(witness.vertices, claim.vertices)
        recheck(graph, witness, FOREVER)
        assert finish(decide(graph, width, unlimited())) is None
        two_copies = graph.induced(range(separator + 2 * size))
        decisive += finish(decide(two_copies, width, unlimited())) is not None
    assert min(refuted, decisive, passed) >= 10


def test_the_subdivided_k4m_needs_width_four():
    arms = [edge for hub in range(4) for edge in [(hub, 5 + hub), (4, 5 + hub)]]
    graph, claim = heavy(4, 5, arms, 3)
    assert claim.details["classes"] == [[5, 1026]]
    recheck(graph, searched(graph, claim), FOREVER)


SPIDER, CLAIM = heavy(1, 2, [(0, 1), (1, 2)], 1)


@pytest.mark.parametrize(
    ("graph", "changes", "message"),
    [
        (SPIDER, {"bound": 3}, "too few"),
        (SPIDER, {"details": {}}, "needs a separator"),
        (SPIDER, {"details": {"separator": 1, "classes": [[2, 7]]}}, "do not add up"),
        (SPIDER, {"details": {"separator": 1.0, "classes": [[2, 6]]}}, "do not add up"),
        (Graph(13, SPIDER.black[:-1]), {}, "not twin-blocks"),
        (Graph(13, [*SPIDER.black, (2, 4)]), {}, "not twin-blocks"),
        (Graph(13, SPIDER.black, [(10, 12)]), {}, "not twin-blocks"),
        (Graph(13, SPIDER.black[:6]), {}, "not connected"),
    ],
)
def test_a_witness_that_breaks_a_premise_is_refused(graph, changes, message):
    recheck(SPIDER, CLAIM, FOREVER)
    with pytest.raises(InputError, match=message):
        recheck(graph, replace(CLAIM, **changes), FOREVER)


def test_a_stopped_recheck_confirms_nothing():
    with pytest.raises(TimeoutError):
        recheck(SPIDER, CLAIM, _core.Stop(0))
