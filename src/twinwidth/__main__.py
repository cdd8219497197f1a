"""Starts the command. On a small graph importing is most of the time, so that is trimmed here."""

import gc
import os
import time


def main() -> None:
    # Time limits count from here. Starting Python is all computing, so its processor time will do.
    started = time.monotonic() - time.process_time()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start a pool that we never use
    gc.disable()
    from twinwidth import cli

    gc.freeze()  # modules are no garbage, neither now nor at exit
    gc.enable()
    cli.main(prog_name="twinwidth", obj=started)


if __name__ == "__main__":
    main()
