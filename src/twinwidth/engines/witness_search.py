"""The search for a witness: an induced subtrigraph that needs more than the floor.

docs/lower-bounds.md describes the ways to choose one, and the judges.
"""

from twinwidth.engines.campaigns.seeds import with_other_seeds
from twinwidth.engines.closure import LEAST_USEFUL_WIDTH
from twinwidth.engines.cores import close_cores, peel_cores
from twinwidth.engines.samples import refute_samples
from twinwidth.engines.subdivisions import find_subdivision
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.rewards import rewarded
from twinwidth.search.work import Run, Work, share


def raise_lower(bounds: Bounds, run: Run) -> Work:
    """Small samples, large cores and subdivisions in turns, until the bounds meet."""
    return with_other_seeds(_with_one_seed, 1, bounds, run)


def _with_one_seed(bounds: Bounds, run: Run) -> Work:
    def lower() -> int:
        return bounds.lower

    grace = shares.FIRST_PASSES * shares.pass_effort(bounds.graph)
    samples_weight, samples = rewarded(refute_samples(bounds, run), lower, shares.SAMPLES, grace)
    peeling_weight, peeling = rewarded(peel_cores(bounds, run), lower, shares.PEELING, grace)
    closing_weight, closing = rewarded(close_cores(bounds, run), lower, shares.CLOSING, grace)
    earned = peeling_weight

    def cores() -> Work:
        nonlocal earned
        yield from peeling
        earned = closing_weight
        yield from closing

    return share(
        (samples_weight, samples),
        (lambda: earned() if bounds.floor >= LEAST_USEFUL_WIDTH else shares.EARLY_CORES, cores()),
        (shares.SUBDIVISIONS, find_subdivision(bounds, run)),
    )
