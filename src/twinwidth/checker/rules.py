"""Establishing a witness's lower bound again, rule by rule.

The searches here are those of native/checker/, which no engine uses.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from twinwidth import _core
from twinwidth.checker import feedback_edges
from twinwidth.checker.safe_copies import recheck as recheck_safe_copies
from twinwidth.errors import InputError
from twinwidth.formats.streams.text import shown
from twinwidth.model.graph import Graph
from twinwidth.model.subdivision import SUBDIVISION_BOUND, why_no_subdivision
from twinwidth.model.witness import (
    COMPLEMENT,
    FIRST_CONTRACTION,
    SAFE_COPIES,
    SEARCH,
    SUBDIVISION,
    Witness,
)
from twinwidth.search.work import Run

Recheck: TypeAlias = Callable[[Graph, Witness, _core.Stop], tuple[Graph, int] | None]
"""Gives the trigraph for the inner witness and the bound needed of it, or None if all is shown."""


def _recheck_subdivision(part: Graph, witness: Witness, stop: _core.Stop) -> None:
    if witness.bound > SUBDIVISION_BOUND:
        raise InputError(f"the rule {SUBDIVISION} proves no more than {SUBDIVISION_BOUND}")
    if fault := why_no_subdivision(part):
        raise InputError(f"the rule {SUBDIVISION} does not hold for the witness: {fault}")


_RECHECKS: dict[str, Recheck] = {
    **dict.fromkeys(feedback_edges.RULES, feedback_edges.recheck),
    SAFE_COPIES: recheck_safe_copies,
    SUBDIVISION: _recheck_subdivision,
}

STOPPED = "the check was stopped before it ended"

# Chains have a few links. The limit keeps a made-up one from exhausting the stack.
_MOST_LINKS = 100
# A complement is built only if it has at most this many pairs, or the graph is not much smaller.
_MOST_PAIRS = 10**8
_MOST_PAIRS_PER_EDGE = 16


class Established(NamedTuple):
    """A proved bound and, if it is below the witness's, the reason for that."""

    bound: int
    reason: str | None = None


def establish(
    graph: Graph, witness: Witness, run: Run, tally: _core.Tally, links: int = 1
) -> Established:
    """Raises InputError if the witness is malformed, or its claim turns out to be false."""
    if links > _MOST_LINKS:
        raise InputError(f"the witness has more than {_MOST_LINKS} links")
    part = _induced(graph, witness)
    if witness.rule in (SEARCH, FIRST_CONTRACTION):
        _require_no_inner(witness)
        return _establish_directly(part, witness, run, tally)
    if witness.rule == COMPLEMENT:
        inner = _inner(witness, witness.bound)
        pairs = part.vertex_count * (part.vertex_count - 1) // 2
        if pairs > max(_MOST_PAIRS, _MOST_PAIRS_PER_EDGE * part.edge_count):
            return Established(0, "the complement of the witness is too large to build")
        found = establish(part.complement(), inner, run, tally, links + 1)
        return found if found.bound < witness.bound else Established(witness.bound)
    if witness.rule not in _RECHECKS:
        raise InputError(f"this release knows no rule {shown(witness.rule)}")
    try:
        derivation = _RECHECKS[witness.rule](part, witness, run.stop)
    except TimeoutError:
        return Established(0, STOPPED)
    if derivation is None:
        _require_no_inner(witness)
        return Established(witness.bound)
    derived, needed = derivation
    found = establish(derived, _inner(witness, needed), run, tally, links + 1)
    return Established(0, found.reason) if found.bound < needed else Established(witness.bound)


def _establish_directly(part: Graph, witness: Witness, run: Run, tally: _core.Tally) -> Established:
    if witness.bound == 0:
        return Established(0)
    bound = _core.recount_first_contraction(part.native, run.stop)
    if bound is None:
        return Established(0, STOPPED)
    if bound >= witness.bound:
        return Established(witness.bound)
    if witness.rule == FIRST_CONTRACTION:
        raise InputError(f"the witness has a first contraction of red degree below {witness.bound}")
    if part.vertex_count > _core.MOST_VERTICES_TO_REFUTE:
        most = _core.MOST_VERTICES_TO_REFUTE
        return Established(
            bound, f"the witness has more than the {most} vertices that are searched"
        )
    # Each width costs many times the one before, so going up one by one is nearly free, and leaves
    # something to report if time runs out.
    for width in range(bound, witness.bound):
        refuted = _core.refute(part.native, width, run.threads, run.stop, tally)
        if refuted is None:
            return Established(width, STOPPED)
        if not refuted:
            raise InputError(
                f"the witness does not prove {witness.bound}: it has a sequence of width {width}"
            )
    return Established(witness.bound)


def _induced(graph: Graph, witness: Witness) -> Graph:
    vertices = np.sort(witness.vertices)
    if len(vertices) and not 0 <= vertices[0] <= vertices[-1] < graph.vertex_count:
        raise InputError("the witness names a vertex that its trigraph lacks")
    if (vertices[1:] == vertices[:-1]).any():
        raise InputError("the witness names a vertex twice")
    return graph.induced(witness.vertices)


def _inner(witness: Witness, needed: int) -> Witness:
    if witness.inner is None or witness.inner.bound < needed:
        raise InputError(f"the rule {witness.rule} needs a further witness of at least {needed}")
    return witness.inner


def _require_no_inner(witness: Witness) -> None:
    if witness.inner is not None:
        raise InputError(f"the rule {witness.rule} takes no further witness")
