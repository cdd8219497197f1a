"""`twinwidth solve`."""

import json
import os
import stat
import sys
import time
from contextlib import ExitStack
from typing import Any, BinaryIO

import click

from twinwidth.api.solving import checked_run, checked_target
from twinwidth.cli.common import NOT_PROVED, fail, interruptible, output, say
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.formats.answers.sequences import read_sequence, write_json_sequence, write_sequence
from twinwidth.solver import schedule
from twinwidth.solver.methods import METHODS
from twinwidth.solver.result import Progress, Result

PROMISES = {
    "optimal": "optimal",
    "+1": "within 1 of optimal",
    "2x": "within a factor 2 of optimal",
    None: "not proved optimal",
}


@click.command("solve")
@click.argument("file", default="-")
@click.option("--method", type=click.Choice(list(METHODS)), default="auto", show_default=True)
@click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Wall seconds for the whole command, or inf.  [default: 30 for auto and heuristic]",
)
@click.option("--threads", type=int, metavar="N", help="[default: the cores available]")
@click.option("--seed", type=int, default=0, metavar="N", help="Repeats a run on one thread.")
@click.option("--target", type=int, metavar="W", help="Stop at a sequence of at most this width.")
@click.option("--initial", metavar="FILE", help="A sequence to improve on.")
@click.option("--json", "as_json", is_flag=True, help="Write one object with bounds and sequence.")
@click.option("-o", "--output", "path", metavar="FILE", help="Write here, not to standard output.")
@click.option("--certificate", metavar="FILE", help="Also write a certificate for `verify`.")
@reading_options
def command(
    file: str,
    method: str,
    time_limit: float | None,
    threads: int | None,
    seed: int,
    target: int | None,
    initial: str | None,
    as_json: bool,
    path: str | None,
    certificate: str | None,
    reading: dict[str, Any],
) -> None:
    """Find a contraction sequence and prove a lower bound.

    Reads FILE, or standard input. Each line `u v` of the output merges v into u; the bounds go to
    standard error. At the limit, on SIGTERM or on Ctrl-C the best sequence so far is written.
    `--method exact` exits with 3 if that is not proved optimal.

    \b
    Examples:
      twinwidth solve examples/petersen.gr
      twinwidth solve roads.gr.xz --time-limit 300 -o roads.tww
      twinwidth solve edges.csv --method exact --json
    """
    run = checked_run(method, time_limit, threads, seed)
    target = checked_target(target)
    if certificate is not None and os.path.realpath(certificate) == os.path.realpath(path or "-"):
        fail("the sequence and the certificate need different files")
    started = click.get_current_context().obj or time.monotonic()  # see __main__.py
    run.stop.bring_forward(time.monotonic() - started)

    with ExitStack() as signals:
        # A signal must still end a wait for input that may never come.
        if _is_regular(file):
            signals.enter_context(interruptible(run.stop))
        graph = read_graph(file, reading)
        given = None if initial is None else read_sequence(graph, initial)
        signals.enter_context(interruptible(run.stop))
        # Opened first: a path that cannot be written should not cost a long search.
        with ExitStack() as certificate_file, ExitStack() as sequence_file:
            stream = sequence_file.enter_context(output(path))
            if certificate is not None:
                from twinwidth.api.certificates import write_to

                certificate_stream = certificate_file.enter_context(output(certificate))
            with status_line() as show:
                result = schedule.drive(
                    graph,
                    method,
                    run,
                    target=target,
                    initial=given,
                    progress=lambda progress: show(_live(progress)),
                    started=started,
                )
            try:
                if certificate is not None:
                    with certificate_file.pop_all():
                        write_to(result, certificate_stream)
            finally:  # a fault in either file does not cost the other
                with sequence_file.pop_all():
                    _write(result, as_json, stream)
    say(_summary(result))
    if method == "exact" and not result.optimal:
        sys.exit(NOT_PROVED)


def _is_regular(file: str) -> bool:
    try:
        return stat.S_ISREG(os.stat(0 if file == "-" else file).st_mode)
    except (OSError, ValueError):
        return False


def _write(result: Result, as_json: bool, stream: BinaryIO) -> None:
    if not as_json:
        write_sequence(result.graph, result.contractions, stream)
        return
    stream.write(json.dumps(result.summary()).removesuffix("}").encode() + b', "sequence": ')
    write_json_sequence(result.graph, result.contractions, stream)
    stream.write(b"}\n")


def _live(progress: Progress) -> str:
    return f"{progress.lower_bound} <= twin-width <= {progress.width}   {progress.seconds:.1f} s"


def _summary(result: Result) -> str:
    if result.optimal:
        found = f"twin-width {result.width}"
    else:
        found = f"width {result.width}, lower bound {result.lower_bound}"
    return (
        f"{found} ({PROMISES[result.guarantee]}); {result.graph.vertex_count:,} vertices, "
        f"{result.graph.edge_count:,} edges, {result.seconds:.2f} s"
    )
