"""The connection to Dask, and the check that a cluster runs the same code as its client."""

import hashlib
import logging
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import metadata
from pathlib import Path
from typing import Any

import dask.config
from distributed import Client, Scheduler, SpecCluster, Status, Worker, get_worker
from distributed.comm.addressing import get_address_host_port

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

    Threads start at once, cannot outlive the client, and do not ask the user's script for a
    `__main__` guard.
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
def connect(scheduler: str | None, workers: int = 0) -> Iterator[Client]:
    """A client of the given scheduler, or of a local cluster with that many threads.

    The scheduler is known to have this version of the package. `Roster` checks the workers.
    """
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(SETTINGS))
        address = scheduler
        if address is None:
            address = stack.enter_context(local_cluster(workers)).scheduler_address
        client = _client_of(address)
        stack.callback(client.close)
        try:
            answer = client.run_on_scheduler(installation)
        except Exception as fault:
            answer = fault
        _require_same(f"the scheduler at {address}", answer)
        yield client


class _Client(Client):
    def start(self, **options: Any) -> None:
        """Dask leaves a client open after some faults, which then hangs as Python exits."""
        try:
            Client.start(self, **options)
        except BaseException:
            Client.close(self)
            raise


def _client_of(address: str) -> Client:
    try:
        get_address_host_port(address)
    except (ValueError, ImportError, NotImplementedError) as fault:
        raise InputError(f"{address} is not the address of a scheduler: {fault}") from None
    is_encrypted = address.startswith(("tls://", "wss://"))
    if is_encrypted and not dask.config.get("distributed.comm.tls.ca-file", None):
        raise InputError(
            f"{address} needs certificates: set ca-file, client.cert and client.key under "
            "distributed.comm.tls in Dask's configuration"
        )
    try:
        return _Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except Exception as fault:
        if isinstance(fault, OSError) and not is_encrypted:
            raise ConnectionError(f"no Dask scheduler answers at {address}") from None
        check = "; check the certificates in Dask's configuration" if is_encrypted else ""
        raise ConnectionError(f"cannot connect to {address} ({_reason(fault)}){check}") from None


class Roster:
    """The workers of a cluster. Each is checked when it is first seen, as they may join late."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._checked: set[str] = set()
        self._was_empty = False

    def threads(self) -> dict[str, int]:
        """The threads of each worker that has this version of the package, by its address.

        Raises ConnectionError if one has not. Warns when there comes to be no worker.
        """
        threads: dict[str, int] = self._client.nthreads()
        if new := sorted(threads.keys() - self._checked):
            answers = self._client.run(installation, workers=new, on_error="return")
            for address, answer in answers.items():
                if not isinstance(answer, OSError):  # it has left since
                    _require_same(f"the worker at {address}", answer)
                    self._checked.add(address)
        if not threads and not self._was_empty:
            warnings.warn("the cluster has no workers; waiting for some", stacklevel=1)
        self._was_empty = not threads
        self._checked &= threads.keys()
        return {address: threads[address] for address in self._checked}


def _installed() -> tuple[str | None, str]:
    """The version, if it is recorded, and a hash of the source, as commits share a version."""
    package = Path(__file__).parents[1]
    source = hashlib.sha256()
    for path in sorted([*package.rglob("*.py"), *package.glob("*.pyi")]):
        source.update(path.read_bytes())
    with suppress(metadata.PackageNotFoundError):
        return metadata.version("twinwidth"), source.hexdigest()
    return None, source.hexdigest()


# Read now, since a process keeps its code when the package on disk is upgraded.
INSTALLED = _installed()


def installation() -> tuple[str | None, str]:
    return INSTALLED


def _require_same(node: str, answer: tuple[str | None, str] | Exception) -> None:
    """`answer` is what came of calling `installation` there."""
    cause = "has another version of twinwidth"
    if not isinstance(answer, Exception):
        version, source = INSTALLED
        if answer[1] == source and (answer[0] == version or None in (answer[0], version)):
            return
    elif "No module named 'twinwidth'" in str(answer):
        cause = "lacks twinwidth"
    elif "twinwidth.cluster" not in str(answer):  # the first release has no such module
        cause = f"cannot run twinwidth ({_reason(answer)})"
    raise ConnectionError(f"{node} {cause}; install there the same version as here")


def _reason(fault: BaseException) -> str:
    return " ".join(str(fault.__cause__ or fault).split()) or type(fault).__name__


def task_is_cancelled() -> bool:
    """For a task to ask: Dask cannot stop it, and a search that nobody waits for may never end."""
    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    closing = worker.status in (Status.closing, Status.closed)
    return closing or task is None or task.state == "cancelled"
