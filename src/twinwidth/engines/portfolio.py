"""The general engines together."""

from twinwidth.engines.exact import ascend, search
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.engines.lower_bounds import raise_lower
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work, limited, share, until


def close_gap(bounds: Bounds, run: Run, *, least_proof_weight: float = 0) -> Work:
    """The heuristic and the exact search in turns, until the bounds meet."""
    size = bounds.graph.vertex_count

    def proof_weight() -> float:
        is_close = bounds.upper - bounds.floor <= shares.CLOSE
        if size < shares.LARGE_PIECE:
            weight = shares.LEADING if is_close or size <= shares.SMALL else shares.MINOR
        else:
            weight = shares.MINOR if is_close else shares.TOKEN
        return max(weight, least_proof_weight)

    if not bounds.has_sequence:
        first_pass(bounds, run)
    if size <= shares.TINY:
        yield from limited(shares.TINY_ALLOWANCE, ascend(bounds, run))
    if not bounds.closed:
        turns = share((proof_weight, search(bounds, run)), (1, improve(bounds, run)))
        yield from until(lambda: bounds.closed, turns)


def narrow(bounds: Bounds, run: Run) -> Work:
    """The heuristic, with just enough proving to say how far off it can be."""
    turns = share((shares.TOKEN, raise_lower(bounds, run)), (1, improve(bounds, run)))
    return until(lambda: bounds.closed, turns)
