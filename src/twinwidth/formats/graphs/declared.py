"""Graphs that declare their vertices by id, and name the ends of their edges by those ids."""

from array import array
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from twinwidth.formats.graphs.listing import Direction, Listing, Vertices
from twinwidth.formats.streams.text import Text, counted, shown
from twinwidth.model.arrays import as_pairs


def best_labels(names: Sequence[Hashable], ids: Sequence[Hashable]) -> Sequence[Hashable]:
    """The names if every vertex has its own, and otherwise the ids."""
    return names if len(set(names) - {None, ""}) == len(ids) else ids


class Declarations:
    """Collects vertices and edges, which may come in any order."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._vertices = Vertices()
        self._names: dict[Hashable, Hashable] = {}
        self._repeats: list[Hashable] = []
        self._ends = array("i")
        self._is_arc = bytearray()
        self._positions = array("q")
        # Readers fill these in if the variant needs them.
        self.colors: list[object] = []
        self.sides: dict[Hashable, object] = {}

    def add_vertex(self, identifier: Hashable, name: Hashable = None) -> None:
        if identifier in self._names:
            self._repeats.append(identifier)
        self._names.setdefault(identifier, name)
        self._vertices[identifier]

    def add_edge(self, source: Hashable, target: Hashable, directed: bool = False) -> None:
        self._ends.extend((self._vertices[source], self._vertices[target]))
        self._is_arc.append(directed)

    def describe_edge(self, position: int, color: object) -> None:
        """For a structure, this follows each `add_edge`."""
        self._positions.append(position)
        self.colors.append(color)

    def listing(self, all_directed: bool = False) -> Listing:
        ids = list(self._vertices)
        if self._repeats:
            self._text.note_guess(
                f"merged {counted(len(self._repeats), 'node')} with an earlier "
                f"one of the same id, such as {shown(self._repeats[0])}"
            )
        if strangers := [identifier for identifier in ids if identifier not in self._names]:
            self._text.note_guess(
                f"added {counted(len(strangers), 'vertex', 'vertices')} that "
                f"only edges name, such as {shown(strangers[0])}"
            )
        labels = best_labels([self._names.get(identifier) for identifier in ids], ids)
        is_arc = np.frombuffer(self._is_arc, dtype=np.bool_) | all_directed
        listing = Listing(len(ids), as_pairs(self._ends), labels)
        if is_arc.any():
            listing = replace(listing, direction=Direction.DECLARED, undirected=~is_arc)
        if self._positions:
            text, positions = self._text, self._positions
            listing = replace(
                listing, colors=self.colors, place=lambda at: text.place(positions[at])
            )
        sides = [self.sides.get(identifier) for identifier in ids] if self.sides else None
        return replace(listing, sides=sides)
