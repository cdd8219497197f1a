"""The rules `first-contraction` and `search`, which follow the definition of twin-width."""

from twinwidth import _core
from twinwidth.checker.job import STOPPED, Job, UnconfirmedError
from twinwidth.checker.symmetries import verified_symmetries
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def check_first_contraction(graph: Graph, witness: Witness, job: Job) -> None:
    if witness.bound > 0 and _first_contraction(graph, job) < witness.bound:
        raise InputError(f"the witness has a first contraction of red degree below {witness.bound}")


def check_search(graph: Graph, witness: Witness, job: Job) -> None:
    symmetries = verified_symmetries(graph, witness)
    known = _first_contraction(graph, job) if witness.bound > 0 else 0
    # Each width costs many times the one before, so going up one by one is nearly free, and leaves
    # something to report if time runs out.
    for width in range(known, witness.bound):
        if graph.vertex_count > (most := _core.MOST_VERTICES_TO_REFUTE):
            reason = f"the witness has more than the {most} vertices that are searched"
            raise UnconfirmedError(reason, width)
        refuted = _core.refute(graph.native, width, job.threads, job.stop, job.tally, symmetries)
        if refuted is None:
            raise UnconfirmedError(STOPPED, width)
        if not refuted:
            raise InputError(
                f"the witness does not prove {witness.bound}: it has a sequence of width {width}"
            )


def _first_contraction(graph: Graph, job: Job) -> int:
    bound = _core.recount_first_contraction(graph.native, job.stop)
    if bound is None:
        raise TimeoutError
    return bound
