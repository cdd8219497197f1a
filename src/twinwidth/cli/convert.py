"""`twinwidth convert`: any input as PACE or graph6, for other solvers."""

import json
import os
from contextlib import ExitStack
from typing import Any, BinaryIO

import click

from twinwidth.cli.common import fail, output, say
from twinwidth.cli.paths import check_paths, output_option
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.formats import as_plain_graph
from twinwidth.formats.answers.sequences import json_labels
from twinwidth.formats.graphs.graph6 import write_graph6
from twinwidth.formats.graphs.pace import write_pace
from twinwidth.formats.streams.files import name_of

LABEL_TABLE_VERSION = 1
_WRITERS = {"pace": (write_pace, 1), "graph6": (write_graph6, 0)}  # and the first vertex's number


@click.command("convert")
@click.argument("file", default="-")
@click.option(
    "--to",
    type=click.Choice(list(_WRITERS), case_sensitive=False),
    help="The format to write.  [default: graph6 if the output ends in .g6, else pace]",
)
@output_option
@click.option(
    "--labels",
    "table_path",
    metavar="FILE",
    help="Write the label of each vertex number here, as JSON.  "
    "[default: OUTPUT.labels.json, if the numbers differ from the labels]",
)
@reading_options
def command(
    file: str, to: str | None, path: str, table_path: str | None, reading: dict[str, Any]
) -> None:
    """Write a graph as PACE or graph6, with its label table.

    \b
    Examples:
      twinwidth convert friends.csv -o friends.gr
      twinwidth convert network.graphml --to graph6 --labels labels.json
    """
    check_paths({"the input": file}, {"the output": path, "the label table": table_path})
    graph = as_plain_graph(read_graph(file, reading), f"{name_of(file)}: PACE and graph6 hold only")
    if len(graph.red):
        fail(f"{name_of(file)}: this trigraph has red edges, which PACE and graph6 cannot hold")
    write, first = _WRITERS[to or ("graph6" if path.lower().endswith(".g6") else "pace")]
    labels = json_labels(graph)
    renumbered = table_path is None and labels != list(range(first, first + len(labels)))
    if _is_ordinary_file(path):
        beside = f"{path}.labels.json"
        if renumbered or (table_path is None and os.path.isfile(beside)):  # leave none stale
            table_path = beside
            check_paths({"the input": file}, {"the label table": table_path})
    with ExitStack() as files:
        # Both are opened before either is written, so that a bad path leaves neither.
        table = files.enter_context(output(table_path)) if table_path else None
        write(graph, stream := files.enter_context(output(path)))
        stream.flush()
        if table is not None:
            _write_table(labels, first, table)
    if renumbered:
        where = f"are in {table_path}" if table_path else "are written by --labels FILE"
        say(f"twinwidth: the vertices are numbered from {first}; their labels {where}")


def _is_ordinary_file(path: str) -> bool:
    is_stream = path == "-" or path.startswith(("/dev/std", "/dev/fd/", "/proc/"))
    return not is_stream and (os.path.isfile(path) or not os.path.exists(path))


def _write_table(labels: list[Any], first: int, stream: BinaryIO) -> None:
    table = {
        "format": "twinwidth-labels",
        "version": LABEL_TABLE_VERSION,
        "labels": dict(enumerate(labels, start=first)),
    }
    # JSON input can hold half of a surrogate pair, which has no UTF-8 and stays an escape.
    stream.write(json.dumps(table, ensure_ascii=False).encode(errors="backslashreplace") + b"\n")
    stream.flush()
