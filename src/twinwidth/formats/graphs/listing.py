"""From the edges that an input lists to a simple graph, with a warning for all that is ignored."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, counted, shown, warn
from twinwidth.model.arrays import INT64, Pairs, as_pairs
from twinwidth.model.graph import Graph, Labels


class Direction(Enum):
    """What the order of an edge's two ends means."""

    NONE = auto()
    DECLARED = auto()
    """The input says that it is directed."""
    UNKNOWN = auto()
    """Only an edge that comes both ways shows that it is directed."""
    MATRIX = auto()
    """Only an edge that comes one way shows that it is directed."""


@dataclass(frozen=True)
class Listing:
    """A graph as its input lists it, with loops, repeats and directions."""

    vertex_count: int
    pairs: Pairs
    labels: Labels | None = None
    direction: Direction = Direction.NONE
    undirected_pairs: int = 0
    """In a graph that is declared directed, how many of the pairs are not arcs after all."""

    def simplified(self, name: str) -> Graph:
        if self.vertex_count > limits.MAX_VERTICES:
            raise InputError(f"{name}: {too_many_vertices(self.vertex_count)}")
        keys = _core.arc_keys(self.pairs)
        keys.sort()
        graph = Graph(self.vertex_count, labels=self.labels)
        graph.black, arcs = _core.distinct_edges(keys)
        for ignored in self._ignored(len(keys), arcs, graph.edge_count):
            warn(f"{name}: {ignored}")
        return graph

    def _ignored(self, listed: int, arcs: int, edges: int) -> list[str]:
        """`listed` counts the pairs that are no loops, and `arcs` the distinct ones among them."""
        loops = len(self.pairs) - listed
        distinct = edges if self.direction is Direction.NONE else arcs
        both_ways = distinct - edges
        ignored = []
        if self.direction is Direction.DECLARED and edges:
            directed = counted(len(self.pairs) - self.undirected_pairs, "arc")
            ignored.append(f"ignored the directions of {directed}")
        elif self.direction is Direction.UNKNOWN and both_ways:
            ignored.append(
                f"ignored the directions of {counted(both_ways, 'edge')} listed both ways"
            )
        elif self.direction is Direction.MATRIX and both_ways < edges:
            entries = counted(edges - both_ways, "entry", "entries")
            ignored.append(f"ignored directions: the matrix has {entries} without a mirror image")
        if loops:
            ignored.append(f"ignored {counted(loops, 'loop')}")
        if listed > distinct:
            ignored.append(f"ignored {counted(listed - distinct, 'repeated edge')}")
        return ignored


def too_many_vertices(count: int) -> str:
    return f"{count} vertices are more than the limit of {limits.MAX_VERTICES:,}"


def declared_count(text: Text, field: bytes, position: int) -> int:
    """A count in a header."""
    if not field.isdigit():
        raise text.error(f"expected a count, but found {shown(field)}", position)
    if len(field) > len(str(INT64.max)) or int(field) > INT64.max:
        raise text.error(f"the count {shown(field)} is beyond every limit", position)
    return int(field)


def declared_vertices(text: Text, field: bytes, position: int) -> int:
    count = declared_count(text, field, position)
    if count > limits.MAX_VERTICES:
        raise text.error(too_many_vertices(count), position)
    return count


def from_one_based(ends: NDArray[np.int64]) -> Pairs:
    pairs = as_pairs(ends)
    pairs -= 1
    return pairs


def numbered_listing(ends: NDArray[np.int64], direction: Direction) -> Listing:
    """Edges between integer labels. The vertices are the labels that occur, in ascending order."""
    labels, vertices = _core.number_labels(ends)
    if len(labels) and int(labels[-1]) - int(labels[0]) == len(labels) - 1:
        consecutive = range(int(labels[0]), int(labels[-1]) + 1)
        return Listing(len(labels), as_pairs(vertices), consecutive, direction)
    return Listing(len(labels), as_pairs(vertices), labels, direction)


def matrix_listing(
    name: str, shape: tuple[int, int], rows: ArrayLike, columns: ArrayLike, direction: Direction
) -> Listing:
    """The graph of the nonzero entries, counted from 0: bipartite if the matrix is not square."""
    height, width = shape
    if height + (width if width != height else 0) > limits.MAX_VERTICES:
        raise InputError(f"{name}: {too_many_vertices(max(height, width))}")
    pairs = as_pairs(np.column_stack([rows, columns]))
    if height == width:
        return Listing(height, pairs, direction=direction)
    warn(
        f"{name}: the matrix has {counted(height, 'row')} and {counted(width, 'column')}, so it is "
        "read as the bipartite graph of rows and columns, with the columns numbered after the rows"
    )
    pairs[:, 1] += height
    return Listing(height + width, pairs)


class Vertices(dict[Hashable, int]):
    """Numbers the labels in the order in which they are first looked up."""

    def __missing__(self, label: Hashable) -> int:
        self[label] = vertex = len(self)
        return vertex
