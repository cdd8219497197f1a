"""The absorbing search: a sequence of the kernel, found together with a gadget for each class.

It runs on the kernel plus one spare copy of each class. The lift repeats the spare's gadget for
every removed copy, which gives exactly the same width however many there are.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, vertex_range
from twinwidth.model.replay import red_degrees
from twinwidth.search.reduction import Reduction
from twinwidth.techniques.vertex_integrity.gadgets import Gadget, repeated
from twinwidth.techniques.vertex_integrity.nested import KEPT, Nest

OPEN, CLOSE = -1, -2  # the rows that the core puts around a gadget


@dataclass(frozen=True, eq=False)
class Absorption:
    """`body` contracts the spare of a class into the bags of its kept copies."""

    twin_class: int
    body: Plan


Plan: TypeAlias = list[Pairs | Absorption]


def plan_of(steps: Iterator[list[int]]) -> Plan:
    """Read the core's steps, up to the end of the present gadget."""
    items: list[list[int] | Absorption] = []
    for u, v in steps:
        if u == CLOSE:
            break
        items.append(Absorption(v, plan_of(steps)) if u == OPEN else [u, v])
    plan: Plan = []
    for plain, run in groupby(items, key=lambda item: isinstance(item, list)):
        group = list(run)
        if plain:
            plan.append(as_pairs([item for item in group if isinstance(item, list)]))
        else:
            plan.extend(item for item in group if isinstance(item, Absorption))
    return plan


class SparedKernel(Reduction):
    """The subgraph with three copies of each class, at every level.

    For an `opening` it holds only them and their attachments, and a search ends, without touching
    the attachments, as soon as all spares are absorbed.
    """

    def __init__(self, nest: Nest, *, opening: bool = False) -> None:
        self._nest = nest
        self._goal = _core.SafeGoal.OPENING if opening else _core.SafeGoal.ABSORBING
        self._vertices = nest.keeping(KEPT + 1)
        self.kernel = nest.graph.induced(self._vertices)
        if opening:
            edges = self.kernel.black
            near = np.unique(edges[nest.in_class[self._vertices][edges].any(axis=1)])
            near = np.union1d(near, np.flatnonzero(nest.in_class[self._vertices]))
            self._vertices, self.kernel = self._vertices[near], self.kernel.induced(near)
        self.fits = self.kernel.vertex_count <= _core.SAFE_SEARCH_MOST_VERTICES
        classes = nest.classes_keeping(KEPT + 1) if self.fits else []
        self._rounds = [one.round for one in classes]
        self._copies = [
            as_indices(np.searchsorted(self._vertices, one.copies[: KEPT + 1])) for one in classes
        ]

    def search(self, width: int, seed: int) -> _core.SafeSearch:
        """Only for a kernel that `fits`. Its failure proves nothing."""
        classes = [copies.tolist() for copies in self._copies]
        return _core.SafeSearch.create(self.kernel.native, classes, width, self._goal, seed)

    def width(self, steps: Pairs) -> int:
        """The width that the lift of these steps will have."""
        return int(red_degrees(self.kernel, steps[steps[:, 0] >= 0], partial=True).max())

    def lift(self, sequence: Pairs) -> Pairs:
        """From the steps of a `search`, which mark the gadgets. The lift is exactly as wide."""
        names = self._vertices.copy()  # the input vertex that each vertex stands for at present
        gadgets: dict[Absorption, Gadget] = {}

        def emit(plan: Plan) -> Iterator[Pairs]:
            for item in plan:
                if not isinstance(item, Absorption):
                    yield names[item]
                    continue
                kept, _, spare = self._copies[item.twin_class]
                removed = self._nest.removed_twins(self._rounds[item.twin_class], names[kept])
                if len(item.body) == 1 and not isinstance(steps := item.body[0], Absorption):
                    if item not in gadgets:
                        gadgets[item] = self._in_positions(steps, spare)
                    gadget = gadgets[item]
                    yield repeated(np.where(gadget < 0, gadget, names[steps]), removed)
                else:  # each copy has inner classes of its own to absorb
                    for copy in removed:
                        names[spare] = copy
                        yield from emit(item.body)

        return np.concatenate(list(emit(plan_of(iter(sequence.tolist())))))

    def _in_positions(self, steps: Pairs, spare: Indices) -> Gadget:
        entry = vertex_range(self.kernel.vertex_count)
        entry[spare] = ~vertex_range(len(spare))
        return entry[steps]
