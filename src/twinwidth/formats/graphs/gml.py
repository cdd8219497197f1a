"""GML: nested lists of keys and values. A vertex is known by its label if all differ, else by id.

NetworkX's reader refuses much that other programs write: repeated edges, text outside ASCII, and
nodes without a label.
"""

import html
import re
from collections.abc import Hashable, Iterator

from twinwidth.formats.graphs.declared import Declarations
from twinwidth.formats.graphs.listing import SIDE, Listing
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, shown

_SPACE = rb"(?:\s++|#[^\n]*+)*+"
# A quote after a backslash ends the string only where a string can end, as in "C:\" at a line end.
_VALUE = rb'\[|"(?:[^"\\]++|\\"(?![ \t]*[\n\]])|\\)*+"|[^\s\[\]"]++'
_ENTRY = re.compile(_SPACE + rb'(?:(\])|([^\s\[\]"]++)' + _SPACE + rb"(" + _VALUE + rb"))?")
_INTEGER = re.compile(rb"[+-]?\d{1,100}")
_REFERENCE = re.compile(r"&#?\w{1,32};")
_ELEMENTS = ((b"graph", b"node"), (b"graph", b"edge"))


def parse(text: Text) -> Listing:
    declarations = Declarations(text)
    graphs = opened = 0
    directed, is_plain = False, text.variant.is_plain
    fields: dict[bytes, bytes] = {}

    def identifier(key: bytes, position: int) -> Hashable:
        if key not in fields:
            raise text.error(f"the list that ends here has no {key.decode()}", position)
        value = fields[key].strip(b'"')
        return int(value) if _INTEGER.fullmatch(value) else _string(fields[key])

    def attribute(key: str | None) -> str:
        value = fields.get((key or "").encode().lower(), b"")
        return "" if value == b"[" else _string(value)

    for position, path, key, value in _entries(text):
        if path in _ELEMENTS and value != b"]":
            if key in fields and key in ((b"id",) if b"node" in path else (b"source", b"target")):
                raise text.error(f"a second {key.decode()} in one list", position)
            fields[key] = value
        elif (*path, key) in _ELEMENTS and value == b"]":
            if key == b"edge":
                ends = identifier(b"source", position), identifier(b"target", position)
                declarations.add_edge(*ends)
                if not is_plain:
                    declarations.describe_edge(opened, attribute(text.variant.colors))
            else:
                name = _string(fields.get(b"label") or fields.get(b"name", b""))
                known_by = b"id" if b"id" in fields or b"label" not in fields else b"label"
                declarations.add_vertex(vertex := identifier(known_by, position), name)
                if not is_plain and (side := attribute(SIDE)):
                    declarations.sides[vertex] = side
            fields = {}
        elif key == b"edge" and path == (b"graph",):
            opened = position
        elif path == (b"graph",) and key == b"directed":
            directed = value.strip(b'"').lower() not in (b"0", b"false")
        elif not path and key == b"graph" and value == b"[":
            graphs += 1
            if graphs > 1:
                raise text.error("a second graph starts here; a file may hold one", position)
        elif not path and key in (b"node", b"edge"):
            raise text.error(f"this {key.decode()} stands outside the graph", position)
        elif path[:2] in _ELEMENTS and key in (b"node", b"edge") and value == b"]":
            raise text.error(f"the {key.decode()} that ends here is inside another", position)
    if not graphs:
        raise text.error("there is no 'graph [ ... ]'")
    return declarations.listing(directed)


def _string(value: bytes) -> str:
    content = value[1:-1] if value.startswith(b'"') else value
    return _REFERENCE.sub(lambda match: html.unescape(match[0]), content.decode())


def _entries(text: Text) -> Iterator[tuple[int, tuple[bytes, ...], bytes, bytes]]:
    """Position, enclosing keys, key and value. A list comes twice, with the values [ and ]."""
    path: tuple[bytes, ...] = ()
    for entry in _ENTRY.finditer(text.data):
        closes, key, value = entry.groups()
        if closes:
            if not path:
                raise text.error("this ] closes no list", entry.end())
            path, key = path[:-1], path[-1]
            yield entry.end(), path, key, closes
        elif key:
            yield entry.end(), path, key.lower(), value
            if value == b"[":
                path = (*path, key.lower())
                if len(path) > limits.MAX_NESTING:
                    raise text.error(limits.TOO_DEEP, entry.end())
        elif entry.end() < len(text.data):
            found = shown(text.line_at(entry.end()))
            raise text.error(f"expected a key and its value, but found {found}", entry.end())
    if path:
        cause = f"the list {shown(path[-1])} is not closed; the file may be cut off"
        raise text.error(cause, len(text.data) - 1)
