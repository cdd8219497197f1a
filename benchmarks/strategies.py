"""What each strategy of the heuristic is worth: the widths with it switched off.

    python benchmarks/strategies.py GRAPH... [--effort 10] [--seeds 1] [--without NAME...]

Each run has one thread and works on the largest piece of the graph. The effort is counted, not
timed, in units of about a second. A figure is the mean of the widths after an eighth, a quarter,
half and all of it, so that it also shows how soon a width is reached.
"""

import argparse
import math
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean

import numpy as np
from run import name_of, print_row

import twinwidth as tw
from twinwidth import _core
from twinwidth.engines.heuristic import improve_here
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import SECOND, Run, limited
from twinwidth.techniques.modules import split

STRATEGIES = [name for name in dir(_core.Strategies) if not name.startswith("_")]


def largest_piece(graph: tw.Graph) -> tw.Graph:
    pieces = split(graph, _core.Stop(math.inf))
    index = np.diff(pieces.offsets).argmax()
    return pieces.union.induced(np.arange(*pieces.offsets[index : index + 2]))


def width_without(name: str | None, graph: tw.Graph, effort: float, seed: int) -> float:
    strategies, bounds = _core.Strategies(), Bounds(graph)
    if name:
        setattr(strategies, name, False)
    work = improve_here(bounds, Run(_core.Stop(math.inf), seed=seed), strategies)
    widths = []
    for share in 1 / 8, 1 / 8, 1 / 4, 1 / 2:
        for _ in limited(int(share * effort * SECOND), work):
            pass
        widths.append(bounds.upper)
    return mean(widths)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--effort", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--without", nargs="+", choices=STRATEGIES, default=STRATEGIES)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    print_row(["graph", "all", *(f"no {name}" for name in options.without)])
    print_row(["---"] * (2 + len(options.without)))
    rows = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for path in options.graphs:
            graph = largest_piece(tw.read(path))
            for seed in range(options.seeds):
                run = partial(width_without, graph=graph, effort=options.effort, seed=seed)
                rows.append(list(pool.map(run, (None, *options.without))))
                print_row([name_of(path), *rows[-1]])
    ratios = np.array(rows) / np.array(rows)[:, :1]
    print_row(["over all", *(f"{geometric_mean(column):.3f}" for column in ratios.T)])


if __name__ == "__main__":
    main()
