"""GraphML and GEXF, streamed through Expat. A vertex is known by its id.

Values are read as text, and only if a variant needs them, so their types, versions and namespaces
do not matter. Entities are never expanded and nothing is fetched.
"""

import re
from collections.abc import Callable
from functools import partial
from xml.parsers import expat

from twinwidth.errors import InputError
from twinwidth.formats.graphs.declared import Declarations
from twinwidth.formats.graphs.listing import SIDE, Listing
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, shown

# The children that carry structure. All else, such as <data>, is skipped with what it holds.
_CHILDREN = {
    "graphml": {
        "graphml": {"graph"},
        "graph": {"node", "edge", "hyperedge", "locator"},
        "node": {"graph"},
        "edge": {"graph"},
    },
    "gexf": {
        "gexf": {"graph"},
        "graph": {"nodes", "edges"},
        "nodes": {"node"},
        "edges": {"edge"},
        "node": {"nodes", "edges"},
    },
}
_CUSTOM_ENTITY = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);)[^\s#&;<]{1,100};")
_NO_ENTITIES = "XML entities are not expanded; write their text in place"


def parse(text: Text) -> Listing:
    return (_Reader if text.variant.is_plain else _ValueReader)(text).listing()


class _Reader:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._content = text.data.lstrip()
        self._declarations = Declarations(text)
        self._path: list[str] = []  # "" for an element that is skipped
        self._directed: list[bool] = []
        self._graphs = 0
        self._parser = expat.ParserCreate("UTF-8")
        self._parser.specified_attributes = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.StartDoctypeDeclHandler = self._doctype
        self._parser.EntityDeclHandler = self._entity

    def listing(self) -> Listing:
        try:
            self._parser.Parse(self._content, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if self._path and cause in ("no element found", "unclosed token"):
                cause = "it ends too early, and may be cut off"
            raise self._error(f"the XML is not well-formed: {cause}") from None
        if not self._graphs:
            raise self._text.error("there is no <graph> element")
        return self._declarations.listing()

    def _error(self, cause: str) -> InputError:
        blank_lines = self._text.line_number(len(self._text.data) - len(self._content)) - 1
        return self._text.error_in_line(cause, blank_lines + self._parser.CurrentLineNumber)

    def _doctype(self, *_: object) -> None:
        # With a document type, Expat drops unknown entities from attributes without a word.
        if entity := _CUSTOM_ENTITY.search(self._text.data):
            raise self._text.error(_NO_ENTITIES, entity.start())

    def _entity(self, *_: object) -> None:
        raise self._error(_NO_ENTITIES)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2].lower()
        path = self._path
        if not path:
            if name not in _CHILDREN:
                raise self._error(f"the root element is {shown(tag)}, not graphml or gexf")
        elif name not in _CHILDREN[path[0]].get(path[-1], ()):
            if name in ("node", "edge") and path[-1]:
                raise self._error(f"<{name}> cannot stand in <{path[-1]}>")
            name = ""
        path.append(name)
        if len(path) > limits.MAX_NESTING:
            raise self._error(limits.TOO_DEEP)
        if name == "node":
            self._declarations.add_vertex(self._required(attributes, "id"))
        elif name == "edge":
            own = attributes.get("directed") or attributes.get("type")
            directed = own.lower() in ("true", "1", "directed") if own else self._directed[-1]
            source, target = (self._required(attributes, end) for end in ("source", "target"))
            self._declarations.add_edge(source, target, directed)
        elif name == "graph":
            self._graphs += len(path) == 2
            if self._graphs > 1:
                raise self._error("a second graph starts here; a file may hold one")
            default = attributes.get("edgedefault") or attributes.get("defaultedgetype", "")
            self._directed.append(default.lower() == "directed")
        elif name == "hyperedge":
            raise self._error("this is a hyperedge, and twin-width is defined for graphs")
        elif name == "locator":
            raise self._error("the graph lies in another document, which is not fetched")

    def _end(self, _tag: str) -> None:
        if self._path.pop() == "graph":
            self._directed.pop()

    def _required(self, attributes: dict[str, str], key: str) -> str:
        if key in attributes:
            return attributes[key]
        for name, value in attributes.items():
            if name.rpartition(":")[2].lower() == key:
                return value
        raise self._error(f"this <{self._path[-1]}> has no {key}")


class _ValueReader(_Reader):
    """Also keeps the colour of each edge and the side of each node.

    GraphML declares them in <key> and gives them in <data>, and GEXF in <attribute> and <attvalue>.
    """

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self._wanted = {"edge": text.variant.colors, "node": SIDE}
        self._keys: set[tuple[str, str]] = set()  # the kind of element, and the id of its key
        self._defaults: dict[str, str] = {}
        self._class = ""  # of the <attributes> around
        # For each open element, what it is or declares a wanted key for, and where its value goes.
        self._open: list[dict[str, Callable[[str], None]]] = []
        self._receivers: list[Callable[[str], None]] = []
        self._characters: list[str] = []
        self._parser.CharacterDataHandler = self._characters.append

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        super()._start(tag, attributes)
        name, found = tag.rpartition(":")[2].lower(), self._declarations
        outer = self._open[-1] if self._open else {}
        own: dict[str, Callable[[str], None]] = {}
        key = attributes.get("key") or attributes.get("for") or attributes.get("id", "")
        self._characters.clear()
        self._receivers = []
        if self._path[-1] == "edge":
            position = len(self._text.data) - len(self._content) + self._parser.CurrentByteIndex
            inline = attributes.get(self._wanted["edge"] or "")  # as GEXF has a weight or a label
            found.describe_edge(position, inline or self._defaults.get("edge"))
            own["edge"] = partial(found.colors.__setitem__, len(found.colors) - 1)
        elif self._path[-1] == "node":
            own["node"] = partial(found.sides.__setitem__, self._required(attributes, "id"))
            if "node" in self._defaults:
                own["node"](self._defaults["node"])
        elif name == "attributes":
            self._class = attributes.get("class", "")
        elif name in ("key", "attribute"):
            own = self._declare(attributes, attributes.get("for", self._class or "all"))
        elif name == "attvalues":
            own = outer
        elif name == "default" and not self._path[-2]:
            self._receivers = list(outer.values())
        elif name in ("data", "attvalue"):
            self._receivers = [keep for kind, keep in outer.items() if (kind, key) in self._keys]
            self._characters.append(attributes.get("value", ""))
        self._open.append(own)

    def _declare(self, attributes: dict[str, str], domain: str) -> dict[str, Callable[[str], None]]:
        key = attributes.get("id", "")
        title = attributes.get("attr.name") or attributes.get("title") or key
        kinds = [
            k for k, wanted in self._wanted.items() if wanted == title and domain in (k, "all")
        ]
        self._keys.update((kind, key) for kind in kinds)
        return {kind: partial(self._defaults.__setitem__, kind) for kind in kinds}

    def _end(self, tag: str) -> None:
        super()._end(tag)
        self._open.pop()
        while self._receivers:
            self._receivers.pop()("".join(self._characters).strip())
