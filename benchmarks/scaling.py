"""What ten times the edges costs the first answer, in time and in memory.

    python benchmarks/scaling.py [--edges 1000000] [--threads 1]

Each graph is solved in a process of its own, from its edge array to a replayed sequence, with a
target that the first answer meets. Memory is that process's peak, less its size before the graph.
The two sizes take turns, and each figure is the median of its runs.
"""

import argparse
import math
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from twinwidth import families, solve
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph

POWER_LAW_EXPONENT = 2.5
POWER_LAW_MEAN_DEGREE = 10


def grid(edges: int) -> Pairs:
    side = math.isqrt(edges // 2)
    return families.grid(side, side).black


def cubic(edges: int) -> Pairs:
    """A random pairing of three half-edges per vertex; its few loops and repeats are dropped."""
    return as_pairs(np.random.default_rng(0).permutation(edges // 3 * 6) // 3)


def power_law(edges: int) -> Pairs:
    """Both ends of each edge are drawn in proportion to weights that follow a power law."""
    rng = np.random.default_rng(0)
    size = 2 * edges // POWER_LAW_MEAN_DEGREE
    skew = (POWER_LAW_EXPONENT - 1) / (POWER_LAW_EXPONENT - 2)
    ends = (size * rng.random(2 * edges) ** skew).astype(np.int32)
    return as_pairs(rng.permutation(size)[ends])


KINDS = {"grid": grid, "cubic": cubic, "power law": power_law}


def generate(kind: str, edges: int, path: Path) -> None:
    np.save(path, KINDS[kind](edges))


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def first_answer(path: Path, threads: int) -> tuple[int, float, float]:
    """Its width, seconds and megabytes."""
    idle = peak_megabytes()
    edges = np.load(path)
    start = time.monotonic()
    graph = Graph(int(edges.max()) + 1, edges)
    result = solve(
        graph, method="heuristic", time_limit=3600, threads=threads, target=graph.vertex_count
    )
    return result.width, time.monotonic() - start, peak_megabytes() - idle


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--edges", type=int, default=10**6, help="of the smaller graph")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    answer = partial(first_answer, threads=options.threads)
    small = options.edges
    print(f"| kind | {small:,} edges | {10 * small:,} edges | time | memory |")
    print("|---|---|---|---|---|")
    fresh = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with fresh, tempfile.TemporaryDirectory() as folder:
        paths = {edges: Path(folder, f"{edges}.npy") for edges in (small, 10 * small)}
        for kind in KINDS:
            for edges, path in paths.items():
                fresh.submit(generate, kind, edges, path).result()
            turns = [list(fresh.map(answer, paths.values())) for _ in range(options.runs)]
            runs = np.median(turns, axis=0)
            cells = [f"width {width:.0f}, {s:.2f} s, {mb:.0f} MB" for width, s, mb in runs]
            (_, seconds, megabytes), (_, more_seconds, more_megabytes) = runs
            cells += [
                f"{more_seconds / seconds:.1f}x",
                f"{more_megabytes / max(megabytes, 1):.1f}x",
            ]
            print(f"| {kind} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
