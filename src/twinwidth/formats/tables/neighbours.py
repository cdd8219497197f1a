"""Tables with a vertex and its neighbours in each row."""

import re
from dataclasses import replace
from itertools import chain

from twinwidth.formats.graphs.columns import ARROW, SAMPLE_ROWS
from twinwidth.formats.graphs.listing import Listing, neighbour_listing, numbered_lists
from twinwidth.formats.streams.text import Row, Text, is_number, shown
from twinwidth.formats.tables.cells import FRAME_ROWS, Table
from twinwidth.formats.tables.spelling import respelled


def parse(table: Table, header: bool | None) -> Listing:
    rows = list(table.rows())[bool(header) :]
    return listing(table.text, _closed_lists(table.text, rows) or rows, is_settled=True)


def if_fitting(table: Table) -> Listing | None:
    """Each vertex has one row. Where edges fit as well, the rows must mirror each other."""
    sample = [row.cells for row in table.sample]
    if len(sample) < SAMPLE_ROWS and (lists := numbered_lists(sample, str)):
        return listing(
            table.text,
            [Row(row.position, cells) for row, cells in zip(table.sample, lists, strict=True)],
        )
    body = list(map(_words, sample[FRAME_ROWS:])) if len(sample) == SAMPLE_ROWS else []
    if body and (len({cells[0] for cells in body}) < len(body) or _edges_fit(body)):
        return None  # so that a long list of edges is not read twice
    rows = _closed_lists(replace(table.text, guesses=[]), list(table.rows()))
    if not rows:
        return None
    lists, flags = [row.cells for row in rows], "say --format adjlist, or --columns 1,2 for edges"
    if _edges_fit(lists):
        if len(lists[0]) > 3 and len(rows) == len(sample):
            cause = "these may be lists of neighbours, but they do not mirror each other"
            raise table.text.error(f"{cause}; {flags}", rows[0].position)
        return None
    if not _are_mirrored(lists):
        table.text.note_guess(f"took rows of different lengths for lists of neighbours; {flags}")
    return replace(parse(table, None), layout="lists of neighbours")


def listing(text: Text, rows: list[Row], is_settled: bool = False) -> Listing:
    lists: dict[str, list[str]] = {}
    for at, (position, (vertex, *others)) in enumerate(rows):
        if not vertex:
            raise text.error("this row does not start with a vertex", position)
        is_again = at == len(lists) > 1 and vertex == rows[0].cells[0] and not is_settled
        if is_again and (others[1:] or any(row[1:] for row in lists.values())):
            cause = f"{shown(vertex)} has a second list, so a second graph may start here"
            raise text.error(f"{cause}; --format adjlist joins the lists", position)
        lists.setdefault(vertex, []).extend(filter(None, others))
    layout = "" if is_settled else "lists of neighbours"

    def place(pair: int) -> str:
        """The pairs come vertex by vertex, although a vertex may have several rows."""
        order = {vertex: at for at, vertex in enumerate(lists)}
        joined = sorted(rows, key=lambda row: order[row.cells[0]])
        return text.place([at for at, cells in joined for cell in cells[1:] if cell][pair])

    found = respelled(text, neighbour_listing(lists))
    return replace(found, layout=layout, place=place if text.variant.bipartite else None)


def _edges_fit(rows: list[list[str]]) -> bool:
    widths = set(map(len, rows))
    return max(widths) < 3 or ((len(widths) == 1 or widths == {2, 3}) and not _are_mirrored(rows))


def _are_mirrored(rows: list[list[str]]) -> bool:
    lists = {vertex: set(others) for vertex, *others in rows}
    return {u in lists[v] for u in lists for v in lists[u] if v in lists} == {True}


def _closed_lists(text: Text, rows: list[Row]) -> list[Row] | None:
    """The rows below the titles, if their cells can be split so that each neighbour has a row."""
    for split in (list, _from_one_cell, _words):
        lists = [Row(position, [*filter(None, split(cells))]) for position, cells in rows]
        for start, (_, top) in enumerate(lists[: min(FRAME_ROWS, (len(lists) + 1) // 2)]):
            body = [row.cells for row in lists[start:] if row.cells]
            vertices, below = {cells[0] for cells in body}, set(chain(*body[1:]))
            is_sentence = len(top) == 1 and [v for v in vertices - below if " " in v] == top
            is_closed = all(len(vertices.intersection(cells)) == len(cells) for cells in body)
            if is_closed and len(vertices) == len(body) and not is_sentence:
                text.note_skipped([row.position for row in rows[:start]], "title line")
                return lists[start:]
            is_count = top[:1] == [str(len(body) - 1)] and len(top) <= 2
            if not is_count and (any(map(is_number, top[:1])) or not below.isdisjoint(top)):
                break
    return None


def _from_one_cell(cells: list[str]) -> list[str]:
    return cells[:1] + re.split(" *[,;|] *", ",".join(cells[1:]))


def _words(cells: list[str]) -> list[str]:
    words = re.findall(r"""[^\s,;|()\[\]{}'"]+""", " ".join(cells))
    return [word for word in words if not ARROW.fullmatch(word)] or cells
