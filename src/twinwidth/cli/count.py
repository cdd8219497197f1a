"""`twinwidth count`."""

import json
from typing import Any

import click

from twinwidth.cli.surveying import end, survey_options, surveying


@click.command("count")
@survey_options
@click.option("--json", "as_json", is_flag=True, help="Write one object in place of the table.")
def command(as_json: bool, **options: Any) -> None:
    """Count graphs by their exact twin-width.

    Each FILE, or standard input, has a graph6 or sparse6 code on each line.

    \b
    Examples:
      nauty-geng -q 9 | twinwidth count
      twinwidth count --prime --json graphs.g6.gz
    """
    with surveying(exact=True, **options) as (parts, census):
        for _ in parts:
            pass
    widths = dict(sorted(census.widths.items()))
    if as_json:
        click.echo(
            json.dumps({"widths": widths, "undecided": census.undecided, "read": census.read})
        )
    else:
        undecided = [("undecided", census.undecided)] if census.undecided else []
        for width, count in [("width", "graphs"), *widths.items(), *undecided]:
            click.echo(f"{width:>9} {count:>13}")
    end(census, options["undecided"])
