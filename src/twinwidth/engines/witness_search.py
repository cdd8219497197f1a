"""The search for a witness: an induced subtrigraph that needs more than the floor.

docs/lower-bounds.md describes the ways to choose one, and the judges.
"""

from itertools import chain

from twinwidth.engines.campaigns.seeds import with_other_seeds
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
    cores: Work = chain(peel_cores(bounds, run), close_cores(bounds, run))
    earned, cores = rewarded(cores, lambda: bounds.lower, *shares.CORES)
    return share(
        (1, refute_samples(bounds, run)),
        (lambda: earned() if bounds.floor > 2 else shares.EARLY_CORES, cores),
        (shares.SUBDIVISIONS, find_subdivision(bounds, run)),
    )
