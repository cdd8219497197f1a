"""Measure the feedback-edge and square-root methods through the command line.

    python benchmarks/feedback_edges.py scaling [--vertices N]
    python benchmarks/feedback_edges.py networks FOLDER [--time-limit S]
    python benchmarks/feedback_edges.py square-root FOLDER

`scaling` compares generated graphs with ones a tenth their size. `networks` compares `auto` with
`exact`, which uses none of the rules. `square-root` compares the width with the ceiling f(k).
"""

import argparse
import math
import sys
import tempfile
from pathlib import Path

from measure import Measurement, measure_json

from twinwidth import families, read
from twinwidth.formats.graphs.pace import write_pace
from twinwidth.model.graph import Graph
from twinwidth.techniques.feedback_edges.forest import feedback_edge_number

GENERATED = {
    "k = 10, bushy": lambda n: families.tree_like(n, 10),
    "k = 40, bushy": lambda n: families.tree_like(n, 40),
    "k = 40, deep path": lambda n: families.tree_like(n, 40, trees="path"),
    "Paley 13, 13 ears": lambda n: families.tree_like(n, 13, base=families.paley(13)),
}


def solve(path: Path, method: str, time_limit: float = 60) -> tuple[str, Measurement]:
    found, run = measure_json("solve", path, "--method", method, "--time-limit", time_limit)
    return f"{found['lower_bound']}..{found['width']} in {run}", run


def square_root_column(path: Path, graph: Graph) -> str:
    found, run = measure_json("solve", path, "--method", "square-root")
    allowed = max(2, math.ceil(math.sqrt(51 * max(feedback_edge_number(graph) - 1, 0))))
    if found["width"] > allowed:
        sys.exit(f"{path}: width {found['width']} exceeds f(k) = {allowed}")
    return f"square-root {found['width']} of {allowed} in {run}"


def scaling(vertices: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        for name, make in GENERATED.items():
            outcomes = []
            for size in (vertices // 10, vertices):
                graph = make(size)
                with path.open("wb") as stream:
                    write_pace(graph, stream)
                outcomes.append(solve(path, "feedback-edges"))
            (_, tenth), (answer, whole) = outcomes
            ratio = whole.cpu_seconds / tenth.cpu_seconds
            print(
                f"{name:18} {answer}, {ratio:.1f} times a tenth's processor time;",
                square_root_column(path, graph),
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suite", choices=["scaling", "networks", "square-root"])
    parser.add_argument("folder", nargs="?", type=Path, default=Path())
    parser.add_argument("--vertices", type=int, default=1_000_000)
    parser.add_argument("--time-limit", type=float, default=60)
    arguments = parser.parse_args()
    if arguments.suite == "scaling":
        scaling(arguments.vertices)
        return
    for path in sorted(arguments.folder.glob("*.gr")):
        if arguments.suite == "networks":
            methods = ("auto", "exact")
            columns = [f"{one} {solve(path, one, arguments.time_limit)[0]}" for one in methods]
        else:
            columns = [square_root_column(path, read(path))]
        print(f"{path.stem:24}", "; ".join(columns), flush=True)


if __name__ == "__main__":
    main()
