"""The `twinwidth` command. Each subcommand is the `command` of the module of its name."""

import importlib
import sys
from typing import Any

import click

from twinwidth.cli.common import plain_faults

COMMANDS = (
    *("solve", "verify", "info", "draw", "batch", "count", "pick"),
    *("generate", "convert", "kernel", "lift"),
)


class _LazyGroup(click.Group):
    """Imports only the subcommand that is run, which keeps start-up short."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        with plain_faults():
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="twinwidth", message="twinwidth %(version)s")
def main() -> None:
    """Twin-width of graphs, with a replayed sequence and a proved lower bound.

    \b
    Examples:
      twinwidth solve graph.gr -o graph.tww
      twinwidth verify graph.gr graph.tww
      twinwidth generate grid 5 5 | twinwidth solve --json
    """
