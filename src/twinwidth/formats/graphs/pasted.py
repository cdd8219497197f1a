"""Rows that colons, arrows or brackets mark, as people type them and as Python, Sage or
Mathematica print them. Which layout the rows have is left to the reader of tables."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from twinwidth.formats.streams.limits import MAX_NESTING
from twinwidth.formats.streams.text import HEAD_BYTES, Row, Text, is_number

_HEAD_LINES = 40
_MOST_TITLES = 3
_LIST = re.compile(
    r'\s*(?:(?i:vertex|node) (?=\d))?("[^"]*"|[^\s,;(\[{"][^\t,;(\[{"]{0,200}?) *'
    r"(?::\s(.*)|(?::|[-=]>|→)([^:>]*))"
)
_TITLE = re.compile(r"(?i).* .*|graph|name|title|lists?|adjacency|neighbou?rs|edges|vertices|nodes")
_LINK = r"<?-+>|--|\\\[\w+Edge\]|[↔→\u2013\uf3d4\uf3d5]| - "
_NAMING = r"(?:\w+|Out ?\[\d+\]) ?:?=|Out ?\[\d+\]:"
_START = re.compile(
    rf"\s*(?:(?:{_NAMING}) ?)?[\w.]*[(\[{{]|\s*\w+(?:(?! )(?:{_LINK}|-)\w| ?(?:{_LINK}) ?\w+[,;])"
)
_TOKEN = (
    rf"(?P<link>{_LINK}|:)|[ \t,;]|(?:#|>>>|sage:|In ?\[\d+\]).*|{_NAMING}|(?<=\))\."
    r"|(?P<open>[\w.]*+[(\[{])|(?P<close>[)\]}])|(?P<end>\n)"
    rf"""|(?P<label>"[^"\n]*"|'[^'\n]*'|(?:(?!{_LINK})[^%s\t\n,;:()\[\]{{}}])+)"""
)


class Pasted(NamedTuple):
    rows: list[Row]
    are_lists: bool
    """Whether a colon marks the first cell of each row as a vertex, before its neighbours."""


class _Item(NamedTuple):
    """A label; or with `parts` a bracket and its name, an arrow, or a colon."""

    position: int
    text: str
    parts: "list[_Item] | None" = None

    def __str__(self) -> str:
        if self.parts is None:
            return _unquoted(self.text)
        return f"({', '.join(map(str, self.parts))})"


class _Misfit(Exception):
    """The brackets or arrows do not pair up."""


def rows(text: Text) -> Pasted | None:
    """None unless the notation accounts for all but the titles and footers."""
    head = [(at, line.decode()) for at, line in islice(text.lines(comments=b"#%"), _HEAD_LINES)]
    start = next((at for at, line in head[: _MOST_TITLES + 1] if _START.match(line)), None)
    try:
        if start is not None and (found := _in_brackets(text, start)):
            return found
    except _Misfit:
        pass
    marked = [line for _, line in head if _LIST.fullmatch(line)]
    # Without commas, arrows stand between the cells of a table.
    is_marked = 2 * len(marked) > len(head) and any(re.search(":|[>→].*,", line) for line in marked)
    return _with_colons(text) if is_marked else None


def _with_colons(text: Text) -> Pasted | None:
    """Lines of the form `vertex: neighbours`."""
    matches = {at: _LIST.fullmatch(line.decode()) for at, line in text.lines(comments=b"#%")}
    lists = {at: (_unquoted(m[1]), m[2] or m[3] or "") for at, m in matches.items() if m}
    entries = {entry.strip() for _, rest in lists.values() for entry in re.split("[,;\t]", rest)}
    has_spaces = any(" " in vertex and vertex in entries for vertex, _ in lists.values())
    label = re.compile(r'"[^"]*"|[^%s\t,;\[\]{}"]+' % ("" if has_spaces else " "))
    found = [
        Row(at, [vertex, *filter(None, (_unquoted(cell) for cell in label.findall(rest)))])
        for at, (vertex, rest) in lists.items()
    ]
    vertices = {row.cells[0] for row in found}
    listed = {cell for row in found for cell in row.cells[1:]}
    are_numbers = any(is_number(vertex) for vertex in vertices & listed)

    def is_list(vertex: str, *others: str) -> bool:
        """Lines such as `Girth: 5` or `Lists:` are titles or footers."""
        if vertex in listed or (len(others) > 1 and vertices.issuperset(others)):
            return True
        return is_number(vertex) or not (
            are_numbers or (_TITLE.fullmatch(vertex) and not has_spaces)
        )

    kept = [row.position for row in found if is_list(*row.cells)]
    if not kept or any(kept[0] < at < kept[-1] for at in matches.keys() - lists.keys()):
        return None
    # Rows with no space after the colon may be edges, with labels such as user:7.
    is_plain = all(not match[3] and " " not in match[1] for match in matches.values() if match)
    is_keyed = len(vertices) == len(found) or all(len(row.cells) == 2 for row in found)
    is_spaced = not any(match[3] for match in map(matches.get, kept) if match)
    if not is_plain and not (vertices & listed and (is_keyed or is_spaced)):
        return None
    text.note_skipped([at for at in matches if at < kept[0]], "title line")
    text.note_skipped([at for at in matches if at > kept[-1]], "footer line")
    return Pasted([row for row in found if kept[0] <= row.position <= kept[-1]], are_lists=True)


def _in_brackets(text: Text, start: int) -> Pasted | None:
    lines = _lines(text, start)
    first, second = next(lines, []), next(lines, [])
    goes_on = text.line_at(start).rstrip()[-1:] in b".," and text.data.rstrip()[-1:] != b","
    if len(first) > 1 and (second or len(first) == 2) and not goes_on:
        return None  # a row of a table, with labels such as (0, 1) or A-1
    body, footers = [first, second, *lines], list[int]()
    while len(body) > 1 and len(footers) < _MOST_TITLES and not any(map(_cells, body[-1])):
        footers += [item.position for item in body.pop()[:1]]
    items = list(chain.from_iterable(body))
    above = Text("", text.data[:start]).lines(comments=b"#%")
    skipped = [at for at, line in above if not re.match(rb">>>|sage:|In ?\[", line)]
    titles = len(skipped)
    while len(items) < 5 and len(inner := list(filter(_holds_rows, items))) == 1:
        skipped += [item.position for item in items if item is not inner[0]]
        items = inner[0].parts or []
    if fact := next((i.text for i in items if re.match(r"(?:edge|arc|link|e)\(", i.text)), None):
        skipped += [item.position for item in items if item.text != fact]
        items = [item for item in items if item.text == fact]
    found = [Row(item.position, _cells(item)) for item in items]
    are_lists = all(item.text == ":" for item in items)
    if not found or any(len(row.cells) < 2 - are_lists for row in found):
        return None
    vertices = {row.cells[0] for row in found}
    if are_lists and all(vertices.isdisjoint(row.cells[1:]) for row in found):
        return None  # the keys may be edges, or the names of columns
    if len(found) < titles + 1 or (len(found) == 1 and len(found[0].cells) > 2):
        return None
    text.note_skipped(sorted(skipped + footers), "other item")
    return Pasted(found, are_lists)


def _lines(text: Text, start: int) -> Iterator[list[_Item]]:
    """The items of each line. One in brackets may go on over further lines."""
    has_spaces = re.compile(rb".*?[(\[{][^#,]*,").match(text.data, start, start + HEAD_BYTES)
    tokens = re.finditer(_TOKEN % ("" if has_spaces else " "), text.data[start:].decode() + "\n")
    stack: list[list[_Item]] = [[]]
    for token in tokens:
        kind = token.lastgroup
        if kind in ("open", "label", "link"):
            stack[-1].append(_Item(start, token[0], None if kind == "label" else []))
        if kind == "open":
            stack.append([])
        elif kind == "close" and len(stack) > 1:
            parts = _linked(stack.pop())
            stack[-1][-1] = stack[-1][-1]._replace(parts=parts)
        elif kind == "end" and len(stack) == 1 and stack[0]:
            yield _linked(stack.pop())
            stack.append([])
        elif kind == "close" or len(stack) > MAX_NESTING:
            raise _Misfit
        start += len(token[0].encode())
    if len(stack) > 1:
        raise _Misfit


def _linked(items: list[_Item]) -> list[_Item]:
    """Each arrow or colon takes the items on its two sides. Chains such as a-b-c do not fit."""
    linked: list[_Item] = []
    rest = iter(items)
    for item in rest:
        if _is_link(item):
            other = next(rest, item)
            if not linked or _is_link(linked[-1]) or _is_link(other):
                raise _Misfit
            item = _Item(linked[-1].position, item.text, [linked.pop(), other])
        linked.append(item)
    return linked


def _unquoted(label: str) -> str:
    label = label.strip()
    return label[1:-1] if label[:1] in "\"'" and label[1:].endswith(label[:1]) else label


def _is_link(item: _Item) -> bool:
    return item.parts is not None and item.text[-1] not in "([{"


def _holds_rows(item: _Item) -> bool:
    parts = [] if _is_link(item) else item.parts or []
    if len(item.text) > 1 and parts and _holds_rows(parts[-1]):
        return True  # a call such as Matrix(6, 6, [...])
    return bool(parts) and all(part.parts is not None or _cells(part) for part in parts)


def _cells(item: _Item) -> list[str]:
    if item.parts is None:
        return item.text.strip().split("-") if re.fullmatch(r"\w+-\w+ *", item.text) else []
    if item.text != ":":  # NetworkX and Sage put an edge's attributes or None after its ends
        ends, rest = item.parts[:2], item.parts[2:]
        return list(map(str, ends + [part for part in rest if part.text not in ("None", "{")]))
    vertex, row = item.parts
    others = (
        part.parts[0] if part.parts and part.text == ":" else part for part in row.parts or ()
    )
    return [] if row.parts is None else [str(vertex), *map(str, others)]
