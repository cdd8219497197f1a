"""CPU time and peak memory of reading a large random graph, against numpy.loadtxt.

Each reader runs in a process of its own; its imports count in the memory but not in the time.
The baseline only parses the numbers: it neither numbers the labels nor builds a graph.

    python benchmarks/reading.py [--edges 10000000]
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from twinwidth.formats.answers.sequences import write_sequence
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph

EDGES_PER_VERTEX = 5
MEASURE = """
import re, sys, time, warnings, numpy, twinwidth.formats
warnings.simplefilter("ignore")
start = time.process_time()
{call}
seconds = time.process_time() - start
print(seconds, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def measure(call: str, path: Path) -> tuple[float, float]:
    """CPU seconds, and megabytes at the peak."""
    command = [sys.executable, "-c", MEASURE.format(call=call), str(path)]
    seconds, kibibytes = subprocess.check_output(command).split()
    return float(seconds), int(kibibytes) * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--edges", type=int, default=10_000_000)
    count = parser.parse_args().edges
    size = count // EDGES_PER_VERTEX
    rng = np.random.default_rng(0)
    pairs = as_pairs(rng.integers(size, size=(count, 2)))
    matrix = f"%%MatrixMarket matrix coordinate pattern symmetric\n{size} {size} {count}"
    cases = {
        "PACE": (f"p tww {size} {count}", None),
        "Matrix Market": (matrix, None),
        "edge list": ("# random", None),
        "edge list, 12-digit labels": ("# random", rng.integers(10**11, 10**12, size)),
    }
    print(f"{'':28}{'CPU s':>8}{'MB':>7}{'time / loadtxt':>16}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name, (header, labels) in cases.items():
            with path.open("wb") as stream:
                stream.write(header.encode() + b"\n")
                write_sequence(Graph(size, labels=labels), pairs, stream)
            seconds, megabytes = measure("twinwidth.formats.read(sys.argv[1])", path)
            baseline, _ = measure("numpy.loadtxt(sys.argv[1], numpy.int64, skiprows=2)", path)
            print(f"{name:28}{seconds:8.2f}{megabytes:7.0f}{seconds / baseline:16.2f}")


if __name__ == "__main__":
    main()
