"""`twinwidth draw`."""

from typing import Any

import click

from twinwidth.api.pictures import SOLVE_SECONDS, subject_of
from twinwidth.api.solving import checked_run
from twinwidth.cli.common import interruptible, output, say
from twinwidth.cli.paths import check_paths
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.drawing import form_of, render
from twinwidth.drawing.positions import checked_positions
from twinwidth.drawing.subject import checked_steps, size_of, too_large
from twinwidth.formats.answers.positions import read_positions
from twinwidth.model.graph import Graph
from twinwidth.solver import schedule
from twinwidth.solver.result import Result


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
@click.option("--witness", is_flag=True, help="Mark the witness of the lower bound in the graph.")
@click.option("--pos", metavar="FILE", help="Positions: lines `vertex x y`, or a JSON object.")
@click.option("--labels/--no-labels", default=True, help="Whether the vertices are named.")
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
    witness: bool,
    pos: str | None,
    labels: bool,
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
      twinwidth draw graph.gr proof.json --witness --no-labels -o why.pdf
      twinwidth draw signs.csv --directed --colors sign -o signs.html
    """
    form = form_of(path, steps)
    inputs = {"the graph": graph_file, "the sequence": sequence, "the positions": pos}
    check_paths(inputs, {"the picture": path})
    graph = read_graph(graph_file, reading)
    steps = checked_steps(graph, steps)
    points = None if pos is None else checked_positions(graph, read_positions(graph, pos))
    answer = _solved(graph, time_limit) if sequence is None else sequence
    subject = subject_of(graph, answer, witness=witness, points=points, labels=labels)
    picture = render(subject, form, steps)
    with output(path) as stream:
        stream.write(picture)
    parts = [f"{subject.claim}: {size_of(graph)}", *([subject.witness_claim] if witness else [])]
    if too_large(graph):
        shows_witness = witness and not too_large(subject.witness_alone().graph)
        parts.append(f"too large for more than the {'witness' if shows_witness else 'curve'}")
    say("; ".join(parts))


def _solved(graph: Graph, time_limit: float) -> Result:
    run = checked_run("auto", time_limit, threads=None, seed=0)
    with interruptible(run.stop), status_line() as show:
        return schedule.drive(
            graph, "auto", run, progress=lambda now: show(f"solving: width {now.width}")
        )
