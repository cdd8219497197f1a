"""The bag closure, on one trigraph or on the best of several parts. See docs/closure.md."""

import math
from collections.abc import Sequence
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
from twinwidth.search.reduction import Subgraph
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
    witness = yield from _close(closure, graph, width, run, allowance)
    return witness or closure.heat()


def race_closures(parts: Sequence[Subgraph], width: int, run: Run) -> Finding[Witness | None]:
    """A witness for `width + 1` from one of the parts, unless the bags snowball in all.

    Each turn goes to a closure that converges, or else to the one with the fewest couples per
    round. The last rounds cost most, so the others drop back before they have had much.
    """
    racing = {}
    for part in parts:
        closure = _core.Closure(part.kernel.native, width, run.threads)
        racing[closure] = part, _close(closure, part.kernel, width, run)
    while racing:
        leader = min(racing, key=_rank)
        part, work = racing[leader]
        if ended := (yield from limited(1, work)):
            if ended.value:
                return part.carry(ended.value)
            del racing[leader]
    return None


def _rank(closure: _core.Closure) -> tuple[bool, float]:
    return not closure.converges, len(closure.couples()) / (closure.rounds + 1)


def _close(
    closure: _core.Closure, graph: Graph, width: int, run: Run, allowance: float = math.inf
) -> Finding[Witness | None]:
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
    return None


def _family(closure: _core.Closure) -> dict[str, Any]:
    # Millions of lists would keep the garbage collector busy, which soon ignores tuples of numbers.
    couples = list(zip(*closure.couples().T.tolist(), strict=True))
    return {"bags": closure.bags(), "couples": couples}
