"""Establishing a witness's lower bound, link by link.

A check raises InputError if its link is malformed or false, TimeoutError if it is stopped, and
UnconfirmedError if it falls short in another way.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from twinwidth import _core
from twinwidth.checker import safe_copies
from twinwidth.checker.closure import check_closure
from twinwidth.checker.complement import complement
from twinwidth.checker.job import STOPPED, Job, Limits, UnconfirmedError
from twinwidth.checker.search import check_first_contraction, check_search
from twinwidth.checker.steps import LEAST_BOUND, after_steps
from twinwidth.checker.subdivision import check_subdivision
from twinwidth.checker.width_one import check_width_one
from twinwidth.errors import InputError
from twinwidth.formats.streams.text import shown
from twinwidth.model import witness as rules
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness

# These end a chain: they return if the subtrigraph has the link's bound.
_PROOFS: dict[str, Callable[[Graph, Witness, Job], None]] = {
    rules.FIRST_CONTRACTION: check_first_contraction,
    rules.SEARCH: check_search,
    rules.CLOSURE: check_closure,
    rules.WIDTH_ONE: check_width_one,
    rules.SUBDIVISION: check_subdivision,
    rules.SAFE_COPIES: lambda part, witness, job: safe_copies.recheck(part, witness, job.stop),
}

# These derive the next link's trigraph. A bound for that carries over if it is at least the number.
_REDUCTIONS: dict[str, tuple[Callable[[Graph, Witness], Graph], int]] = {
    rules.COMPLEMENT: (complement, 0),
    rules.TIDY: (after_steps, LEAST_BOUND),
    rules.SHORT_PATHS: (after_steps, LEAST_BOUND),
}

# The lemmas behind the other rules know nothing of types and sides. They do hold for all trigraphs,
# and so for a sparse graph, which is one whose edges are all red.
_FOR_ANY_STRUCTURE = rules.FIRST_CONTRACTION, rules.SEARCH, rules.CLOSURE

# Chains have a few links. The limit keeps a made-up one from exhausting the stack.
MOST_LINKS = 100


class Established(NamedTuple):
    """A proved bound and, if it is below the witness's, the reason for that."""

    bound: int
    reason: str | None = None


def establish(
    graph: Graph, witness: Witness, limits: Limits, tally: _core.Tally, links: int = 1
) -> Established:
    """Raises InputError if the witness is malformed, or its claim turns out to be false."""
    if links > MOST_LINKS:
        raise InputError(f"the witness has more than {MOST_LINKS} links")
    if not graph.is_uniform and witness.rule not in _FOR_ANY_STRUCTURE:
        raise InputError(
            f"the rule {shown(witness.rule)} does not hold for {graph.variant.name} twin-width"
        )
    part = subtrigraph(graph, witness)
    try:
        if witness.rule in _PROOFS:
            if witness.inner is not None:
                raise InputError(f"the rule {witness.rule} takes no further witness")
            _PROOFS[witness.rule](part, witness, Job(limits.threads, limits.stop, tally))
            return Established(witness.bound)
        if witness.rule not in _REDUCTIONS:
            raise InputError(f"this release knows no rule {shown(witness.rule)}")
        derive, least = _REDUCTIONS[witness.rule]
        needed = max(witness.bound, least)
        if witness.inner is None or witness.inner.bound < needed:
            raise InputError(
                f"the rule {witness.rule} needs a further witness of at least {needed}"
            )
        found = establish(derive(part, witness), witness.inner, limits, tally, links + 1)
    except TimeoutError:
        return Established(0, STOPPED)
    except UnconfirmedError as short:
        return Established(short.bound, str(short))
    if found.bound >= needed:
        return Established(witness.bound)
    return found if found.bound >= least else Established(0, found.reason)


def subtrigraph(graph: Graph, witness: Witness) -> Graph:
    vertices = np.sort(witness.vertices)
    if len(vertices) and not 0 <= vertices[0] <= vertices[-1] < graph.vertex_count:
        raise InputError("the witness names a vertex that its trigraph lacks")
    if (vertices[1:] == vertices[:-1]).any():
        raise InputError("the witness names a vertex twice")
    return graph.induced(witness.vertices)
