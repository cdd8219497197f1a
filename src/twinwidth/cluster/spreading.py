"""Shares the threads of a cluster among the campaigns of one run.

Campaigns take turns like all other searches. In its turn, one sends orders to free threads. Its
effort is the time for which it holds them, as a share of the cluster, so the usual weights apply.
"""

import pickle
import time
import uuid
import warnings
from dataclasses import dataclass, field
from typing import Any

from twinwidth import _core
from twinwidth.cluster.connection import installation
from twinwidth.cluster.courier import Courier, Ticket
from twinwidth.cluster.hands import Task
from twinwidth.search.campaign import Campaign
from twinwidth.search.work import SECOND, Work

WAIT_SECONDS = 0.05  # then the run looks at its clock
TURNS_TO_FILL = 16  # a large cluster is handed out in this many turns

# Dask spends about 10 ms on a task, so tasks should be long. But a bound travels, and a part is
# split or saved, only when a task ends; and the last ones leave threads idle.
SHORTEST, USUAL, LONGEST, SHARE_OF_AGE = 0.2, 2.0, 30.0, 1 / 16
PER_BUSY_THREAD = 0.005  # one scheduler and one client must keep up with them all


def task_seconds(age: float, busy: int) -> float:
    """For a campaign that has lasted `age` seconds, while so many threads are at work."""
    return min(max(SHORTEST, min(SHARE_OF_AGE * age, USUAL), PER_BUSY_THREAD * busy), LONGEST)


@dataclass(eq=False)
class _Account:
    campaign: Campaign
    new_hand: bytes
    name: str = field(default_factory=lambda: uuid.uuid4().hex)
    begun: float = field(default_factory=time.monotonic)
    since: float = field(default_factory=time.monotonic)
    held: int = 0  # threads
    used: float = 0  # seconds of one thread, not yet charged

    def hold(self, more: int) -> None:
        now = time.monotonic()
        self.used += self.held * (now - self.since)
        self.held, self.since = self.held + more, now

    def charge(self) -> float:
        self.hold(0)
        used, self.used = self.used, 0
        return used


class Spreader:
    """The `Cluster` of a run. If the cluster fails, it warns and fires the run's `stop`."""

    def __init__(self, courier: Courier, stop: _core.Stop) -> None:
        self._courier, self._stop = courier, stop
        self._flying: dict[Ticket, tuple[_Account, Any]] = {}

    def spread(self, campaign: Campaign, here: Work) -> Work:
        account = _Account(campaign, pickle.dumps(campaign.new_hand))
        try:
            while not campaign.is_over:
                if failure := self._courier.failure:
                    yield self._give_up(failure)
                elif slots := self._courier.slots:
                    yield self._take_turn(account, slots)
                else:
                    self._recall(account)
                    if (effort := next(here, None)) is None:
                        return
                    yield effort
        finally:
            self._recall(account)

    def _take_turn(self, account: _Account, slots: int) -> int:
        self._collect(0)
        seconds = task_seconds(time.monotonic() - account.begun, len(self._flying))
        free, sent = min(slots - len(self._flying), 1 + slots // TURNS_TO_FILL), 0
        while sent < free and (order := account.campaign.order(slots)) is not None:
            task = Task(account.name, pickle.dumps(order), seconds, installation()[1])
            self._flying[self._courier.send(task, account.new_hand)] = account, order
            account.hold(1)
            sent += 1
        if not sent and not account.campaign.is_over:
            self._collect(WAIT_SECONDS)
        # One that leaves threads free pays for the wait, or it would keep the turn from the others.
        passed = WAIT_SECONDS if free > sent == 0 else 0
        return int(SECOND * (account.charge() / slots + passed))

    def _collect(self, seconds: float) -> None:
        for ticket in self._courier.arrivals(seconds):
            if ticket in self._flying:
                report = None if ticket.cancelled() else ticket.result()
                self._land(ticket, report and pickle.loads(report))

    def _recall(self, account: _Account) -> None:
        for ticket in [ticket for ticket, (its, _) in self._flying.items() if its is account]:
            ticket.cancel()
            self._land(ticket, None)

    def _land(self, ticket: Ticket, report: Any) -> None:
        account, order = self._flying.pop(ticket)
        account.hold(-1)
        account.campaign.receive(order, report)

    def _give_up(self, cause: str) -> int:
        if not self._stop.fired:
            self._stop.request()
            warnings.warn(f"{cause}; the run ends with its best answer", RuntimeWarning, 1)
        return 0
