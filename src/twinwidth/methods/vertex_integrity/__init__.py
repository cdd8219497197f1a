"""`--method vertex-integrity`, and the share of repeated blocks in `auto`.

After the pruning, all searches run on trigraphs that hold a few copies of each block.
docs/vertex-integrity.md says why they end within a factor 2 of the twin-width.
"""

from itertools import chain

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import MILLISECOND, SECOND, Run, Work, limited, share, until
from twinwidth.methods.vertex_integrity.from_above import absorb, solve_folded
from twinwidth.methods.vertex_integrity.from_below import grow_kernels, prove_by_safety
from twinwidth.methods.vertex_integrity.relay import lift_effort
from twinwidth.model.graph import Graph
from twinwidth.reductions.vertex_integrity.absorbing import SparedKernel
from twinwidth.reductions.vertex_integrity.nested import prune, shrinks_by

# The exact engine settles smaller pieces in less time than the pruning needs to start.
SMALLEST_PIECE = 25
WORTHWHILE_FRACTION = 0.1
# Most inputs end within this. It also lets an induced witness, the easier to check, come first.
HEAD_START = 200 * MILLISECOND
# What `route` spends on reaching the optimum before it settles for a factor 2.
STEERING = SECOND
# The kernels' share against that of folding, which alone gives sequences when the kernel is large.
SMALL_KERNEL_SHARE, LARGE_KERNEL_SHARE = 4.0, 0.25


def applies(graph: Graph) -> bool:
    """Whether one round of pruning removes a worthwhile fraction of the graph."""
    size = graph.vertex_count
    return size >= SMALLEST_PIECE and shrinks_by(graph, WORTHWHILE_FRACTION * size)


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
    main = grow_kernels(bounds, nest, run)
    main_share = LARGE_KERNEL_SHARE
    if SparedKernel.fits(nest):
        main = share((1, main), (1, absorb(bounds, nest, run)))
        main_share = SMALL_KERNEL_SHARE
        yield from limited(HEAD_START, main)
    yield from share(
        (1, chain(solve_folded(bounds, nest, run), close_gap(bounds, run))),
        (main_share, main),
        (main_share / 4, prove_by_safety(bounds, nest, run)),
    )
