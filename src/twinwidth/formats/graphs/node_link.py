"""Node-link JSON: that of NetworkX, D3, Cytoscape, graphology, vis.js and the JSON Graph Format.

Also a bare list of edges, and an object that maps each vertex to its neighbours.
"""

import json
import math
import re
import unicodedata
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from twinwidth.errors import InputError
from twinwidth.formats.graphs.containers import unless_edges
from twinwidth.formats.graphs.declared import Declarations, best_labels
from twinwidth.formats.graphs.listing import (
    SIDE,
    Direction,
    Listing,
    edge_number,
    labelled_listing,
    neighbour_listing,
)
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text, shown
from twinwidth.model.arrays import as_pairs

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("links", "edges", "arcs")
_WRAPPER_KEYS = ("elements", "graph", "graphs", "data", "network")
_ID_KEYS = ("id", "key", "_id")
_NAME_KEYS = ("name", "label")
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("_outv", "_inv"), ("u", "v"))
_UNIQUE_KEYS = {*_NODE_KEYS, *_EDGE_KEYS, "id", "source", "target"}
_ROW_FLAGS = "--format matrix reads a matrix, and --format edgelist an edge from each row"
_STRING = re.compile(rb'"(?:[^"\\]++|\\(?s:.))*+"?')
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


class _Fault(Exception):
    """Valid JSON that describes no graph."""


def parse(text: Text) -> Listing:
    brackets = np.frombuffer(_STRING.sub(b"", text.data).translate(None, _NOT_BRACKETS), np.uint8)
    steps = np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1))
    if np.cumsum(steps, dtype=np.int32).max(initial=0) > limits.MAX_NESTING:
        raise text.error(limits.TOO_DEEP)
    try:
        try:
            document = json.loads(text.data.decode(), object_pairs_hook=_object, strict=False)
        except json.JSONDecodeError as error:
            cause = (
                f"this is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
            )
            raise text.error_in_line(cause, error.lineno) from None
        except ValueError:
            raise _Fault("a number has too many digits") from None
        return _listing(text, document)
    except _Fault as fault:
        raise text.error(str(fault)) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        keys = [key for key, _ in pairs]
        for key in _UNIQUE_KEYS:
            if keys.count(key) > 1:
                raise _Fault(f"one object has the key {key!r} twice")
    return content


def _fields(item: dict[str, Any]) -> dict[str, Any]:
    """Keys in any letter case, including those that Cytoscape keeps under "data"."""
    inner = item.get("data")
    merged = inner | item if isinstance(inner, dict) else item
    return {key.strip().lower(): value for key, value in merged.items()} | merged


def _first(fields: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def _listing(text: Text, document: Any) -> Listing:
    if isinstance(document, list):
        items = [_fields(item) if isinstance(item, dict) else {} for item in document]
        if any(item.keys() & _EDGE_KEYS for item in items):
            if len(items) > 1:
                raise _Fault(f"the file holds {len(items)} graphs, but may hold one")
            return _listing(text, document[0])
        try:
            if (listing := unless_edges(document, text.variant)) is not None:
                return listing
        except InputError as error:
            raise _Fault(f"{str(error).partition(':')[0]}; {_ROW_FLAGS}") from None
        nodes = [item for item in items if "data" in item and "source" not in item]  # Cytoscape
        edges = [item for item in items if "source" in item] if nodes else document
        return _graph(text, nodes, edges, directed=None)
    if not isinstance(document, dict):
        raise _Fault(f"expected an object with nodes and links, but found {shown(document)}")
    fields = _fields(document)
    options = fields.get("options")
    is_directed = isinstance(options, dict) and options.get("type") == "directed"
    directed = True if is_directed else fields.get("directed")
    lists = [fields[key] for key in _EDGE_KEYS if isinstance(fields.get(key), list | dict)]
    if sum(map(bool, lists)) > 1:
        raise _Fault("there is more than one list of edges: keep either links or edges")
    if lists:
        return _graph(text, _first(fields, _NODE_KEYS), max(lists, key=len), directed)
    if "adjacency" in fields:
        return _from_adjacency(text, fields.get("nodes"), fields["adjacency"])
    for key in _WRAPPER_KEYS:
        if fields.get(key) and isinstance(fields[key], list | dict):
            return _listing(text, fields[key])
    is_mapping = all(isinstance(row, list | dict) for row in document.values())
    if not document or not is_mapping or fields.keys() & _NODE_KEYS:
        raise _Fault("there is no list named links or edges")
    # The keys of an object are always text, even where the neighbours are numbers.
    rows = {u: [str(_label(v)) for v in row] for u, row in document.items()}
    if not any(v in rows for row in rows.values() for v in row) and any(rows.values()):
        raise _Fault("there is no list named links or edges, and no key has another as neighbour")
    listing = neighbour_listing(rows)
    if text.variant.colors is None:
        return listing
    values = (
        row[v] if isinstance(row, dict) else v if isinstance(v, dict) else None
        for row in document.values()
        for v in row
    )
    return replace(listing, colors=[_attribute(value, text.variant.colors) for value in values])


def _from_adjacency(text: Text, nodes: Any, rows: Any) -> Listing:
    is_list = isinstance(nodes, list) and isinstance(rows, list) and len(nodes) == len(rows)
    if not is_list or not all(isinstance(row, list) for row in rows):
        raise _Fault("adjacency must hold one list for each node")
    if any(not isinstance(entry, dict) for row in rows for entry in row):
        raise _Fault("each neighbour in adjacency must be an object with an id")
    lists = dict(zip(map(_label, nodes), rows, strict=True))
    listing = neighbour_listing({node: list(map(_label, row)) for node, row in lists.items()})
    return _described(text, listing, nodes, [entry for row in lists.values() for entry in row])


def _attribute(item: Any, name: str) -> Any:
    """Graphology and the JSON Graph Format keep them in an inner object. A bare value is itself."""
    if not isinstance(item, dict):
        return item
    holders = item, *(item.get(key) for key in ("data", "attributes", "metadata"))
    return next((each[name] for each in holders if isinstance(each, dict) and name in each), None)


def _described(text: Text, listing: Listing, nodes: Any, links: list[Any]) -> Listing:
    """With the colours of the links, and the sides of the nodes, which come in the same order."""
    if text.variant.is_plain:
        return listing
    colors = None
    if (name := text.variant.colors) is not None:
        items = ((link[2:] or [None])[0] if isinstance(link, list) else link for link in links)
        colors = [_attribute(item, name) for item in items]
    sides = [_attribute(node, SIDE) if isinstance(node, dict) else None for node in nodes]
    if not text.variant.bipartite or sides.count(None) == len(sides):
        sides = []
    elif len(sides) != listing.vertex_count:
        raise _Fault("each vertex must be among the nodes once, to have one side")
    return replace(listing, colors=colors, sides=sides or None, place=edge_number)


def _label(value: Any) -> Hashable:
    if isinstance(value, dict):  # D3 replaces the ends of a link by their nodes
        value = _first(_fields(value), (*_ID_KEYS, *_NAME_KEYS, "index"))
    if isinstance(value, list):
        return tuple(map(_label, value))
    if isinstance(value, float) and value.is_integer():  # JavaScript knows no difference
        return int(value)
    if type(value) in (str, int) or (isinstance(value, float) and math.isfinite(value)):
        label: Hashable = value
        return label
    raise _Fault(f"{json.dumps(value)[:40]} cannot name a vertex")


def _ends(number: int, edge: Any) -> tuple[Hashable, Hashable]:
    if isinstance(edge, list) and len(edge) in (2, 3):
        return _label(edge[0]), _label(edge[1])
    if isinstance(edge, dict):
        fields = edge if "source" in edge and "target" in edge else _fields(edge)
        for source, target in _END_KEYS:
            if fields.get(source) is not None and fields.get(target) is not None:
                return _label(fields[source]), _label(fields[target])
    raise _Fault(f"edge {number} has no source and target: {shown(edge)}")


def _graph(text: Text, nodes: Any, links: Any, directed: Any) -> Listing:
    if isinstance(links, dict):
        links = list(links.values())
    records = list(nodes.values()) if isinstance(nodes, dict) else nodes
    listing = _linked(text, list(nodes) if isinstance(nodes, dict) else nodes, links, directed)
    if text.variant.directed and (mixed := [_is_undirected(link) for link in links]):
        listing = replace(listing, undirected=np.array(mixed))
    return _described(text, listing, records if isinstance(records, list) else [], links)


def _is_undirected(link: Any) -> bool:
    """As graphology and the JSON Graph Format mark an edge among arcs."""
    return isinstance(link, dict) and (
        link.get("undirected") is True or link.get("directed") is False
    )


def _linked(text: Text, nodes: Any, links: list[Any], directed: Any) -> Listing:
    edges = [_ends(number, link) for number, link in enumerate(links, start=1)]
    direction = Direction.UNKNOWN if directed is None else Direction.NONE
    if directed in (True, "true", "True"):
        direction = Direction.DECLARED
    if not nodes or not isinstance(nodes, list):
        return labelled_listing((), edges, direction)
    records = [_fields(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    ids, names = ([_first(record, keys) for record in records] for keys in (_ID_KEYS, _NAME_KEYS))
    names = [name if type(name) in (str, int) else None for name in names]
    ends: list[Any] = [end for edge in edges for end in edge]
    has_ids = any(identifier is not None for identifier in ids)
    if has_ids and None in ids:
        raise _Fault(f"node {ids.index(None) + 1} has no id, although others have")
    known = list(map(_label, ids)) if has_ids else names
    lookup: dict[Hashable, Hashable] = {_text(label): label for label in known if label is not None}
    lookup |= {label: label for label in known if label is not None}
    matched = [lookup[end] if end in lookup else lookup.get(_text(end)) for end in ends]
    if not has_ids and None in matched:
        ends = [int(end) if re.fullmatch("[0-9]{1,9}", str(end)) else end for end in ends]
    is_position = [type(end) is int and 0 <= end < len(nodes) for end in ends]
    if all(is_position) and (not has_ids or (ends and _name_no_numbers(known))):
        labels = best_labels(known, range(len(nodes)))
        return Listing(len(nodes), as_pairs(ends), labels, direction)
    if None in matched:
        place = matched.index(None)
        if not has_ids and is_position[place]:
            place = is_position.index(False)
        raise _Fault(f"edge {place // 2 + 1} names {shown(ends[place])}, which is not a node")
    if None in known:
        raise _Fault(f"node {known.index(None) + 1} has neither an id nor a name")
    declarations = Declarations(text)
    for label in known:
        declarations.add_vertex(label)
    for source, target in zip(matched[::2], matched[1::2], strict=True):
        declarations.add_edge(source, target)
    return replace(declarations.listing(), direction=direction)


def _text(label: Hashable) -> str:
    """1 and "1" are the same node unless both are declared, and so are two forms of an accent."""
    return unicodedata.normalize("NFC", str(label))


def _name_no_numbers(ids: list[Any]) -> bool:
    """Whether a number at the end of a link can only be a position in the list of nodes."""
    return not any(isinstance(label, int | float) or str(label).isdigit() for label in ids)
