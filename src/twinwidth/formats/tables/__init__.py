"""The formats that are rows of cells: lists of neighbours, matrices and lists of edges.

A layout is taken only if it accounts for every row and cell. Each `if_fitting` gives the graph,
or None if the rows have another layout, or refuses rows that two layouts would read differently.
"""

from collections.abc import Sequence

from twinwidth.formats.graphs import pasted
from twinwidth.formats.graphs.listing import Listing
from twinwidth.formats.streams.text import Text
from twinwidth.formats.tables import cells, edge_list, frame, matrix, neighbours


def parse(
    text: Text,
    format: str,
    delimiter: str | None,
    columns: Sequence[str | int] | None,
    header: bool | None,
) -> Listing:
    found = None if delimiter else pasted.rows(text)
    if found and found.are_lists and columns is None:
        return neighbours.listing(text, found.rows, is_settled=format == "adjlist")
    if found and not found.are_lists:
        table = cells.Table(text, cells.SPACE, given=found.rows)
    else:
        table = cells.as_table(text, delimiter, prefers_cells=format in ("csv", "tsv"))
        table = table if header is False or format == "adjlist" else frame.without_footer(table)
    if format == "adjlist":
        return neighbours.parse(table, header)
    if format == "matrix":
        return matrix.parse(table, header)
    if columns is None and not edge_list.names_colors(table):
        if listing := matrix.if_fitting(table):
            return listing
        if text.variant.colors is None and (listing := neighbours.if_fitting(table)):
            return listing
    return edge_list.parse(table, columns, header)
