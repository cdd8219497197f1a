"""The formats that are rows of cells."""

from collections.abc import Sequence

from twinwidth.formats.graphs.listing import Listing
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.text import Text
from twinwidth.formats.tables import adjacency, edge_list
from twinwidth.formats.tables.cells import as_table


def parse(
    text: Text,
    format: str,
    delimiter: str | None,
    columns: Sequence[str | int] | None,
    header: bool | None,
) -> Listing:
    _refuse_long_rows(text)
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


def _refuse_long_rows(text: Text) -> None:
    start, most = 0, limits.MAX_ROW_BYTES
    while len(text.data) - start > most:
        line_end = text.data.rfind(b"\n", start, start + most + 1)
        if line_end < 0:
            raise text.error(f"this row is longer than the limit of {most:,} bytes", start)
        start = line_end + 1
