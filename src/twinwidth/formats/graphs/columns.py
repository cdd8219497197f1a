"""Which two columns of a table hold the ends of its edges, in a file or in a data frame."""

import re
from itertools import combinations, zip_longest

from twinwidth.formats.streams.text import is_number, shown

SAMPLE_ROWS = 300
ARROW = re.compile(r"<?[-=~]+>?|[→↔\u2013—]")
# No graph has vertices with these names by chance.
_PLAIN_PAIRS = (
    "source/target source/destination source/dest src/dst src/dest src/tgt src/trg src/target "
    "from/to origin/destination origin/dest quelle/ziel von/nach van/naar source/cible "
    "origen/destino origem/destino "
)
# These name the ends only in a row that is known to be a header. Earlier pairs go first.
_PAIRS = _PLAIN_PAIRS + (
    "tail/head parent/child sender/receiver sender/recipient citing/cited follower/followee "
    "ego/alter subject/object u/v i/j 1/2 0/1 a/b left/right first/second start/end"
)
_PARTNERS = list(re.finditer(r"(\w+)/(\w+)", _PAIRS))
_VERTEX_WORD = re.compile("id|name|label|nodes?|nodeid|nid|vertex|index|idx|key")
_ATTRIBUTE_WORD = re.compile(
    "weights?|value|cost|length|distance|capacity|count|score|strength|type|kind|colou?r|date|time"
    "|timestamp|year|timeset|relation|interaction|sign|rating|edge|row|unnamed|valid|period"
)
_NOUN = re.compile(
    "(?:person|user|friend|actor|author|character|gene|protein|city|station|airport|country|item"
    f"|neighbou?r|source|target|from|to|column|col|member|contact|page|word)s?|{_VERTEX_WORD.pattern}"
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W\d_]+")
_RUN_TOGETHER = re.compile(r"(source|target|from|to|src|dst)(node|vertex|nid|id|name)?(id)?")
_MEASURE = re.compile(r"-?\d*[.,]\d*[1-9][-+eE\d]*|\d{1,4}([-/.:])\d\d?\1\d[-+:\d TZ.]*|\d\d?:\d\d")
_YEAR = re.compile(r"(?:19|20)\d\d|")
_MOST_COLUMNS = 100

Ends = tuple[int, int]
Column = list[str]


def find_ends(
    names: list[str], rows: list[list[str]], color: int | None = None
) -> tuple[Ends | None, str]:
    """The two columns and the doubt that remains, if any; or else None and the reason.

    The column `color` is none of them.
    """
    if color is not None:
        names, *rows = ([c * (at != color) for at, c in enumerate(row)] for row in (names, *rows))
        ends, doubt = find_ends(names, rows)
        return (
            (None, "the colours are in the column of an end")
            if color in (ends or ())
            else (ends, doubt)
        )
    table = list(zip_longest(names, *rows, fillvalue=""))[:_MOST_COLUMNS]
    columns = [list(cells[1:]) for cells in table]
    filled = [at for at, cells in enumerate(columns) if not all(map(ARROW.fullmatch, cells))]
    filled = [at for at in filled if any(columns[at])]
    usable = [at for at in filled if not _is_measure(columns[at])]
    usable = [at for at in usable if not (names and _is_attribute(table[at][0]))]
    ranked = [(rank, pair) for rank, pair in _ranked_pairs(names) if len({*usable, *pair}) > 3]
    periods = {pair for _, pair in ranked if _is_period(names[pair[0]], columns[pair[0]])}
    if ranked := [(rank, pair) for rank, pair in _ranked_pairs(names) if pair not in periods]:
        (best, (u, v)), *rivals = ranked
        for rank, (x, y) in rivals:
            values = set(zip(columns[u] + columns[v], columns[x] + columns[y], strict=True))
            if rank == best or (len(values) > len(dict(values)) and x in usable):
                doubt = f"{described(names, x, y)} may hold the ends as well"
                return None if rank == best else (u, v), doubt
        return (u, v), ""
    if len(filled) < 2:
        return (0, 1), ""
    is_graph = _share(columns[filled[0]], columns[filled[1]])
    if (is_graph or not names) if len(filled) == 2 else (is_graph and not names):
        usable = sorted({*usable, *filled[:2]})
    if len(usable) < 2:
        return None, "no two columns hold the ends of edges: this may be a table of vertices"
    return _ends_by_content(names, columns, usable)


def _ends_by_content(
    names: list[str], columns: list[Column], usable: list[int]
) -> tuple[Ends | None, str]:
    """The first two columns that can hold labels, unless their labels come in others too."""
    u, v, *others = usable
    if others and is_counter(columns[u]) and _share(columns[v], columns[others[0]]):
        if numbers_the_rows(columns[u], columns[v], columns[others[0]]):
            return (v, others[0]), f"the file does not say that {described(names, u)} is an index"
        return (u, v), f"{described(names, u)} may be an index, or the others hold neighbours"
    is_graph = _share(columns[u], columns[v])
    for x, y in combinations(usable, 2):
        is_worded = not any(map(is_number, columns[x] + columns[y]))
        if (x, y) != (u, v) and (x <= v or is_worded) and _share(columns[x], columns[y]):
            is_relation = len({*columns[v]}) <= 3 and not any(map(is_number, columns[v]))
            is_listed = 2 * len({*columns[y]} - {*columns[u], *columns[v]}) < len({*columns[y]})
            is_refused = is_worded and is_listed if is_graph else is_worded or is_relation
            if is_refused or len({*columns[y]}) > 1:
                what = "neighbours, hyperedges or other ends" if is_graph else "the ends"
                doubt = f"{described(names, x, y)} have labels in common, so may hold {what}"
                return None if is_refused else (u, v), doubt
    if others and (names or not is_graph):
        return None if names and not is_graph else (u, v), "nothing says which columns are ends"
    is_keyed = len({*columns[0]}) == len(columns[0]) > 2
    is_unlike = names or is_number(columns[u][0]) != columns[v][0].isdigit()
    is_place = names[u:] and names[u].lower() in ("x", "lat", "latitude") and u > 0
    is_doubtful = is_keyed and (is_place or (is_unlike and not is_graph))
    return (u, v), "each row has its own key: this may be a table of vertices" * bool(is_doubtful)


def numbers_the_rows(first: Column, second: Column, third: Column) -> bool:
    """Whether `first` counts the rows, and only the other two form a graph without loops."""
    is_graph, is_rival = (
        _share(tails, heads) and all(map(str.__ne__, tails, heads))
        for tails, heads in ((second, third), (first, second))
    )
    return is_counter(first) and is_graph and not is_rival


def is_counter(cells: list[str]) -> bool:
    first = int(cells[0]) if cells and re.fullmatch("[0-9]{1,18}", cells[0]) else 0
    return len(cells) > 2 and cells == list(map(str, range(first, first + len(cells))))


def described(names: list[str], *columns: int) -> str:
    """Such as `columns "from" and "to"`, or `column 3`."""
    parts = (f'"{shown(names[at])[1:-1]}"' if any(names[at:][:1]) else at + 1 for at in columns)
    return f"column{'s' * (len(columns) > 1)} {' and '.join(map(str, parts))}"


def named_ends(names: list[str], plainly: bool = False) -> Ends | None:
    """The columns whose names differ as hero1 and hero2 do, or `plainly` as source and target."""
    return next((pair for rank, pair in _ranked_pairs(names) if not (plainly and rank[0])), None)


def sounds_like_name(cell: str) -> bool:
    return any(_NOUN.fullmatch(word) or _is_attribute(word) for word in _words(cell))


def _words(name: str) -> list[str]:
    """FromNodeId, from_node_id and FROMNODEID all give from, node, id."""
    joined = _RUN_TOGETHER.fullmatch(name.lower())
    return [w.lower() for w in (joined.groups() if joined else _WORD.findall(name[:100])) if w]


def _ranked_pairs(names: list[str]) -> list[tuple[tuple[bool, int, bool, bool], Ends]]:
    ranked = []
    split = [_words(name) for name in names[:_MOST_COLUMNS]]
    for u, parts in enumerate(split):
        for at, word in enumerate(parts if len(parts) <= 4 else ()):  # more make a sentence
            before, after = parts[:at], parts[at + 1 :]
            rest = before + after
            for pair in (pair for pair in _PARTNERS if pair[1] == word):
                is_series = sum([*before, digit, *after] in split for digit in "0123") > 2
                is_plain = pair.end() < len(_PLAIN_PAIRS) and all(map(_VERTEX_WORD.fullmatch, rest))
                rank = (not is_plain, pair.start(), bool(rest), "id" not in rest)
                if not is_series and not any(map(_ATTRIBUTE_WORD.fullmatch, rest)):
                    partner = [*before, pair[2], *after]
                    ranked += [(rank, (u, v)) for v, other in enumerate(split) if other == partner]
    return sorted(ranked)


def _is_attribute(name: str) -> bool:
    """Whether the column describes an edge, such as its weight or its own id."""
    parts = _words(name)
    is_key = len(parts) < 2 and re.fullmatch("|id|label|index|n[or]|num", "".join(parts))
    return bool(is_key) or any(map(_ATTRIBUTE_WORD.fullmatch, parts))


def _is_measure(cells: Column) -> bool:
    """Fractions, dates or times."""
    others = [cell for cell in cells if not _MEASURE.fullmatch(cell)]
    return len(others) < len(cells) and all(map(is_number, filter(None, others)))


def _is_period(name: str, cells: Column) -> bool:
    is_time = _is_measure(cells) or all(map(_YEAR.fullmatch, cells))
    return is_time and not name.lower().startswith(("source", "src", "node"))


def _share(first: Column, second: Column) -> bool:
    labels, others = ({cell.removesuffix(".0") for cell in cells} for cells in (first, second))
    return bool(labels & others - {""})
