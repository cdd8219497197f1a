"""Starts the command. On a small graph importing is most of the time, so that is trimmed here."""

import gc
import os
import resource
import sys
import time


def main() -> None:
    # Time limits count from here. Starting Python is all computing, so its processor time will do.
    started = time.monotonic() - time.process_time()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start a pool that we never use
    if sys.stdout is None:
        _hold_standard_output()
    _ask_for_warning_of_cpu_limit()
    gc.disable()
    # NumPy comes first: from deep in a chain of imports, it can take 10 ms longer to load.
    import numpy  # noqa: F401

    from twinwidth import cli

    gc.freeze()  # modules are no garbage, neither now nor at exit
    gc.enable()
    cli.main(prog_name="twinwidth", obj=started)


def _ask_for_warning_of_cpu_limit() -> None:
    """`ulimit -t` sets both limits alike, and the process is then killed with no SIGXCPU first."""
    soft, hard = resource.getrlimit(resource.RLIMIT_CPU)
    if soft == hard != resource.RLIM_INFINITY and hard > 1:
        resource.setrlimit(resource.RLIMIT_CPU, (hard - min(1 + hard // 10, 60), hard))


def _hold_standard_output() -> None:
    """It is closed. No other file may get its number, and writing to it must fail plainly."""
    os.dup2(os.open(os.devnull, os.O_RDONLY), 1)
    sys.stdout = open(1, "w", closefd=False)  # noqa: SIM115


if __name__ == "__main__":
    main()
