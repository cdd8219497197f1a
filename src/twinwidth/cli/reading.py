"""The flags that say how to read a graph, shared by all commands."""

import csv
import functools
from collections.abc import Callable
from typing import Any

import click

from twinwidth.cli.common import SYSTEM_FAULT, fail, say
from twinwidth.formats import FORMATS, read_with_layout
from twinwidth.model.graph import Graph
from twinwidth.model.variant import Variant

_KEYWORDS = ("format", "encoding", "delimiter", "columns", "header", *Variant._fields)


def _split_columns(_context: object, _option: object, value: str | None) -> list[str] | None:
    if value is None:
        return None
    columns = next(csv.reader([value.replace("\n", " ").replace("\r", " ")]), [])
    if len(columns) != 2:
        raise click.BadParameter("give two names or numbers, such as from,to or 1,3")
    return columns


_OPTIONS = (
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        metavar="NAME",
        help=f"The graph's format, if it is not detected: {', '.join(FORMATS)}.",
    ),
    click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1251."),
    click.option(
        "--delimiter", metavar="CHAR", help="What separates a table's cells, or 'tab' or 'space'."
    ),
    click.option(
        "--columns",
        metavar="A,B",
        callback=_split_columns,
        help="The columns that hold an edge's ends, by name or counted from 1.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether a table's first row names its columns."
    ),
    click.option("--directed", is_flag=True, default=None, help="Keep the direction of each arc."),
    click.option(
        "--colors",
        metavar="NAME",
        help="Tell edges apart by this column or attribute, or by a matrix's entries.",
    ),
    click.option(
        "--bipartite",
        is_flag=True,
        default=None,
        help="Merge only within a side: a table's two columns, or a matrix's rows and columns.",
    ),
    click.option("--sparse", is_flag=True, default=None, help="Start with every edge red."),
)


def read_graph(file: str, reading: dict[str, Any]) -> Graph:
    return read_graph_and_layout(file, reading)[0]


def read_graph_and_layout(file: str, reading: dict[str, Any]) -> tuple[Graph, str | None]:
    """A layout that was inferred is said at once, so that a wrong one costs no search."""
    try:
        graph, layout = read_with_layout(file, **reading)
    except MemoryError as fault:
        fail(f"out of memory: {fault}".removesuffix(": "), SYSTEM_FAULT)
    if layout is not None:
        say(f"read as {layout}")
    return graph, layout


def reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the flags, and pass those given as `reading`, a dict of keywords for `formats.read`."""

    @functools.wraps(command)
    def with_reading(*arguments: Any, **keywords: Any) -> Any:
        flags = {name: keywords.pop(name) for name in _KEYWORDS}
        reading = {name: value for name, value in flags.items() if value is not None}
        return command(*arguments, reading=reading, **keywords)

    for option in reversed(_OPTIONS):
        with_reading = option(with_reading)
    return with_reading
