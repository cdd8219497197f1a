"""Work on a Dask cluster. See docs/cluster.md."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace

from twinwidth.errors import require_extra
from twinwidth.search.work import Run


@contextmanager
def on_cluster(scheduler: str | None, run: Run) -> Iterator[Run]:
    """The run, with its long searches spread over the workers of the scheduler at that address.

    `solve` enters it around the whole search, also when `scheduler` is None:

        with on_cluster(scheduler, run) as run:
            return schedule.drive(graph, method, run, ...)

    Entering raises MissingExtraError without Dask, InputError for a bad address, and
    ConnectionError if no scheduler answers or the cluster has another version. Any later failure
    is a RuntimeWarning, and fires `run.stop`.
    """
    if scheduler is None:
        yield run
        return
    require_extra("batch", "distributed", "a scheduler needs Dask")
    from twinwidth.cluster.connection import connect
    from twinwidth.cluster.courier import Courier, quiet_goodbye
    from twinwidth.cluster.spreading import Spreader

    with quiet_goodbye(), connect(scheduler) as client, closing(Courier(client)) as courier:
        yield replace(run, cluster=Spreader(courier, run.stop))
