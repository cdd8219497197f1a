"""The bag closure on one trigraph. See docs/closure.md."""

import math
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.model.arrays import as_pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import CLOSURE, Witness
from twinwidth.search import shares
from twinwidth.search.campaign import HEAD_START
from twinwidth.search.ledger import Entry
from twinwidth.search.work import Finding, Run, limited, slices, until

# The search counts only 64 red neighbours of a bag, so it is of no use at widths near that.
LARGEST_WIDTH = 56
# Below this, bags snowball along any path, and a search of a small sample is the better bet.
LEAST_USEFUL_WIDTH = 3


def refute_by_closure(
    graph: Graph, width: int, run: Run, allowance: float = math.inf
) -> Finding[Witness | NDArray[np.int64]]:
    """A witness for `width + 1`, unless the bags snowball or the allowance ends first.

    The answer is then the heat of each vertex: the sizes of its larger bags, squared and summed.
    """
    closure = _core.Closure(graph.native, width, run.threads)
    entry = Entry(run.ledger, "closure", graph, width)
    if saved := entry.saved:
        closure.learn(saved["bags"], as_pairs(saved["couples"]))
        closure.set_round(saved["pending"], saved["is_clean"])

    def state() -> dict[str, Any]:
        return _family(closure) | {"pending": closure.pending(), "is_clean": closure.is_clean}

    spent = 0

    def wanted() -> bool:
        return spent < allowance and not closure.snowballs

    with entry.keeping(state):
        steps = (closure.advance(run.stop, effort) for effort in slices())
        work = here = until(lambda: not (closure.is_open and wanted()), steps)
        if run.cluster:
            from twinwidth.engines.campaigns.rounds import RoundsCampaign  # spares the start-up

            campaign = RoundsCampaign(closure, graph, width, wanted)
            work = chain(limited(HEAD_START, here), run.cluster.spread(campaign, here))
        for effort in work:
            spent += effort
            is_promising = closure.converges and spent > shares.LONG_CLOSURE
            yield shares.favoured(effort) if is_promising else effort
    if closure.refuted:
        details = _family(closure) | {"symmetries": closure.symmetries()}
        return Witness(width + 1, vertex_range(graph.vertex_count), CLOSURE, details)
    return closure.heat()


def _family(closure: _core.Closure) -> dict[str, Any]:
    return {"bags": closure.bags(), "couples": closure.couples().tolist()}
