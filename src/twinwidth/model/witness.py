"""The reason for a lower bound."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from twinwidth.model.arrays import Indices, as_indices

SEARCH = "search"
"""An exhaustive search finds no narrower sequence of the subtrigraph."""

FIRST_CONTRACTION = "first-contraction"
"""Contracting any two vertices of the subtrigraph gives their union that much red degree."""

CLOSURE = "closure"
"""`details["bags"]` and `details["couples"]` are closed for the width bound - 1, and lack the whole
vertex set, or a whole side. `details["symmetries"]` are automorphisms that keep both. See
docs/closure.md."""

SUBDIVISION = "subdivision"
"""The subtrigraph is a subdivision of a cubic graph of the kind that needs width 4."""

COMPLEMENT = "complement"
"""The inner witness is one for the subtrigraph with black edges and non-edges swapped."""

WIDTH_ONE = "width-one"
"""Merging twins and following single red edges gets stuck on the subgraph."""

TIDY = "tidy"
"""The tidy trigraph R of the subtrigraph needs that width, which is at least 3."""

SHORT_PATHS = "short-paths"
"""R with each path shortened to `details["path_vertices"]` has no sequence of width 2. This proves
3 and never more: short paths can need any width where long ones need 4."""

SAFE_COPIES = "safe-copies"
"""The vertices are `details["separator"]` many of S and then, for each [size, count] in
`details["classes"]`, `count` twin-blocks of `size` vertices each, by position. Each class is heavy
for bound - 1, and S with two copies of each has no safe sequence of that width."""


@dataclass(frozen=True, eq=False)
class Witness:
    """The subtrigraph induced on `vertices` has twin-width at least `bound`, by `rule`.

    The subtrigraph is numbered in the order of `vertices`. `details` is JSON data that the rule
    needs, in that numbering. A rule that turns the subtrigraph into another trigraph gives the
    witness for that one as `inner`.
    """

    bound: int
    vertices: Indices
    rule: str = SEARCH
    details: Mapping[str, Any] = field(default_factory=dict)
    inner: Witness | None = None

    @property
    def item_count(self) -> int:
        """Of the lists in the details of the whole chain. It tells how long a certificate gets."""
        here = sum(len(value) for value in self.details.values() if isinstance(value, list))
        return here + (self.inner.item_count if self.inner else 0)

    def within(self, vertices: Indices) -> Witness:
        """This witness for `graph.induced(vertices)`, as a witness for `graph`."""
        return replace(self, vertices=vertices[self.vertices])


NO_WITNESS = Witness(0, as_indices(()))
