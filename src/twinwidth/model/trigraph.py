"""Trigraphs and contractions as section 2 of the paper defines them, written to be read."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Self, TypeAlias

import numpy as np

from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph, TypeName
from twinwidth.model.variant import PLAIN, Variant

if TYPE_CHECKING:
    import networkx as nx

Edge: TypeAlias = tuple[Hashable, Hashable]


class Trigraph:
    """The definitions behind `twinwidth.Trigraph`, which documents the attributes."""

    # For the package itself. Copies share these, as they never change: a bag is named after one of
    # its vertices, and has that one's side and, on its black edges, that one's types.
    variant: Variant = PLAIN
    first_types: Mapping[Edge, TypeName] = {}
    first_sides: Mapping[Hashable, int] = {}

    def __init__(
        self,
        vertices: Iterable[Hashable] = (),
        black: Iterable[Edge] = (),
        red: Iterable[Edge] = (),
    ) -> None:
        self.black: dict[Hashable, set[Hashable]] = {}
        self.red: dict[Hashable, set[Hashable]] = {}
        self.bags: dict[Hashable, frozenset[Hashable]] = {}
        for vertex in vertices:
            self._add_vertex(vertex)
        for edges, neighbours in ((black, self.black), (red, self.red)):
            for u, v in edges:
                if u == v:
                    raise InputError(f"a trigraph has no loops, but there is one at {u!r}")
                self._add_vertex(u)
                self._add_vertex(v)
                neighbours[u].add(v)
                neighbours[v].add(u)
        for u in self.vertices:
            for v in self.black[u] & self.red[u]:
                raise InputError(f"the edge between {u!r} and {v!r} is both black and red")

    def _add_vertex(self, vertex: Hashable) -> None:
        if vertex not in self.bags:
            self.black[vertex], self.red[vertex] = set(), set()
            self.bags[vertex] = frozenset([vertex])

    @classmethod
    def from_graph(cls, graph: Graph) -> Self:
        """The trigraph on the labels of a graph."""
        black = graph.labelled_pairs(graph.black)
        made = cls(graph.index, black, graph.labelled_pairs(graph.red))
        made.variant = graph.variant
        if graph.types is not None:
            arcs = [arc for u, v in black for arc in ((u, v), (v, u))]
            names = [graph.type_names[number] for number in graph.types.ravel().tolist()]
            made.first_types = dict(zip(arcs, names, strict=True))
        if graph.sides is not None:
            made.first_sides = dict(zip(graph.index, graph.sides.tolist(), strict=True))
        return made

    @property
    def vertices(self) -> list[Hashable]:
        return list(self.bags)

    @property
    def types(self) -> dict[Edge, TypeName]:
        """For a black edge in either order, the colours of the arcs forwards and backwards.

        None stands for no arc, and "" for one without a colour. A plain trigraph has no types.
        """
        if not self.first_types:
            return {}
        return {(u, v): self.first_types[u, v] for u in self.bags for v in self.black[u]}

    @property
    def sides(self) -> dict[Hashable, int]:
        """0 or 1 for each vertex, if the trigraph is to be contracted as a bipartite one."""
        return (
            {vertex: self.first_sides[vertex] for vertex in self.bags} if self.first_sides else {}
        )

    def black_edges(self) -> list[Edge]:
        """Each black edge once, in the order of the vertices.

        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab", "bc"], red=["cd"]).black_edges()
        [('a', 'b'), ('b', 'c')]
        """
        return self._edges(self.black)

    def red_edges(self) -> list[Edge]:
        """Each red edge once, in the order of the vertices.

        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab", "bc"], red=["cd"]).red_edges()
        [('c', 'd')]
        """
        return self._edges(self.red)

    def _edges(self, neighbours: dict[Hashable, set[Hashable]]) -> list[Edge]:
        place = {vertex: i for i, vertex in enumerate(self.bags)}
        return [
            (u, v)
            for u in self.bags
            for v in sorted(neighbours[u], key=place.__getitem__)
            if place[u] < place[v]
        ]

    def max_red_degree(self) -> int:
        """The largest number of red edges at one vertex.

        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab"], red=["bc", "cd"]).max_red_degree()
        2
        """
        return max(map(len, self.red.values()), default=0)

    def contract(self, u: Hashable, v: Hashable) -> None:
        """Merge two vertices, in place. Only edges that were black to both stay black.

        If there are types, the two edges must also have the same. If there are sides, the two
        vertices must be on one.

        Parameters
        ----------
        u
            The vertex that names the union.
        v
            The vertex that disappears.

        Examples
        --------
        >>> from twinwidth import Trigraph
        >>> path = Trigraph(black=["ab", "bc", "cd"])
        >>> path.contract("a", "c")
        >>> path
        Trigraph(['a', 'b', 'd'], black=[('a', 'b')], red=[('a', 'd')])
        """
        for vertex in (u, v):
            if vertex not in self.bags:
                raise InvalidSequenceError(f"{vertex!r} is not a vertex of the trigraph")
        if u == v:
            raise InvalidSequenceError(f"{u!r} is contracted with itself")
        if self.first_sides.get(u) != self.first_sides.get(v):
            raise InvalidSequenceError(f"{u!r} and {v!r} are on different sides")
        neighbours = (self.black[u] | self.black[v] | self.red[u] | self.red[v]) - {u, v}
        self.black[u] &= self.black.pop(v)
        if types := self.first_types:
            self.black[u] = {w for w in self.black[u] if types[u, w] == types[v, w]}
        self.red[u] = neighbours - self.black[u]
        del self.red[v]
        self.bags[u] |= self.bags.pop(v)
        for w in neighbours:
            self.black[w].discard(v)
            self.red[w].discard(v)
            if w in self.red[u]:
                self.black[w].discard(u)
                self.red[w].add(u)

    def induced(self, vertices: Iterable[Hashable]) -> Self:
        """The induced subtrigraph, which keeps its bags.

        Parameters
        ----------
        vertices
            The vertices to keep.

        Examples
        --------
        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab", "bc"], red=["cd"]).induced("acd")
        Trigraph(['a', 'c', 'd'], black=[], red=[('c', 'd')])
        """
        kept = set(vertices)
        for stranger in kept - self.bags.keys():
            raise InputError(f"{stranger!r} is not a vertex of the trigraph")
        part = type(self)()
        part.variant = self.variant
        part.first_types, part.first_sides = self.first_types, self.first_sides
        for v in self.bags:
            if v in kept:
                part.black[v], part.red[v] = self.black[v] & kept, self.red[v] & kept
                part.bags[v] = self.bags[v]
        return part

    def copy(self) -> Self:
        """An equal trigraph, which can be contracted without changing this one.

        >>> from twinwidth import Trigraph
        >>> edge = Trigraph(black=["ab"])
        >>> edge.copy().contract("a", "b")
        >>> edge.vertices
        ['a', 'b']
        """
        return self.induced(self.bags)

    def to_graph(self) -> Graph:
        """The array form, with the vertices as labels."""
        place = {vertex: i for i, vertex in enumerate(self.bags)}
        edges = self.black_edges()
        black = [(place[u], place[v]) for u, v in edges]
        red = [(place[u], place[v]) for u, v in self.red_edges()]
        graph = Graph(len(place), black, red, self.vertices)
        graph.variant = self.variant
        if self.first_types:
            numbers: dict[TypeName, int] = {}
            names = (self.first_types[arc] for u, v in edges for arc in ((u, v), (v, u)))
            graph.types = as_pairs([numbers.setdefault(name, len(numbers)) for name in names])
            graph.type_names = list(numbers)
        if self.first_sides:
            graph.sides = np.array(list(self.sides.values()), dtype=np.uint8)
        return graph

    def to_networkx(self) -> nx.Graph[Hashable]:
        """Each vertex has the attribute `bag`, and each edge a `color`: "black" or "red".

        Sides become the attribute `bipartite`, and the colours of types the attribute `type`. A
        directed trigraph gives a `DiGraph`, in which a red edge runs both ways.

        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab", "bc"], red=["cd"]).to_networkx().edges["c", "d"]
        {'color': 'red'}
        """
        import networkx as nx

        graph: nx.Graph[Hashable] = nx.DiGraph() if self.variant.directed else nx.Graph()
        graph.add_nodes_from((vertex, {"bag": bag}) for vertex, bag in self.bags.items())
        graph.add_nodes_from((vertex, {"bipartite": side}) for vertex, side in self.sides.items())
        for edges, color in (self.black_edges(), "black"), (self.red_edges(), "red"):
            graph.add_edges_from([*edges, *((v, u) for u, v in edges)], color=color)
        for (u, v), (forwards, _) in self.types.items():
            if forwards is None:
                graph.remove_edge(u, v)
            elif self.variant.colors is not None:
                graph.edges[u, v]["type"] = forwards
        return graph

    def __len__(self) -> int:
        return len(self.bags)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Trigraph):
            return NotImplemented
        parts = "black", "red", "types", "sides"
        return all(getattr(self, part) == getattr(other, part) for part in parts)

    def __repr__(self) -> str:
        call = f"Trigraph({self.vertices}, black={self.black_edges()}, red={self.red_edges()})"
        return f"<{self.variant.name} {call}>" if self.first_types or self.first_sides else call
