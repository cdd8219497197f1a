import math
import os
from dataclasses import replace

import networkx as nx
import pytest

import twinwidth as tw
from twinwidth import _core
from twinwidth.api.solving import available_cores, checked_run
from twinwidth.model.witness import NO_WITNESS
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import share
from twinwidth.solver import clock
from twinwidth.solver.best import Best
from twinwidth.solver.checkpoint import Checkpoint
from twinwidth.solver.machine import usable_cores
from twinwidth.solver.watch import Watch

V1 = "3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n0::/\n"


def quota(folder, microseconds):
    return {
        f"{folder}/cpu.cfs_quota_us": f"{microseconds}\n",
        f"{folder}/cpu.cfs_period_us": "100000\n",
    }


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("", {}, 64),
        ("0::/\n", {"cpu.max": "max 100000\n"}, 64),
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/\n", {"cpu.max": "1000 100000\n"}, 1),
        ("0::/\n", {"cpu.max": "9000000 100000\n"}, 64),
        ("0::/a/b\n", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "800000 100000"}, 3),
        (V1, quota("cpu", -1), 64),
        (V1, quota("cpu", 400000), 4),
        (V1, quota("cpu", -1) | quota("cpu/docker/abc", 500000), 5),
    ],
)
def test_a_quota_limits_the_cores(groups, files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert usable_cores(str(tmp_path)) == cores


def test_no_more_threads_run_than_there_are_cores():
    threads = [checked_run("auto", 1, asked, 0).threads for asked in (1, None, 1024)]
    assert threads == [1, available_cores(), available_cores()]


def test_the_other_searches_go_on_without_one_that_fails():
    def failing():
        yield 1
        raise MemoryError

    with pytest.warns(RuntimeWarning, match="out of memory; the run goes on"):
        assert sum(share((1, failing()), (1, iter([10] * 5)))) == 51
    with pytest.raises(MemoryError):
        list(share((1, failing())))


def test_a_threshold_graph_is_decomposed_with_no_time_left():
    graph = nx.relabel_nodes(
        nx.Graph((u, v) for v in range(1, 600, 2) for u in range(v)), lambda v: v * 77 % 601
    )
    shuffled = nx.Graph()
    shuffled.add_nodes_from(sorted(graph))
    shuffled.add_edges_from(graph.edges)
    assert tw.solve(shuffled, time_limit=0).width == 0


def test_a_slow_machine_keeps_more_back_and_at_last_skips_the_first_pass(monkeypatch):
    grid = tw.families.grid(110, 110)
    crude = tw.solve(grid, time_limit=0)
    monkeypatch.setattr(tw.Graph, "native_seconds", 10.0)
    clock.Reserve(grid, stop := _core.Stop(1000), certificates=0)
    assert math.isclose(stop.seconds_left, 620, abs_tol=20)
    plain = tw.solve(grid, time_limit=100)
    assert plain.sequence == [(1, v) for v in range(2, 110 * 110 + 1)] != crude.sequence
    assert plain.width == tw.width(grid, plain) == 110


@pytest.mark.parametrize(
    ("certificates", "is_saved", "kept_back"), [(0, False, 0), (1, False, 100), (1, True, 600)]
)
def test_time_is_kept_back_for_writing_a_large_proof(
    certificates, is_saved, kept_back, monkeypatch, tmp_path
):
    monkeypatch.setattr(clock, "SECONDS_PER_WITNESS_ITEM", 1)
    monkeypatch.setattr(Checkpoint, "next_cost", 400)
    graph, stop = tw.families.grid(3, 3), _core.Stop(1000)
    inner = replace(NO_WITNESS, details={"couples": [(0, 1)] * 100, "separator": 7})
    bounds = Bounds(graph)
    bounds.prove(replace(NO_WITNESS, bound=1, inner=inner))
    saved = Checkpoint(tmp_path / "saved.json", graph) if is_saved else None
    watch = Watch(Best(graph), stop, saved, certificates, None, 0)
    watch.follow(bounds, iter(()), lambda *_: True)
    assert math.isclose(stop.seconds_left, 1000 - kept_back, abs_tol=20)
