"""From the edges that an input lists to a simple graph, with a warning for all that is ignored."""

from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.graphs.memory import usable_memory
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, counted, shown, warn
from twinwidth.model.arrays import INT64, Pairs, as_pairs
from twinwidth.model.graph import Graph, Labels
from twinwidth.model.variant import Variant

_Label = TypeVar("_Label")
Values: TypeAlias = Sequence[Any] | NDArray[Any]

SIDE = "bipartite"
"""The attribute of a vertex that names its side, as in NetworkX."""
KEEPING_DIRECTIONS = "; --directed keeps them"

_BYTES_PER_VERTEX = 100  # the peak of solving a graph without edges


class Direction(Enum):
    """What the order of an edge's two ends means."""

    NONE = auto()
    WRITTEN = auto()
    """Nothing, unless a flag gives it a meaning."""
    LISTS = auto()
    """The same; and listing an edge at one of its ends or at both are equally common."""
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
    undirected: NDArray[np.bool_] | None = None
    """In a graph that is declared directed, which of the pairs are not arcs after all."""
    layout: str = ""
    """What the input was read as, if it does not declare that."""
    # The rest is for structured.py, and readers fill it in only if the variant needs it.
    colors: Values | None = None
    """For each pair its value, as the input has it, or None."""
    sides: Values | None = None
    """The same for each vertex."""
    place: Callable[[int], str] | None = None
    """Where a pair stands, such as "line 7". It is asked only for a refusal, and may be slow."""
    variant: Variant | None = None
    """What the format itself prescribes."""

    def simplified(self, name: str) -> Graph:
        self.check_size(name)
        # The constructor would sort the edges again, which adds a tenth to the time of reading.
        graph = Graph(self.vertex_count, labels=self.labels)
        graph.black, ignored = self._edges()
        graph.black.flags.writeable = False
        for each in ignored:
            warn(f"{name}: {each}")
        return graph

    def check_size(self, name: str) -> None:
        if self.vertex_count > limits.MAX_VERTICES:
            raise InputError(f"{name}: {too_many_vertices(self.vertex_count)}")
        _refuse_beyond_memory(name, self.vertex_count)

    def dropped(self) -> list[str]:
        """What an undirected reading ignores."""
        return self._edges()[1]

    def dropped_from_arcs(self) -> list[str]:
        _, listed, arcs = _distinct(self.pairs)
        return _loops_and_repeats(len(self.pairs) - listed, listed - arcs, "arc")

    def _edges(self) -> tuple[Pairs, list[str]]:
        pairs, direction = self.pairs, self.direction
        if direction is Direction.LISTS:
            given = Counter(map(tuple, pairs.tolist()))
            pairs = as_pairs([(u, v) for u, v in given.elements() if u <= v or (v, u) not in given])
        edges, listed, arcs = _distinct(pairs)
        distinct = len(edges) if direction in (Direction.NONE, Direction.WRITTEN) else arcs
        both_ways, ignored = distinct - len(edges), ""
        if direction is Direction.DECLARED and len(edges):
            undirected = 0 if self.undirected is None else int(self.undirected.sum())
            ignored = f"ignored the directions of {counted(len(pairs) - undirected, 'arc')}"
        elif direction is Direction.UNKNOWN and both_ways:
            ignored = f"ignored the directions of {counted(both_ways, 'edge')} listed both ways"
        elif direction is Direction.MATRIX and both_ways < len(edges):
            entries = counted(len(edges) - both_ways, "entry", "entries")
            ignored = f"ignored directions: the matrix has {entries} without a mirror image"
        others = _loops_and_repeats(len(pairs) - listed, listed - distinct, "edge")
        return edges, [ignored + KEEPING_DIRECTIONS, *others] if ignored else others


def _distinct(pairs: Pairs) -> tuple[Pairs, int, int]:
    """The edges, the number of pairs that are no loops, and that of distinct arcs among them."""
    keys = _core.arc_keys(pairs)
    keys.sort()
    edges, arcs = _core.distinct_edges(keys)
    return edges, len(keys), arcs


def _loops_and_repeats(loops: int, repeats: int, noun: str) -> list[str]:
    counts = (loops, "loop"), (repeats, f"repeated {noun}")
    return [f"ignored {counted(count, what)}" for count, what in counts if count]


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


def nth_line(text: Text, start: int, comments: bytes, index: int) -> int:
    """The position of a line, among those that are neither blank nor comments."""
    return next(islice(text.lines(start, comments), index, None))[0]


def labelled_listing(
    labels: Iterable[Hashable], edges: Iterable[Any], direction: Direction, color: str | None = None
) -> Listing:
    """After its ends an edge may have attributes, of which `color` is kept, or one bare value."""
    vertices = Vertices((label, vertex) for vertex, label in enumerate(labels))
    ends, colors = array("i"), list[object]()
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
        if color is not None:
            value = data[-1] if data else None
            colors.append(value.get(color) if isinstance(value, Mapping) else value)
    return Listing(len(vertices), as_pairs(ends), list(vertices), direction, colors=colors or None)


def neighbour_listing(neighbours: Mapping[Any, Any], color: str | None = None) -> Listing:
    """A row that is a mapping holds the attributes or the value of each edge."""
    for vertex, row in neighbours.items():
        if not isinstance(row, Iterable) or isinstance(row, str | bytes):
            raise InputError(f"the neighbours of {shown(vertex)} are {shown(row)}, not a list")
    if color is not None and any(isinstance(row, Mapping) for row in neighbours.values()):
        valued = (
            (u, v, row[v] if isinstance(row, Mapping) else None)
            for u, row in neighbours.items()
            for v in row
        )
        return labelled_listing(neighbours, valued, Direction.LISTS, color)
    edges = ((u, v) for u, row in neighbours.items() for v in row)
    return labelled_listing(neighbours, edges, Direction.LISTS)


def edge_number(pair: int) -> str:
    """The place of a pair in an input that has no lines."""
    return f"edge {pair + 1}"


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
