"""`twinwidth generate`."""

import functools
from collections.abc import Callable
from typing import Any, Literal

import click

from twinwidth import families, formats
from twinwidth.cli.common import fail, output
from twinwidth.cli.paths import check_paths, output_option
from twinwidth.cli.reading import read_graph, reading_options
from twinwidth.families.sparse import TREE_SHAPES
from twinwidth.formats.answers.sequences import write_sequence
from twinwidth.formats.graphs.pace import write_pace
from twinwidth.model.graph import Graph
from twinwidth.model.replay import index_pairs

_seed_option = click.option("--seed", type=int, default=0, metavar="N", help="[default: 0]")


@click.group("generate")
def command() -> None:
    """Write a graph of a known family, in the PACE format.

    \b
    Examples:
      twinwidth generate named petersen | twinwidth solve
      twinwidth generate paley 25 --sequence paley25.tww -o paley25.gr
      twinwidth generate clique 5 | twinwidth generate subdivision 10
      twinwidth generate tree-like 1000000 40 --seed 7 -o network.gr
    """


def _family(make: Callable[..., Graph]) -> click.Command:
    """A subcommand, named after the function, that writes the graph which this returns."""

    @functools.wraps(make)
    def write(path: str, **arguments: Any) -> None:
        check_paths(
            {"the input": arguments.get("file") or arguments.get("base")},
            {"the graph": path, "the sequence": arguments.get("sequence")},
        )
        with output(path) as stream:
            write_pace(make(**arguments), stream)

    return command.command(make.__name__.replace("_", "-"))(output_option(write))


@_family
@click.argument("name")
def named(name: str) -> Graph:
    """A famous graph, such as petersen or heawood. An unknown NAME gets the list."""
    return families.named(name)


@_family
@click.argument("q", type=int)
@click.option("--sequence", metavar="FILE", help="Also write an optimal sequence here.")
def paley(q: int, sequence: str | None) -> Graph:
    """The Paley graph of a prime power Q = 1 mod 4; its twin-width is (Q - 1) / 2."""
    if sequence == "-":
        fail("--sequence needs a file, since standard output is for the graph")
    graph = families.paley(q)
    if sequence is not None:
        with output(sequence) as stream:
            write_sequence(graph, index_pairs(graph, families.paley_sequence(q)), stream)
    return graph


@_family
@click.argument("n", type=int)
def clique(n: int) -> Graph:
    """The complete graph on N vertices."""
    return families.clique(n)


@_family
@click.argument("rows", type=int)
@click.argument("columns", type=int)
def grid(rows: int, columns: int) -> Graph:
    """The rectangular grid."""
    return families.grid(rows, columns)


@_family
@click.argument("times", type=int)
@click.argument("file", default="-")
@reading_options
def subdivision(times: int, file: str, reading: dict[str, Any]) -> Graph:
    """The graph in FILE, or on standard input, with each edge subdivided TIMES times."""
    return families.subdivision(read_graph(file, reading), times)


@_family
@click.argument("n", type=int)
@click.argument("k", type=int)
@_seed_option
@click.option("--trees", type=click.Choice(TREE_SHAPES), default="bushy", show_default=True)
@click.option("--base", metavar="FILE", help="Start from this graph, and add K feedback edges.")
def tree_like(
    n: int, k: int, seed: int, trees: Literal["bushy", "path"], base: str | None
) -> Graph:
    """A random connected graph with N vertices, K feedback edges and long chains."""
    start = None if base is None else formats.read(base)
    return families.tree_like(n, k, seed=seed, trees=trees, base=start)


@_family
@click.argument("separator", type=int)
@click.argument("classes", type=int)
@click.argument("size", type=int)
@click.argument("copies", type=int)
@_seed_option
def blocks(separator: int, classes: int, size: int, copies: int, seed: int) -> Graph:
    """SEPARATOR vertices, and COPIES copies each of CLASSES random blocks of SIZE vertices."""
    return families.blocks(separator, classes, size, copies, seed)


@_family
@click.argument("levels", type=int)
@click.argument("separator", type=int)
@click.argument("size", type=int)
@click.argument("copies", type=int)
@_seed_option
def nested_blocks(levels: int, separator: int, size: int, copies: int, seed: int) -> Graph:
    """LEVELS times, a separator with COPIES copies of the level below, down to SIZE vertices."""
    return families.nested_blocks(levels, separator, size, copies, seed)
