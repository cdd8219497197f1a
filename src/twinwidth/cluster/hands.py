"""The task that runs on a Dask worker: a hand carries out one order of a campaign.

A worker keeps its hands between tasks, so that a search goes on with its closure or its annealing.
Nothing depends on that: any hand of a campaign can take any of its orders.
"""

import pickle
import threading
import time
from collections import defaultdict
from typing import NamedTuple

from distributed import get_worker

from twinwidth.cluster.connection import installation, task_is_cancelled
from twinwidth.search.campaign import Hand

IDLE_SECONDS = 30.0  # then a hand goes, and a shared cluster has its memory back


class Task(NamedTuple):
    """Pickled contents spare Dask a walk through them."""

    campaign: str
    order: bytes
    seconds: float
    source: str
    """The hash of the client's code. A worker can get a task before the client has checked it."""
    new_hand: bytes | None = None
    """It holds the graph, so it is sent only once a worker has lacked it."""


_idle: defaultdict[str, list[tuple[float, Hand]]] = defaultdict(list)
_lock = threading.Lock()


def carry_out(task: Task) -> bytes | None:
    """The pickled report, or None if the task must come again with a `new_hand`."""
    if task.source != installation()[1]:
        raise RuntimeError("it has another version of twinwidth")
    deadline = time.monotonic() + task.seconds
    with _lock:
        hand = _idle[task.campaign].pop()[1] if _idle.get(task.campaign) else None
    if hand is None:
        if task.new_hand is None:
            return None
        hand = pickle.loads(task.new_hand)()
    for _ in hand.work(pickle.loads(task.order)):
        if task_is_cancelled() or (time.monotonic() >= deadline and hand.report() is not None):
            break
    report = pickle.dumps(hand.report())
    with _lock:
        _idle[task.campaign].append((now := time.monotonic(), hand))
    loop = get_worker().loop
    loop.add_callback(loop.call_later, IDLE_SECONDS, _dismiss, task.campaign, now)
    return report


def _dismiss(campaign: str, since: float) -> None:
    """Those that have had no order after that moment."""
    with _lock:
        _idle[campaign] = [(time, hand) for time, hand in _idle[campaign] if time > since]
        if not _idle[campaign]:
            del _idle[campaign]
