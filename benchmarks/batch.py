"""What `twinwidth batch` costs on all graphs of one size, against a plain loop over `solve`.

    python benchmarks/batch.py 9 --part 0/20

The loop runs on one core, on a sample, and writes nothing. Needs `nauty-geng`.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import twinwidth as tw
from twinwidth.formats.graphs import graph6

SAMPLE = 3000  # graphs for the plain loop: enough for its mean to settle


def loop_seconds_per_graph(lines: list[bytes]) -> float:
    sample = lines[:: max(1, len(lines) // SAMPLE)]
    start = time.process_time()
    for line in sample:
        tw.solve(graph6.decode(line, "sample"), threads=1)
    return (time.process_time() - start) / len(sample)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("vertices")
    parser.add_argument("--part", default="0/1", help="geng's res/mod, for a share of the graphs")
    parser.add_argument("--workers", default="2")
    arguments = parser.parse_args()
    stream = subprocess.check_output(["nauty-geng", "-q", arguments.vertices, arguments.part])
    lines = stream.split()

    with tempfile.TemporaryDirectory() as folder:
        graphs = Path(folder, "graphs.g6")
        graphs.write_bytes(stream)
        command = [sys.executable, "-m", "twinwidth", "batch", "-", "-o", f"{folder}/results.csv"]
        start = time.monotonic()
        with graphs.open("rb") as source:
            process = subprocess.Popen([*command, "--workers", arguments.workers], stdin=source)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.monotonic() - start
    if status:
        sys.exit("batch failed")

    cpu = usage.ru_utime + usage.ru_stime
    loop = len(lines) * loop_seconds_per_graph(lines)
    print(f"{len(lines):,} graphs, {arguments.workers} workers")
    print(f"batch: {wall:.1f} s wall, {cpu:.1f} s CPU, largest process {usage.ru_maxrss >> 10} MB")
    print(f"loop:  {loop:.1f} s; batch over loop: {cpu / loop:.2f} CPU, {wall / loop:.2f} wall")


if __name__ == "__main__":
    main()
