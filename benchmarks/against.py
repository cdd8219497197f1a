"""Solve graphs side by side with another release of twinwidth, and compare both bounds.

    python benchmarks/against.py OLD/bin/twinwidth FOLDER --flags '--method exact --threads 1'

The table is Markdown. Ratios are ours over the baseline's. Seconds are processor time.
"""

import argparse
import math
import shlex
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from measure import TWINWIDTH, measure
from run import graph_files, name_of, print_row, split_report


class Answer(NamedTuple):
    lower: int
    width: int
    seconds: float
    megabytes: float
    check_seconds: float = math.nan


def solve(program: list[str], graph: Path, flags: list[str], check: bool) -> Answer:
    with tempfile.TemporaryDirectory() as scratch:
        report, proof = Path(scratch, "report"), Path(scratch, "proof.json")
        flags = [*flags, "--certificate", str(proof)] if check else flags
        run = measure([*program, "solve", str(graph), "--json", *flags], report)
        claims = split_report(report, Path(scratch, "sequence"))
        answer = Answer(claims["lower_bound"], claims["width"], run.cpu_seconds, run.megabytes)
        if not check:
            return answer
        run = measure([*program, "verify", str(graph), str(proof), "--threads", "1"], report)
        return answer._replace(check_seconds=run.cpu_seconds if run.status == 0 else math.inf)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("baseline", help="the other release's command")
    parser.add_argument("graphs", nargs="+", type=Path, help="folders of .gr files, or files")
    parser.add_argument("--flags", default="", help="for `solve`")
    parser.add_argument("--seeds", type=int, default=1, help="runs of each graph")
    parser.add_argument("--check", action="store_true", help="also time `verify` on our proofs")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    graphs = [file for path in options.graphs for file in graph_files(path)]
    cases = list(product(graphs, range(options.seeds)))

    def run(job: tuple[tuple[Path, int], bool]) -> Answer:
        (graph, seed), is_ours = job
        program = list(TWINWIDTH) if is_ours else shlex.split(options.baseline)
        flags = [*shlex.split(options.flags), "--seed", str(seed)]
        return solve(program, graph, flags, options.check and is_ours)

    print_row(["graph", "seed", *Answer._fields, *(f"old {key}" for key in Answer._fields[:4])])
    print_row(["---"] * 11)
    pairs = []
    with ThreadPoolExecutor(options.jobs) as pool:
        answers = pool.map(run, product(cases, (True, False)))
        for graph, seed in cases:
            pairs.append((next(answers), next(answers)))
            print_row([name_of(graph), seed, *pairs[-1][0], *pairs[-1][1][:4]])
    print()
    for name, side in zip(("ours", "baseline"), zip(*pairs, strict=True), strict=True):
        gaps = [answer.width - answer.lower for answer in side]
        print(
            f"- {name}: {gaps.count(0)} of {len(gaps)} settled, gaps {sum(gaps)} in all, "
            f"{sum(a.seconds for a in side):.1f} s, at most {max(a.megabytes for a in side):.0f} MB"
        )
    for index, key in enumerate(Answer._fields[:3]):
        ratios = [new[index] / old[index] for new, old in pairs if new[index] and old[index]]
        print(f"- {key}: {geometric_mean(ratios):.3f} of the baseline's (geometric mean)")


if __name__ == "__main__":
    main()
