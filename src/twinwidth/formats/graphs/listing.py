"""From the edges that an input lists to a simple graph, with a warning for all that is ignored."""

from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.graphs.memory import usable_memory
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, counted, shown, warn
from twinwidth.model.arrays import INT64, Pairs, as_pairs
from twinwidth.model.graph import Graph, Labels

_Label = TypeVar("_Label")

_BYTES_PER_VERTEX = 100  # the peak of solving a graph without edges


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
    layout: str = ""
    """What the input was read as, if it does not declare that."""

    def simplified(self, name: str) -> Graph:
        if self.vertex_count > limits.MAX_VERTICES:
            raise InputError(f"{name}: {too_many_vertices(self.vertex_count)}")
        _refuse_beyond_memory(name, self.vertex_count)
        keys = _core.arc_keys(self.pairs)
        keys.sort()
        # The constructor would sort the edges again, which adds a tenth to the time of reading.
        graph = Graph(self.vertex_count, labels=self.labels)
        graph.black, arcs = _core.distinct_edges(keys)
        graph.black.flags.writeable = False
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


def _refuse_beyond_memory(name: str, count: int) -> None:
    """A header of a few bytes can declare more vertices than any work on them has room for."""
    needed = count * _BYTES_PER_VERTEX
    if needed > 1 << 26 and needed > (usable := usable_memory()):
        raise MemoryError(
            f"{name}: {count:,} vertices need about {needed / 1e9:.1f} GB of memory, "
            f"but this process may use {usable / 1e9:.1f} GB"
        )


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


def labelled_listing(
    labels: Iterable[Hashable], edges: Iterable[Any], direction: Direction
) -> Listing:
    vertices = Vertices((label, vertex) for vertex, label in enumerate(labels))
    ends = array("i")
    for number, edge in enumerate(edges, start=1):
        try:
            u, v, *data = edge
            if isinstance(edge, str | bytes | Mapping):
                raise TypeError
            if len(data) > 1 and not isinstance(data[-1], Mapping):
                raise TypeError
            ends.extend((vertices[u], vertices[v]))
        except (TypeError, ValueError):
            cause = f"edge {number} is {shown(edge)}, not a pair of hashable vertices"
            raise InputError(f"{cause}: pass pairs, as zip(sources, targets) gives them") from None
    return Listing(len(vertices), as_pairs(ends), list(vertices), direction)


def neighbour_listing(neighbours: Mapping[Any, Any]) -> Listing:
    for vertex, row in neighbours.items():
        if not isinstance(row, Iterable) or isinstance(row, str | bytes):
            raise InputError(f"the neighbours of {shown(vertex)} are {shown(row)}, not a list")
    edges = ((u, v) for u, row in neighbours.items() for v in row)
    listing = labelled_listing(neighbours, edges, Direction.NONE)
    # Listing an edge at one of its ends and listing it at both are equally common.
    arcs = Counter(map(tuple, listing.pairs.tolist()))
    kept = [(u, v) for u, v in arcs.elements() if u <= v or (v, u) not in arcs]
    return Listing(listing.vertex_count, as_pairs(kept), listing.labels)


def numbered_lists(
    rows: Sequence[Sequence[Any]], label: Callable[[int], _Label]
) -> list[list[_Label]] | None:
    """Rows that list the neighbours of vertex 0, 1, 2, ..., or from 1 on, each led by its vertex.

    None unless they mirror each other, and some row is too long to be an edge.
    """
    for first in (0, 1) if max(map(len, rows), default=0) > 2 else ():
        lists = {label(vertex): row for vertex, row in enumerate(rows, first)}
        if are_mirrored(lists):
            return [[vertex, *row] for vertex, row in lists.items()]
    return None


def are_mirrored(lists: Mapping[Any, Sequence[Any]]) -> bool:
    """Whether these are the lists of a simple graph, with each edge at both of its ends."""
    if not all(isinstance(v, Hashable) and v in lists for row in lists.values() for v in row):
        return False
    arcs = {(u, v) for u, row in lists.items() for v in row if u != v}
    return len(arcs) == sum(map(len, lists.values())) and all((v, u) in arcs for u, v in arcs)


class Vertices(dict[Hashable, int]):
    """Numbers the labels in the order in which they are first looked up."""

    def __missing__(self, label: Hashable) -> int:
        self[label] = vertex = len(self)
        return vertex
