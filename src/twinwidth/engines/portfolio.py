"""The general engines together."""

from twinwidth.engines.exact import ascend
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.engines.witness_search import raise_lower
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.rewards import rewarded
from twinwidth.search.work import Run, Work, limited, share, until


def close_gap(bounds: Bounds, run: Run, *, least_proof_weight: float = 0) -> Work:
    """The heuristic and the searches for a proof in turns, until the bounds meet."""
    size = bounds.graph.vertex_count
    if not bounds.has_sequence:
        first_pass(bounds, run)
    if size <= shares.TINY:
        yield from limited(shares.TINY_ALLOWANCE, ascend(bounds, run))
    if bounds.closed:
        return
    whole_weight = 1 if size <= shares.PROMISING_SIZE else shares.LONG_SHOT
    proofs = share((whole_weight, ascend(bounds, run)), (1, raise_lower(bounds, run)))
    grace = shares.FIRST_PROOFS + shares.FIRST_PASSES * shares.pass_effort(bounds.graph)
    earned, proofs = rewarded(proofs, lambda: bounds.lower, shares.PROOFS, grace)

    def proof_weight() -> float:
        is_close = bounds.upper - bounds.floor <= shares.CLOSE
        if size < shares.LARGE_PIECE:
            weight = shares.LEADING if is_close or size <= shares.SMALL else shares.MINOR
        else:
            weight = shares.MINOR if is_close else shares.TOKEN
        return max(weight, least_proof_weight, earned())

    gaining, narrowing = rewarded(
        improve(bounds, run), lambda: bounds.upper, shares.LAST_STEP, shares.FIRST_NARROWING
    )

    def narrowing_weight() -> float:
        return gaining() if size <= shares.SMALL and bounds.upper == bounds.floor + 1 else 1

    turns = share((proof_weight, proofs), (narrowing_weight, narrowing))
    yield from until(lambda: bounds.closed, turns)


def narrow(bounds: Bounds, run: Run) -> Work:
    """The heuristic, with just enough proving to say how far off it can be."""
    turns = share((shares.TOKEN, raise_lower(bounds, run)), (1, improve(bounds, run)))
    return until(lambda: bounds.closed, turns)
