"""The connection to Dask."""

import logging
import math
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import dask.config
from distributed import Client, Scheduler, SpecCluster, Worker
from distributed.comm.addressing import get_address_host_port

from twinwidth.batching.worker import close_idle_solvers
from twinwidth.errors import InputError

LOOPBACK = "127.0.0.1"
CONNECT_SECONDS = 10

SETTINGS = {
    "distributed.admin.large-graph-warning-threshold": "1 TB",  # a task carries its whole file
    "distributed.admin.low-level-log-length": 0,  # the log would keep 1,000 whole tasks alive
    # The local cluster shares its cores with the solvers, and nobody reads its diagnostics.
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "5s",
    "distributed.scheduler.work-stealing": False,
    "distributed.scheduler.active-memory-manager.start": False,
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
}


def local_cluster(threads: int) -> SpecCluster:
    """A scheduler and one worker inside this process, on loopback and without dashboards.

    The solving is done in processes of its own anyway. Threads start at once, cannot outlive the
    client, and do not ask the user's script for a `__main__` guard.
    """
    # Each node opens a web server whatever it is told, so that needs its address too.
    private = {"host": LOOPBACK, "dashboard": False, "dashboard_address": f"{LOOPBACK}:0"}
    worker = {"cls": Worker, "options": {**private, "nthreads": threads, "memory_limit": 0}}
    return SpecCluster(
        scheduler={"cls": Scheduler, "options": {**private, "port": 0}},
        workers={0: worker} if threads else {},
        silence_logs=logging.CRITICAL,
    )


@contextmanager
def connect(scheduler: str | None, workers: int) -> Iterator[Client]:
    """A client of the given scheduler, or of a local cluster with that many threads."""
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(SETTINGS))
        address = scheduler
        if address is None:
            stack.callback(close_idle_solvers, math.inf)
            address = stack.enter_context(local_cluster(workers)).scheduler_address
        try:
            get_address_host_port(address)
        except ValueError as fault:
            raise InputError(f"{address} is not the address of a scheduler: {fault}") from None
        try:
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError:
            raise ConnectionError(f"no Dask scheduler answers at {scheduler}") from None
        stack.callback(client.close)
        yield client
