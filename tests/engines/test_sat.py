import math
import os
import random
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import networkx as nx
import pytest
from support import finish, from_networkx, oracle, random_trigraph, unlimited

import twinwidth as tw
from twinwidth import _core
from twinwidth.engines import sat, sat_child
from twinwidth.errors import MissingExtraError
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run

pytest.importorskip("pysat")


def hard():
    """Bounds whose first real question takes far longer than any test."""
    return Bounds(random_trigraph(random.Random(1), 45), floor=12)


@pytest.fixture
def children(monkeypatch):
    started, start = [], subprocess.Popen

    def recording(*arguments, **keywords):
        started.append(start(*arguments, **keywords))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", recording)
    return started


def test_the_encoding_agrees_with_brute_force():
    rng = random.Random(1)
    with sat._child() as child:
        for _ in range(60):
            graph = random_trigraph(rng, rng.randint(2, 7), 0.45, rng.choice([0, 0.1, 0.3]))
            width = oracle(graph)
            sequence = finish(sat._decide(child, graph, width, unlimited()))
            assert replayed_width(graph, sequence) == width
            assert width == 0 or finish(sat._decide(child, graph, width - 1, unlimited())) is None


@pytest.mark.parametrize(
    ("graph", "width"),
    [(nx.empty_graph(1), 0), (nx.cycle_graph(12), 2), (nx.petersen_graph(), 4)],
)
def test_search_closes_the_bounds_in_silence(graph, width, children, capfd):
    bounds = Bounds(from_networkx(graph))
    finish(sat.search(bounds, unlimited()))
    assert bounds.lower == bounds.upper == width
    assert capfd.readouterr() == ("", "")
    assert all(child.returncode is not None for child in children)


def test_the_estimate_covers_the_formula():
    for size, width in (5, 0), (12, 1), (14, 6):
        clauses = sum(1 for _ in sat_child.Encoding(size, [], [], width).clauses())
        assert clauses <= sat_child.clause_count(size, width)


def test_a_large_graph_gets_a_bound_from_a_part_that_fits(monkeypatch):
    monkeypatch.setattr(sat, "MOST_CLAUSES", sat_child.clause_count(9, 2))
    bounds = Bounds(from_networkx(nx.grid_2d_graph(40, 40)))
    finish(sat.search(bounds, unlimited()))
    assert bounds.lower == oracle(bounds.graph.induced(bounds.witness.vertices)) > 0


def test_a_stopped_call_proves_nothing_and_leaves_no_process(children):
    bounds, run = hard(), Run(_core.Stop(0.5))
    with closing(sat.search(bounds, run)) as work:
        while not run.stop.fired:
            next(work)
    assert bounds.lower == 0
    assert children[0].returncode == -signal.SIGKILL


def test_ctrl_c_ends_the_child(children):
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.5)
        with pytest.raises(KeyboardInterrupt), closing(sat.search(hard(), unlimited())) as work:
            finish(work)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert children[0].returncode == -signal.SIGKILL


def test_a_dead_solver_is_started_once_more_and_is_no_refutation(children):
    bounds = hard()
    work = sat.search(bounds, Run(_core.Stop(600)))
    next(work)
    children[0].kill()
    with pytest.warns(RuntimeWarning, match="ended on signal 9.*once more"):
        while len(children) == 1:
            next(work)
    children[1].kill()
    with pytest.raises(ChildProcessError, match="the SAT solver ended"):
        finish(work)
    assert bounds.lower == 0


def test_a_run_whose_solver_keeps_dying_gives_its_best(children):
    graph = hard().graph
    with pytest.warns(RuntimeWarning) as reports:
        result = tw.solve(graph, method="sat", progress=lambda _: [c.kill() for c in children])
    outcomes = [str(report.message).rpartition("; ")[2] for report in reports]
    assert outcomes == ["it is started once more", "the search has ended"]
    assert result.lower_bound < result.width == tw.width(graph, result)


PARENT = """
import os, sys, time
from twinwidth.engines import sat
sat.sat_child.__file__ = sys.argv[1]
with sat._child() as child:
    child.stdout.readline()
    print(child.pid, flush=True)
    time.sleep(60)
"""
BUSY_CHILD = """
import runpy, sys, time
runpy.run_path({path!r})["_end_with_parent"](int(sys.argv[1]))
print(flush=True)
time.sleep(60)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the child ends after its slice")
def test_a_busy_child_ends_with_a_killed_parent(tmp_path):
    script = tmp_path / "busy.py"
    script.write_text(BUSY_CHILD.format(path=sat_child.__file__))
    with subprocess.Popen([sys.executable, "-c", PARENT, script], stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        parent.kill()

    def is_running():
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
        except OSError:
            return False

    deadline = time.monotonic() + 20
    while is_running() and time.monotonic() < deadline:
        time.sleep(0.02)
    if is_running():
        os.kill(pid, signal.SIGKILL)
        pytest.fail("the child outlived its parent")


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat", None)
    with pytest.raises(MissingExtraError, match=r"pip install .\.\[sat\]"):
        finish(sat.search(Bounds(Graph(4)), Run(_core.Stop(math.inf))))
