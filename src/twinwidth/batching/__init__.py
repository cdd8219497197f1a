"""Many graphs, solved on Dask into one table that a later run can resume."""

import inspect
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from itertools import chain, islice
from typing import Any

from twinwidth import formats
from twinwidth.api import solving
from twinwidth.batching.inputs import Inputs
from twinwidth.batching.jobs import Options
from twinwidth.batching.results import Tally, open_results
from twinwidth.batching.rows import Row, table_for
from twinwidth.errors import InputError, InputWarning, require_extra

__all__ = ["Tally", "batch"]

MOST_WARNINGS = 10  # a stream of digraphs would give one for each line


def batch(
    inputs: str | os.PathLike[str] | Iterable[Any] | Mapping[str, Any],
    results: str | os.PathLike[str],
    *,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    target: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[Tally], None] | None = None,
    to: str | None = None,
    **reading: Any,
) -> Tally:
    """Solve many graphs, give each a row in a table, and count the rows by width.

    The same call resumes an unfinished table.

    Parameters
    ----------
    inputs
        A file, folder or glob, an iterable of those or of graphs, or a mapping from names to
        graphs.
    results
        The table: a .csv or .jsonl file, or "-" for standard output.
    method, time_limit, threads, seed, target
        As in `solve`, for each graph.
    workers
        How many graphs this machine solves at a time. By default, its cores over `threads`.
    scheduler
        The address of a Dask scheduler, to use in place of this machine.
    progress
        Called with the counts, from another thread, whenever rows have been written and every few
        seconds.
    to
        "csv" or "jsonl". By default the name of `results` decides, and standard output gets jsonl.
    **reading
        The keywords of `read`, for each file. `directed`, `colors`, `bipartite` and `sparse` hold
        for the other graphs too.

    Raises
    ------
    InputError
        If the table holds rows of other inputs or options. It is then left as it is.

    Examples
    --------
    >>> import twinwidth as tw
    >>> graphs = {f"2 by {n}": tw.families.grid(2, n) for n in (2, 3, 4)}
    >>> tally = tw.batch(graphs, "ladders.csv", workers=1)
    >>> sorted(tally.widths.items())
    [(0, 1), (1, 1), (2, 1)]
    """
    require_extra("batch", "distributed", "batch needs Dask")
    searching = {"method": method, "time_limit": time_limit, "seed": seed, "target": target}
    options = _checked_options({**searching, "threads": threads}, reading)
    if workers is not None and (scheduler is not None or workers < 1):
        raise InputError("workers must be at least 1, and cannot be set for a given scheduler")
    path = os.fspath(results)
    table = table_for(path, to, options)
    given = Inputs(inputs, options, path)
    warned = 0

    def deliver(rows: list[Row]) -> None:
        nonlocal warned
        file.append(rows)
        for message in (message for row in rows for message in row.warnings):
            if (warned := warned + 1) <= MOST_WARNINGS:
                warnings.warn(message, InputWarning, stacklevel=1)
        if progress:
            progress(file.tally)

    with (
        open_results(path, table, given.include_results()) as file,
        closing(file.missing(given.jobs(file.has))) as missing,
    ):
        if first := list(islice(missing, 1)):
            from twinwidth.batching.dispatch import cluster, dispatch

            workers = workers or max(1, solving.available_cores() // threads)
            with cluster(scheduler, workers) as client:
                dispatch(client, file.table, chain(first, missing), deliver)
        deliver([])  # the header of an empty table
    if warned > MOST_WARNINGS:
        warnings.warn(f"and {warned - MOST_WARNINGS:,} more warnings", InputWarning, stacklevel=2)
    return file.tally


def _checked_options(searching: dict[str, Any], reading: dict[str, Any]) -> Options:
    """A wrong option is one fault now, and not one in every row."""
    solving.checked_run(*(searching[key] for key in ("method", "time_limit", "threads", "seed")))
    solving.checked_target(searching["target"])
    inspect.signature(formats.read).bind("", **reading)
    if reading.get("format") not in (None, *formats.FORMATS):
        raise InputError(f"the format must be one of {', '.join(formats.FORMATS)}")
    if searching["time_limit"] is not None:
        searching["time_limit"] = float(searching["time_limit"])  # 5 and 5.0 are the same option
    asked = Options(searching, reading).variant._asdict()
    # A flag that is off is the same option as one that is not given.
    return Options(searching, reading | {flag: value or None for flag, value in asked.items()})
