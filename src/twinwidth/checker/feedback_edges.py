"""The check of the rules that rest on section 4 of the paper."""

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.model.arrays import survivors
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SHORT_PATHS, TIDY, WIDTH_ONE, Witness
from twinwidth.search.work import answer
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.width_one import narrow_moves

RULES = (WIDTH_ONE, TIDY, SHORT_PATHS)

LEAST_BOUND = 3  # the rules keep only max(2, twin-width)


def recheck(graph: Graph, witness: Witness, stop: _core.Stop) -> tuple[Graph, int] | None:
    """Check a witness with one of the RULES; `graph` is the subtrigraph on its vertices.

    Returns None if that confirms it, or else a trigraph and the bound which `witness.inner` must
    prove for that. Raises InputError if the rule does not apply, and TimeoutError on `stop`.
    """
    if witness.rule == WIDTH_ONE:
        _recheck_width_one(graph, witness.bound, stop)
        return None
    needed = max(witness.bound, LEAST_BOUND)
    if witness.rule == TIDY:
        return preprocess(graph).kernel, needed
    length = witness.details.get("path_vertices")
    if type(length) is not int or length < 1:
        raise InputError(f"the rule {SHORT_PATHS} needs a positive whole number path_vertices")
    if witness.bound > LEAST_BOUND:
        raise InputError(f"the rule {SHORT_PATHS} proves no bound above {LEAST_BOUND}")
    return preprocess(graph).shortened(min(length, graph.vertex_count)).kernel, needed


def _recheck_width_one(graph: Graph, bound: int, stop: _core.Stop) -> None:
    if bound > 2 or len(graph.red):
        raise InputError(f"the rule {WIDTH_ONE} proves at most 2, and only without red edges")
    contractions = answer(narrow_moves(graph, stop), stop)
    if len(survivors(graph.vertex_count, contractions)) <= 1:
        raise InputError("the witness has a sequence of width at most 1")
