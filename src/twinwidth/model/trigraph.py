"""Trigraphs and contractions as section 2 of the paper defines them, written to be read."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Self, TypeAlias

from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.model.graph import Graph

if TYPE_CHECKING:
    import networkx as nx

Edge: TypeAlias = tuple[Hashable, Hashable]


class Trigraph:
    """The definitions behind `twinwidth.Trigraph`, which documents the attributes."""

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
        return cls(graph.index, graph.labelled_pairs(graph.black), graph.labelled_pairs(graph.red))

    @property
    def vertices(self) -> list[Hashable]:
        return list(self.bags)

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
        neighbours = (self.black[u] | self.black[v] | self.red[u] | self.red[v]) - {u, v}
        self.black[u] &= self.black.pop(v)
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
        black = [(place[u], place[v]) for u, v in self.black_edges()]
        red = [(place[u], place[v]) for u, v in self.red_edges()]
        return Graph(len(place), black, red, self.vertices)

    def to_networkx(self) -> nx.Graph[Hashable]:
        """Each vertex has the attribute `bag`, and each edge a `color`: "black" or "red".

        >>> from twinwidth import Trigraph
        >>> Trigraph(black=["ab", "bc"], red=["cd"]).to_networkx().edges["c", "d"]
        {'color': 'red'}
        """
        import networkx as nx

        graph: nx.Graph[Hashable] = nx.Graph()
        graph.add_nodes_from((vertex, {"bag": bag}) for vertex, bag in self.bags.items())
        graph.add_edges_from(self.black_edges(), color="black")
        graph.add_edges_from(self.red_edges(), color="red")
        return graph

    def __len__(self) -> int:
        return len(self.bags)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Trigraph):
            return NotImplemented
        return self.black == other.black and self.red == other.red

    def __repr__(self) -> str:
        return f"Trigraph({self.vertices}, black={self.black_edges()}, red={self.red_edges()})"
