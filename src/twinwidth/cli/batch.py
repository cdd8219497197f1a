"""`twinwidth batch`."""

import logging
import signal
import time
from typing import Any

import click

from twinwidth.batching import Tally, batch
from twinwidth.cli.common import INTERRUPTED, fail, say
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import reading_options
from twinwidth.solver.methods import METHODS


@click.command("batch")
@click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
@click.option(
    "-o", "--output", "path", required=True, metavar="RESULTS", help="A .csv or .jsonl file."
)
@click.option("--method", type=click.Choice(list(METHODS)), default="auto", show_default=True)
@click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Wall seconds for each graph, or inf.  [default: 30 for auto and heuristic]",
)
@click.option("--threads", default=1, show_default=True, metavar="N", help="For each graph.")
@click.option("--seed", default=0, metavar="N", help="For each graph.")
@click.option("--target", type=int, metavar="W", help="Leave a graph once it has this width.")
@click.option(
    "--workers", type=int, metavar="N", help="Graphs at a time.  [default: cores over threads]"
)
@click.option("--scheduler", metavar="ADDRESS", help="Use this Dask cluster, not this machine.")
@reading_options
def command(inputs: tuple[str, ...], path: str, reading: dict[str, Any], **options: Any) -> None:
    """Solve many graphs, with one row for each.

    An INPUT is a file, a folder, a glob, or - for graph6 lines on standard input. A bad graph
    costs only its own row. However a run ends, the same command resumes it.

    \b
    Examples:
      nauty-geng 8 | twinwidth batch - -o eight.csv
      twinwidth batch graphs/ 'more/**/*.gr' --time-limit 60 -o results.jsonl
      twinwidth batch graphs/ --scheduler tcp://head:8786 -o results.csv
    """
    started = time.monotonic()
    logging.disable()  # Dask logs tracebacks of faults that get their one line here
    on_term = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with status_line() as show:
            tally = batch(
                inputs, path, progress=lambda now: show(_state(now, started)), **options, **reading
            )
    except KeyboardInterrupt:
        fail(f"interrupted; the same command resumes {path}", INTERRUPTED)
    finally:
        signal.signal(signal.SIGTERM, on_term)
        logging.disable(logging.NOTSET)
    say(f"{path}: {_state(tally, started)}")
    click.echo(f"{'width':>6} {'graphs':>11} {'optimal':>11}")
    for width, count in sorted(tally.widths.items()):
        click.echo(f"{width:>6} {count:>11} {tally.proved[width]:>11}")
    if tally.errors:
        click.echo(f"{'error':>6} {tally.errors:>11}")


def _state(tally: Tally, started: float) -> str:
    parts = [f"{tally.rows:,} {'row' if tally.rows == 1 else 'rows'}"]
    if tally.resumed:
        parts.append(f"{tally.resumed:,} from earlier runs")
    if tally.errors:
        parts.append(f"{tally.errors:,} with an error")
    return f"{', '.join(parts)}, {time.monotonic() - started:.1f} s"
