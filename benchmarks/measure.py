"""Run one command, and measure its wall time and peak memory."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

TWINWIDTH = [sys.executable, "-m", "twinwidth"]
ANSWERED = (0, 3)  # exit statuses; 3 is an answer without a proof
GRACE_SECONDS = 30  # for writing the answer after SIGTERM


@dataclass(frozen=True)
class Measurement:
    status: int
    seconds: float
    cpu_seconds: float
    megabytes: float
    terminated: bool

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def measure(
    command: list[str], stdout: Path, stdin: Path | None = None, limit: float | None = None
) -> Measurement:
    """Sends SIGTERM at the limit. Linux counts the caller's memory too, so keep that small."""
    terminated = threading.Event()

    def send(number: int) -> None:
        terminated.set()
        with suppress(ProcessLookupError):
            os.killpg(process.pid, number)

    timers = [
        threading.Timer(limit + delay, send, [number])
        for delay, number in ((0, signal.SIGTERM), (GRACE_SECONDS, signal.SIGKILL))
        if limit is not None
    ]
    with open(stdin or os.devnull, "rb") as source, open(stdout, "wb") as sink:
        start = time.monotonic()
        process = subprocess.Popen(
            command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL, start_new_session=True
        )
    try:
        for timer in timers:
            timer.start()
        _, status, usage = os.wait4(process.pid, 0)
    except BaseException:
        send(signal.SIGKILL)
        raise
    finally:
        for timer in timers:
            timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.monotonic() - start
    cpu_seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    return Measurement(process.returncode, seconds, cpu_seconds, megabytes, terminated.is_set())


def measure_json(*arguments: object) -> tuple[dict[str, Any], Measurement]:
    """Runs `twinwidth ARGUMENTS --json` from a fresh process, so the caller may be large."""
    command = [*TWINWIDTH, *map(str, arguments), "--json"]
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn")) as fresh,
    ):
        report = Path(folder, "report.json")
        run = fresh.submit(measure, command, report).result()
        if run.status not in ANSWERED:
            sys.exit(f"exit status {run.status}: {' '.join(command)}")
        return json.loads(report.read_bytes()), run
