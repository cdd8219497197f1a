"""What a lower bound for a reduced trigraph proves about the input, and how to check it.

Certificates store the rule names and rely on the numbering of `Tidy.trigraph`, which
docs/feedback-edges.md defines. Neither may change.
"""

from dataclasses import replace

import numpy as np

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.model.arrays import Indices, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SEARCH, Witness
from twinwidth.reductions.feedback_edges.tidy import Tidy, preprocess
from twinwidth.reductions.feedback_edges.width_one import WIDTH_ONE, answer, narrow_moves, survivors

TIDY = "tidy"
"""The tidy trigraph R of the subtrigraph needs that width, which is at least 3."""

SHORT_PATHS = "short-paths"
"""R with each path shortened to `path_vertices` has no sequence of width 2. This proves 3 and never
more: short paths can need any width where long ones need 4."""

RULES = (WIDTH_ONE, TIDY, SHORT_PATHS)

LEAST_BOUND = 3  # the rules keep only max(2, twin-width)


def for_input(graph: Graph, whole: Tidy, part: Tidy, witness: Witness) -> Witness:
    """The witness for `graph` that follows from one, of bound 3 or more, for `part.trigraph`.

    `whole` is `preprocess(graph)`, and `part` is that after `absorbing` paths or after shortening
    them all to one length.
    """
    names = part.all_names[witness.vertices]
    everything = vertex_range(graph.vertex_count)
    found = part.trigraph.induced(witness.vertices)
    if same_trigraph(found, graph.induced(names)):
        return replace(witness, vertices=names)
    place = np.empty(graph.vertex_count, dtype=np.int32)
    place[whole.all_names] = np.arange(len(whole.all_names))
    if len(part.all_names) == len(whole.all_names) or witness.vertices.max() < part.h.vertex_count:
        return Witness(
            witness.bound, everything, TIDY, inner=replace(witness, vertices=place[names])
        )
    length = int(part.lengths.max())
    return Witness(LEAST_BOUND, everything, SHORT_PATHS, {"path_vertices": length}, witness)


def same_trigraph(one: Graph, other: Graph) -> bool:
    return (
        one.vertex_count == other.vertex_count
        and np.array_equal(one.black, other.black)
        and np.array_equal(one.red, other.red)
    )


def refuted_kernel(vertices: Indices, kernel: Graph) -> Witness:
    """The witness for a subtrigraph whose width-2 kernel was refuted by search."""
    inner = Witness(LEAST_BOUND, vertex_range(kernel.vertex_count), SEARCH)
    return Witness(LEAST_BOUND, vertices, SHORT_PATHS, {"path_vertices": 1}, inner)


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
        return preprocess(graph).trigraph, needed
    length = witness.details.get("path_vertices")
    if type(length) is not int or length < 1:
        raise InputError(f"the rule {SHORT_PATHS} needs a positive whole number path_vertices")
    if witness.bound > LEAST_BOUND:
        raise InputError(f"the rule {SHORT_PATHS} proves no bound above {LEAST_BOUND}")
    return preprocess(graph).shortened(min(length, graph.vertex_count)).trigraph, needed


def _recheck_width_one(graph: Graph, bound: int, stop: _core.Stop) -> None:
    if bound > 2 or len(graph.red):
        raise InputError(f"the rule {WIDTH_ONE} proves at most 2, and only without red edges")
    contractions = answer(narrow_moves(graph, stop), stop)
    if len(survivors(graph.vertex_count, contractions)) <= 1:
        raise InputError("the witness has a sequence of width at most 1")
