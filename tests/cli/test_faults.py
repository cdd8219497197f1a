"""Each fault is provoked for real, in a process of its own."""

import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

import twinwidth as tw
from twinwidth.formats.graphs.pace import write_pace

HARD = tw.families.tree_like(1600, 6000)  # only a limit or a signal ends a run on it
SOLVE = [sys.executable, "-m", "twinwidth", "solve", "hard.gr", "-o", "out"]

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs the limits of Linux")
unsanitized = pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="limits the address space")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with open("hard.gr", "wb") as stream:
        write_pace(HARD, stream)


@contextmanager
def searching(*flags, **options):
    """A run that has got as far as its first checkpoint."""
    command = [*SOLVE, "--time-limit", "inf", "--threads", "1", "--checkpoint", "run", *flags]
    with subprocess.Popen(
        command, **{"stderr": subprocess.PIPE, "text": True} | options
    ) as process:
        try:
            while not os.path.exists("run"):
                assert process.poll() is None
                time.sleep(0.01)
            yield process
        finally:
            process.kill()


def assert_answered(process, status=0):
    errors = process.communicate(timeout=60)[1] or ""
    assert process.returncode == status and "Traceback" not in errors
    assert sorted(os.listdir()) == ["hard.gr", "out", "run"]
    assert tw.width(HARD, "out") <= tw.width(HARD, "run")
    return errors


def python(script):
    done = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        text=True,
        timeout=120,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGUSR1])
def test_a_signal_gives_the_best_answer(number):
    with searching() as process:
        process.send_signal(number)
        assert "lower bound" in assert_answered(process)


@on_linux
def test_a_limit_on_processor_time_gives_the_best_answer():
    seconds = 9 if "ASAN_OPTIONS" in os.environ else 3  # a sanitizer starts slowly
    with searching(
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, 2 * [seconds])
    ) as process:
        assert_answered(process)


def test_a_closed_terminal_gives_the_best_answer():
    terminal, device = pty.openpty()
    with searching(stderr=device, preexec_fn=lambda: os.login_tty(os.dup(device))) as process:
        os.close(device)
        os.close(terminal)
        assert_answered(process)


def test_nohup_is_respected_and_a_kill_leaves_only_the_checkpoint():
    with searching(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as process:
        process.send_signal(signal.SIGHUP)
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.5)
    assert sorted(os.listdir()) == ["hard.gr", "run"]
    width = tw.width(HARD, "run")
    again = [*SOLVE, "--checkpoint", "run", "--time-limit", "0"]
    assert (
        f"took over width {width}," in subprocess.run(again, capture_output=True, text=True).stderr
    )


@on_linux
def test_a_checkpoint_that_cannot_grow_stays_whole_and_the_sequence_is_written():
    with searching("-o", "/dev/stdout", stdout=subprocess.PIPE) as process:
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
        assert "the checkpoint could not be saved: File too large" in process.stderr.readline()
        process.terminate()
        sequence, errors = process.communicate(timeout=60)
    assert (process.returncode, sequence.count("\n"), errors.count("\n")) == (4, 1599, 1)
    assert sorted(os.listdir()) == ["hard.gr", "run"] and tw.width(HARD, "run") > 0


@on_linux
def test_a_disk_that_is_full_costs_only_its_own_files():
    os.mkdir("small")
    mounted = ["unshare", "-Urm", "sh", "-c"]
    mount = "mount -t tmpfs -o size=4k tmpfs small"
    if subprocess.run(
        ["sh", "-c", f"{' '.join(mounted)} '{mount}'"], capture_output=True
    ).returncode:
        pytest.skip("needs a file system of its own")
    flags = ["--time-limit", "0", "--checkpoint", "small/run", "--certificate", "small/proof"]
    script = f'{mount}; "$@"; echo $?; ls -A small'
    done = subprocess.run([*mounted, script, "sh", *SOLVE, *flags], capture_output=True, text=True)
    assert done.stdout == "4\n" and done.stderr.count("No space left") == 2
    assert done.stderr.count("\n") == 2 and tw.width(HARD, "out") > 0


@pytest.mark.parametrize("arguments", ["solve hard.gr", "info hard.gr --time-limit 0"])
def test_a_closed_standard_output(arguments):
    command = [*SOLVE[:3], *arguments.split()]
    done = subprocess.run(command, stderr=subprocess.PIPE, preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr) == (2, b"twinwidth: standard output is closed\n")


CONFINED = """
import json, resource, warnings, twinwidth as tw
from twinwidth import _core
from twinwidth.search.work import Run
from twinwidth.solver.schedule import drive

def confine(spare):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + spare, resource.RLIM_INFINITY))

tw.solve(tw.families.grid(6, 6), threads=1)  # all imports are done
"""


@on_linux
@unsanitized
def test_threads_that_cannot_start_are_done_without():
    script = """
import threading
graph = tw.families.named("dodecahedral")
confine(4 << 20)  # less than a stack
try:
    threading.Thread().start()
except RuntimeError:
    print(drive(graph, "exact", Run(_core.Stop(60), threads=3)).guarantee)
"""
    assert python(CONFINED + script) == "optimal\n"


@on_linux
@unsanitized
def test_memory_that_runs_out_in_the_search_gives_the_best_answer():
    script = """
graph, seen = tw.families.grid(300, 300), []
def progress(now):
    if not seen:
        confine(30 << 20)
    seen.append(now.width)
    if caught:
        stop.request()
with warnings.catch_warnings(record=True) as caught:
    result = drive(graph, "auto", Run(stop := _core.Stop(60), threads=2), progress=progress)
print(json.dumps([str(caught[0].message), result.width <= seen[0], len(result.contractions)]))
"""
    cause, *rest = json.loads(python(CONFINED + script))
    assert cause.startswith("out of memory") and rest == [True, 300 * 300 - 1]


def test_the_interpreter_can_exit_while_a_daemon_thread_solves():
    script = """
import threading, time, twinwidth as tw

class Slow:  # keeps the exit going until the thread has asked for the GIL
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

graph, began = tw.read("hard.gr"), threading.Event()
options = {"progress": lambda now: now.lower_bound >= 3 and began.set(), "threads": 2}
threading.Thread(target=tw.solve, args=[graph], kwargs=options, daemon=True).start()
began.wait()
time.sleep(0.05)
time.slow = Slow()
"""
    python(script)
