"""Many graphs, solved on Dask into one table that a later run can resume."""

import inspect
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from importlib.util import find_spec
from itertools import chain, islice
from typing import Any

from twinwidth import api, formats
from twinwidth.batching.inputs import jobs_of
from twinwidth.batching.jobs import Options
from twinwidth.batching.results import Tally, open_results
from twinwidth.batching.rows import Row, table_for
from twinwidth.errors import InputError, InputWarning, MissingExtraError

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
    **reading: Any,
) -> Tally:
    """Solve many graphs, and give each a row in `results`, a .csv or .jsonl file.

    `inputs` is a file, folder or glob, an iterable of those or of graphs, or a mapping from names
    to graphs. `method`, `time_limit`, `threads`, `seed` and `target` hold for each graph as in
    `solve`, and further keywords are those of `read`. `workers` graphs are solved at a time on this
    machine, unless `scheduler` is the address of a Dask scheduler. `progress` is called, from
    another thread, whenever rows have been written and every few seconds.

    The same call resumes an unfinished file. It raises InputError, and leaves the file as it is,
    if the file holds rows of other inputs or options.
    """
    if find_spec("distributed") is None:
        raise MissingExtraError("batch needs Dask: pip install 'twinwidth[batch]'")
    solving = {"method": method, "time_limit": time_limit, "seed": seed, "target": target}
    options = _checked_options({**solving, "threads": threads}, reading)
    if workers is not None and (scheduler is not None or workers < 1):
        raise InputError("workers must be at least 1, and cannot be set for a given scheduler")
    path = os.fspath(results)
    table = table_for(path, options)
    jobs = jobs_of(inputs, reading.get("format"), path)
    warned = 0

    def deliver(rows: list[Row]) -> None:
        nonlocal warned
        file.append(rows)
        for message in (message for row in rows for message in row.warnings):
            if (warned := warned + 1) <= MOST_WARNINGS:
                warnings.warn(message, InputWarning, stacklevel=1)
        if progress:
            progress(file.tally)

    with open_results(path, table) as file, closing(file.missing(jobs)) as missing:
        if first := list(islice(missing, 1)):
            from twinwidth.batching.cluster import connect
            from twinwidth.batching.dispatch import dispatch

            with connect(scheduler, workers or max(1, api.available_cores() // threads)) as client:
                dispatch(client, table, chain(first, missing), deliver)
        deliver([])  # the header of an empty table
    if warned > MOST_WARNINGS:
        warnings.warn(f"and {warned - MOST_WARNINGS:,} more warnings", InputWarning, stacklevel=2)
    return file.tally


def _checked_options(solving: dict[str, Any], reading: dict[str, Any]) -> Options:
    """A wrong option is one fault now, and not one in every row."""
    api.checked_run(*(solving[key] for key in ("method", "time_limit", "threads", "seed")))
    api.checked_target(solving["target"])
    inspect.signature(formats.read).bind("", **reading)
    if reading.get("format") not in (None, *formats.FORMATS):
        raise InputError(f"the format must be one of {', '.join(formats.FORMATS)}")
    if solving["time_limit"] is not None:
        solving["time_limit"] = float(solving["time_limit"])  # 5 and 5.0 are the same option
    return Options(solving, reading)
