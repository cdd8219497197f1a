"""`twinwidth lift`."""

from typing import Any

import click

from twinwidth import kernels
from twinwidth.cli.common import fail, output, say
from twinwidth.cli.paths import check_paths, output_option
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.formats.answers.earlier import read_answer
from twinwidth.formats.answers.replacing import sparing_certificate
from twinwidth.formats.answers.sequences import write_sequence


@click.command("lift")
@click.argument("graph_file", metavar="GRAPH")
@click.argument("kernel_file", metavar="KERNEL")
@click.argument("sequence_file", metavar="[SEQUENCE]", default="-")
@output_option
@reading_options
def command(
    graph_file: str, kernel_file: str, sequence_file: str, path: str, reading: dict[str, Any]
) -> None:
    """Turn any sequence of a kernel into one of the graph.

    KERNEL is what `twinwidth kernel GRAPH` wrote. Without SEQUENCE, standard input is read. The
    lifted sequence is replayed, and its width goes to standard error.

    \b
    Example:
      my-solver < grid.kernel | twinwidth lift grid.gr grid.kernel > grid.tww
    """
    if (graph_file, kernel_file, sequence_file).count("-") > 1:
        fail("only one of GRAPH, KERNEL and SEQUENCE can come from standard input")
    check_paths({"the graph": graph_file, "the kernel": kernel_file}, {"the sequence": path})
    graph = read_graph(graph_file, reading)
    kernel = kernels.load(kernel_file, graph)
    lift = kernel.lift_pairs(read_answer(kernel.trigraph, sequence_file).sequence)
    with sparing_certificate(path, graph, 0, lift.width), output(path) as stream:
        write_sequence(graph, lift.contractions, stream)
    say(f"width {lift.width}, from width {lift.kernel_width} on the kernel. {lift.claim}")
