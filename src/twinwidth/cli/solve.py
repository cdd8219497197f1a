"""`twinwidth solve`."""

import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, BinaryIO

import click

from twinwidth.api.solving import checked_goal, checked_run, opened_checkpoint
from twinwidth.cli.common import ANSWERED_NO, NOT_PROVED, SYSTEM_FAULT, interruptible, output, say
from twinwidth.cli.paths import check_paths, output_option
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.cli.summary import live, summary, write_report
from twinwidth.cluster import on_cluster
from twinwidth.formats.answers.replacing import holds_certificate, sparing_certificate
from twinwidth.formats.answers.sequences import write_sequence
from twinwidth.solver import schedule
from twinwidth.solver.given import given_pairs
from twinwidth.solver.methods import METHODS
from twinwidth.solver.result import Result


@click.command("solve")
@click.argument("file", default="-")
@click.option("--method", type=click.Choice(list(METHODS)), default="auto", show_default=True)
@click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Wall seconds for the whole command, or inf.  [default: 30 for auto and heuristic]",
)
@click.option(
    "--threads", type=int, metavar="N", help="At most this many.  [default: the cores available]"
)
@click.option("--scheduler", metavar="ADDRESS", help="Spread the search over this Dask cluster.")
@click.option("--seed", type=int, default=0, metavar="N", help="Repeats a run on one thread.")
@click.option("--target", type=int, metavar="W", help="Stop at a sequence of at most this width.")
@click.option(
    "--at-most", type=int, metavar="D", help="Only decide if the twin-width is at most D."
)
@click.option("--initial", metavar="FILE", help="An earlier answer to improve on.")
@click.option("--checkpoint", metavar="FILE", help="Keep the run's state here, and resume from it.")
@click.option("--minimal-witness", is_flag=True, help="Shrink the witness until no vertex can go.")
@click.option("--json", "as_json", is_flag=True, help="Write one object with bounds and sequence.")
@output_option
@click.option("--certificate", metavar="FILE", help="Also write a certificate for `verify`.")
@reading_options
def command(
    file: str,
    method: str,
    time_limit: float | None,
    threads: int | None,
    scheduler: str | None,
    seed: int,
    target: int | None,
    at_most: int | None,
    initial: str | None,
    checkpoint: str | None,
    minimal_witness: bool,
    as_json: bool,
    path: str,
    certificate: str | None,
    reading: dict[str, Any],
) -> None:
    """Find a contraction sequence and prove a lower bound.

    Reads FILE, or standard input. Each line `u v` of the output merges v into u; the bounds go to
    standard error. At the limit, on SIGTERM or on Ctrl-C the best sequence so far is written.
    `--method exact` exits with 3 if that is not proved optimal. `--at-most` exits with 0 for yes,
    1 for no and 3 if undecided.

    \b
    Examples:
      twinwidth solve examples/petersen.gr
      twinwidth solve roads.gr.xz --time-limit 300 -o roads.tww
      twinwidth solve edges.csv --method exact --json
      twinwidth solve hard.gr --at-most 5 --time-limit inf --checkpoint hard.json
    """
    run = checked_run(method, time_limit, threads, seed)
    target, at_most = checked_goal(target, at_most)
    outputs = {"the sequence": path, "the certificate": certificate, "the checkpoint": checkpoint}
    check_paths({"the graph": file}, outputs)
    started = click.get_current_context().obj or time.monotonic()  # see __main__.py
    run.stop.bring_forward(time.monotonic() - started)

    with ExitStack() as stack:
        # A signal must still end a wait for input that may never come.
        if _is_regular(file):
            stack.enter_context(interruptible(run.stop))
        graph = read_graph(file, reading)
        given = None if initial is None else given_pairs(graph, initial)
        stack.enter_context(interruptible(run.stop))
        kept = opened_checkpoint(checkpoint, graph)
        files = [path] if certificate is None else [path, certificate]
        if scheduler is not None:
            import logging

            logging.disable()  # Dask logs tracebacks of faults that get their one line here
            stack.callback(logging.disable, logging.NOTSET)
        run = stack.enter_context(on_cluster(scheduler, run))  # left once the answer is written
        with status_line() as show:
            result = schedule.drive(
                graph,
                method,
                run,
                target=target,
                at_most=at_most,
                minimal_witness=minimal_witness,
                initial=given,
                checkpoint=kept,
                certificates=(certificate is not None) + sum(map(holds_certificate, files)),
                progress=lambda progress: show(live(progress)),
                started=started,
            )
        _write_files(result, path, certificate, as_json)
        say(summary(result, minimal_witness, kept))
    sys.exit(SYSTEM_FAULT if kept and kept.fault else _status(result))


def _status(result: Result) -> int:
    if result.at_most is not None:
        return {True: 0, False: ANSWERED_NO, None: NOT_PROVED}[result.answer]
    return NOT_PROVED if result.method == "exact" and not result.optimal else 0


def _is_regular(file: str) -> bool:
    try:
        return stat.S_ISREG(os.stat(0 if file == "-" else file).st_mode)
    except (OSError, ValueError):
        return False


def _write_files(result: Result, path: str, certificate: str | None, as_json: bool) -> None:
    try:
        if certificate is not None:
            from twinwidth.api.certificates import write_to  # most runs start sooner without it

            with _output(certificate, result, result.lower_bound) as stream:
                write_to(result, stream)
    finally:  # a fault in either file does not cost the other
        with _output(path, result, lower_bound=0) as stream:
            if as_json:
                write_report(result, stream)
            else:
                write_sequence(result.graph, result.contractions, stream)


@contextmanager
def _output(path: str, result: Result, lower_bound: int) -> Iterator[BinaryIO]:
    """For a file that proves this lower bound."""
    with sparing_certificate(path, result.graph, lower_bound, result.width), output(path) as stream:
        yield stream
