"""The gain of each vector path over the portable one, and of two threads over one.

    python benchmarks/kernel_speed.py

Each case is one refutation by branch and bound, so every path visits the same states.
"""

import math
import os
import time

import networkx as nx

from twinwidth import _core
from twinwidth.formats import as_graph

REPEATS = 3
CASES = {
    "4-regular on 40 vertices, width 4": (nx.random_regular_graph(4, 40, seed=1), 4),
    "G(56, 1/2), width 18": (nx.gnp_random_graph(56, 0.5, seed=1), 18),
    "G(120, 1/2), width 42": (nx.gnp_random_graph(120, 0.5, seed=1), 42),
}


def seconds(graph: nx.Graph, width: int, path: str, threads: int) -> float:
    os.environ["TWINWIDTH_SIMD"] = path
    native, best = as_graph(graph).native, math.inf
    for _ in range(REPEATS):
        start = time.perf_counter()
        decision = _core.Decision(native, width, threads, _core.Prunings())
        decision.advance(_core.Stop(math.inf), 2**60)
        best = min(best, time.perf_counter() - start)
        if decision.outcome != _core.Outcome.REFUTED:
            raise SystemExit(f"width {width} was not refuted")
    return best


def main() -> None:
    paths = _core.available_vector_paths()
    for name, (graph, width) in CASES.items():
        times = [seconds(graph, width, path, 1) for path in paths]
        gains = [f"{path} {times[0] / t:.2f}x" for path, t in zip(paths, times, strict=True)]
        two = times[-1] / seconds(graph, width, paths[-1], 2)
        print(f"{name}: portable {times[0]:.2f} s;", *gains[1:], f"two threads {two:.2f}x")


if __name__ == "__main__":
    main()
