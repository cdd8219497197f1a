"""What each `--method` does with one prime piece."""

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.portfolio import close_gap, narrow
from twinwidth.engines.work import Run, Work


def auto(bounds: Bounds, run: Run) -> Work:
    return close_gap(bounds, run)


def exact(bounds: Bounds, run: Run) -> Work:
    return close_gap(bounds, run, least_proof_weight=1)


ROUTES = {"auto": auto, "exact": exact, "heuristic": narrow}
