"""Graphs of repeated blocks: what a method proves, next to a baseline that does not prune them.

    python benchmarks/vertex_integrity.py small --count 200
    python benchmarks/vertex_integrity.py million --method vertex-integrity
    python benchmarks/vertex_integrity.py nested --levels 3 --time-limit 30

Large graphs go through the command line, so times and memory include reading and writing.
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from measure import measure_json

import twinwidth
from twinwidth.families.blocks import mixed_blocks, nested_blocks
from twinwidth.formats.graphs.pace import write_pace

MILLION = 10**6


def random_blocks(seed: int, vertices: int | None = None) -> twinwidth.Graph:
    """A separator of up to 6 vertices, and 1-3 classes of 5-30 blocks of 2-5 vertices.

    With `vertices`, the numbers of copies are scaled up to reach that size.
    """
    rng = Random(seed)
    separator = rng.randint(1, 6)
    classes = [(rng.randint(2, 5), rng.randint(5, 30)) for _ in range(rng.randint(1, 3))]
    scale = -(-(vertices or 1) // sum(size * copies for size, copies in classes))
    return mixed_blocks(separator, [(size, scale * copies) for size, copies in classes], seed)


def random_nest(seed: int, levels: int) -> twinwidth.Graph:
    rng = Random(seed)
    separator, size = rng.randint(1, 3), rng.randint(2, 5)
    return nested_blocks(levels, separator, size, int((MILLION / size) ** (1 / levels)) + 1, seed)


def small(options: argparse.Namespace, methods: list[str]) -> None:
    for method in methods:
        guarantees, seconds = Counter(), []
        for seed in range(options.count):
            result = twinwidth.solve(
                random_blocks(seed), method=method, time_limit=options.time_limit, threads=1
            )
            guarantees[result.guarantee] += 1
            seconds.append(result.seconds)
            if not result.optimal:
                print(f"  seed {seed}: {result}", flush=True)
        seconds.sort()
        print(
            f"{method}: {dict(guarantees)}; seconds: median {seconds[len(seconds) // 2]:.3f}, "
            f"most {seconds[-1]:.2f}, all {sum(seconds):.1f}"
        )


def large(options: argparse.Namespace, methods: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "blocks.gr")
        for seed in range(options.count):
            nested = options.kind == "nested"
            graph = random_nest(seed, options.levels) if nested else random_blocks(seed, MILLION)
            with path.open("wb") as stream:
                write_pace(graph, stream)
            if not nested:
                info, run = measure_json("info", path)
                print(f"seed {seed}: vertex integrity {info['vertex_integrity']}, {run}")
            for method in methods:
                flags = "--method", method, "--time-limit", options.time_limit, "--threads", 1
                found, run = measure_json("solve", path, *flags)
                bounds = f"{found['lower_bound']}..{found['width']}"
                print(f"seed {seed}: {graph}, {method}: {bounds}, {run}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("kind", choices=["small", "million", "nested"])
    parser.add_argument("--count", type=int, default=5)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--baseline", help="a second method to run, such as exact")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--levels", type=int, default=3, help="of repetition, for nested")
    options = parser.parse_args()
    methods = [options.method, *filter(None, [options.baseline])]
    (small if options.kind == "small" else large)(options, methods)


if __name__ == "__main__":
    main()
