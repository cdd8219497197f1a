"""Graphviz's DOT language. Attributes are skipped, unless a variant needs one."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product
from typing import NamedTuple, TypeAlias

import numpy as np

from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import SIDE, Direction, Listing, Vertices
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, shown
from twinwidth.model.arrays import as_pairs

_TOKEN = re.compile(
    rb"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
    rb"(?:(?P<mark>--|->|[][{};,=:+])"
    rb"|(?P<word>-?[\w.\x80-\xff]++)"
    rb'|(?P<quoted>"(?:[^"\\]++|\\(?s:.))*+")'
    rb"|(?P<html><))?"
)
_ANGLE = re.compile(rb"[<>]")
_ESCAPE = re.compile(rb'\\(?:\n|(")|(\\))')
_KEYWORDS = {b"strict", b"graph", b"digraph", b"subgraph", b"node", b"edge"}

_Group: TypeAlias = dict[int, None]
"""Vertices, in the order of their first mention."""


class _Token(NamedTuple):
    kind: str  # a mark, a keyword, "id" or "end"
    value: bytes
    position: int


def parse(text: Text) -> Listing:
    return _Parser(text).graph()


def _tokens(text: Text) -> Iterator[_Token]:
    position = 0
    while (match := _TOKEN.match(text.data, position)) and (kind := match.lastgroup):
        value, start, position = match[kind], match.start(kind), match.end()
        if kind == "mark" or value.lower() in _KEYWORDS:
            yield _Token(value.lower().decode(), value, start)
            continue
        if kind == "quoted":
            value = _ESCAPE.sub(rb"\1\2\2", value[1:-1])
        elif kind == "html":
            position = _end_of_html(text, start)
            value = text.data[start + 1 : position - 1]
        yield _Token("id", value, start)
    position = match.end() if match else position
    if position < len(text.data):
        raise text.error(f"this is not DOT: {shown(text.line_at(position))}", position)
    yield _Token("end", b"", max(position - 1, 0))


def _end_of_html(text: Text, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text.data, start):
        depth += 1 if angle[0] == b"<" else -1
        if depth == 0:
            return angle.end()
    raise text.error("this < is never closed", start)


class _Parser:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._vertices = Vertices()
        self._subgraphs: dict[tuple[str | int, ...], _Group] = {}
        self._ends = array("i")
        self._is_arc = bytearray()
        self._is_plain = text.variant.is_plain
        # The rest is kept only for a structure.
        self._defaults: dict[tuple[str | int, ...], dict[tuple[str, str | None], str]] = {}
        self._positions = array("q")
        self._colors: dict[int, str] = {}
        self._sides: dict[int, str] = {}
        self._implied = 0

    def graph(self) -> Listing:
        self._accept("strict")
        if not self._accept("graph", "digraph"):
            raise self._unexpected("'graph' or 'digraph'")
        if self._next.kind == "id":
            self._identifier()
        self._block(())
        self._accept(";")
        if self._next.kind in ("strict", "graph", "digraph"):
            raise self._error("a second graph starts here; a file may hold one")
        if self._next.kind != "end":
            raise self._unexpected("the end of the file")
        is_arc, labels = np.frombuffer(self._is_arc, dtype=np.bool_), list(self._vertices)
        direction = Direction.DECLARED if is_arc.any() else Direction.NONE
        listing = Listing(len(labels), as_pairs(self._ends), labels, direction, ~is_arc)
        if self._is_plain:
            return listing
        return replace(
            listing,
            colors=list(map(self._colors.get, range(len(is_arc)))),
            sides=list(map(self._sides.get, range(len(labels)))) if self._sides else None,
            place=lambda pair: self._text.place(self._positions[pair]),
        )

    def _block(self, scope: tuple[str | int, ...]) -> _Group:
        """The statements in braces. `scope` names the subgraphs around them."""
        if len(scope) > limits.MAX_NESTING:
            raise self._error(limits.TOO_DEEP)
        self._expect("{")
        mentioned: _Group = {}
        while not self._accept("}"):
            kind = self._next.kind
            if not self._accept(";", ",", "graph", "node", "edge"):
                self._statement(scope, mentioned)
            elif attributes := self._attributes():
                defaults = self._defaults.setdefault(scope, {})
                defaults.update(((kind, key), value) for key, value in attributes.items())
        return mentioned

    def _default(self, scope: tuple[str | int, ...], kind: str, key: str | None) -> str:
        """What `node [...]` or `edge [...]` has set in this subgraph, or in one around it."""
        around = (self._defaults.get(scope[:depth], {}) for depth in range(len(scope), -1, -1))
        return next((each[kind, key] for each in around if (kind, key) in each), "")

    def _statement(self, scope: tuple[str | int, ...], mentioned: _Group) -> None:
        position, is_node = self._next.position, self._next.kind == "id"
        tails, own = self._endpoint(scope, mentioned), list[range]()
        while (operator := self._next.kind) in ("--", "->"):
            self._accept(operator)
            heads = self._endpoint(scope, mentioned)
            count = len(tails) * len(heads)
            self._implied += count if count > 1 else 0
            if self._implied > limits.MAX_IMPLIED_EDGES:
                most = limits.MAX_IMPLIED_EDGES
                raise self._error(f"subgraphs imply more than the limit of {most:,} edges")
            self._ends.extend(chain.from_iterable(product(tails, heads)))
            if not self._is_plain:  # the edges inside an endpoint have their own statements
                own.append(range(len(self._is_arc), len(self._is_arc) + count))
                self._positions.extend([position] * count)
            self._is_arc += (b"\1" if operator == "->" else b"\0") * count
            tails = heads
        attributes = self._attributes()
        if own and (key := self._text.variant.colors) is not None:
            color = attributes.get(key, self._default(scope, "edge", key))
            self._colors.update(dict.fromkeys(chain(*own), color))
        elif is_node and not own and SIDE in attributes:
            self._sides.update(dict.fromkeys(tails, attributes[SIDE]))

    def _endpoint(self, scope: tuple[str | int, ...], mentioned: _Group) -> _Group:
        """A subgraph or a list of nodes; nothing for the statement `key = value`."""
        if self._next.kind in ("subgraph", "{"):
            self._accept("subgraph")
            is_named = self._next.kind == "id"
            scope = (*scope, self._identifier() if is_named else self._next.position)
            group = self._block(scope) if self._next.kind == "{" or not is_named else {}
            mentioned |= group
            if is_named:  # a subgraph that is opened again keeps its vertices
                self._subgraphs.setdefault(scope, {}).update(group)
                return self._subgraphs[scope]
            return group
        group = {}
        while True:
            name = self._identifier()
            if self._accept("="):
                self._identifier()
                break
            if self._defaults and name not in self._vertices:
                self._sides[len(self._vertices)] = self._default(scope, "node", SIDE)
            group[self._vertices[name]] = None
            while self._accept(":"):  # a port and a compass point
                self._identifier()
            if not self._accept(",") or self._next.kind != "id":
                break
        mentioned |= group
        return group

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while True:
                if not self._is_plain and self._next.kind == "id":
                    key = self._identifier()
                    if self._accept("=") and self._next.kind == "id":
                        attributes[key] = self._identifier()
                elif not self._accept("id", "=", ",", ";", "+", ":", "node", "edge", "graph"):
                    break
            self._expect("]")
        return attributes

    def _identifier(self) -> str:
        parts = [self._expect("id")]
        while self._accept("+"):
            parts.append(self._expect("id"))
        return b"".join(parts).decode()

    def _accept(self, *kinds: str) -> bool:
        if self._next.kind not in kinds:
            return False
        self._next = next(self._tokens)
        return True

    def _expect(self, kind: str) -> bytes:
        value = self._next.value
        if not self._accept(kind):
            raise self._unexpected("a name" if kind == "id" else f"'{kind}'")
        return value

    def _unexpected(self, expected: str) -> InputError:
        if self._next.kind == "end":
            return self._error("the graph is not closed; the file may be cut off")
        return self._error(f"expected {expected}, but found {shown(self._next.value)}")

    def _error(self, cause: str) -> InputError:
        return self._text.error(cause, self._next.position)
