"""Pajek networks: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import takewhile

import numpy as np

from twinwidth import _core
from twinwidth.formats.graphs.listing import Direction, Listing, declared_vertices, from_one_based
from twinwidth.formats.streams.text import Text, is_number, shown
from twinwidth.model.arrays import Pairs, as_pairs

_COMMENTS = b"%#"
_SECTION = re.compile(rb"^[ \t]*\*[ \t]*([A-Za-z]*)(.*)", re.MULTILINE)
_WORD = re.compile(rb'"((?:\\"(?![ \t]|$)|[^"])*)"|([^ \t]+)')
_NUMBER = re.compile(rb"\d{1,18}")
_RELATION = re.compile(rb"\s*:\s*(\d+)")
_WEIGHT = ("weight", "value")
_ANY_FIELDS = 1 << 30
# A project file holds these beside its network; each has a *Vertices line of its own.
_VERTEX_DATA = (b"partition", b"vector", b"permutation", b"cluster", b"hierarchy")


def parse(text: Text) -> Listing:
    network = None
    blocks: list[Pairs] = [as_pairs(())]
    kinds = [b""]
    in_vertex_data = False
    for section in _SECTION.finditer(text.data):
        kind, position, start = section[1].lower(), section.start(), section.end()
        if kind == b"network" or kind in _VERTEX_DATA:
            in_vertex_data = kind != b"network"
        elif in_vertex_data and kind == b"vertices":
            continue
        elif kind == b"vertices":
            if network is not None:
                raise text.error("a second network starts here; a file may hold one", position)
            network = _Network(text, section[2].split(), position, start)
        elif network is None:
            raise text.error(f"expected '*Vertices N', but found {shown(section[0])}", position)
        else:
            relation = _RELATION.match(section[2])
            network.relation = relation[1] if relation else b""
            if kind in (b"edges", b"arcs"):
                blocks.append(network.pairs(start))
            elif kind in (b"edgeslist", b"arcslist"):
                blocks.append(network.lists(start))
            elif kind == b"matrix":
                blocks.append(network.matrix(position, start))
            else:
                raise text.error(f"{shown(section[0])} is not a section of a network", position)
            kinds.append(kind)
    if network is None:
        raise text.error("there is no line '*Vertices N'")
    sizes = list(map(len, blocks))
    has_arcs = any(
        size and kind.startswith(b"arcs") for kind, size in zip(kinds, sizes, strict=True)
    )
    direction = Direction.DECLARED if has_arcs else network.direction
    undirected = np.repeat([kind.startswith(b"edges") for kind in kinds], sizes)
    listing = Listing(network.size, np.concatenate(blocks), network.labels(), direction, undirected)
    if not network.describes:
        return listing
    listing.check_size(text.name)
    return replace(
        listing,
        colors=network.colors,
        sides=np.arange(network.size) >= network.first_mode if network.first_mode else None,
        place=lambda pair: text.place(network.positions[pair]),
    )


def _words(line: bytes) -> list[bytes]:
    return [plain or quoted.replace(b'\\"', b'"') for quoted, plain in _WORD.findall(line)]


class _Network:
    def __init__(self, text: Text, counts: list[bytes], position: int, start: int) -> None:
        self.text = text
        self.size = declared_vertices(text, counts[0] if counts else b"", position)
        has_two_modes = len(counts) > 1 and counts[1].isdigit()
        self.first_mode = declared_vertices(text, counts[1], position) if has_two_modes else 0
        self.direction = Direction.NONE
        self.describes = text.variant.bipartite or text.variant.colors is not None
        self.relation = b""  # of the section that is being read
        self.positions: list[int] = []
        self.colors: list[object] = []
        self.names: dict[int, bytes] = {}
        for at, (number, *rest) in self._rows(start):
            vertex = self._numbered(number, at)
            if vertex in self.names:
                raise text.error(f"vertex {vertex + 1} comes twice; is *Edges missing?", at)
            self.names[vertex] = rest[0] if rest else b""

    @cached_property
    def _vertex_of_name(self) -> dict[bytes, int]:
        """Empty unless the names tell all vertices apart."""
        vertices = {name: vertex for vertex, name in self.names.items() if name}
        return vertices if len(vertices) == self.size else {}

    def labels(self) -> list[Hashable] | None:
        if not self._vertex_of_name:
            return None
        return [self.names[vertex].decode() for vertex in range(self.size)]

    def pairs(self, start: int) -> Pairs:
        ends, stop = np.zeros(0, dtype=np.int64), start
        if not self.describes:
            ends, _, stop = _core.scan_pairs(
                self.text.data,
                start,
                low=1,
                high=(self.size, self.size),
                fields=(2, _ANY_FIELDS),
                comments=_COMMENTS.decode(),
            )
        others = []
        for position, words in self._rows(stop):
            relation = words.pop(0)[:-1] if words[0].endswith(b":") else self.relation
            if len(words) < 2:
                raise self.text.error("an edge needs two vertices", position)
            others.append([self._vertex(word, position) for word in words[:2]])
            self._describe(position, relation, words[2:])
        return np.concatenate([from_one_based(ends), as_pairs(others)])

    def lists(self, start: int) -> Pairs:
        ends: list[int] = []
        for position, words in self._rows(start):
            tail, *heads = (self._vertex(word, position) for word in words)
            for head in heads:
                ends += tail, head
                self._describe(position, self.relation, [])
        return as_pairs(ends)

    def matrix(self, position: int, start: int) -> Pairs:
        is_nonzero = bytearray()
        for at, words in self._rows(start):
            try:
                is_nonzero.extend(float(word) != 0 for word in words)
            except ValueError:
                cause = f"expected numbers, but found {shown(self.text.line_at(at))}"
                raise self.text.error(cause, at) from None
            for word in filter(float, words) if self.describes else ():
                self._describe(at, self.relation, [word])
        height, width = self.first_mode or self.size, self.size - self.first_mode
        if len(is_nonzero) != height * width:
            cause = f"the matrix has {len(is_nonzero)} entries instead of {height} by {width}"
            raise self.text.error(cause, position)
        if not self.first_mode:
            self.direction = Direction.MATRIX
        rows, columns = np.divmod(np.flatnonzero(np.frombuffer(is_nonzero, np.bool_)), width)
        return as_pairs(np.column_stack([rows, columns + self.first_mode]))

    def _describe(self, position: int, relation: bytes, words: list[bytes]) -> None:
        """After its ends, an edge may have a weight, and then keys with their values."""
        if self.describes:
            rest = [word.decode() for word in words]
            weight = rest.pop(0) if rest and is_number(rest[0]) else None
            values = {"relation": relation.decode(), **dict.fromkeys(_WEIGHT, weight)}
            values |= zip(rest[::2], rest[1::2], strict=False)
            self.positions.append(position)
            self.colors.append(values.get(self.text.variant.colors or ""))

    def _rows(self, start: int) -> Iterator[tuple[int, list[bytes]]]:
        """The lines up to the next section."""
        lines = self.text.lines(start, _COMMENTS)
        for position, line in takewhile(lambda row: not _SECTION.match(row[1]), lines):
            yield position, _words(line)

    def _vertex(self, word: bytes, position: int) -> int:
        if not word.isdigit() and word in self._vertex_of_name:
            return self._vertex_of_name[word]
        return self._numbered(word, position)

    def _numbered(self, word: bytes, position: int) -> int:
        if not _NUMBER.fullmatch(word):
            raise self.text.error(f"expected a vertex's number, but found {shown(word)}", position)
        if not 1 <= int(word) <= self.size:
            raise self.text.error(f"vertex {int(word)} is outside 1-{self.size}", position)
        return int(word) - 1
