"""The check of a safe bound, plain enough to be read. It shares no code with the search."""

from itertools import combinations
from typing import TypeAlias

import numpy as np

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness

# No witness that this library writes comes near, and no check of a larger one would end.
LARGEST_KERNEL = 64

Class: TypeAlias = list[range]
"""The vertices of each copy, by position."""


def recheck(graph: Graph, witness: Witness, stop: _core.Stop) -> None:
    """Confirm the rule "safe-copies" on the subtrigraph that the witness induces.

    Raises InputError if the rule does not give the bound, and TimeoutError if stopped.
    """
    width = witness.bound - 1
    separator, classes = _layout(graph, witness)
    black, red = _neighbours(graph)
    for copies in classes:
        _require_heavy_twins(copies, separator, width, black, red)
    # Two copies of each class are searched; a third shows when the class breaks.
    kernel = [*range(separator), *(x for copies in classes for x in (*copies[0], *copies[1]))]
    if len(kernel) > LARGEST_KERNEL:
        raise InputError(f"a safe bound is checked on at most {LARGEST_KERNEL} vertices")
    order = [*kernel, *(x for copies in classes for x in copies[2])]
    bit = {x: 1 << i for i, x in enumerate(order)}

    def mask(vertices: set[int] | range) -> int:
        return sum(bit.get(x, 0) for x in vertices)

    bags = [(bit[x], mask(black[x]), mask(black[x] | red[x])) for x in kernel]
    duties = [
        ([bit[x] | bit[y] for x, y in zip(copies[0], copies[1], strict=True)], mask(copies[2]))
        for copies in classes
    ]
    if _has_safe_sequence(bags, duties, width, set(), stop):
        raise InputError(f"the witness has a safe sequence of width {width}")


def _layout(graph: Graph, witness: Witness) -> tuple[int, list[Class]]:
    try:
        separator = witness.details["separator"]
        shapes = [(size, count) for size, count in witness.details["classes"]]
    except (KeyError, TypeError, ValueError):
        raise InputError("a safe bound needs a separator and classes of [size, count]") from None
    if not (
        type(separator) is int
        and separator >= 0
        and all(type(number) is int and number > 0 for shape in shapes for number in shape)
        and separator + sum(size * count for size, count in shapes) == graph.vertex_count
    ):
        raise InputError("the separator and the classes do not add up to the witness")
    classes, start = [], separator
    for size, count in shapes:
        classes.append([range(x, x + size) for x in range(start, start + size * count, size)])
        start += size * count
    return separator, classes


def _neighbours(graph: Graph) -> list[list[set[int]]]:
    """The black ones and the red ones."""
    return [
        [set(row.tolist()) for row in np.split(rows.targets, rows.offsets[1:-1])]
        for rows in (graph.native.black, graph.native.red)
    ]


def _require_heavy_twins(
    copies: Class, separator: int, width: int, black: list[set[int]], red: list[set[int]]
) -> None:
    first = copies[0]
    if len(first) > LARGEST_KERNEL or len(copies) < max((width + 1) ** len(first), 1) + 2:
        raise InputError(f"{len(copies)} copies are too few for a safe bound of {width + 1}")
    for copy in copies:
        for x, model in zip(copy, first, strict=True):
            image = {w if w < separator else w + x - model for w in black[model]}
            if red[x] or black[x] != image or any(w >= separator and w not in copy for w in image):
                raise InputError("the copies of a safe bound are not twin-blocks")
    reached = {first[0]}
    for _ in first:
        reached |= {w for x in reached for w in black[x] if w in first}
    if len(reached) < len(first):
        raise InputError("a block of a safe bound is not connected")


Bag: TypeAlias = tuple[int, int, int]
"""As bits: its vertices, those black to all of them, and those adjacent to any of them."""

Duty: TypeAlias = tuple[list[int], int]
"""A class that is not yet merged: the pairs that must share a bag, and its third copy."""


def _has_safe_sequence(
    bags: list[Bag], duties: list[Duty], width: int, seen: set[frozenset[int]], stop: _core.Stop
) -> bool:
    if stop.fired:
        raise TimeoutError
    for own, to_all, to_any in bags:
        if (
            sum(1 for other, _, _ in bags if other & to_any and other & ~to_all and other != own)
            > width
        ):
            return False
    if len(bags) <= 1:
        return True
    duties = [
        (pairs, third)
        for pairs, third in duties
        if not all(any(own & pair == pair for own, _, _ in bags) for pair in pairs)
    ]
    unbroken = sum(third for _, third in duties)
    for a, b in combinations(bags, 2):
        own, to_all, to_any = a[0] | b[0], a[1] & b[1], a[2] | b[2]
        if to_any & ~to_all & unbroken:
            continue
        after = [(own, to_all, to_any), *(bag for bag in bags if bag is not a and bag is not b)]
        partition = frozenset(bag[0] for bag in after)
        if partition not in seen:
            seen.add(partition)
            if _has_safe_sequence(after, duties, width, seen, stop):
                return True
    return False
