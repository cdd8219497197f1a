"""`twinwidth draw`."""

from typing import Any

import click

from twinwidth.api.pictures import SOLVE_SECONDS
from twinwidth.api.solving import checked_run
from twinwidth.cli.common import interruptible, output, say
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.drawing import form_of, render
from twinwidth.drawing.subject import Subject, checked_steps, size_of, too_large
from twinwidth.formats.answers.sequences import read_sequence
from twinwidth.model.graph import Graph
from twinwidth.solver import schedule


def _split_steps(_context: object, _option: object, value: str | None) -> list[int] | None:
    try:
        return None if value is None else [int(step) for step in value.split(",")]
    except ValueError:
        raise click.BadParameter("give numbers with commas between them, such as 0,5,12") from None


@click.command("draw")
@click.argument("graph_file", metavar="GRAPH")
@click.argument("sequence", required=False)
@click.option(
    "-o",
    "--output",
    "path",
    required=True,
    metavar="FILE",
    help="A .svg, .png, .pdf, .html or .tex file.",
)
@click.option(
    "--steps",
    metavar="I,J,...",
    callback=_split_steps,
    help="Show the trigraphs after these numbers of contractions.",
)
@click.option(
    "--time-limit",
    type=float,
    default=SOLVE_SECONDS,
    show_default=True,
    metavar="S",
    help="Wall seconds for solving, if no SEQUENCE is given.",
)
@reading_options
def command(
    graph_file: str,
    sequence: str | None,
    path: str,
    steps: list[int] | None,
    time_limit: float,
    reading: dict[str, Any],
) -> None:
    """Draw a contraction sequence; without SEQUENCE, solve first.

    .svg, .png, .pdf and .tex (TikZ) give a filmstrip of trigraphs, and .html a page that steps
    through them all. A graph too large to draw gets the curve of its red degree.

    \b
    Examples:
      twinwidth draw examples/petersen.gr -o petersen.svg
      twinwidth draw graph.gr graph.tww --steps 0,10,20 -o figure.tex
    """
    form = form_of(path, steps)
    graph = read_graph(graph_file, reading)
    steps = checked_steps(graph, steps)
    with output(path) as stream:
        if sequence is None:
            subject = _solved(graph, time_limit)
        else:
            subject = Subject(graph, read_sequence(graph, sequence))
        stream.write(render(subject, form, steps))
    only_curve = "; too large for more than the curve" if too_large(graph) else ""
    say(f"{subject.claim}: {size_of(graph)}{only_curve}")


def _solved(graph: Graph, time_limit: float) -> Subject:
    run = checked_run("auto", time_limit, threads=None, seed=0)
    with interruptible(run.stop), status_line() as show:
        result = schedule.drive(
            graph, "auto", run, progress=lambda now: show(f"solving: width {now.width}")
        )
    return Subject(graph, result.contractions, result.lower_bound)
