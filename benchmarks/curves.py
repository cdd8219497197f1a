"""Plot where the heuristic loses width: against time, and along its sequence.

    python benchmarks/curves.py OUT.svg GRAPH... [--seconds 300] [--jobs 2]

Each run has one thread and works on the largest piece of the graph. The lower row shows the best
sequence after a tenth of the time, and at the end.
"""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from run import name_of, print_row
from strategies import largest_piece

import twinwidth as tw
from twinwidth import _core
from twinwidth.engines.heuristic import improve_here
from twinwidth.model.replay import red_degrees
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run, until

POINTS = 80  # of a curve along the sequence


class Curves(NamedTuple):
    seconds: list[float]
    widths: list[int]
    degrees: list[NDArray[np.int32]]  # early and at the end; entry i has i + 1 bags left


def follow(path: Path, limit: float) -> Curves:
    graph = largest_piece(tw.read(path))
    bounds, stop, began = Bounds(graph), _core.Stop(limit), time.monotonic()
    work, curves, sequences = improve_here(bounds, Run(stop)), Curves([], [], []), []
    for left in 0.9 * limit, 0:
        for _ in until(lambda: stop.seconds_left <= left, work):  # noqa: B023
            if [bounds.upper] != curves.widths[-1:]:
                curves.seconds.append(time.monotonic() - began)
                curves.widths.append(bounds.upper)
        sequences.append(bounds.sequence)
    curves.degrees.extend(red_degrees(graph, sequence)[::-1] for sequence in sequences)
    return curves


def draw(names: list[str], runs: list[Curves], limit: float) -> Figure:
    figure = Figure(figsize=(2.3 * len(runs), 4.6), layout="constrained")
    columns = figure.subplots(2, len(runs), squeeze=False).T
    for name, run, (by_time, by_step) in zip(names, runs, columns, strict=True):
        by_time.step([*run.seconds, limit], [*run.widths, run.widths[-1]], "C1", where="post")
        by_time.set(title=name, xscale="log", xlabel="seconds", ylim=0)
        for degrees, seconds in zip(run.degrees, (limit / 10, limit), strict=True):
            starts = np.unique(np.geomspace(1, len(degrees), POINTS).astype(int)) - 1
            by_step.plot(starts + 1, np.maximum.reduceat(degrees, starts), label=f"{seconds:g} s")
        by_step.set(xscale="log", xlabel="bags left", ylim=0)
        by_step.invert_xaxis()
        for axes in by_time, by_step:
            axes.minorticks_off()
    columns[0][0].set_ylabel("width")
    columns[0][1].set_ylabel("red degree")
    columns[0][1].legend(loc="lower left")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("out", type=Path)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    with ProcessPoolExecutor(options.jobs) as pool:
        runs = list(pool.map(partial(follow, limit=options.seconds), options.graphs))
    names = [name_of(path) for path in options.graphs]
    print_row(["graph", "early", "at the end", "last gain (s)", "bags within 10% of the peak"])
    print_row(["---"] * 5)
    for name, run in zip(names, runs, strict=True):
        early, late = run.degrees
        peak = np.flatnonzero(late >= 0.9 * late.max()) + 1
        print_row([name, early.max(), late.max(), run.seconds[-1], f"{peak[-1]} to {peak[0]}"])
    with mpl.rc_context({"svg.fonttype": "none"}):
        titles = [name.replace("$", r"\$") for name in names]
        draw(titles, runs, options.seconds).savefig(options.out, metadata={"Date": None})


if __name__ == "__main__":
    main()
