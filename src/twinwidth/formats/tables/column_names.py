"""What the names in a table's header say about the two columns that hold an edge's ends."""

import re

# No graph has vertices with these names by chance.
_PLAIN_PAIRS = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "target"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("quelle", "ziel"),
    ("von", "nach"),
    ("source", "cible"),
    ("origen", "destino"),
    ("origem", "destino"),
)
_PLAIN_WORDS = frozenset(word for pair in _PLAIN_PAIRS for word in pair)
# These name the ends only in a row that is known to be a header. Earlier pairs go first.
_OTHER_PAIRS = (
    ("tail", "head"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("citing", "cited"),
    ("follower", "followee"),
    ("ego", "alter"),
    ("subject", "object"),
    ("u", "v"),
    ("i", "j"),
    ("1", "2"),
    ("a", "b"),
    ("left", "right"),
    ("first", "second"),
    ("start", "end"),
)
_VERTEX_WORDS = frozenset(
    {"id", "name", "label", "node", "nodes", "nodeid", "nid", "vertex", "index", "idx", "key"}
)
_ATTRIBUTE_WORD = re.compile(
    "weights?|value|cost|length|distance|capacity|count|score|strength|type|kind|colou?r|date|time"
    "|timestamp|year|timeset|relation|interaction|sign|rating|edge|row|unnamed"
)
_NOUN = re.compile(
    "(?:person|user|friend|actor|author|character|gene|protein|city|station|airport|country|item"
    "|neighbou?r|source|target|from|to|column|col|member|contact|page|word)s?"
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W\d_]+")
_RUN_TOGETHER = re.compile(r"(source|target|from|to|src|dst)(node|vertex|nid|id|name)(id)?")
_MOST_COLUMNS = 1000  # a wider table is a matrix
_MOST_WORDS = 4  # more make a sentence, not a name


def words(name: str) -> list[str]:
    """FromNodeId, from_node_id and FROMNODEID all give from, node, id."""
    if joined := _RUN_TOGETHER.fullmatch(name.lower()):
        return [word for word in joined.groups() if word]
    if name.lower() in _PLAIN_WORDS:
        return [name.lower()]
    return [word.lower() for word in _WORD.findall(name[:100])]


def is_plain_header(names: list[str]) -> bool:
    return bool(_matches(names, _PLAIN_PAIRS, any_rest=False))


def end_columns(names: list[str]) -> list[tuple[int, int]]:
    """The best pairs of columns whose names differ as source_id and target_id do."""
    matches = _matches(names, _PLAIN_PAIRS, any_rest=False)
    matches = matches or _matches(names, _PLAIN_PAIRS + _OTHER_PAIRS, any_rest=True)
    best = min((rank for rank, _ in matches), default=None)
    return [columns for rank, columns in matches if rank == best]


def is_attribute(name: str) -> bool:
    """Whether the column describes an edge, such as its weight or its own id."""
    parts = words(name)
    return parts in ([], ["id"], ["label"], ["index"]) or any(map(_ATTRIBUTE_WORD.fullmatch, parts))


def sounds_like_name(cell: str) -> bool:
    return any(w in _VERTEX_WORDS or _NOUN.fullmatch(w) or is_attribute(w) for w in words(cell))


def _matches(
    names: list[str], pairs: tuple[tuple[str, str], ...], any_rest: bool
) -> list[tuple[tuple[int, bool, bool], tuple[int, int]]]:
    split = [tuple(words(name)) for name in names[:_MOST_COLUMNS]]
    places: dict[tuple[str, ...], list[int]] = {}
    for column, parts in enumerate(split):
        places.setdefault(parts, []).append(column)
    matches = []
    for parts, columns in places.items():
        for order, (first, second) in enumerate(pairs):
            if first not in parts or len(parts) > _MOST_WORDS:
                continue
            at = parts.index(first)
            rest = {*parts[:at], *parts[at + 1 :]}
            if (rest <= _VERTEX_WORDS or any_rest) and not any(
                map(_ATTRIBUTE_WORD.fullmatch, rest)
            ):
                rank = (order, bool(rest), "id" not in rest)
                partners = places.get((*parts[:at], second, *parts[at + 1 :]), [])
                matches += [(rank, (u, v)) for u in columns[:2] for v in partners[:2]]
    return matches
