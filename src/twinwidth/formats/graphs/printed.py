"""What nauty's showg and listg print, and the ASCII code of plantri."""

import re

from twinwidth.formats.graphs.listing import Listing, declared_vertices, neighbour_listing
from twinwidth.formats.streams.text import Text, counted, shown
from twinwidth.model.arrays import as_pairs, simple_edges

_Lists = tuple[int, list[list[int]]]
"""The number of the first vertex, and rows of a vertex and its neighbours."""

_SEVERAL = "a second graph starts here, but a file may hold one; `twinwidth batch` takes graph6"
_START = re.compile(
    rb"\s*+(?:Graph \d+, order (?P<titled>\d+)\.|;n(?P<compact>\d+)g"
    rb"|(?:!Graph \d+\.\s+)?n=(?P<dreadnaut>\d+) (?:\$=\d+ )?d?g|g\d+ := Graph<(?P<magma>\d+)\|"
    rb"|graphs := \[\s*rec\( isGraph:=true, order:=(?P<grape>\d+),(?s:.*?)adjacencies"
    rb"|NAME ?:(?s:.*?)DIMENSION ?: ?(?P<hcp>\d+)\s+EDGE_DATA_FORMAT ?: ?EDGE_LIST\s+\w+"
    rb"|(?P<count>\d+) *\n|(?=(?P<counts>\d+) \d))"
)
_SECOND = re.compile(rb"Graph \d|n=?\d+ ?[$dg]|Graph<|isGraph|NAME")
_PLANTRI = re.compile(rb"\s*(\d{1,3}) ([^\s]*)\s*")


def parse_nauty(text: Text) -> Listing:
    start = _START.match(text.data)
    if start is None or start.lastgroup is None:
        raise text.error("expected a line such as 'Graph 1, order 6.'", 0)
    if second := _SECOND.search(text.data, start.end()):
        raise text.error(_SEVERAL, second.start())
    size = declared_vertices(text, start[start.lastgroup], 0)
    try:
        first, rows = _lists(start.lastgroup, size, text.data[start.end() :].strip())
        labels = range(first, first + size)
        pairs = as_pairs([(labels.index(u), labels.index(v)) for u, *row in rows for v in row])
    except (ValueError, OverflowError):
        cause = f"what follows is not one whole graph of {counted(size, 'vertex', 'vertices')}"
        raise text.error(f"{cause} as nauty prints it", start.end()) from None
    loops = pairs[pairs[:, 0] == pairs[:, 1]]
    return Listing(size, as_pairs([*simple_edges(pairs), *loops]), labels)


def _lists(form: str, size: int, body: bytes) -> _Lists:
    if form in ("magma", "grape"):
        rows = re.findall(rb"[\[{]([\d,\s]*)[\]}]", body)
        return _numbered(1, size, [row.replace(b",", b" ") for row in rows])
    if form == "compact":  # the last lists are left out if they are empty
        rows = body.removesuffix(b".").split(b";")
        _require(body.endswith(b"."))
        return _numbered(0, max(len(rows), 1) if len(rows) <= size else size, rows)
    if form == "hcp":
        numbers = _numbers(body.removesuffix(b"EOF"))
        _require(numbers[-1:] == [-1])
        return 1, _in_pairs(numbers[:-1])
    if b":" in body:
        lists = body.rstrip(b"$\n").replace(b":", b" ").removesuffix(b".").split(b";")
        found = list(filter(None, map(_numbers, lists)))
        first = found[0][0] if found else 0
        _require(len(found) == size and [row[0] for row in found] == [*range(first, first + size)])
        return first, found
    if re.match(rb"%d \d+(?: 1)? *(?:\n|$)" % size, body) and size > 1:
        counts, _, edges = body.partition(b"\n")
        numbers = _numbers(edges)
        _require(len(numbers) == 2 * _numbers(counts)[1])
        return max(max(numbers, default=0) - size + 1, 0), _in_pairs(numbers)
    rows = body.replace(b" ", b"").split()
    lengths = list(map(len, rows))  # a square, or the triangle above the diagonal
    _require(size - 1 <= len(rows) <= size and not body.translate(None, b"01 \n"))
    _require(lengths in ([size] * size, [*range(size - 1, 0, -1)]))
    ones = ([size - len(row) + bit.start() for bit in re.finditer(b"1", row)] for row in rows)
    return 0, [[vertex, *row] for vertex, row in enumerate(ones)]


def _numbered(first: int, size: int, rows: list[bytes]) -> _Lists:
    _require(len(rows) == size)
    return first, [[vertex, *_numbers(row)] for vertex, row in enumerate(rows, first)]


def _in_pairs(numbers: list[int]) -> list[list[int]]:
    return list(map(list, zip(numbers[::2], numbers[1::2], strict=True)))


def _numbers(data: bytes) -> list[int]:
    return list(map(int, data.split()))


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError


def parse_plantri(text: Text) -> Listing:
    """`4 bcd,adc,abd,acb`: the vertices are a, b, c, ..., and each has a list of neighbours."""
    (position, line), *others = text.lines()
    if others:
        raise text.error(_SEVERAL, others[0][0])
    code = _PLANTRI.fullmatch(line)
    rows = code[2].decode().split(",") if code else []
    lists = {chr(ord("a") + vertex): list(row) for vertex, row in enumerate(rows[:999])}
    is_whole = code and int(code[1]) == len(rows)
    if not is_whole or any(u not in lists.get(v, ()) for u in lists for v in lists[u]):
        cause = f"expected plantri's code, with lists that mirror each other, not {shown(line)}"
        raise text.error(cause, position)
    return neighbour_listing(lists)
