"""Where a user wants the vertices drawn: lines `vertex x y`, or a JSON object of pairs."""

import json
from collections.abc import Hashable
from typing import Any

from twinwidth.formats.answers.sequences import vertex_finder
from twinwidth.formats.streams.files import Source
from twinwidth.formats.streams.text import Text, read_text, shown
from twinwidth.model.arrays import as_indices
from twinwidth.model.graph import Graph


def read_positions(graph: Graph, source: Source) -> dict[Hashable, Any]:
    """By label. Vertices that the graph lacks are passed over."""
    text, find = read_text(source), vertex_finder(graph)
    is_json = text.data.lstrip().startswith(b"{")
    found = {find(word): point for word, point in (_members if is_json else _lines)(text).items()}
    vertices = [vertex for vertex in found if vertex is not None]
    labels = graph.labels_of(as_indices(vertices))
    return {label: found[vertex] for label, vertex in zip(labels, vertices, strict=True)}


def _members(text: Text) -> dict[str, Any]:
    try:
        return {json.dumps(key): point for key, point in json.loads(text.data).items()}
    except (ValueError, RecursionError) as fault:
        raise text.error(f"the JSON is damaged: {fault}") from None


def _lines(text: Text) -> dict[str, Any]:
    points = {}
    for position, line in text.lines(comments=b"#"):
        try:
            word, x, y = line.decode().strip().rsplit(maxsplit=2)
            points[word] = float(x), float(y)
        except ValueError:
            cause = f"expected a vertex and two numbers, but found {shown(line)}"
            raise text.error(cause, position) from None
    return points
