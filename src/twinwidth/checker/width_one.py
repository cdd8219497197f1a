"""The rule `width-one`. Its premise is tested by native/checker/runs.cpp."""

from twinwidth import _core
from twinwidth.checker.job import Job
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def check_width_one(graph: Graph, witness: Witness, job: Job) -> None:
    if witness.bound > 2 or len(graph.red):
        raise InputError(f"the rule {witness.rule} proves at most 2, and only without red edges")
    is_stuck = _core.every_run_fails(graph.native, job.stop)
    if is_stuck is None:
        raise TimeoutError
    if graph.vertex_count <= 1 or not is_stuck:
        raise InputError("the witness can be made smaller at width at most 1")
