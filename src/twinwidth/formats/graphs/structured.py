"""From a listing to the structure that a variant asks for. docs/structures.md has the rules.

Readers only pass on what their input says: directions, colours, sides, and where each pair stands.
Whether that suits the variant is decided here, for all of them.
"""

import re
import unicodedata
from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import SIDE, Direction, Listing, Values, Vertices
from twinwidth.formats.streams.text import shown, warn
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.structure import UnsuitableArc, structure
from twinwidth.model.variant import Variant

_PADDED_DECIMAL = re.compile(r"(-?[0-9]+)\.([0-9]*[1-9])?0*")
_MISSING = ("None", "nan", "<NA>", "NaT")  # as objects; as text they may be meant
_MAY_BE_MISSING = {"na", "n/a", "nan", "null", "none", "\\n"}


def structured(listing: Listing, name: str, variant: Variant, kind: str) -> Graph:
    """Messages start with `name`, and call the input `kind`, such as "this graph6 file"."""
    listing.check_size(name)
    return _Reading(listing, name, listing.variant or variant, kind).graph()


def restructured(graph: Graph, name: str, variant: Variant) -> Graph:
    """A structure keeps its variant, which the flags may repeat. A plain graph can turn sparse."""
    if graph.variant.is_plain:
        listing = Listing(graph.vertex_count, graph.edges(), graph.labels)
        return structured(listing, name, variant, "a plain graph")
    for flag, asked, own in zip(Variant._fields, variant, graph.variant, strict=True):
        if asked and asked != own:
            colors = f", with the colours {graph.variant.colors!r}" * (
                graph.variant.colors is not None
            )
            cause = f"{flag}={asked!r} contradicts how it was read: as {graph.variant.name}{colors}"
            raise InputError(f"{name}: {cause}")
    return graph


@dataclass(frozen=True)
class _Reading:
    listing: Listing
    name: str
    variant: Variant
    kind: str

    def graph(self) -> Graph:
        listing, variant = self.listing, self.variant
        colors, names = (None, []) if variant.colors is None else self._colors()
        sides = self._sides() if variant.bipartite else None
        arcs, back = listing.pairs, self._two_way_pairs()
        if len(back):
            arcs = np.concatenate([arcs, arcs[back, ::-1]])
            colors = None if colors is None else np.concatenate([colors, colors[back]])
        try:
            graph = structure(
                variant, listing.vertex_count, arcs, listing.labels, colors, names, sides
            )
        except UnsuitableArc as fault:
            pair = (
                fault.arc
                if fault.arc < len(listing.pairs)
                else back[fault.arc - len(listing.pairs)]
            )
            raise self._error(fault.reason + self._advice(int(pair), sides), int(pair)) from None
        for doubt in self._doubts(graph, names):
            warn(f"{self.name}: {doubt}")
        return graph

    def _two_way_pairs(self) -> NDArray[np.intp]:
        """The edges among the arcs of a mixed graph."""
        listing = self.listing
        if self.variant.directed and listing.direction is Direction.NONE and len(listing.pairs):
            raise self._error(f"--directed needs arcs, but {self.kind} is undirected")
        is_mixed = self.variant.directed and listing.undirected is not None
        return np.flatnonzero(np.asarray(listing.undirected if is_mixed else ()))

    def _colors(self) -> tuple[NDArray[np.integer], list[str]]:
        values, pairs = self.listing.colors, self.listing.pairs
        if values is None and len(pairs):
            raise self._error(f"--colors needs a value for each edge, but {self.kind} gives none")
        colors, names = _coded(() if values is None else values)
        is_missing = np.array([not name for name in names], dtype=bool)[colors]
        for pair in np.flatnonzero(is_missing & (pairs[:, 0] != pairs[:, 1]))[:1].tolist():
            u, v = map(self._label, pairs[pair])
            cause = f"the edge between {u} and {v} has no value for {shown(self.variant.colors)}"
            raise self._error(cause, pair)
        return colors, names

    def _sides(self) -> NDArray[np.bool_]:
        sides, names = _coded(() if self.listing.sides is None else self.listing.sides)
        if not any(names):
            return self._sides_of_ends()
        if "" in names:
            vertex = self._label(np.flatnonzero(sides == names.index(""))[0])
            raise self._error(
                f"the vertex {vertex} has no attribute {SIDE!r}, although others have"
            )
        if len(names) > 2:
            values = ", ".join(map(shown, names[:3]))
            raise self._error(
                f"there are two sides, but the attribute {SIDE!r} has the values {values}"
            )
        return np.asarray(sides == 1)

    def _sides_of_ends(self) -> NDArray[np.bool_]:
        """The first ends against the second ends. A vertex without an edge joins the first."""
        listing = self.listing
        is_mixed = listing.undirected is not None and listing.undirected.any()
        if len(listing.pairs) and (listing.direction is Direction.NONE or is_mixed):
            raise self._error(
                f"--bipartite needs two sides, but {self.kind} names none, "
                f"as two columns or the vertex attribute {SIDE!r} would"
            )
        never = len(listing.pairs)
        first = np.full((2, listing.vertex_count), never)
        for end in 0, 1:
            np.minimum.at(first[end], listing.pairs[:, end], np.arange(never))
        on_both = first.max(axis=0)
        if on_both.min(initial=never) < never:
            vertex = self._label(on_both.argmin())
            is_numbered = listing.direction is Direction.UNKNOWN and not isinstance(
                listing.labels, list
            )
            konect = ", or start a table of numbers with the line '% bip'" * is_numbered
            raise self._error(
                f"{vertex} is both a first and a second end of an edge, but with --bipartite those "
                "are the two sides; if these are two vertices, give them different names" + konect,
                int(on_both.min()),
            )
        return np.asarray(first[1] < never)

    def _advice(self, pair: int, sides: NDArray[np.bool_] | None) -> str:
        """Two colours on opposite arcs suit a directed graph."""
        pairs, (u, v) = self.listing.pairs, self.listing.pairs[pair]
        if self.variant.directed or self.listing.direction is Direction.NONE or sides is not None:
            return ""
        is_opposed = ((pairs[:pair, 0] == v) & (pairs[:pair, 1] == u)).any()
        return "; --directed allows one for each way" if is_opposed else ""

    def _doubts(self, graph: Graph, names: list[str]) -> list[str]:
        listing, variant = self.listing, self.variant
        if variant.directed:
            doubts = listing.dropped_from_arcs()
            if graph.edge_count and all(there == back for there, back in graph.type_names):
                doubts.append("every arc comes both ways, so the directions make no difference")
        else:
            ends_are_sides = variant.bipartite and listing.sides is None
            doubts = (
                replace(listing, direction=Direction.NONE) if ends_are_sides else listing
            ).dropped()
        spellings: dict[str, str] = {}
        for name in names:
            if name.lower() in _MAY_BE_MISSING:
                return [*doubts, f"{shown(name)} is read as a colour, not as a missing value"]
            if len(name) > 1 and (other := spellings.setdefault(name.casefold(), name)) != name:
                return [*doubts, f"{shown(other)} and {shown(name)} are kept as different colours"]
        return doubts

    def _label(self, vertex: int | np.integer) -> str:
        named = Graph(self.listing.vertex_count, labels=self.listing.labels)
        return shown(named.labels_of(as_indices([int(vertex)]))[0])

    def _error(self, cause: str, pair: int | None = None) -> InputError:
        place = self.listing.place
        where = "" if pair is None or place is None else f", {place(pair)}"
        return InputError(f"{self.name}{where}: {cause}")


def _coded(values: Values) -> tuple[NDArray[np.integer], list[str]]:
    """For each value its place among the sorted names, of which "" stands for a missing one."""
    codes: NDArray[np.integer]
    if isinstance(values, np.ndarray) and values.dtype != object:
        unique, codes = np.unique(values, return_inverse=True)
        distinct = unique.tolist()
    else:
        seen = Vertices()
        try:
            codes = as_indices([seen[value] for value in values])
        except TypeError:
            seen.clear()
            codes = as_indices([seen[_hashable(value)] for value in values])
        distinct = list(seen)
    spelled = list(map(_name, distinct))
    number = {name: at for at, name in enumerate(sorted(set(spelled)))}
    return as_indices([number[name] for name in spelled])[codes], list(number)


def _hashable(value: object) -> Hashable:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, dict):
        value = sorted(value.items(), key=str)
    if isinstance(value, set):
        return frozenset(value)
    if isinstance(value, list | tuple):
        return tuple(map(_hashable, value))
    return value if isinstance(value, Hashable) else repr(value)


def _name(value: object) -> str:
    """Values are compared as text, but 1 and 1.0 are the same, as are the forms of an accent."""
    name = str(value)
    if not isinstance(value, str) and name in _MISSING:
        return ""
    if decimal := _PADDED_DECIMAL.fullmatch(name):
        return f"{decimal[1]}.{decimal[2]}" if decimal[2] else decimal[1]
    return unicodedata.normalize("NFC", name)
