"""`--method vertex-integrity`, and the share of repeated blocks in `auto`.

After the pruning, all searches run on trigraphs that hold a few copies of each block.
docs/vertex-integrity.md says why they end within a factor 2 of the twin-width.
"""

import math

from twinwidth import _core
from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import MILLISECOND, SECOND, Run, Work, limited, share, until
from twinwidth.methods.vertex_integrity.from_above import absorb, solve_folded
from twinwidth.methods.vertex_integrity.from_below import grow_kernels, prove_by_safety
from twinwidth.methods.vertex_integrity.relay import lift_effort
from twinwidth.model.graph import Graph
from twinwidth.reductions.vertex_integrity.classes import likely_separators, twin_blocks
from twinwidth.reductions.vertex_integrity.nested import KEPT, prune

# The exact engine settles smaller pieces in less time than the pruning needs to start.
SMALLEST_PIECE = 25
WORTHWHILE_FRACTION = 0.1
# Most inputs end within this. It also lets an induced witness, the easier to check, come first.
HEAD_START = 200 * MILLISECOND
# What `route` spends on reaching the optimum before it settles for a factor 2.
STEERING = SECOND
MAIN_SHARE, FOLDED_SHARE, SAFETY_SHARE = 4, 1, 1


def applies(graph: Graph) -> bool:
    """Whether one round of pruning removes a worthwhile fraction of the graph."""
    if graph.vertex_count < SMALLEST_PIECE:
        return False
    enough, stop = WORTHWHILE_FRACTION * graph.vertex_count, _core.Stop(math.inf)
    return any(
        twin_blocks(graph, separator, KEPT, stop).surplus(KEPT) >= enough
        for separator in likely_separators(graph, KEPT, least_surplus=enough)
    )


def route(bounds: Bounds, run: Run) -> Work:
    """Steer towards the optimum for a moment, and then work until a factor 2 is proved."""
    work = tighten(bounds, run)
    yield from limited(STEERING + 2 * lift_effort(bounds.graph), work)
    yield from until(lambda: bounds.upper <= 2 * bounds.floor, work)


def tighten(bounds: Bounds, run: Run) -> Work:
    """Work until the bounds are closed. This includes the general engines, on the kernels."""
    return until(lambda: bounds.closed, _everything(bounds, run))


def _everything(bounds: Bounds, run: Run) -> Work:
    nest = yield from prune(bounds.graph, run.stop)
    if not nest.rounds:
        yield from close_gap(bounds, run)
        return
    main = share((1, grow_kernels(bounds, nest, run)), (1, absorb(bounds, nest, run)))
    yield from limited(HEAD_START, main)
    yield from share(
        (MAIN_SHARE, main),
        (FOLDED_SHARE, solve_folded(bounds, nest, run)),
        (SAFETY_SHARE, prove_by_safety(bounds, nest, run)),
    )
