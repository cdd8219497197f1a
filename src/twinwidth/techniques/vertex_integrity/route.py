"""`--method vertex-integrity`, and the share of repeated blocks in `auto`.

After the pruning, all searches run on trigraphs that hold a few copies of each block.
docs/vertex-integrity.md says why they end within a factor 2 of the twin-width.
"""

from itertools import chain

from twinwidth.engines.portfolio import close_gap
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, limited, share, until
from twinwidth.techniques.feedback_edges.first_pass import begin_large
from twinwidth.techniques.vertex_integrity.absorbing import SparedKernel
from twinwidth.techniques.vertex_integrity.from_above import absorb, solve_opened
from twinwidth.techniques.vertex_integrity.from_below import grow_kernels, prove_by_safety
from twinwidth.techniques.vertex_integrity.nested import DECISIVE_FRACTION, Survey, prune, survey

# On more vertices outside all blocks, the general engines do better than the absorbing search.
LARGEST_ABSORBING_CORE = 48


def within_factor_two(bounds: Bounds, run: Run) -> Work:
    """Steer towards the optimum for a moment, and then work until a factor 2 is proved."""
    work = close_by_pruning(survey(bounds.graph), bounds, run)
    yield from limited(shares.STEERING + 4 * shares.pass_effort(bounds.graph), work)
    yield from until(lambda: bounds.upper <= 2 * bounds.floor, work)


def close_by_pruning(found: Survey, bounds: Bounds, run: Run) -> Work:
    """Work until the bounds are closed. This includes the general engines, on the kernels."""
    return until(lambda: bounds.closed, _everything(found, bounds, run))


def _everything(found: Survey, bounds: Bounds, run: Run) -> Work:
    if found.fraction < DECISIVE_FRACTION:
        begin_large(bounds, run)
        yield 0
    nest = yield from prune(bounds.graph, run.stop, found.first_round)
    if not nest.rounds:
        yield from close_gap(bounds, run)
        return
    kernels, weight = grow_kernels(bounds, nest, run), shares.LARGE_KERNELS
    if (~nest.in_class).sum() <= LARGEST_ABSORBING_CORE and (spared := SparedKernel(nest)).fits:
        absorbing = absorb(bounds, spared, run)
        yield from limited(shares.pass_effort(bounds.graph), absorbing)  # until its first offer
        kernels, weight = share((1, kernels), (1, absorbing)), shares.SMALL_KERNELS
        yield from limited(shares.HEAD_START, kernels)
    yield from share(
        (1, chain(solve_opened(bounds, nest, run), close_gap(bounds, run))),
        (weight, kernels),
        (shares.SAFETY * weight, prove_by_safety(bounds, nest, run)),
    )
