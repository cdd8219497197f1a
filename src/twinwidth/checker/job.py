"""What a check may use, and how it ends without a verdict."""

from dataclasses import dataclass
from typing import Protocol

from twinwidth import _core

STOPPED = "the check was stopped before it ended"


class Limits(Protocol):
    @property
    def stop(self) -> _core.Stop: ...

    @property
    def threads(self) -> int: ...


@dataclass(frozen=True)
class Job:
    threads: int
    stop: _core.Stop
    tally: _core.Tally


class UnconfirmedError(Exception):
    """The claim may be true, but no more than `bound` was established."""

    def __init__(self, reason: str, bound: int = 0) -> None:
        super().__init__(reason)
        self.bound = bound
