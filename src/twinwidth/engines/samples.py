"""Lower bounds from small induced subtrigraphs that are grown to be hard.

The core grows them and gives each a short search. Those that stay undecided are *leads*.
"""

from collections import deque
from contextlib import AbstractContextManager
from dataclasses import dataclass

from twinwidth import _core
from twinwidth.engines.closure import LARGEST_WIDTH, LEAST_USEFUL_WIDTH
from twinwidth.engines.cores import judge
from twinwidth.engines.exact import decide
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Entry
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import Run, Work, slices, until

MOST_FRESH = 8


def refute_samples(bounds: Bounds, run: Run) -> Work:
    """Refute one floor after the other, until the bounds meet."""
    if bounds.graph.vertex_count == 0:
        return
    growth = _core.Growth(bounds.graph.native, bounds.native, run.threads, run.seed)
    leads = _Leads(bounds, run)
    with leads.kept():
        for allowance in slices():
            if bounds.closed:
                return
            effort = growth.advance(run.stop, allowance)
            yield effort
            leads.add(growth.take_leads())
            yield from until(lambda: bounds.floor != leads.width, leads.follow(effort))


@dataclass
class _LongLead:
    vertices: Indices
    width: int
    guess: float  # of the effort that its search takes
    spent: int = 0
    search: Work | None = None


class _Leads:
    """At the floor: fresh leads for the closure, and the one long lead that promises most."""

    def __init__(self, bounds: Bounds, run: Run) -> None:
        self.width, self._bounds, self._run = bounds.floor, bounds, run
        self._whole = Subgraph.whole(bounds.graph)
        self._fresh: deque[Indices] = deque(maxlen=MOST_FRESH)
        self._long: _LongLead | None = None
        self._owed_to_fresh = self._owed_to_long = 0.0

    def kept(self) -> AbstractContextManager[None]:
        """Has a checkpoint keep the long lead, whose search then finds its finished parts."""
        entry = Entry(self._run.ledger, "lead", self._bounds.graph, 0)
        if saved := entry.saved:
            self._long = _LongLead(as_indices(saved[0]), *saved[1:])

        def state() -> object:
            long = self._long
            return long and [long.vertices.tolist(), long.width, long.guess, long.spent]

        return entry.keeping(state)

    def add(self, leads: list[tuple[Indices, float]]) -> None:
        if self.width != self._bounds.floor:
            self.width = self._bounds.floor
            self._fresh.clear()
        if self._long and self._long.width < self.width:
            self._long = None
        for vertices, guess in leads:
            if guess == 0:
                if LEAST_USEFUL_WIDTH <= self.width <= LARGEST_WIDTH:
                    self._fresh.append(vertices)
            elif len(vertices) == len(self._whole.vertices):
                continue  # `ascend` asks that question, and the ledger has one entry for it
            # A search that has outlasted its guess is taken to be half done.
            elif not (long := self._long) or guess < max(long.guess - long.spent, long.spent):
                self._long = _LongLead(vertices, self.width, guess)

    def follow(self, effort: int) -> Work:
        """Spend on the leads in proportion to the `effort` that their growth has just had."""
        bounds, short = self._bounds, Run(self._run.stop)
        self._owed_to_fresh = min(self._owed_to_fresh, 0) + shares.FRESH_LEADS * effort
        while self._owed_to_fresh > 0 and self._fresh:
            part = self._whole.inside(self._fresh.pop())
            for spent in judge(part, bounds, self.width, short, shares.PER_FRESH_LEAD):
                self._owed_to_fresh -= spent
                yield spent
        self._owed_to_long = min(self._owed_to_long, 0) + shares.LONG_LEAD * effort
        while self._owed_to_long > 0 and (long := self._long):
            long.search = long.search or self._search(long)
            spent = next(long.search, 0)
            long.spent += spent
            self._owed_to_long -= spent
            yield spent

    def _search(self, lead: _LongLead) -> Work:
        part = self._whole.inside(lead.vertices)
        if (yield from decide(part.kernel, lead.width, self._run)) is None:
            self._bounds.prove(Witness(lead.width + 1, part.vertices))
        self._long = None
