"""What a search must say about itself to be spread over other machines. See docs/cluster.md.

A *campaign* stays with the run and keeps the accounts. It writes orders, and *hands* on the workers
carry them out. An order may be lost or carried out twice, and a hand may vanish between two.
"""

from collections.abc import Callable, Iterator
from typing import Any, Protocol

# The effort that a search gets before it is saved or spread, so that the many short ones are not.
HEAD_START = 200_000_000


class Hand(Protocol):
    def work(self, order: Any) -> Iterator[int]:
        """Slices of work on one thread. They are taken until the order's time is up."""

    def report(self) -> Any:
        """What has come of the order so far. None asks for more time."""


class Campaign(Protocol):
    @property
    def new_hand(self) -> Callable[[], Hand]:
        """It is pickled, like the orders and the reports."""

    @property
    def is_over(self) -> bool: ...

    def order(self, slots: int) -> Any:
        """The next order for a cluster that runs so many at once; None if it must wait."""

    def receive(self, order: Any, report: Any) -> None:
        """Called once for each order. The report of one that was lost is None."""


class Cluster(Protocol):
    def spread(self, campaign: Campaign, here: Iterator[int]) -> Iterator[int]:
        """Work until the campaign is over. While there is no worker, `here` does it instead."""
