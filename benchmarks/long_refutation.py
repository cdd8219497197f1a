"""What it costs to break a long refutation up: over restarts, or over the workers of a cluster.

    python benchmarks/long_refutation.py resumed VERTICES SEED WIDTH [SECONDS]
    python benchmarks/long_refutation.py workers VERTICES SEED WIDTH

The graph is NetworkX's G(VERTICES, 1/2) with that seed, and WIDTH must be too small for it.
`resumed` kills `solve --checkpoint` every 45 s, or every SECONDS, until it has the answer.
`workers` times branch and bound alone, with one thread and with two one-thread workers on loopback,
of which it then kills one. Both measure wall time, so they need two idle cores.
"""

import math
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import networkx as nx
from distributed import Client
from measure import TWINWIDTH

import twinwidth as tw
from twinwidth import _core
from twinwidth.cluster import on_cluster
from twinwidth.engines.exact import decide
from twinwidth.formats import as_graph
from twinwidth.search.work import Run, answer

PRIVATE = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0"
REFUTED = 1  # the exit status of `solve --at-most`
MOST_RESTARTS = 40


def resumed(graph: tw.Graph, width: int, folder: Path, life: float = 45) -> None:
    lines = [f"p tww {graph.vertex_count} {graph.edge_count}"]
    (file := folder / "graph.gr").write_text(
        "\n".join([*lines, *(f"{u + 1} {v + 1}" for u, v in graph.black), ""])
    )
    options = f"--method exact --threads 1 --at-most {width}".split()
    command = [*TWINWIDTH, "solve", str(file), *options]

    def refutes(*more: str, limit: float | None = None) -> bool:
        with suppress(subprocess.TimeoutExpired):  # which comes after a SIGKILL
            done = subprocess.run([*command, *more], capture_output=True, text=True, timeout=limit)
            if done.returncode != REFUTED or "Traceback" in done.stderr:
                raise SystemExit(f"width {width} was not refuted: {done.stderr}")
            return True
        return False

    start = time.monotonic()
    refutes()
    print(f"unbroken: {(unbroken := time.monotonic() - start):.1f} s", flush=True)
    start, kills = time.monotonic(), 0
    while not refutes("--checkpoint", str(folder / "checkpoint.json"), limit=life):
        if (kills := kills + 1) == MOST_RESTARTS:
            raise SystemExit(f"no answer after {kills} runs of {life} s")
    seconds = time.monotonic() - start
    print(f"killed {kills} times: {seconds:.1f} s, {seconds / unbroken:.2f} times as long")


@contextmanager
def process(program: str, arguments: str) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, "-m", f"distributed.cli.{program}", *arguments.split()]
    with subprocess.Popen([*command, *PRIVATE.split()], stderr=subprocess.DEVNULL) as child:
        try:
            yield child
        finally:
            child.kill()


def workers(graph: tw.Graph, width: int, folder: Path) -> None:
    def seconds(scheduler: str | None) -> float:
        start = time.monotonic()
        with on_cluster(scheduler, Run(_core.Stop(math.inf))) as run:
            if answer(decide(graph, width, run), run.stop) is not None:
                raise SystemExit(f"width {width} was not refuted")
        return time.monotonic() - start

    print(f"one thread: {(alone := seconds(None)):.1f} s", flush=True)
    with ExitStack() as stack:
        file = folder / "scheduler.json"
        stack.enter_context(process("dask_scheduler", f"--port 0 --scheduler-file {file}"))
        options = f"--scheduler-file {file} --no-nanny --nthreads 1"
        _, victim = (stack.enter_context(process("dask_worker", options)) for _ in range(2))
        with Client(scheduler_file=str(file), timeout=60) as client:
            client.wait_for_workers(2)
            address = client.scheduler.address
        both = seconds(address)
        print(f"two workers: {both:.1f} s, {alone / both:.2f} times as fast", flush=True)
        threading.Timer(both / 2, victim.kill).start()
        print(f"one of them killed after {both / 2:.1f} s: refuted in {seconds(address):.1f} s")


def main() -> None:
    mode = {"resumed": resumed, "workers": workers}[sys.argv[1]]
    vertices, seed, width = map(int, sys.argv[2:5])
    graph = as_graph(nx.gnp_random_graph(vertices, 0.5, seed=seed))
    with tempfile.TemporaryDirectory() as folder:
        mode(graph, width, Path(folder), *map(float, sys.argv[5:]))


if __name__ == "__main__":
    main()
