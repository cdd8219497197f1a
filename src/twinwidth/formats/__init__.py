"""Graphs from files and from other libraries, and sequences to and from files."""

from collections.abc import Sequence

from twinwidth.formats import graph6, pace
from twinwidth.formats.files import Source
from twinwidth.formats.objects import as_graph
from twinwidth.formats.text import read_text
from twinwidth.model.graph import Graph

__all__ = ["FORMATS", "as_graph", "read"]

FORMATS = ("pace", "dimacs", "graph6", "sparse6")


def read(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
) -> Graph:
    """The graph in a file, or on standard input if `source` is "-"."""
    text = read_text(source, encoding)
    if not text.data.strip():
        raise text.error("the file is empty")
    is_graph6 = format in ("graph6", "sparse6") if format else b" " not in text.data
    return (graph6 if is_graph6 else pace).parse(text).simplified(text.name)
