"""Turns arcs, colours and sides into the one form that is solved: black edges with types."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth.errors import InputError
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph, Labels, TypeName
from twinwidth.model.variant import Variant


class UnsuitableArc(InputError):
    """`arc` is the index of the first such arc, from which a reader can name the line."""

    def __init__(self, reason: str, arc: int) -> None:
        super().__init__(reason, arc)
        self.reason, self.arc = reason, arc

    def __str__(self) -> str:
        return self.reason


def structure(
    variant: Variant,
    vertex_count: int,
    arcs: ArrayLike,
    labels: Labels | None = None,
    colors: ArrayLike | None = None,
    color_names: Sequence[str] = (),
    sides: ArrayLike | None = None,
) -> Graph:
    """Arc i has the colour `color_names[colors[i]]`. Loops and repeats are dropped.

    The types are numbered by their names, so the order of the arcs makes no difference.
    """
    graph = Graph(vertex_count, arcs, labels=labels)
    graph.variant, ends = variant, as_pairs(arcs)
    if variant.bipartite:
        graph.sides = np.ascontiguousarray(sides, dtype=np.uint8)
        is_inside = graph.sides[ends[:, 0]] == graph.sides[ends[:, 1]]
        for arc in np.flatnonzero(is_inside & (ends[:, 0] != ends[:, 1]))[:1]:
            raise _unsuitable(graph, ends, arc, "lies inside one side")
    if variant.directed or variant.colors is not None:
        if colors is None:
            colors, color_names = np.zeros(len(ends), dtype=np.int32), [""]
        graph.types, graph.type_names = _types(graph, ends, np.asarray(colors), color_names)
    if variant.sparse:
        graph.black, graph.red = graph.red, graph.black
        graph.types, graph.type_names = None, ()
    return graph


def _types(
    graph: Graph, ends: Pairs, colors: NDArray[np.integer], color_names: Sequence[str]
) -> tuple[Pairs, list[TypeName]]:
    names: list[str | None] = [None, *sorted(set(color_names))]  # 0 stands for no arc
    number = {name: index for index, name in enumerate(names)}
    listed = np.flatnonzero(ends[:, 0] != ends[:, 1])
    color = np.array([number[name] for name in color_names], dtype=np.int64)[
        colors[listed].astype(np.intp)
    ]
    tails, heads = ends[listed].T.astype(np.int64)
    keys = np.minimum(tails, heads) * graph.vertex_count + np.maximum(tails, heads)
    edge = np.unique(keys, return_inverse=True)[1]
    slot = 2 * edge + (graph.variant.directed & (tails > heads))
    first = np.full(2 * len(graph.black), len(listed))
    np.minimum.at(first, slot, np.arange(len(listed)))
    for arc in np.flatnonzero(color != color[first[slot]])[:1]:
        both = f"{names[color[first[slot[arc]]]]!r} and {names[color[arc]]!r}"
        raise _unsuitable(graph, ends, listed[arc], f"has two colours, {both}")
    ways = np.append(color, 0)[first].reshape(-1, 2)
    if not graph.variant.directed:
        ways[:, 1] = ways[:, 0]
    codes, types = np.unique(ways * len(names) + ways[:, ::-1], return_inverse=True)
    pairs = (divmod(code, len(names)) for code in codes.tolist())
    return as_pairs(types), [(names[forwards], names[back]) for forwards, back in pairs]


def _unsuitable(graph: Graph, ends: Pairs, arc: int, fault: str) -> UnsuitableArc:
    u, v = graph.labels_of(ends[arc])
    what = f"arc from {u!r} to" if graph.variant.directed else f"edge between {u!r} and"
    return UnsuitableArc(f"the {what} {v!r} {fault}", int(arc))
