"""Processes die. Every process that these tests end is one that they started."""

import gc
import json
import pickle
import signal
import subprocess
import sys
import time
import tracemalloc
from contextlib import ExitStack, suppress
from types import SimpleNamespace

import networkx as nx
import psutil
import pytest
from distributed import KilledWorker

from twinwidth.batching import batch, worker
from twinwidth.batching.dispatch import cluster, dispatch
from twinwidth.batching.feed import CHUNK_BYTES, FEED_BYTES
from twinwidth.batching.jobs import Job, Options
from twinwidth.batching.rows import JsonLines
from twinwidth.cluster.connection import local_cluster

LINES = [nx.to_graph6_bytes(graph, header=False) for graph in nx.graph_atlas_g()[200:500]]
HOPELESS = nx.to_graph6_bytes(nx.gnp_random_graph(150, 0.5, seed=1), header=False)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def row_count(path):
    return path.read_bytes().count(b"\n") if path.exists() else 0


def untimed_rows(path):
    rows = [json.loads(line) | {"seconds": None} for line in path.read_text().splitlines()]
    return sorted(rows, key=lambda row: row["name"])


def ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.fixture
def start():
    """Starts `python -m ...` and, after the test, ends it."""
    with ExitStack() as stack:

        def starter(*arguments, cwd):
            command = [sys.executable, "-m", *map(str, arguments)]
            pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
            process = stack.enter_context(subprocess.Popen(command, cwd=cwd, **pipes))
            stack.callback(process.kill)
            return process

        yield starter


@pytest.fixture
def scheduler():
    """A real scheduler on loopback, without workers."""
    with local_cluster(0) as running:
        yield running


def test_a_lost_worker_and_a_killed_client_cost_no_row(tmp_path, start, scheduler, monkeypatch):
    address = scheduler.scheduler_address
    (tmp_path / "elsewhere").mkdir()
    flags = ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
    flags += ["--dashboard-address", "127.0.0.1:0"]
    workers = [
        start("distributed.cli.dask_worker", address, *flags, cwd=tmp_path / "elsewhere")
        for _ in range(2)
    ]
    results = tmp_path / "disturbed.jsonl"
    command = "twinwidth", "batch", "-", "-o", results, "--scheduler", address
    client = start(*command, cwd=tmp_path)
    scheduler.wait_for_workers(2, timeout=120)
    client.stdin.write(b"".join(LINES[:50]))
    wait_for(lambda: row_count(results) == 50)

    # Frozen first, so that the worker is sure to hold a chunk when it dies.
    for process in workers:
        process.send_signal(signal.SIGSTOP)
    client.stdin.write(b"".join(LINES[50:150]))
    states = scheduler.scheduler.workers.values()
    wait_for(lambda: any(state.processing for state in states))
    port = next(int(state.address.split(":")[-1]) for state in states if state.processing)
    victim = next(
        process
        for process in workers
        if any(s.laddr.port == port for s in psutil.Process(process.pid).net_connections())
    )
    victim.kill()
    for process in workers:
        process.send_signal(signal.SIGCONT)
    wait_for(lambda: row_count(results) == 150)

    client.stdin.write(b"".join(LINES[150:250]))
    wait_for(lambda: row_count(results) > 150)
    client.kill()
    client.wait()
    resumed = start(*command, cwd=tmp_path)
    resumed.communicate(b"".join(LINES), timeout=120)
    assert resumed.returncode == 0

    (tmp_path / "stdin").write_bytes(b"".join(LINES))
    monkeypatch.chdir(tmp_path)
    assert batch("stdin", "undisturbed.jsonl", workers=1).widths.total() == len(LINES)
    assert untimed_rows(results) == untimed_rows(tmp_path / "undisturbed.jsonl")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_hard_graph_holds_up_no_other_and_ends_with_the_client(tmp_path, start, number):
    results = tmp_path / "out.jsonl"
    flags = "--method", "exact", "--workers", 2
    client = start("twinwidth", "batch", "-", "-o", results, *flags, cwd=tmp_path)
    client.stdin.write(b"".join([HOPELESS, *LINES[:20]]))
    wait_for(lambda: row_count(results) == 20)
    solvers = psutil.Process(client.pid).children()
    client.send_signal(number)
    client.wait(timeout=120)
    assert solvers
    wait_for(lambda: all(map(ended, solvers)))
    if number == signal.SIGINT:
        assert client.returncode == 130
        assert b"resume" in client.stderr.read()


def test_a_graph_that_crashes_or_stalls_costs_only_its_own_row(tmp_path, monkeypatch):
    trap = """import os, time, twinwidth.api.solving as solving
solve = solving.solve
def trapped(graph, **options):
    if graph.vertex_count == 11: os.kill(os.getpid(), 9)
    if graph.vertex_count == 12: time.sleep(1.5)
    return solve(graph, **options)
solving.solve = trapped
"""
    monkeypatch.setattr(worker, "START", trap + worker.START)
    monkeypatch.setattr(worker, "PATIENCE_SECONDS", 1)
    sizes = [4] * 20 + [11] + [4] * 20 + [12] + [4] * 20
    tally = batch(map(nx.path_graph, sizes), tmp_path / "out.jsonl", workers=1)
    assert (tally.widths, tally.errors) == ({1: 61}, 1)
    rows = untimed_rows(tmp_path / "out.jsonl")
    assert len({row["name"] for row in rows}) == len(sizes)
    assert [(row["name"], row["error"]) for row in rows if row["error"]] == [
        ("graph:21", "the solver process died on it (Killed)")
    ]


def test_of_a_chunk_that_dask_gives_up_on_only_the_culprit_fails(monkeypatch):
    table = JsonLines(Options({}, {}))

    def solve_chunk(chunk, alone):
        _, jobs = pickle.loads(chunk)
        if any(job.name == "37" for job in jobs):
            raise KilledWorker("task", SimpleNamespace(address="here"), 3)
        return worker.Outcome([table.failed(job, "fine") for job in jobs], 0.001)

    monkeypatch.setattr("twinwidth.batching.dispatch.solve_chunk", solve_chunk)
    rows = []
    with cluster(None, 2) as client:
        dispatch(client, table, (Job(str(i), "line", b"Ch") for i in range(100)), rows.extend)
    errors = sorted((int(row["name"]), row["error"]) for row in (json.loads(r.line) for r in rows))
    died = "every worker that took it died"
    assert errors == [(i, died if i == 37 else "fine") for i in range(100)]


def test_a_solver_that_is_used_again_returns_the_rows_of_each_chunk():
    table = JsonLines(Options({}, {}))

    def names_back(names):
        chunk = pickle.dumps((table, [Job(name, "fault", b"no graph") for name in names]))
        outcome = client.submit(worker.solve_chunk, chunk, True, pure=False).result()
        return "".join(json.loads(row.line)["name"] for row in outcome.rows)

    chunks = ["a", "b", "cde", "f", "gh"]
    with cluster(None, 1) as client:
        assert list(map(names_back, chunks)) == chunks


def test_dask_keeps_no_finished_chunk_in_memory():
    size = CHUNK_BYTES // 2  # Dask would log no message of more than 1 MB
    jobs = (Job(str(i), "line", bytes(size)) for i in range(24))
    with cluster(None, 1) as client:
        tracemalloc.start()
        try:
            dispatch(client, JsonLines(Options({}, {})), jobs, lambda rows: None)
            gc.collect()
            kept, _ = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert kept < 16 * size


def test_an_endless_stream_is_read_only_a_little_ahead():
    read = 0

    def endless():
        nonlocal read
        while True:
            read += 1
            yield Job(str(read), "fault", b"no graph")

    delivered = 0

    def deliver(rows):
        nonlocal delivered
        delivered += len(rows)
        assert read - delivered < 2 * FEED_BYTES / Job("", "fault", b"").size
        if delivered > 20_000:
            raise OSError("the disk is full")

    with cluster(None, 1) as client, pytest.raises(OSError, match="disk is full"):
        dispatch(client, JsonLines(Options({}, {})), endless(), deliver)
