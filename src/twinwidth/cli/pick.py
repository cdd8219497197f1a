"""`twinwidth pick`."""

import re
import sys
from typing import Any

import click

from twinwidth.census.survey import Widths
from twinwidth.cli.surveying import end, survey_options, surveying


def _widths(_context: object, _option: object, text: str | None) -> Widths:
    if text is None:
        return None
    if not re.fullmatch(r"[0-9]{1,9}|[0-9]{0,9}:[0-9]{0,9}", text):
        raise click.BadParameter("give a width or a range, such as 3, 3:, :2 or 2:4")
    ends = [int(end) if end else None for end in text.split(":")]
    return ends[0], ends[-1]


@click.command("pick")
@click.option(
    "--width", metavar="W", callback=_widths, help="A width, or a range such as 3:, :2 or 2:4."
)
@survey_options
def command(**options: Any) -> None:
    """Copy the graphs of a given twin-width.

    Each FILE, or standard input, has a graph6 or sparse6 code on each line. The lines that match
    go to standard output, unchanged and in order.

    \b
    Examples:
      nauty-geng -q 9 | twinwidth pick --width 4
      twinwidth pick --width 3: --minimal graphs.g6 > minimal.g6
    """
    with surveying(exact=False, **options) as (parts, census):
        for part in parts:
            if lines := part.items(part.verdicts >= 0):
                sys.stdout.buffer.write(b"\n".join([*lines, b""]))
                sys.stdout.buffer.flush()
    end(census, options["undecided"])
