"""Measure the feedback-edge and square-root methods through the command line.

    python benchmarks/feedback_edges.py scaling [--vertices N]
    python benchmarks/feedback_edges.py networks FOLDER [--time-limit S]
    python benchmarks/feedback_edges.py square-root FOLDER

`scaling` compares generated graphs with ones a tenth their size. `networks` compares `auto` with
`exact`, which uses none of the rules. `square-root` compares the width with the ceiling f(k).
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from twinwidth import families, read
from twinwidth.formats.pace import write_pace
from twinwidth.model.graph import Graph
from twinwidth.reductions.feedback_edges import feedback_edge_set
from twinwidth.reductions.feedback_edges.square_root import ceiling

GENERATED = {
    "k = 10, bushy": lambda n: families.tree_like(n, 10),
    "k = 40, bushy": lambda n: families.tree_like(n, 40),
    "k = 40, deep path": lambda n: families.tree_like(n, 40, trees="path"),
    "Paley 13, 13 ears": lambda n: families.tree_like(n, 13, base=families.paley(13)),
}
# The peak memory that Linux reports for a child includes its parent's at the fork, so a fresh
# interpreter stands between this process, which holds graphs, and the solver.
MEASURE = (
    "import resource, subprocess, sys; status = subprocess.call(sys.argv[1:]); "
    "used = resource.getrusage(resource.RUSAGE_CHILDREN); "
    "print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024); sys.exit(status)"
)
NOT_PROVED = 3


@dataclass(frozen=True)
class Outcome:
    lower_bound: int
    width: int
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return (
            f"{self.lower_bound}..{self.width} in {self.seconds:.1f} s ({self.cpu_seconds:.1f} CPU)"
        )


def solve(path: Path, method: str, time_limit: float = 60) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "answer.json")
        command = [sys.executable, "-m", "twinwidth", "solve", os.fspath(path), "--json"]
        command += ["--method", method, "--time-limit", str(time_limit), "-o", os.fspath(answer)]
        start = time.monotonic()
        done = subprocess.run([sys.executable, "-S", "-c", MEASURE, *command], capture_output=True)
        seconds = time.monotonic() - start
        if done.returncode not in (0, NOT_PROVED):
            sys.exit(done.stderr.decode())
        found = json.loads(answer.read_bytes())
    return Outcome(found["lower_bound"], found["width"], seconds, *map(float, done.stdout.split()))


def square_root_column(path: Path, graph: Graph) -> str:
    outcome, allowed = solve(path, "square-root"), ceiling(len(feedback_edge_set(graph)))
    if outcome.width > allowed:
        sys.exit(f"{path}: width {outcome.width} exceeds f(k) = {allowed}")
    return f"square-root {outcome.width} of {allowed} in {outcome.cpu_seconds:.1f} CPU s"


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
            tenth, whole = outcomes
            ratio = whole.cpu_seconds / tenth.cpu_seconds
            print(
                f"{name:18} {whole}, {whole.megabytes:.0f} MB, {ratio:.1f} times a tenth's CPU;",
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
            columns = [f"{one} {solve(path, one, arguments.time_limit)}" for one in methods]
        else:
            columns = [square_root_column(path, read(path))]
        print(f"{path.stem:24}", "; ".join(columns), flush=True)


if __name__ == "__main__":
    main()
