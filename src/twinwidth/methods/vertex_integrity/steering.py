"""When the pruning is worth it, which searches share the time, and when they stop."""

from itertools import chain

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap
from twinwidth.engines.work import MILLISECOND, SECOND, Run, Work, limited, share, until
from twinwidth.methods.vertex_integrity.from_above import absorb, solve_opened
from twinwidth.methods.vertex_integrity.from_below import grow_kernels, prove_by_safety
from twinwidth.methods.vertex_integrity.relay import lift_effort
from twinwidth.model.graph import Graph
from twinwidth.reductions.vertex_integrity.absorbing import SparedKernel
from twinwidth.reductions.vertex_integrity.nested import prune, quick_surplus

# The exact engine settles smaller pieces in less time than the pruning needs to start.
SMALLEST_PIECE = 25
WORTHWHILE_FRACTION, DECISIVE_FRACTION = 0.1, 0.5
# On more vertices outside all blocks, the general engines do better than the absorbing search.
LARGEST_ABSORBING_CORE = 48
# Most inputs end within this. It also lets an induced witness, the easier to check, come first.
HEAD_START = 200 * MILLISECOND
# What `route` spends on reaching the optimum before it settles for a factor 2.
STEERING = SECOND
# The kernels' share against that of the opening, which alone gives sequences on a large kernel.
SMALL_KERNEL_SHARE, LARGE_KERNEL_SHARE = 4.0, 0.25


def shrinkage(graph: Graph) -> float:
    """A fraction of the vertices that pruning removes at least; maybe 0 where it is small."""
    size = graph.vertex_count
    if size < SMALLEST_PIECE:
        return 0
    return quick_surplus(graph, WORTHWHILE_FRACTION * size, DECISIVE_FRACTION * size) / size


def applies(graph: Graph) -> bool:
    return shrinkage(graph) >= WORTHWHILE_FRACTION


def route(bounds: Bounds, run: Run) -> Work:
    """Steer towards the optimum for a moment, and then work until a factor 2 is proved."""
    work = tighten(bounds, run)
    yield from limited(STEERING + 4 * lift_effort(bounds.graph), work)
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
    if (~nest.in_class).sum() <= LARGEST_ABSORBING_CORE and (kernel := SparedKernel(nest)).fits:
        absorbing = absorb(bounds, kernel, run)
        yield from limited(lift_effort(bounds.graph), absorbing)  # until it has offered a sequence
        main = share((1, main), (1, absorbing))
        main_share = SMALL_KERNEL_SHARE
        yield from limited(HEAD_START, main)
    yield from share(
        (1, chain(solve_opened(bounds, nest, run), close_gap(bounds, run))),
        (main_share, main),
        (main_share / 4, prove_by_safety(bounds, nest, run)),
    )
