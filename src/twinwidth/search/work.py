"""Searches as generators, so that they can take turns and be dropped at any moment.

A search does a short slice of work and yields the effort that it spent: a count of work, about
one per nanosecond of one core. Turns go by effort and never by the clock, which keeps a run on one
thread repeatable. Whoever drives the outermost generator watches the clock.

A search that knows its chance to end may yield less or more than it spent, and so bid for time
against all others.
"""

import warnings
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from typing import TypeAlias, TypeVar, cast

from twinwidth import _core
from twinwidth.search.campaign import Cluster
from twinwidth.search.ledger import Ledger

T = TypeVar("T")

Work: TypeAlias = Iterator[int]
Finding: TypeAlias = Generator[int, None, T]
"""Work that ends with an answer: `answer = yield from finding`."""

MILLISECOND = 10**6
SECOND = 10**9

# Small graphs finish in the first slices; the last size keeps progress and turns lively.
FIRST_SLICE = MILLISECOND // 2
LAST_SLICE = 100 * MILLISECOND

FAULTS = (MemoryError, ChildProcessError)
"""What the machine can do to a search. The bounds that it found until then stay true."""


@dataclass(frozen=True)
class Run:
    """What the user granted one call of `solve`."""

    stop: _core.Stop
    threads: int = 1
    seed: int = 0
    ledger: Ledger | None = None
    """Only a run with a checkpoint has one."""
    cluster: Cluster | None = None


def slices() -> Iterator[int]:
    """The efforts to grant a search, one after the other."""
    effort = FIRST_SLICE
    while True:
        yield effort
        effort = min(2 * effort, LAST_SLICE)


def share(*weighted: tuple[float | Callable[[], float], Work]) -> Work:
    """Interleave searches so that their efforts follow their weights, until all have ended.

    A weight that is a function is asked again after every slice. A search that meets one of the
    FAULTS is dropped, and the others go on; so the end of this work proves nothing.
    """
    charged = dict.fromkeys(range(len(weighted)), 0.0)
    try:
        while charged:
            turn = min(charged, key=charged.__getitem__)
            weight, work = weighted[turn]
            try:
                effort = next(work, None)
            except FAULTS as fault:
                if len(charged) == 1:
                    raise
                report(fault, "the run goes on without one of its searches")
                effort = None
            if effort is None:
                del charged[turn]
            else:
                charged[turn] += max(effort, 1) / (weight() if callable(weight) else weight)
                yield effort
    except KeyboardInterrupt:  # a notebook keeps the traceback, and so every search in it
        for _, work in weighted:
            end(work)
        raise


def report(fault: BaseException, outcome: str) -> None:
    fault.__traceback__ = None  # which holds the memory of the search
    cause = "out of memory" if isinstance(fault, MemoryError) else fault
    warnings.warn(f"{cause}; {outcome}", RuntimeWarning, stacklevel=1)


def end(work: Work) -> None:
    """Make a search let go of what it holds."""
    if isinstance(work, Generator):
        work.close()


def until(done: Callable[[], bool], work: Work) -> Work:
    """Run `work` until it ends or `done()`. It can be taken up again later."""
    while not done() and (effort := next(work, None)) is not None:
        yield effort


def limited(allowance: int, work: Work) -> Finding[StopIteration | None]:
    """Run `work` until it has spent `allowance`. It can be taken up again later.

    If it ends first, the answer is its StopIteration, whose `value` is what it found.
    """
    try:
        while allowance > 0:
            allowance -= (effort := next(work))
            yield effort
    except StopIteration as ended:
        return ended
    return None


def answer(finding: Finding[T], stop: _core.Stop) -> T:
    """Drive a search to its end. Raises TimeoutError if `stop` fires first."""
    try:
        while not stop.fired:
            next(finding)
    except StopIteration as ended:
        return cast(T, ended.value)
    raise TimeoutError
