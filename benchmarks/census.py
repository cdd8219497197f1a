"""What `twinwidth count` costs on a file of graph6, against reading it with `nauty-countg`.

    nauty-geng -q 10 > ten.g6 && python benchmarks/census.py ten.g6

`countg` only counts the edges here, so its time is that of reading alone.
"""

import argparse
import json
import os
import subprocess
import sys
import time


def measured(command: list[str], **environment: str) -> tuple[str, float, float, int]:
    """Standard output, wall and processor seconds, and the peak of memory in MB."""
    start = time.monotonic()
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=os.environ | environment
    )
    assert process.stdout
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return output, time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file")
    parser.add_argument("--workers", default="2")
    parser.add_argument("--simd", nargs="+", default=[""], help="vector paths, such as portable")
    arguments = parser.parse_args()

    _, reading_wall, reading_cpu, _ = measured(["nauty-countg", "-q", "--e", arguments.file])
    print(f"countg: {reading_wall:.1f} s wall, {reading_cpu:.1f} s CPU")
    command = [sys.executable, "-m", "twinwidth", "count", "--json", arguments.file]
    for path in arguments.simd:
        output, wall, cpu, memory = measured(
            [*command, "--workers", arguments.workers], TWINWIDTH_SIMD=path
        )
        graphs = json.loads(output)["read"]
        print(f"count {path}: {wall:.1f} s wall, {cpu:.1f} s CPU, {memory} MB; {output}", end="")
        print(f"  {graphs / wall:,.0f} graphs a second, {1e6 * cpu / graphs:.2f} µs of CPU each")
        print(f"  over countg: {wall / reading_wall:.1f} wall, {cpu / reading_cpu:.1f} CPU")


if __name__ == "__main__":
    main()
