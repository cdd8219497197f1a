"""GraphML and GEXF, streamed through Expat. A vertex is known by its id.

Only the structure is read, so attribute types, versions and namespaces do not matter. Entities are
never expanded and nothing is fetched.
"""

import re
from xml.parsers import expat

from twinwidth.errors import InputError
from twinwidth.formats.graphs.declared import Declarations
from twinwidth.formats.graphs.listing import Listing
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
    return _Reader(text).listing()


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
