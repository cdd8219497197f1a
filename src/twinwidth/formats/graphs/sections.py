"""Small formats that pass for edge lists: TGF, LGL, SIF and NetworkX's multiline lists."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import replace

from twinwidth.formats.graphs.declared import Declarations
from twinwidth.formats.graphs.listing import Direction, Listing, labelled_listing
from twinwidth.formats.streams.text import Text, shown


def parse_tgf(text: Text) -> Listing:
    """The Trivial Graph Format: lines `ID [NAME]`, a line `#`, and lines `ID ID [NAME]`."""
    declarations, ids, has_edges = Declarations(text), set(), False
    for position, line in text.lines():
        first, *rest = line.decode().split(maxsplit=1 + has_edges) or [""]
        if first == "#" and not rest and not has_edges:
            has_edges = True
        elif not has_edges and first not in ids:
            ids.add(first)
            declarations.add_vertex(first, "".join(rest).strip())
        elif has_edges and rest and {first, rest[0]} <= ids:
            declarations.add_edge(first, rest[0])
            if not text.variant.is_plain:
                declarations.describe_edge(position, "".join(rest[1:]).strip())
        else:
            expected = "an edge between declared vertices" if has_edges else "a new vertex or '#'"
            raise text.error(f"expected {expected}, but found {shown(line)}", position)
    return replace(declarations.listing(), direction=Direction.WRITTEN)


def parse_lgl(text: Text) -> Listing:
    """Large Graph Layout: a line `# VERTEX`, and then a line `NEIGHBOUR [WEIGHT]` for each edge."""
    vertices: list[Hashable] = []
    edges, positions = [], []
    for position, line in text.lines():
        words = line.decode().removeprefix("#").split()
        if line.startswith(b"#") and len(words) == 1:
            vertices.append(words[0])
        elif vertices and not line.startswith(b"#") and len(words) in (1, 2):
            edges.append((vertices[-1], *words))
            positions.append(position)
        else:
            raise text.error(f"expected '# VERTEX' or a neighbour, not {shown(line)}", position)
    return _listing(text, dict.fromkeys(vertices), edges, positions)


def parse_sif(text: Text) -> Listing:
    """Cytoscape's simple interactions: lines `VERTEX [RELATION NEIGHBOUR...]`."""
    delimiter = "\t" if b"\t" in text.data else None
    vertices: dict[str, None] = {}
    edges, positions = [], list[int]()
    for position, line in text.lines(comments=b"#"):
        vertex, *rest = map(str.strip, line.decode().strip().split(delimiter) or [""])
        if len(rest) == 1:
            cause = f"expected 'VERTEX RELATION NEIGHBOUR', but found {shown(line)}"
            raise text.error(cause, position)
        vertices[vertex] = None
        edges += [(vertex, other, rest[0]) for other in rest[1:] if other]
        positions += [position] * (len(edges) - len(positions))
    return _listing(text, vertices, edges, positions)


def parse_multiline(text: Text) -> Listing:
    """A line `VERTEX COUNT`, and then that many lines `NEIGHBOUR [ATTRIBUTES]`."""
    vertices: dict[str, int] = {}
    edges, positions, left = [], [], 0
    for position, line in text.lines(comments=b"#"):
        name, *rest = line.decode().split(maxsplit=1) or [""]
        if left:
            values = printed_attributes("".join(rest)) if text.variant.colors else None
            edges.append((next(reversed(vertices)), name, values))
            positions.append(position)
            left -= 1
        elif name not in vertices and rest and len(rest[0]) < 10 and rest[0].strip().isdecimal():
            vertices[name] = left = int(rest[0])
        else:
            raise text.error(f"expected 'VERTEX COUNT', but found {shown(line)}", position)
    if left or not all(neighbour in vertices for _, neighbour, _ in edges):
        raise text.error("not every vertex has a whole list; the file may be cut off")
    return _listing(text, vertices, edges, positions)


def printed_attributes(line: str) -> dict[str, object]:
    """The dictionary with which NetworkX ends the line of an edge; empty if there is none."""
    import ast

    # NumPy's numbers print as calls.
    literal = re.sub(r"(?<=: )np\.\w+\(([^()]*)\)", r"\1", line[max(line.find("{"), 0) :])
    try:
        values = ast.literal_eval(literal.strip())
    except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
        return {}
    return values if isinstance(values, dict) else {}


def _listing(
    text: Text, vertices: Iterable[Hashable], edges: Iterable[object], positions: list[int]
) -> Listing:
    listing = labelled_listing(vertices, edges, Direction.UNKNOWN, text.variant.colors)
    return replace(listing, place=lambda pair: text.place(positions[pair]))
