"""Solve a folder of graphs side by side with other solvers, and replay every answer.

    python benchmarks/run.py FOLDER --time-limit 30 --method exact --peer hydra=./exact-solver

A peer reads PACE on standard input, writes its sequence to standard output, and gets SIGTERM at the
limit. The table is Markdown. Ratios are a peer's figure over ours, so above 1 is in our favour.
"""

import argparse
import csv
import json
import math
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from measure import ANSWERED, TWINWIDTH, measure

OURS, RECORDED = "twinwidth", "recorded"
RATIO_CAP = 1.5  # so that no single graph carries a score
# Runs apart from this process, whose memory would count towards each solver's.
REWRITE = """
import sys, numpy as np, twinwidth as tw
from twinwidth.formats.graphs.pace import write_pace
graph = tw.read(sys.argv[1])
order = np.arange(graph.vertex_count)
if sys.argv[3] != "None":
    np.random.default_rng(int(sys.argv[3])).shuffle(order)
with open(sys.argv[2], "wb") as stream:
    write_pace(graph.induced(order), stream)
"""


@dataclass(frozen=True)
class Answer:
    width: int | None = None  # replayed; None without a valid sequence
    lower_bound: int | None = None
    seconds: float | None = None
    megabytes: float | None = None
    replay_seconds: float | None = None
    finished: bool = False  # ended by itself: for us, with a proof


Row = dict[str, Answer]


def main() -> None:
    options = parse_options()
    graphs = [file for path in options.graphs for file in graph_files(path)]
    recorded = read_recorded(options.recorded) if options.recorded else {}
    others = [*options.peer, *([RECORDED] if recorded else [])]
    header = ["graph", "lower", "width", "s", "MB", "verify s"]
    for name in others:
        header += [f"{name} lower", "width", "width ratio"] if name == RECORDED else []
        header += [f"{name} width", "width ratio", "s", "s ratio", "MB"] if name != RECORDED else []
    print_row(header)
    print_row(["---"] * len(header))

    rows = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for graph, row in zip(graphs, pool.map(lambda g: contest(g, options), graphs), strict=True):
            if recorded:
                row[RECORDED] = recorded.get(name_of(graph), Answer())
            rows.append(row)
            print_row([name_of(graph), *cells(row)])
    print()
    apart = [name_of(graph).endswith(tuple(options.apart)) for graph in graphs]
    for title, wanted in ("Summary", False), ("Apart", True):
        if group := [row for row, flag in zip(rows, apart, strict=True) if flag == wanted]:
            print(f"{title}:")
            summarise(group, others)
    if any(row[OURS].width is None or contradicted(row) for row in rows):
        sys.exit("an answer of ours is invalid, or a replayed sequence beats our lower bound")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("graphs", nargs="+", type=Path, help="folders of .gr files, or files")
    parser.add_argument("--time-limit", type=float, default=30, metavar="S")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--threads", metavar="N")
    parser.add_argument("--peer", action="append", default=[], metavar="NAME=COMMAND")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="renumber the vertices first")
    parser.add_argument("--jobs", type=int, default=1, help="graphs at a time")
    parser.add_argument(
        "--recorded",
        type=Path,
        metavar="CSV",
        help="earlier results: a column `name`, one `upper` or `*width`, and perhaps `lower`",
    )
    parser.add_argument(
        "--apart",
        nargs="+",
        default=[],
        metavar="END",
        help="sum up the graphs whose names end so apart from the rest",
    )
    options = parser.parse_args()
    if not all("=" in peer for peer in options.peer):
        parser.error("--peer takes NAME=COMMAND")
    options.peer = dict(peer.split("=", 1) for peer in options.peer)
    return options


def graph_files(path: Path) -> list[Path]:
    return sorted([*path.glob("*.gr"), *path.glob("*.gr.*")]) if path.is_dir() else [path]


def name_of(path: Path) -> str:
    return path.name.partition(".gr")[0]


def read_recorded(path: Path) -> dict[str, Answer]:
    with path.open(newline="") as stream:
        return {
            name_of(Path(row["name"])): Answer(
                next(int(row[key]) for key in row if key == "upper" or key.endswith("width")),
                int(row["lower"]) if "lower" in row else None,
            )
            for row in csv.DictReader(stream)
        }


def contest(graph: Path, options: argparse.Namespace) -> Row:
    with tempfile.TemporaryDirectory() as scratch:
        plain, answer = Path(scratch, "graph.gr"), Path(scratch, "answer")
        if options.peer or options.shuffle is not None:
            rewrite = [sys.executable, "-c", REWRITE, graph, plain, str(options.shuffle)]
            subprocess.run(rewrite, check=True)
            graph = plain
        row = {OURS: run_ours(graph, answer, options)}
        for name, command in options.peer.items():
            run = measure(shlex.split(command), answer, graph, options.time_limit)
            found = Answer(None, None, run.seconds, run.megabytes, finished=not run.terminated)
            row[name] = replayed(found, graph, answer)
        return row


def run_ours(graph: Path, answer: Path, options: argparse.Namespace) -> Answer:
    command = [*TWINWIDTH, "solve", str(graph), "--json", "--method", options.method]
    command += ["--time-limit", str(options.time_limit)]
    command += ["--threads", options.threads] if options.threads else []
    report = answer.with_suffix(".json")
    run = measure(command, report)
    found = Answer(seconds=run.seconds, megabytes=run.megabytes)
    if run.status not in ANSWERED:
        return found
    claims = split_report(report, answer)
    found = replace(found, lower_bound=claims["lower_bound"], finished=bool(claims["optimal"]))
    found = replayed(found, graph, answer)
    return found if found.width == claims["width"] else replace(found, width=None)


def split_report(report: Path, sequence: Path) -> dict[str, int]:
    """Copies the numbered pairs of a JSON report to a plain sequence, and returns the rest."""
    to_lines = bytes.maketrans(b"]", b"\n")
    key, claims = b', "sequence": ', b""
    with report.open("rb") as source, sequence.open("wb") as sink:
        while key not in claims and (chunk := source.read(1 << 20)):  # the witness may be long
            claims += chunk
        claims, chunk = claims.split(key)
        while chunk:
            sink.write(chunk.translate(to_lines, delete=b"[,}"))
            chunk = source.read(1 << 20)
    return json.loads(claims + b"}")


def replayed(answer: Answer, graph: Path, sequence: Path) -> Answer:
    verdict = sequence.with_suffix(".verdict")
    run = measure([*TWINWIDTH, "verify", str(graph), str(sequence), "--json"], verdict)
    if run.status != 0:
        return replace(answer, finished=False)
    return replace(
        answer, width=json.loads(verdict.read_text())["width"], replay_seconds=run.seconds
    )


def contradicted(row: Row) -> bool:
    widths = [a.width for name, a in row.items() if name != RECORDED and a.width is not None]
    return (row[OURS].lower_bound or 0) > min(widths)


def ratio(theirs: float | None, ours: float | None) -> float | None:
    if theirs is None or ours is None:
        return None
    return theirs / ours if ours else math.inf if theirs else 1.0


def cells(row: Row) -> list[object]:
    ours = row[OURS]
    found: list[object] = [ours.lower_bound, ours.width, ours.seconds]
    found += [round(ours.megabytes or 0), ours.replay_seconds]
    for name, other in row.items():
        widths = [other.width, ratio(other.width, ours.width)]
        if name == RECORDED:
            found += [other.lower_bound, *widths]
        elif name != OURS:
            found += [*widths, other.seconds, ratio(other.seconds, ours.seconds)]
            found += [round(other.megabytes or 0)]
    return found


def print_row(values: list[object] | list[str]) -> None:
    shown = ("-" if v is None else f"{v:.2f}" if isinstance(v, float) else str(v) for v in values)
    print("|", " | ".join(shown), "|", flush=True)


def summarise(rows: list[Row], others: list[str]) -> None:
    ours = [row[OURS] for row in rows]
    print(
        f"- {OURS}: {sum(a.finished for a in ours)} of {len(ours)} proved optimal, "
        f"{sum(a.seconds or 0 for a in ours):.1f} s in all; at most "
        f"{max(a.seconds or 0 for a in ours):.1f} s, {max(a.megabytes or 0 for a in ours):.0f} MB "
        f"and {max(a.replay_seconds or 0 for a in ours):.1f} s to verify"
    )
    for name in others:
        pairs = [(row[OURS], row[name]) for row in rows]
        ratios = [r for a, b in pairs if (r := ratio(b.width, a.width)) is not None]
        score = math.prod(min(r, RATIO_CAP) ** (1 / len(ratios)) for r in ratios)
        line = f"- {name}: width score {score:.3f} (geometric mean, ratios capped at {RATIO_CAP})"
        line += f"; we are no wider on {sum(r >= 1 for r in ratios)} of {len(ratios)}"
        if name != RECORDED:
            line += f"; it finished {sum(b.finished for _, b in pairs)}"
            line += f", {sum(b.seconds or 0 for _, b in pairs):.1f} s in all"
        elif bounded := [(a, b) for a, b in pairs if None not in (a.width, b.lower_bound)]:
            good = sum(a.width <= b.width and a.lower_bound >= b.lower_bound for a, b in bounded)
            line += f"; neither bound is worse on {good} of {len(bounded)}"
        print(line)
    if len(peers := [name for name in others if name != RECORDED]) > 1:
        times = [[row[name].seconds or 0 for name in peers if row[name].finished] for row in rows]
        best = [min(finished) for finished in times if finished]
        print(f"- the fastest peer to finish: {sum(best):.1f} s in all, on {len(best)} graphs")


if __name__ == "__main__":
    main()
