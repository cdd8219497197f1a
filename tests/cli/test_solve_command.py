import json
import os
import pty
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
PETERSEN = str(EXAMPLES / "petersen.gr")
COMMAND = [sys.executable, "-m", "twinwidth"]


def run(*arguments, text="", stdout=subprocess.PIPE, **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        command,
        input=text,
        text=True,
        stdout=stdout,
        stderr=subprocess.PIPE,
        timeout=120,
        **options,
    )


def assert_fault(done, status, cause):
    assert done.returncode == status and not done.stdout
    assert done.stderr.count("\n") == 1 and cause in done.stderr


@pytest.fixture(scope="module")
def hard(tmp_path_factory):
    """A random graph whose bounds stay tens apart, so that only a limit or a signal ends a run."""
    path = tmp_path_factory.mktemp("graphs") / "random.gr"
    assert run("generate", "tree-like", 1600, 6000, "-o", path).returncode == 0
    return path


def test_a_pipe_gets_the_sequence_alone(tmp_path):
    done = run("solve", text=Path(PETERSEN).read_text())
    assert done.returncode == 0 and len(done.stdout.split()) == 18 and done.stdout.count("\n") == 9
    assert done.stderr.startswith("twin-width 4 (optimal)") and done.stderr.count("\n") == 1
    (tmp_path / "sequence").write_text(done.stdout)
    verdict = run("verify", PETERSEN, tmp_path / "sequence", "--json")
    assert json.loads(verdict.stdout) == {"valid": True, "variant": "plain", "width": 4}


def test_one_vertex_gives_zero_bytes():
    done = run("solve", text="p tww 1 0\n")
    assert (done.returncode, done.stdout) == (0, "")


def test_json_in_the_labels_of_the_input():
    report = json.loads(run("solve", EXAMPLES / "figure-1.csv", "--json").stdout)
    assert report.pop("seconds") > 0
    assert {label for pair in report.pop("sequence") for label in pair} == set("ABCDEF")
    assert set(report.pop("witness")) <= set("ABCDEF") and report.pop("rule")
    assert report.pop("witness_is_minimal") in (True, False)
    assert report == {
        "vertices": 6,
        "variant": "plain",
        "edges": 8,
        "width": 2,
        "lower_bound": 2,
        "optimal": True,
        "guarantee": "optimal",
        "method": "auto",
    }


def test_info():
    assert json.loads(run("info", "--json", text="p tww 6 4\n1 2\n2 3\n3 1\n4 5\n").stdout) == {
        "vertices": 6,
        "variant": "plain",
        "edges": 4,
        "components": 3,
        "feedback_edge_number": 1,
        "vertex_integrity": 3,
        "vertex_integrity_upper_bound": 3,
    }


def test_info_leaves_a_large_vertex_integrity_unsettled(hard):
    assert "not settled: from" in run("info", hard, "--time-limit", 0).stdout


def test_certificate_and_initial_sequence(tmp_path):
    sequence, proof = tmp_path / "sequence", tmp_path / "proof.json"
    grid = EXAMPLES / "grid.gr"
    assert run("solve", grid, "-o", sequence, "--certificate", proof).returncode == 0
    assert json.loads(run("verify", grid, proof, "--json").stdout)["lower_bound"] == 3
    assert "width 3" in run("solve", grid, "--initial", sequence, "--time-limit", 0).stderr
    assert_fault(run("solve", grid, "-o", proof, "--certificate", proof), 2, "different files")


@pytest.mark.parametrize(("method", "status"), [("exact", 3), ("auto", 0)])
def test_the_limit_gives_a_sequence(hard, method, status):
    done = run("solve", hard, "--method", method, "--time-limit", 0.5)
    assert (done.returncode, done.stdout.count("\n")) == (status, 1599)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_terminal_shows_the_bounds_and_a_signal_gives_the_sequence(hard, number):
    terminal, device = pty.openpty()
    command = [*COMMAND, "solve", hard, "--time-limit", "inf"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=device) as process:
        os.close(device)
        try:
            shown = b""
            while b"<= twin-width <=" not in shown:
                shown += os.read(terminal, 1024)
            process.send_signal(number)
            sequence, _ = process.communicate(timeout=60)
        finally:
            process.kill()
    os.close(terminal)
    assert (process.returncode, sequence.count(b"\n")) == (0, 1599)


def test_a_missing_file_or_folder(tmp_path):
    assert_fault(run("solve", tmp_path / "absent.gr"), 2, "absent.gr: No such file")
    assert_fault(run("solve", PETERSEN, "-o", tmp_path / "absent" / "out"), 2, "out: No such file")


def test_a_huge_header_is_refused():
    assert_fault(run("solve", text="p tww 4000000000 0\n"), 2, "limit")


def test_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    assert_fault(run("solve", PETERSEN, stdout=writing), 141, "pipe was closed")
    os.close(writing)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_costs_only_its_own_file(tmp_path):
    with open("/dev/full", "w") as full:
        assert_fault(run("solve", PETERSEN, stdout=full), 4, "No space left")
    done = run("solve", PETERSEN, "--certificate", "/dev/full", "-o", tmp_path / "sequence")
    assert_fault(done, 4, "/dev/full: No space left")
    assert (tmp_path / "sequence").read_text().count("\n") == 9


def test_a_failed_write_keeps_the_old_file(hard, tmp_path):
    (old := tmp_path / "sequence").write_text("old")
    done = run(
        *("solve", hard, "--time-limit", 0, "-o", old),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert_fault(done, 4, "File too large")
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="no sanitizer starts under such a limit")
def test_memory_running_out():
    done = run(
        "solve",
        text="p tww 100000000 0\n",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    assert_fault(done, 4, "out of memory")


def test_help_has_examples():
    assert "twinwidth solve" in run("--help").stdout and "Examples" in run("solve", "-h").stdout
