"""The graph as the solver holds it: a few arrays, with no Python object per edge."""

from __future__ import annotations

import time
from collections.abc import Hashable, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, vertex_range
from twinwidth.model.variant import PLAIN, Variant

if TYPE_CHECKING:
    import networkx as nx

Labels: TypeAlias = Sequence[Hashable] | NDArray[np.int64]
TypeName: TypeAlias = tuple[str | None, str | None]
"""The colours of the arcs forwards and backwards: None for no arc, and "" for one without."""

_NO_EDGES = as_pairs(())


class Graph:
    """An immutable simple graph, or a trigraph if it has red edges.

    Its vertices are the indices 0..vertex_count-1. The attributes `black` and `red` list each edge
    once, as sorted rows (smaller index, larger index).

    Parameters
    ----------
    vertex_count
        The number of vertices.
    black, red
        The edges of each colour, as pairs of indices. Loops and repeats are dropped.
    labels
        `labels[i]` is what answers call vertex i. By default that is i + 1, as in a PACE file.

    Examples
    --------
    >>> import twinwidth as tw
    >>> graph = tw.Graph(3, [(2, 1), (0, 1)], labels="abc")
    >>> graph.black.tolist(), graph.edge_count
    ([[0, 1], [1, 2]], 2)
    """

    # These are for the package itself, and model/structure.py sets them.
    variant: Variant = PLAIN
    types: Pairs | None = None
    """For each row (u, v) of `black`, the types of (u, v) and (v, u); each determines the other.
    An edge stays black in a merge only if both vertices have it, with one type."""
    type_names: Sequence[TypeName] = ()
    sides: NDArray[np.uint8] | None = None
    """0 or 1 for each vertex. Only vertices of one side merge, and no edge joins them."""

    def __init__(
        self,
        vertex_count: int,
        black: ArrayLike = (),
        red: ArrayLike = (),
        labels: Labels | None = None,
    ) -> None:
        if not 0 <= vertex_count < 2**31:
            raise InputError(f"a graph cannot have {vertex_count} vertices")
        if labels is not None and len(labels) != vertex_count:
            raise InputError(f"there are {len(labels)} labels for {vertex_count} vertices")
        self.vertex_count = int(vertex_count)
        self.black = _checked_edges(black, vertex_count)
        self.red = _checked_edges(red, vertex_count)
        self.labels: Labels = range(1, vertex_count + 1) if labels is None else labels
        if len(self.red) and len(_core.simple_edges(vertex_count, self.edges())) < self.edge_count:
            raise InputError("an edge is both black and red")

    @property
    def edge_count(self) -> int:
        return len(self.black) + len(self.red)

    @property
    def is_uniform(self) -> bool:
        """Whether it has neither types nor sides, as the reductions require."""
        return self.types is None and self.sides is None

    @property
    def final_count(self) -> int:
        """The number of vertices that a complete sequence leaves."""
        has_both_sides = self.sides is not None and 0 < self.sides.sum() < self.vertex_count
        return 2 if has_both_sides else min(self.vertex_count, 1)

    @property
    def native(self) -> _core.Trigraph:
        """The adjacency lists that the core works on."""
        return self._timed_native[0]

    @property
    def native_seconds(self) -> float:
        """What building them took: a yardstick for other passes over this graph on this machine."""
        return self._timed_native[1]

    @cached_property
    def _timed_native(self) -> tuple[_core.Trigraph, float]:
        wall, processor = time.monotonic(), time.thread_time()
        native = _core.Trigraph(self.vertex_count, self.black, self.red, self.types, self.sides)
        # A busy machine counts, but not one long wait for a core.
        return native, min(time.monotonic() - wall, 3 * (time.thread_time() - processor))

    def edges(self) -> Pairs:
        """The edges of both colours."""
        return np.concatenate([self.black, self.red]) if len(self.red) else self.black

    def degrees(self) -> NDArray[np.intp]:
        """The number of edges of both colours at each vertex."""
        return np.bincount(self.edges().ravel(), minlength=self.vertex_count)

    def induced(self, vertices: ArrayLike) -> Graph:
        """The unlabelled induced subtrigraph whose vertex i is `vertices[i]`."""
        chosen = as_indices(vertices)
        position = np.full(self.vertex_count, -1, dtype=np.int32)
        position[chosen] = vertex_range(len(chosen))

        def inside(edges: Pairs) -> Pairs:
            moved = position[edges]
            return as_pairs(moved[(moved[:, 0] >= 0) & (moved[:, 1] >= 0)])

        return self._part(chosen, inside(self.black), inside(self.red))

    def induced_nearby(self, vertices: Indices) -> Graph:
        """The same, at a cost that depends on these vertices alone once `native` is built."""
        return self._part(vertices, *_core.induced_edges(self.native, vertices))

    def _part(self, vertices: Indices, black: Pairs, red: Pairs) -> Graph:
        part = Graph(len(vertices), black, red)
        part.variant, part.type_names = self.variant, self.type_names
        if self.types is not None:
            part.types = self.native.types_of(vertices[part.black])
        if self.sides is not None:
            part.sides = self.sides[vertices]
        return part

    def unlabelled(self) -> Graph:
        """A copy to send elsewhere, since labels need not be picklable."""
        bare = copy(self)
        bare.labels = range(1, self.vertex_count + 1)
        return bare

    def has_edges_of(self, other: Graph) -> bool:
        """Whether the two are the same trigraph, labels aside."""
        return self.vertex_count == other.vertex_count and all(
            np.array_equal(getattr(self, name), getattr(other, name))
            for name in ("black", "red", "types", "sides")
        )

    def complement(self) -> Graph:
        """Black edges and non-edges swapped. Every sequence makes the same red edges in both."""
        absent = ~np.tri(self.vertex_count, dtype=bool)
        edges = self.edges()
        absent[edges[:, 0], edges[:, 1]] = False
        return Graph(self.vertex_count, np.argwhere(absent), self.red, self.labels)

    def labels_of(self, vertices: Indices) -> list[Hashable]:
        """The labels of a flat array of vertices, as plain Python objects."""
        labels = self.labels
        if isinstance(labels, range):
            return list((labels.start + labels.step * vertices.astype(np.int64)).tolist())
        if isinstance(labels, np.ndarray):
            return list(labels[vertices].tolist())
        return [labels[vertex] for vertex in vertices.tolist()]

    def labelled_pairs(self, pairs: Pairs) -> list[tuple[Hashable, Hashable]]:
        return list(zip(self.labels_of(pairs[:, 0]), self.labels_of(pairs[:, 1]), strict=True))

    @cached_property
    def index(self) -> dict[Hashable, int]:
        """The vertex of each label."""
        everyone = vertex_range(self.vertex_count)
        return {label: vertex for vertex, label in enumerate(self.labels_of(everyone))}

    def to_networkx(self) -> nx.Graph[Hashable]:
        """The graph on its labels. One with red edges comes as from `Trigraph.to_networkx`.

        A directed one is a DiGraph. Colours are text, in the edge attribute that they were read
        from, and sides are 0 and 1 in the node attribute "bipartite".

        >>> import twinwidth as tw
        >>> list(tw.Graph(3, [(0, 2)], labels="abc").to_networkx().edges)
        [('a', 'c')]
        """
        import networkx as nx

        graph: nx.Graph[Hashable] = nx.DiGraph() if self.variant.directed else nx.Graph()
        graph.add_nodes_from(self.index)
        if self.sides is not None:
            sides = zip(self.index, self.sides.tolist(), strict=True)
            graph.add_nodes_from((label, {"bipartite": side}) for label, side in sides)
        if self.types is None:
            graph.add_edges_from(self.labelled_pairs(self.black))
        else:
            key = self.variant.colors
            for (u, v), kind in zip(self.labelled_pairs(self.black), self.types[:, 0], strict=True):
                for arc, color in zip([(u, v), (v, u)], self.type_names[kind], strict=True):
                    if color is not None:
                        graph.add_edges_from([(*arc, {key: color} if key else {})])
        if len(self.red):  # the bags tell `solve` that the colours are meant
            graph.add_nodes_from((label, {"bag": frozenset([label])}) for label in self.index)
            graph.add_edges_from(self.labelled_pairs(self.black), color="black")
            graph.add_edges_from(self.labelled_pairs(self.red), color="red")
        return graph

    def __getstate__(self) -> dict[str, Any]:
        cached = "_timed_native", "index"
        return {name: value for name, value in vars(self).items() if name not in cached}

    def __repr__(self) -> str:
        red = f", {len(self.red)} of them red" if len(self.red) else ""
        kind = "" if self.variant.is_plain else f" ({self.variant.name})"
        return f"<Graph{kind} with {self.vertex_count} vertices and {self.edge_count} edges{red}>"


def _checked_edges(pairs: ArrayLike, vertex_count: int) -> Pairs:
    ends = np.asarray(pairs)
    if ends.size == 0:
        return _NO_EDGES
    is_table = ends.ndim == 2 and ends.shape[1] == 2 and ends.dtype.kind in "iu"
    if is_table and (ends.dtype == np.int32 or (ends.min() >= 0 and ends.max() < vertex_count)):
        with suppress(ValueError):
            edges = _core.simple_edges(vertex_count, as_pairs(ends))
            edges.flags.writeable = False
            return edges
    raise InputError(f"edges must be pairs of whole numbers from 0 to {vertex_count - 1}")
