"""The table of methods, and how each begins on the input."""

import math
from dataclasses import dataclass
from functools import partial
from pkgutil import resolve_name
from typing import Protocol

import numpy as np

from twinwidth.engines.exact import ascend
from twinwidth.engines.heuristic import first_pass
from twinwidth.errors import InputError
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.variant import Variant
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, Work
from twinwidth.solver.clock import is_too_late_for_crude_pass


@dataclass(frozen=True)
class Method:
    route: str
    """Imported when it is needed: the techniques would double the start-up for a tiny graph."""
    time_limit: float = math.inf
    """Only a method without a promise that would end it has one by default."""
    splits: bool = True
    complements: bool = True
    searches_few: bool = False
    takes_variants: bool = False
    is_independent: bool = False
    """Its proofs are a second opinion, so the other engines do not shrink its witness unasked."""


METHODS = {
    "auto": Method("solver.auto:auto", time_limit=30, searches_few=True, takes_variants=True),
    "exact": Method("solver.routes:exact", searches_few=True, takes_variants=True),
    "heuristic": Method("solver.routes:heuristic", time_limit=30, takes_variants=True),
    "feedback-edges": Method("techniques.feedback_edges.route:within_one"),
    "vertex-integrity": Method("techniques.vertex_integrity.route:within_factor_two"),
    # Its promise is about the feedback edges of the input, and not of the complement.
    "square-root": Method("techniques.square_root.route:within_root", complements=False),
    "sat": Method("solver.routes:by_sat", is_independent=True),
    # The oracle must not rest on a reduction.
    "brute-force": Method(
        "engines.brute_force:brute_force", splits=False, takes_variants=True, is_independent=True
    ),
}

# Branch and bound settles a graph this small in less time than splitting it would take.
FEW_VERTICES = 12


class Standing(Protocol):
    """The best that is known for the input."""

    @property
    def upper(self) -> int: ...
    @property
    def witness(self) -> Witness: ...
    @property
    def sequence(self) -> Pairs: ...


def require_suitable(name: str, variant: Variant) -> None:
    if not (variant.is_plain or METHODS[name].takes_variants):
        others = ", ".join(other for other, method in METHODS.items() if method.takes_variants)
        raise InputError(
            f"the method {name} is for plain graphs, but this one is {variant.name}; "
            f"choose from {others}"
        )


def begin(method: Method, bounds: Bounds, run: Run, initial: Pairs | None) -> tuple[Standing, Work]:
    """A standing that holds a first sequence, and the work that improves it."""
    if method.searches_few and bounds.graph.vertex_count <= FEW_VERTICES:
        few = Bounds(bounds.graph)
        for _ in ascend(few, run):
            if run.stop.fired:
                break
        if few.closed:
            return few, iter(())
    route = resolve_name(f"twinwidth.{method.route}")
    from twinwidth.search.pieces import Pieces
    from twinwidth.techniques.complement import on_sparser_side
    from twinwidth.techniques.modules import red_star, split

    if method.splits:
        bounds.prove(red_star(bounds.graph))
    if not (method.splits and bounds.graph.is_uniform):
        first_pass(bounds, run)
        if initial is not None:
            bounds.offer(initial)
        return bounds, route(bounds, run)
    route = partial(on_sparser_side, route) if method.complements else route
    pieces = Pieces(
        bounds,
        split(bounds.graph, run.stop),
        partial(_first_pass, bounds.graph),
        route,
        run,
        initial,
    )
    return pieces, pieces.work()


def _first_pass(whole: Graph, pieces: Graph, offsets: Indices, run: Run) -> tuple[Pairs, Indices]:
    """With no time for more, one vertex of a large piece absorbs all others in their order."""
    from twinwidth.techniques.feedback_edges.first_pass import first_pass_by_rules

    size = pieces.vertex_count
    is_large = len(offsets) == 2 and size >= max(shares.LARGE_PIECE, whole.vertex_count / 10)
    if is_large and is_too_late_for_crude_pass(whole, run.stop):
        others = np.arange(1, size, dtype=np.int32)
        return as_pairs(np.column_stack([np.zeros_like(others), others])), as_indices([size - 1])
    return first_pass_by_rules(pieces, offsets, run)
