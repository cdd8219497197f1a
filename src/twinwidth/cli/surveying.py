"""What `count` and `pick` share: their flags, the progress line, and the undecided graphs."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import Any

import click

from twinwidth.census.pipeline import Part
from twinwidth.census.survey import Census, Survey
from twinwidth.cli.common import INTERRUPTED, NOT_PROVED, fail
from twinwidth.cli.paths import check_paths
from twinwidth.cli.progress import status_line
from twinwidth.formats.streams.files import name_of

PROGRESS_SECONDS = 0.25

_OPTIONS = (
    click.argument("files", nargs=-1, metavar="[FILE]..."),
    click.option("--prime", is_flag=True, help="Only graphs whose modules are all trivial."),
    click.option("--minimal", is_flag=True, help="Only graphs that lose width with any vertex."),
    click.option(
        "--time-limit", type=float, metavar="S", help="Wall seconds for each graph.  [default: inf]"
    ),
    click.option("--undecided", metavar="FILE", help="Copy the lines that hit the limit here."),
    click.option("--workers", type=int, metavar="N", help="Cores to use.  [default: all]"),
    click.option("--scheduler", metavar="ADDRESS", help="Use this Dask cluster, not this machine."),
)


def survey_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@contextmanager
def surveying(
    files: tuple[str, ...], undecided: str | None, **options: Any
) -> Iterator[tuple[Iterator[Part], Census]]:
    """The parts, and the counts that grow with them."""
    files = files or ("-",)
    inputs = {f"the input {name_of(file)}": file for file in files}
    check_paths(inputs, {"the answer": "-", "the undecided graphs": undecided})
    started = next_showing = time.monotonic()
    # Matches that go to the terminal would land in the middle of the line.
    has_room = options["exact"] or not sys.stdout.isatty()

    def progress(census: Census) -> None:
        nonlocal next_showing
        if has_room and (now := time.monotonic()) >= next_showing:
            next_showing = now + PROGRESS_SECONDS
            show(f"{_state(census)}, {now - started:.0f} s")

    def keep(line: bytes) -> None:
        kept.write(line + b"\n")
        kept.flush()

    survey = Survey(files, undecided=keep if undecided else None, progress=progress, **options)
    with ExitStack() as stack:
        if undecided:
            kept = stack.enter_context(open(undecided, "wb"))
        logging.disable()  # Dask logs tracebacks of faults that get their one line here
        stack.callback(logging.disable, logging.NOTSET)
        show = stack.enter_context(status_line())
        try:
            yield stack.enter_context(closing(survey.parts())), survey.census
        except KeyboardInterrupt:
            stack.close()
            fail(f"interrupted after {_state(survey.census)}", INTERRUPTED)


def end(census: Census, undecided: str | None) -> None:
    if census.undecided:
        where = f"they are in {undecided}" if undecided else "--undecided FILE keeps their lines"
        fail(f"{census.undecided:,} of {census.read:,} graphs undecided; {where}", NOT_PROVED)


def _state(census: Census) -> str:
    parts = [f"{count:,} of width {width}" for width, count in sorted(census.widths.items())]
    parts = parts or [f"{census.matched:,} matched"]
    if census.undecided:
        parts.append(f"{census.undecided:,} undecided")
    return f"{census.read:,} graphs: {', '.join(parts)}"
