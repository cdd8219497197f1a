"""`twinwidth kernel`."""

from typing import Any

import click

from twinwidth import kernels
from twinwidth.cli.common import output, say
from twinwidth.cli.paths import check_paths, output_option
from twinwidth.cli.reading import read_graph, reading_options


@click.command("kernel")
@click.argument("file", default="-")
@click.option("--by", type=click.Choice(list(kernels.REDUCTIONS)), required=True)
@click.option(
    "--copies",
    type=int,
    metavar="N",
    help="Of each repeated block, for vertex-integrity; the paper keeps 2^(7p^3).  [default: 2]",
)
@output_option
@reading_options
def command(file: str, by: str, copies: int | None, path: str, reading: dict[str, Any]) -> None:
    """Shrink a graph to a kernel whose sequences `lift` carries back.

    Reads FILE, or standard input. `solve` and `verify` read the kernel file as a trigraph.

    \b
    Example:
      twinwidth kernel grid.gr --by feedback-edges -o grid.kernel
      twinwidth solve grid.kernel -o kernel.tww
      twinwidth lift grid.gr grid.kernel kernel.tww -o grid.tww
    """
    check_paths({"the graph": file}, {"the kernel": path})
    graph = read_graph(file, reading)
    kernel = kernels.make(graph, by, copies=copies)
    with output(path) as stream:
        kernel.write(stream)
    small = kernel.trigraph
    say(
        f"kernel of {small.vertex_count:,} vertices and {small.edge_count:,} edges "
        f"({len(small.red):,} red), from {graph.vertex_count:,} and {graph.edge_count:,}"
    )
