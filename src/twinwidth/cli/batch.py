"""`twinwidth batch`."""

import logging
import sys
import time
from typing import Any

import click

from twinwidth.batching import Tally, batch
from twinwidth.batching.rows import KINDS
from twinwidth.cli.common import INTERRUPTED, fail, say
from twinwidth.cli.paths import check_paths
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import reading_options
from twinwidth.formats.streams.files import name_of
from twinwidth.solver.methods import METHODS


@click.command("batch")
@click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
@click.option(
    "-o",
    "--output",
    "path",
    metavar="RESULTS",
    help="Write to this .csv or .jsonl file, not to standard output.",
)
@click.option(
    "--to",
    type=click.Choice(list(KINDS)),
    help="The form of the rows.  [default: by the name of RESULTS, else jsonl]",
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
def command(
    inputs: tuple[str, ...], path: str | None, reading: dict[str, Any], **options: Any
) -> None:
    """Solve many graphs, with one row for each.

    An INPUT is a file, a folder, a glob, or - for graph6 lines on standard input. A bad graph
    costs only its own row. However a run into RESULTS ends, the same command resumes it.

    \b
    Examples:
      nauty-geng 8 | twinwidth batch - -o eight.csv
      twinwidth batch graphs/ 'more/**/*.gr' --time-limit 60 -o results.jsonl
      nauty-geng 8 | twinwidth batch - --to csv | sort
      twinwidth batch graphs/ --scheduler tcp://head:8786 -o results.csv
    """
    started = time.monotonic()
    path = "-" if path is None else path
    is_printed = path == "-"
    if is_printed:
        check_paths({f"the input {name_of(each)}": each for each in inputs}, {"the results": path})

    def progress(tally: Tally) -> None:
        if not (is_printed and sys.stdout.isatty()):
            show(_state(tally, started))

    logging.disable()  # Dask logs tracebacks of faults that get their one line here
    try:
        with status_line() as show:
            tally = batch(inputs, path, progress=progress, **options, **reading)
    except KeyboardInterrupt:
        if is_printed:
            raise
        fail(f"interrupted; the same command resumes {path}", INTERRUPTED)
    finally:
        logging.disable(logging.NOTSET)
    say(f"{'standard output' if is_printed else path}: {_state(tally, started)}")
    write = say if is_printed else click.echo
    write(f"{'width':>6} {'graphs':>11} {'optimal':>11}")
    for width, count in sorted(tally.widths.items()):
        write(f"{width:>6} {count:>11} {tally.proved[width]:>11}")
    if tally.errors:
        write(f"{'error':>6} {tally.errors:>11}")


def _state(tally: Tally, started: float) -> str:
    parts = [f"{tally.rows:,} {'row' if tally.rows == 1 else 'rows'}"]
    if tally.resumed:
        parts.append(f"{tally.resumed:,} from earlier runs")
    if tally.errors:
        parts.append(f"{tally.errors:,} with an error")
    return f"{', '.join(parts)}, {time.monotonic() - started:.1f} s"
