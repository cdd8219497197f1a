"""`twinwidth verify`: replay a sequence, or check a certificate."""

import json
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import click

from twinwidth import _core
from twinwidth.api.certificates import Verification, check
from twinwidth.api.solving import checked_run
from twinwidth.cli.common import NOT_PROVED, REJECTED, fail, interruptible
from twinwidth.cli.paths import check_paths
from twinwidth.cli.progress import status_line
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.formats.answers.certificate import is_certificate
from twinwidth.formats.answers.earlier import is_report, parse_answer
from twinwidth.formats.streams.text import Text, read_text
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width

_REFRESH_SECONDS = 0.25


@click.command("verify")
@click.argument("graph_file", metavar="GRAPH")
@click.argument("answer_file", metavar="SEQUENCE_OR_CERTIFICATE")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Stop confirming the lower bound S seconds after the start.  [default: no limit]",
)
@click.option("--threads", type=int, metavar="N", help="[default: the cores available]")
@reading_options
def command(
    graph_file: str,
    answer_file: str,
    as_json: bool,
    time_limit: float | None,
    threads: int | None,
    reading: dict[str, Any],
) -> None:
    """Replay a sequence, or check a certificate and its lower bound.

    A checkpoint is a certificate. Of the output of `solve --json`, only the sequence is checked.
    Either file may be - for standard input. The exit status is 0 if all was confirmed, 1 if the
    sequence or certificate is rejected, and 3 if its lower bound was not confirmed in full.

    \b
    Examples:
      twinwidth solve graph.gr | twinwidth verify graph.gr -
      twinwidth verify graph.gr proof.json --time-limit 60
      twinwidth verify tournament.csv proof.json --directed
    """
    if graph_file == answer_file == "-":
        fail("only one of the two files can be standard input")
    run = checked_run("exact", time_limit, threads, seed=0)
    check_paths({}, {"the verdict": "-"})
    graph = read_graph(graph_file, reading)
    valid = {"valid": True, "variant": graph.variant.name}
    kind = graph.variant.prefix
    try:
        text = _read_answer(answer_file)
        if is_report(text) or not is_certificate(text):
            width = _replayed(graph, text)
            _report(as_json, valid | {"width": width}, f"valid sequence of {kind}width {width}")
            return
        with interruptible(run.stop), _progress() as tally:
            found = check(graph, text, run, tally)
    except (InvalidSequenceError, InvalidCertificateError) as fault:
        if as_json:
            click.echo(json.dumps({"valid": False, "width": None, "reason": str(fault)}))
        fail(f"rejected: {fault}", REJECTED)
    _report(as_json, valid | _record(found), _sentences(found, kind))
    if not found.confirmed:
        sys.exit(NOT_PROVED)


def _read_answer(path: str) -> Text:
    """A file that is not even text is rejected like any other damaged answer."""
    try:
        return read_text(path)
    except InputError as fault:
        raise InvalidSequenceError(str(fault)) from None


def _replayed(graph: Graph, text: Text) -> int:
    answer = parse_answer(graph, text)
    width = replayed_width(graph, answer.sequence)
    if answer.width not in (None, width):
        raise InvalidSequenceError(
            f"{text.name}: the sequence has width {width}, not {answer.width}"
        )
    return width


def _report(as_json: bool, record: dict[str, Any], sentences: str) -> None:
    click.echo(json.dumps(record) if as_json else sentences)


def _record(found: Verification) -> dict[str, Any]:
    keys = "width", "lower_bound", "claimed_lower_bound", "confirmed", "optimal", "reason"
    return {key: getattr(found, key) for key in keys}


def _sentences(found: Verification, kind: str) -> str:
    lower = f"lower bound {found.claimed_lower_bound} confirmed"
    if not found.confirmed:
        lower = f"lower bound {found.claimed_lower_bound} NOT confirmed: {found.reason}"
    between = f"between {found.lower_bound} and {found.width}"
    conclusion = f"the {kind}twin-width is {found.width if found.optimal else between}"
    return f"valid sequence of {kind}width {found.width}\n{lower}\n{conclusion}"


@contextmanager
def _progress() -> Iterator[_core.Tally]:
    """On a terminal, a line that counts the trigraphs searched."""
    tally, ended, start = _core.Tally(), threading.Event(), time.monotonic()
    with status_line() as show:

        def refresh() -> None:
            while not ended.wait(_REFRESH_SECONDS):
                show(f"checking: {tally.states:,} trigraphs   {time.monotonic() - start:.1f} s")

        # The search holds this thread for as long as it takes, but not the GIL.
        ticker = threading.Thread(target=refresh, daemon=True)
        with suppress(RuntimeError):  # no thread can start, and the check does without the line
            ticker.start()
        try:
            yield tally
        finally:
            ended.set()
            if ticker.is_alive():
                ticker.join()
