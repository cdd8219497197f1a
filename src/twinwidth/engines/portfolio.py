"""The general engines together."""

from twinwidth.engines.exact import ascend
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.engines.whittling import ascend_whittled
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
    if size <= shares.PROMISING_SIZE:
        directly = 1.0, ascend_whittled(bounds, run)
    else:
        directly = shares.LONG_SHOT, ascend(bounds, run)
    proofs = share(directly, (1, raise_lower(bounds, run)))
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
        improve(bounds, run), lambda: bounds.upper, shares.NARROWING, shares.FIRST_NARROWING
    )
    turns = share((proof_weight, proofs), (gaining if size <= shares.SMALL else 1, narrowing))
    yield from until(lambda: bounds.closed, turns)


def narrow(bounds: Bounds, run: Run) -> Work:
    """The heuristic, with just enough proving to say how far off it can be."""
    turns = share((shares.TOKEN, raise_lower(bounds, run)), (1, improve(bounds, run)))
    return until(lambda: bounds.closed, turns)
