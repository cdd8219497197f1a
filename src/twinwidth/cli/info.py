"""`twinwidth info`."""

import json
from typing import Any

import click

from twinwidth.api.solving import checked_run
from twinwidth.cli.common import interruptible
from twinwidth.cli.reading import read_graph_and_layout, reading_options
from twinwidth.techniques.feedback_edges.forest import component_count, feedback_edge_number
from twinwidth.techniques.vertex_integrity.separator import find_separator


@click.command("info")
@click.argument("file", default="-")
@click.option(
    "--time-limit",
    type=float,
    default=10,
    show_default=True,
    metavar="S",
    help="Wall seconds after which the vertex integrity is left unsettled.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one object.")
@reading_options
def command(file: str, time_limit: float, as_json: bool, reading: dict[str, Any]) -> None:
    """Show a graph's size and the parameters that the guarantees depend on.

    \b
    Example:
      twinwidth info examples/tree-like.gr
    """
    stop = checked_run("auto", time_limit, threads=1, seed=0).stop
    graph, layout = read_graph_and_layout(file, reading)
    with interruptible(stop):
        separator = find_separator(graph, stop)
    settled = separator.lower_bound == separator.value
    facts = {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "components": component_count(graph),
        "feedback_edge_number": feedback_edge_number(graph),
    }
    if as_json:
        variant = {"variant": graph.variant.name}
        integrity = {
            "vertex_integrity": separator.value if settled else None,
            "vertex_integrity_upper_bound": separator.value,
        }
        click.echo(
            json.dumps(facts | integrity | variant | ({"read_as": layout} if layout else {}))
        )
        return
    for name, value in facts.items():
        click.echo(f"{name.replace('_', ' '):22}{value:,}")
    unsettled = "" if settled else f"not settled: from {separator.lower_bound:,} to "
    click.echo(f"{'vertex integrity':22}{unsettled}{separator.value:,}")
    if not graph.variant.is_plain:
        click.echo(f"{'variant':22}{graph.variant.name}")
    if layout is not None:
        click.echo(f"{'read as':22}{layout}")
