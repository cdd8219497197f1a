"""One graph on a real scheduler and real workers, which the test starts on loopback."""

import random
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest
from distributed import Client
from support import finish, random_trigraph, unlimited

from twinwidth import _core
from twinwidth.cluster import on_cluster, spreading
from twinwidth.cluster.connection import local_cluster
from twinwidth.engines import exact
from twinwidth.engines.campaigns import seeds
from twinwidth.engines.campaigns.parts import PartsCampaign
from twinwidth.search.work import MILLISECOND, Run, until
from twinwidth.solver import schedule

HARD = random_trigraph(random.Random(1), 56), 18
PRIVATE = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0"


@pytest.fixture(autouse=True)
def reports(monkeypatch):
    """Those of parts. Searches are spread early, and in short tasks."""
    for module in (exact, seeds):
        monkeypatch.setattr(module, "HEAD_START", MILLISECOND)
    monkeypatch.setattr(spreading, "task_seconds", lambda *_: 0.01)
    seen, receive = [], PartsCampaign.receive

    def watched(self, order, report):
        seen.extend([report] if report else [])
        receive(self, order, report)

    monkeypatch.setattr(PartsCampaign, "receive", watched)
    return seen


@contextmanager
def process(program, arguments):
    command = [
        sys.executable,
        "-m",
        f"distributed.cli.{program}",
        *f"{arguments} {PRIVATE}".split(),
    ]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as child:
        try:
            yield child
        finally:
            child.kill()


def test_the_result_is_that_of_one_machine(reports):
    graph = random_trigraph(random.Random(1), 46)
    with local_cluster(3) as cluster, on_cluster(cluster.scheduler_address, unlimited()) as run:
        assert finish(exact.decide(graph, 14, run)) is None
        assert len(reports) > 3
        result = schedule.drive(random_trigraph(random.Random(1), 40), "exact", run)
    assert (result.lower_bound, result.width) == (13, 13)


@pytest.mark.filterwarnings("ignore:the cluster has no workers")
def test_a_worker_joins_and_is_killed_and_then_the_scheduler(reports, tmp_path, caplog):
    with ExitStack() as stack:
        file = tmp_path / "scheduler.json"
        scheduler = stack.enter_context(
            process("dask_scheduler", f"--port 0 --scheduler-file {file}")
        )
        with Client(scheduler_file=file, timeout=120) as client:
            address = client.scheduler.address
            run = stack.enter_context(on_cluster(address, Run(_core.Stop(200))))
            worker = stack.enter_context(
                process("dask_worker", f"{address} --no-nanny --nthreads 1")
            )
            client.wait_for_workers(1, timeout=120)
        while not reports:  # until the run has seen the worker, it works here
            finish(until(lambda: reports, work := exact.decide(*HARD, run)))
        next(work)
        worker.kill()
        assert finish(work) is None

        with pytest.warns(RuntimeWarning, match="the Dask scheduler was lost"):
            graph = random_trigraph(random.Random(1), 100)
            result = schedule.drive(graph, "exact", run, progress=lambda _: scheduler.kill())
    assert 0 < result.lower_bound < result.width < 50
    assert result.seconds < 100
    assert not any(record.exc_info for record in caplog.records)
