"""One pass over the graphs, which `count` and `pick` share: its arguments, its counts, its end."""

import math
import operator
import warnings
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from twinwidth.api.solving import MOST_THREADS, available_cores, checked_run
from twinwidth.census.blocks import checked_inputs
from twinwidth.census.pipeline import Part, Pipeline
from twinwidth.census.pool import LocalPool, Pool
from twinwidth.census.verdicts import ANY_WIDTH, NO_GRAPH, UNDECIDED, Question
from twinwidth.errors import InputError, require_extra
from twinwidth.formats.streams.text import warn

MOST_WARNINGS = 10  # a stream of digraphs would give one for each line

Widths = int | tuple[int | None, int | None] | None


@dataclass
class Census:
    """Of the graphs that were `read`, how many `matched`, and how many stayed `undecided`.

    `count` also fills `widths` with the number of matches of each width.
    """

    widths: Counter[int] = field(default_factory=Counter)
    read: int = 0
    matched: int = 0
    undecided: int = 0


class Survey:
    """Takes the arguments of `count` and `pick`, and checks them at once."""

    def __init__(
        self,
        graphs: Any,
        width: Widths = None,
        *,
        exact: bool,
        prime: bool,
        minimal: bool,
        time_limit: float | None,
        workers: int | None,
        scheduler: str | None,
        undecided: Callable[[Any], object] | None,
        progress: Callable[[Census], object] | None,
    ) -> None:
        checked_run("exact", time_limit, 1, 0)
        if scheduler is not None:
            require_extra("batch", "distributed", "a scheduler needs Dask")
        if workers is not None and (scheduler or not 1 <= operator.index(workers) <= MOST_THREADS):
            raise InputError(
                f"workers must be from 1 to {MOST_THREADS}, and cannot be set for a given scheduler"
            )
        seconds = math.inf if time_limit is None else float(time_limit)
        self._question = Question(*_limits(width), exact, bool(prime), bool(minimal), seconds)
        self._inputs = checked_inputs(graphs)
        self._workers, self._scheduler = workers or available_cores(), scheduler
        self._undecided, self._progress = undecided, progress
        self._warned = 0
        self.census = Census()

    def parts(self) -> Generator[Part, None, None]:
        """Each is counted first. A fault is raised after all the lines before it."""
        with self._pool() as pool:
            for part in Pipeline(pool).parts(self._inputs):
                if part is not None:
                    self._count(part)
                    self._report(part)
                    yield part
                    if part.block.fault:
                        raise part.block.fault
                if self._progress:
                    self._progress(self.census)
        if self._warned > MOST_WARNINGS:
            warn(f"and {self._warned - MOST_WARNINGS:,} more warnings")

    @contextmanager
    def _pool(self) -> Iterator[Pool]:
        if self._scheduler is None:
            with closing(LocalPool(self._question, self._workers)) as pool:
                yield pool
            return
        from twinwidth.census.dask_pool import DaskPool
        from twinwidth.cluster.connection import connect

        with connect(self._scheduler) as client:
            yield DaskPool(self._question, client)

    def _count(self, part: Part) -> None:
        census, widths = self.census, part.verdicts[part.verdicts >= 0]
        census.read += int(np.count_nonzero(part.verdicts != NO_GRAPH))
        census.matched += len(widths)
        census.undecided += int(np.count_nonzero(part.verdicts == UNDECIDED))
        if self._question.exact:
            census.widths += Counter(dict(enumerate(np.bincount(widths).tolist())))

    def _report(self, part: Part) -> None:
        for message in part.warnings:
            self._warned += 1
            if self._warned <= MOST_WARNINGS:
                warn(message)
        is_undecided = part.verdicts == UNDECIDED
        if self._undecided:
            for item in part.items(is_undecided):
                self._undecided(item)
        elif not self._question.exact:  # a count shows their number
            for place in np.flatnonzero(is_undecided).tolist():
                message = f"{part.block.name(place)}: undecided at the time limit, and not picked"
                warnings.warn(message, RuntimeWarning, stacklevel=1)


def _limits(width: Widths) -> tuple[int, int]:
    least, most = width if isinstance(width, tuple | list) else (width, width)
    least = 0 if least is None else operator.index(least)
    most = max(least, ANY_WIDTH) if most is None else operator.index(most)
    if not 0 <= least <= most:
        raise InputError("a width must be 0 or more, and a range must not end below its start")
    return min(least, ANY_WIDTH), min(most, ANY_WIDTH)
