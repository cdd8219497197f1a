"""Run one command, and measure its wall time and peak memory."""

import os
import signal
import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

GRACE_SECONDS = 30  # for writing the answer after SIGTERM


@dataclass(frozen=True)
class Measurement:
    status: int
    seconds: float
    megabytes: float
    terminated: bool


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
    return Measurement(process.returncode, seconds, usage.ru_maxrss / 1024, terminated.is_set())
