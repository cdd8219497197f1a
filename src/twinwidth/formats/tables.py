"""The formats that are rows of cells."""

from collections.abc import Sequence

from twinwidth.formats import adjacency, edge_list
from twinwidth.formats.building import Listing
from twinwidth.formats.rows import as_table
from twinwidth.formats.text import Text


def parse(
    text: Text,
    format: str,
    delimiter: str | None,
    columns: Sequence[str | int] | None,
    header: bool | None,
) -> Listing:
    table = as_table(text, delimiter, prefers_cells=format in ("csv", "tsv"))
    if format == "adjlist":
        return adjacency.parse_lists(table)
    if format == "matrix":
        return adjacency.parse_matrix(table)
    if columns is None and (listing := adjacency.if_evident(table)) is not None:
        return listing
    return edge_list.parse(
        table, columns.split(",") if isinstance(columns, str) else columns, header
    )
