"""The general engines together, and how they share the time."""

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.exact import ascend, search
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.engines.lower_bounds import raise_lower
from twinwidth.engines.work import MILLISECOND, Run, Work, limited, share, until

# Branch and bound alone settles trigraphs this small sooner than the others are set up.
TINY = 24
TINY_ALLOWANCE = 2 * MILLISECOND

# The weight of proving, against 1 for the heuristic. It leads while it has a chance: on a small
# trigraph, or once the bounds are close. On a large one the heuristic gains from every second, and
# proving gets just enough for a useful bound.
SMALL, LARGE, CLOSE = 256, 10_000, 2
LEADING_WEIGHT, MINOR_WEIGHT, TOKEN_WEIGHT = 1.5, 0.3, 0.06


def close_gap(bounds: Bounds, run: Run, *, least_proof_weight: float = 0) -> Work:
    """The heuristic and the exact search in turns, until the bounds meet."""
    size = bounds.graph.vertex_count

    def proof_weight() -> float:
        is_close = bounds.upper - bounds.floor <= CLOSE
        if size < LARGE:
            weight = LEADING_WEIGHT if is_close or size <= SMALL else MINOR_WEIGHT
        else:
            weight = MINOR_WEIGHT if is_close else TOKEN_WEIGHT
        return max(weight, least_proof_weight)

    if bounds.upper > size:
        first_pass(bounds, run)
    if size <= TINY:
        yield from limited(TINY_ALLOWANCE, ascend(bounds, run))
    if not bounds.closed:
        turns = share((proof_weight, search(bounds, run)), (1, improve(bounds, run)))
        yield from until(lambda: bounds.closed, turns)


def narrow(bounds: Bounds, run: Run) -> Work:
    """The heuristic, with just enough proving to say how far off it can be."""
    turns = share((TOKEN_WEIGHT, raise_lower(bounds, run)), (1, improve(bounds, run)))
    return until(lambda: bounds.closed, turns)
