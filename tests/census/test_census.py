"""`count` and `pick`, as functions and as commands."""

import gzip
import io
import json
import os
import random
import signal
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from itertools import combinations, islice
from pathlib import Path

import networkx as nx
import psutil
import pytest
from click.testing import CliRunner

from twinwidth.api.solving import solve
from twinwidth.census import count, pick, pool
from twinwidth.cli import main
from twinwidth.cluster.connection import local_cluster
from twinwidth.errors import InputError, InputWarning
from twinwidth.model.graph import Graph


def code(graph):
    return nx.to_graph6_bytes(graph, header=False)


K4, P4, C5, C20, P30 = b"C~\n", b"Ch\n", b"Dhc\n", code(nx.cycle_graph(20)), code(nx.path_graph(30))
HOPELESS = code(nx.gnp_random_graph(150, 0.5, seed=1))
ATLAS = nx.graph_atlas_g()


@pytest.fixture(autouse=True)
def in_own_folder_on_one_core(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("twinwidth.census.survey.available_cores", lambda: 1)


def run(*arguments, given=b""):
    return CliRunner().invoke(main, arguments, input=given)


def started(*arguments):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-m", "twinwidth", *arguments], bufsize=0, **pipes)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def test_the_published_counts_up_to_seven_vertices():
    """Prime graphs: Schidler and Szeider. Minimal graphs: OEIS A360839."""
    seven = [code(graph) for graph in ATLAS if len(graph) == 7]
    assert count(seven, prime=True).widths == {1: 90, 2: 170}
    assert Counter(map(len, pick(ATLAS, 2, minimal=True))) == {5: 1, 6: 6, 7: 32}
    assert count(ATLAS, minimal=True).widths == {1: 1, 2: 39}


def test_prime_is_as_defined():
    def is_module(graph, vertices):
        return len({frozenset(graph[v].keys() - vertices) for v in vertices}) == 1

    def is_prime(graph):
        subsets = (set(s) for size in range(2, len(graph)) for s in combinations(graph, size))
        return len(graph) >= 4 and not any(is_module(graph, subset) for subset in subsets)

    assert list(pick(ATLAS[:209], prime=True)) == list(filter(is_prime, ATLAS[:209]))


@pytest.fixture(scope="module")
def mixed():
    """Lines for the core and for the general solver in turns, with their widths."""
    rng = random.Random(1)
    graphs = [
        nx.gnp_random_graph(rng.choice([5, 9, 16, 17]), rng.random(), rng) for _ in range(200)
    ]
    writers = nx.to_graph6_bytes, nx.to_sparse6_bytes
    return [(rng.choice(writers)(g, header=False), solve(g, threads=1).width) for g in graphs]


@pytest.mark.parametrize(
    ("text", "widths"), [("3", [3]), ("3:", range(3, 9)), (":2", range(3)), ("1:2", [1, 2])]
)
def test_pick_copies_the_matching_lines_in_order(mixed, text, widths, monkeypatch):
    monkeypatch.setattr(pool.LocalPool, "block_bytes", 100)
    done = run(
        "pick",
        "--width",
        text,
        "--workers",
        "2" if text == "3" else "1",
        given=b"".join(line for line, _ in mixed),
    )
    assert done.exit_code == 0
    assert done.stdout_bytes == b"".join(line for line, width in mixed if width in widths) != b""


def test_a_cluster_gives_the_same_answers(mixed):
    lines = [line for line, _ in mixed]
    with local_cluster(2) as cluster:
        address = cluster.scheduler_address
        assert count(lines, scheduler=address).widths == Counter(width for _, width in mixed)
        assert list(pick(lines, 2, scheduler=address)) == [line for line, w in mixed if w == 2]
        with pytest.raises(InputError, match="graph 2"):
            count([P4, b"C"], scheduler=address)
        # A search that nobody waits for must free its worker.
        matches = pick([P4, C20, HOPELESS], minimal=True, scheduler=address)
        assert next(matches) == P4
        state = cluster.workers[0].state
        wait_for(lambda: state.executing_count)
        matches.close()
        wait_for(lambda: not state.executing_count)


def test_a_lost_scheduler_is_one_fault():
    with local_cluster(1) as cluster:
        matches = pick([P4, C20, HOPELESS], minimal=True, scheduler=cluster.scheduler_address)
        assert next(matches) == P4
    with pytest.raises(ConnectionError):
        list(matches)


def test_the_table_and_the_object():
    Path("a.g6.gz").write_bytes(gzip.compress(C5 + K4))
    table = run("count", "a.g6.gz", "-", given=C5).stdout
    assert [line.split() for line in table.splitlines()] == [
        ["width", "graphs"],
        ["0", "1"],
        ["2", "2"],
    ]
    answer = json.loads(run("count", "--json", "--prime", "a.g6.gz").stdout)
    assert answer == {"widths": {"2": 1}, "undecided": 0, "read": 2}
    assert json.loads(run("count", "--json").stdout)["widths"] == {}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_other_systems_save_them(encoding, end):
    data = end.join([">>graph6<<Ch", "C~", "Dhc"]).encode(encoding)
    assert count(io.BytesIO(data)).widths == {0: 1, 1: 1, 2: 1}


def test_lines_stay_as_they_are_and_comments_hold_no_graph():
    done = run("pick", "--width", "1:", given=b">>graph6<<Ch\r\n\n# a comment\nC~\n Dhc \nCh")
    assert done.stdout_bytes == b">>graph6<<Ch\r\n Dhc \nCh\n"
    assert count(io.StringIO("# a comment\n\nCh\n")).read == 1


@pytest.mark.parametrize(("bad", "cause"), [(b"Dh", "cut short"), (b"1 2", "does not use")])
def test_a_bad_line_is_refused_with_its_number_after_the_matches_before_it(bad, cause):
    done = run("pick", "--width", "1", given=P4 * 50_000 + P30 + b"\n" + bad + b"\n" + P4)
    assert (done.exit_code, done.stdout_bytes) == (2, P4 * 50_000 + P30)
    assert "line 50003: " in done.stderr and cause in done.stderr


def test_a_file_that_is_cut_short_gives_no_count():
    Path("cut.g6.gz").write_bytes(gzip.compress(P4 * 100)[:-6])
    done = run("count", "cut.g6.gz")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "cut short" in done.stderr


def test_warnings_are_passed_on_but_do_not_flood():
    with pytest.warns(InputWarning) as caught:
        assert count([b":B_"] * 25).read == 25
    assert "graph 1: " in str(caught[0].message)
    assert [len(caught), str(caught[-1].message)] == [11, "and 15 more warnings"]


def test_undecided_graphs_are_counted_apart_and_kept():
    limit = "--time-limit", "0.05"
    done = run("count", "--json", *limit, "--undecided", "hard.g6", given=P4 + HOPELESS + C5)
    assert json.loads(done.stdout) == {"widths": {"1": 1, "2": 1}, "undecided": 1, "read": 3}
    assert (done.exit_code, Path("hard.g6").read_bytes()) == (3, HOPELESS)
    done = run("pick", "--minimal", *limit, given=P4 + HOPELESS)
    assert (done.exit_code, done.stdout_bytes) == (3, P4)
    assert "line 2: undecided" in done.stderr


def test_pick_proves_no_more_than_it_needs():
    assert list(pick([HOPELESS, P4], (5, 140), workers=1)) == [HOPELESS]
    assert list(pick([HOPELESS, P4], 1, workers=1)) == [P4]


@pytest.mark.parametrize(
    ("graphs", "options", "fault"),
    [
        (nx.path_graph(3), {}, TypeError),
        (P4, {}, TypeError),
        (["typo.g6"], {}, FileNotFoundError),
        ([], {"width": -1}, InputError),
        ([], {"width": (3, 2)}, InputError),
        ([], {"width": 1.5}, TypeError),
        ([], {"workers": 0}, InputError),
        ([], {"time_limit": -1}, InputError),
    ],
)
def test_a_wrong_call_is_refused_at_once(graphs, options, fault):
    with pytest.raises(fault):
        pick(graphs, **options)


@pytest.mark.parametrize("item", [Graph(2, red=[(0, 1)]), P4 + P4])
def test_an_item_that_no_line_can_hold_is_refused(item):
    with pytest.raises(InputError, match="graph 2: "):
        count([P4, item])


def test_no_output_may_be_an_input():
    Path("a.g6").write_bytes(P4)
    os.link("a.g6", "b.g6")
    assert run("count", "a.g6", "--undecided", "b.g6").exit_code == 2
    with open("a.g6", "ab") as again:
        command = [sys.executable, "-m", "twinwidth", "pick", "a.g6"]
        done = subprocess.run(command, stdout=again, stderr=subprocess.PIPE)
    assert b"need different files" in done.stderr
    assert Path("a.g6").read_bytes() == P4


def test_an_endless_stream_is_read_only_a_little_ahead():
    class Endless(io.RawIOBase):
        given = 0

        def read(self, _):
            self.given += 1000
            return C5 * 1000

    stream = Endless()
    assert sum(1 for _ in islice(pick(stream, 2, workers=1), 200_000)) == 200_000
    assert stream.given < 400_000


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_matches_come_while_the_pipe_is_silent_and_no_search_outlives_the_command(number):
    def ended(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() == psutil.STATUS_ZOMBIE
        return True

    with started("pick", "--minimal", "--workers", "1") as command:
        try:
            for line in P4, C20:
                command.stdin.write(K4 + line)
                assert command.stdout.readline() == line
            (solver,) = psutil.Process(command.pid).children()
            command.stdin.write(HOPELESS)
            wait_for(lambda: solver.status() == psutil.STATUS_RUNNING)
            command.send_signal(number)
            wait_for(lambda: ended(solver))
            if number == signal.SIGINT:
                assert command.wait(120) == 130
                assert b"interrupted after 4 graphs" in command.stderr.read()
        finally:
            command.kill()


def test_a_script_may_end_while_pick_is_at_work():
    Path("a.g6").write_bytes(C20 + HOPELESS)
    script = "from twinwidth.census import pick; rest = pick('a.g6', minimal=True); next(rest)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_solver_that_dies_is_named(monkeypatch):
    monkeypatch.setattr(pool, "START", "import os; os.kill(os.getpid(), 9)")
    with pytest.raises(ChildProcessError, match=r"graph 2: the solver process died \(Killed\)"):
        count([P4, C20])
