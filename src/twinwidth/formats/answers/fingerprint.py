"""A graph's labels as a certificate names them, and the hash that ties it to the graph."""

import hashlib
import json
from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.answers.sequences import json_labels
from twinwidth.formats.streams.text import shown
from twinwidth.model.arrays import Indices, Pairs, as_indices, simple_edges
from twinwidth.model.graph import Graph


class Names:
    """The vertices of a graph by their labels as JSON data."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        labels = graph.labels
        if isinstance(labels, range):
            labels = np.arange(labels.start, labels.stop, labels.step, dtype=np.int64)
        self._numbers = _as_numbers(labels if isinstance(labels, np.ndarray) else self._names)
        if self._numbers is not None:
            self._order = as_indices(np.argsort(self._numbers))
        else:
            self._order = as_indices([self._index[key] for key in sorted(self._index)])

    def fingerprint(self) -> str:
        """A hash of the labelled graph that does not depend on the order in which it was listed."""
        rank = np.empty_like(self._order)
        rank[self._order] = np.arange(len(rank))
        if self._numbers is not None:
            labels = b"#" + self._numbers[self._order].astype("<i8", copy=False).tobytes()
        else:
            labels = json.dumps([self._names[vertex] for vertex in self._order.tolist()]).encode()
        digest = hashlib.sha256(len(labels).to_bytes(8, "little"))
        digest.update(labels)
        for edges in self._graph.black, self._graph.red:
            digest.update(len(edges).to_bytes(8, "little"))
            digest.update(simple_edges(rank[edges]).astype("<i4", copy=False).ravel().data)
        graph = self._graph
        if graph.types is not None and len(graph.black):
            for part in _colour_parts(graph, graph.types, rank):
                digest.update(part)
        if graph.sides is not None:
            sides = graph.sides[self._order]
            digest.update((sides != sides[:1]).tobytes())  # which of the two is first is no matter
        return digest.hexdigest()

    def vertices(self, names: list[Any] | NDArray[np.int64]) -> Indices:
        """Raises InputError at a name that no vertex has."""
        if self._numbers is not None and (wanted := _as_numbers(names)) is not None:
            vertices = _positions(self._numbers, self._order, wanted)
            if vertices is not None:
                return vertices
        names = names if isinstance(names, list) else names.tolist()
        found = [self._index.get(_key(name)) for name in names]
        if None in found:
            raise InputError(f"{shown(names[found.index(None)])} is not a vertex of the graph")
        return np.array(found, dtype=np.int32)

    @cached_property
    def _names(self) -> list[Any]:
        return json_labels(self._graph)

    @cached_property
    def _index(self) -> dict[tuple[int, Any], int]:
        index: dict[tuple[int, Any], int] = {}
        for vertex, name in enumerate(self._names):
            if index.setdefault(_key(name), vertex) != vertex:
                raise InputError(
                    f"two vertices would both be called {shown(name)} in a certificate: "
                    "label them with numbers, strings or tuples of these"
                )
        return index


def _colour_parts(graph: Graph, types: Pairs, rank: Indices) -> Iterator[bytes]:
    """By the names of the colours that occur, since the numbers of types depend on the reader."""
    used = {colour for number in np.unique(types).tolist() for colour in graph.type_names[number]}
    colours = sorted(colour for colour in used if colour is not None)
    text = json.dumps(colours).encode()
    yield len(text).to_bytes(8, "little") + text
    numbers: dict[str | None, int] = {colour: i for i, colour in enumerate(colours, start=1)}
    arcs = np.array([[numbers.get(colour, 0) for colour in name] for name in graph.type_names])
    u, v = rank[graph.black].T.astype(np.int64)
    order = np.argsort(np.minimum(u, v) * len(rank) + np.maximum(u, v))
    yield arcs.astype("<i4")[np.where(u < v, *types.T)[order]].tobytes()


def _key(name: Any) -> tuple[int, Hashable]:
    """Integers sort first, then strings, then the rest by their JSON text."""
    if isinstance(name, int) and not isinstance(name, bool):
        return 0, name
    return (1, name) if isinstance(name, str) else (2, json.dumps(name))


def _as_numbers(names: list[Any] | NDArray[np.int64]) -> NDArray[np.int64] | None:
    """The names as an array, if there are some and all are 64-bit integers."""
    if isinstance(names, np.ndarray):
        return names if len(names) else None
    try:
        return np.array(names, dtype=np.int64) if set(map(type, names)) == {int} else None
    except OverflowError:
        return None


def _positions(
    numbers: NDArray[np.int64], order: Indices, wanted: NDArray[np.int64]
) -> Indices | None:
    """Where each wanted number stands, if all are there. `order` sorts the distinct `numbers`."""
    ascending = numbers[order]
    is_consecutive = int(ascending[-1]) - int(ascending[0]) == len(ascending) - 1
    ranks = wanted - ascending[0] if is_consecutive else np.searchsorted(ascending, wanted)
    positions = as_indices(order.take(ranks, mode="clip"))
    return positions if np.array_equal(numbers[positions], wanted) else None
