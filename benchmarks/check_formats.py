"""Check a folder of graph files against the counts in its expected.csv.

That table has the columns file, vertices and edges. Each file is read by its name and again as if
from standard input, then solved, and the written sequence is read back and replayed.

    python benchmarks/check_formats.py FOLDER
"""

import argparse
import csv
import io
import sys
import warnings
from pathlib import Path

import numpy as np

from twinwidth import formats
from twinwidth.api import solving
from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.formats.answers.sequences import read_sequence, write_sequence
from twinwidth.model.replay import index_pairs, replayed_width


def check(path: Path, expected: tuple[int, int], seconds: float) -> str:
    """What is wrong, or nothing."""
    graph = formats.read(path)
    if (graph.vertex_count, graph.edge_count) != expected:
        return f"{graph.vertex_count} vertices and {graph.edge_count} edges, not {expected}"
    unnamed = formats.read(io.BytesIO(path.read_bytes()))
    if unnamed.index != graph.index or not np.array_equal(unnamed.black, graph.black):
        return "another graph when the name is not known"
    result = solving.solve(graph, method="heuristic", time_limit=seconds, threads=1)
    written = io.BytesIO()
    write_sequence(graph, index_pairs(graph, result.sequence), written)
    width = replayed_width(graph, read_sequence(graph, io.BytesIO(written.getvalue())))
    return "" if width == result.width else f"width {result.width} replays to {width}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--time-limit", type=float, default=0.2, help="seconds for each graph")
    arguments = parser.parse_args()
    with (arguments.folder / "expected.csv").open(newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    right = 0
    for row in rows:
        expected = int(row["vertices"]), int(row["edges"])
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                fault = check(arguments.folder / row["file"], expected, arguments.time_limit)
            except (InputError, InvalidSequenceError) as error:
                fault = str(error)
        notes = dict.fromkeys(str(warning.message).partition(": ")[2] for warning in caught)
        print(f"{row['file']:40} {fault or 'ok'}  {'; '.join(notes)}".rstrip())
        right += not fault
    print(f"{right} of {len(rows)} files are right")
    sys.exit(right < len(rows))


if __name__ == "__main__":
    main()
