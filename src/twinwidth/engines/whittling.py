"""Branch and bound on a small trigraph, less the vertices that only lengthen its refutation.

docs/lower-bounds.md, "Whittling", has the method. The guesses only choose what is searched.
"""

import random
from operator import itemgetter

import numpy as np

from twinwidth import _core
from twinwidth.engines.exact import ascend, decide
from twinwidth.engines.heuristic import improve_here
from twinwidth.model.arrays import as_indices, vertex_range
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Entry
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import Finding, Run, Work, limited, until

FINALISTS = 3  # deletions that get a search for a sequence
LEAST_GAIN = 0.8  # of the guess, for a deletion


def ascend_whittled(bounds: Bounds, run: Run) -> Work:
    """Does what `ascend` does, and gets more time or less by its chance to end."""
    whole_search = ascend(bounds, run)
    while not bounds.closed:
        width = bounds.floor
        search = _Whittling(bounds, width, run)
        yield from map(search.charge, until(search.is_over, search.decide(whole_search)))
        if bounds.floor == width:
            return


class _Whittling:
    def __init__(self, bounds: Bounds, width: int, run: Run) -> None:
        self._bounds, self._width, self._run = bounds, width, run
        self._rng = random.Random(run.seed)
        # Nested parts, each with the guess at its refutation. The last is searched first.
        self._parts: list[tuple[Subgraph, float]] = []
        self._is_whittled, self._spent = False, 0

    def is_over(self) -> bool:
        return self._bounds.closed or self._bounds.floor != self._width

    def charge(self, effort: int) -> int:
        self._spent += effort
        if not self._parts:
            return effort
        ratio = self._parts[-1][1] / max(self._spent, 1)
        if ratio > (shares.REACH if self._is_whittled else shares.WHITTLING_REACH):
            return int(effort / shares.LONG_SHOT)
        return shares.favoured(effort)

    def decide(self, whole_search: Work) -> Work:
        width = self._width
        whole = Subgraph.whole(self._bounds.graph)
        entry = Entry(self._run.ledger, "whittling", whole.kernel, width)
        if entry.saved:
            parts, self._is_whittled, self._spent = entry.saved
            self._parts = [(whole.inside(as_indices(part)), guess) for part, guess in parts]
        elif (yield from limited(shares.BEFORE_WHITTLING, whole_search)):
            return

        def state() -> object:
            parts = [[part.vertices.tolist(), guess] for part, guess in self._parts]
            return [parts, self._is_whittled, self._spent]

        with entry.keeping(state):
            if not self._parts:
                guess = yield from self._guess(whole, shares.GUESS * len(whole.vertices))
                self._parts.append((whole, guess))
            while not self._is_whittled:
                self._is_whittled = not (yield from self._delete_one())
            while len(self._parts) > 1:
                part = self._parts[-1][0]
                if (yield from decide(part.kernel, width, self._run)) is None:
                    return self._bounds.prove(Witness(width + 1, part.vertices))
                self._parts.pop()
            # Through `until`, since the next width needs it, and `yield from` would close it.
            yield from until(self.is_over, whole_search)

    def _guess(self, part: Subgraph, effort: int) -> Finding[float]:
        seed = self._rng.getrandbits(63)
        guess = _core.refutation_effort(
            part.kernel.native, self._width, seed, self._run.stop, effort
        )
        yield effort + shares.PER_SUBGRAPH
        return guess

    def _delete_one(self) -> Finding[bool]:
        """Appends a part with one vertex less, if one looks easier and no narrower."""
        part, guess = self._parts[-1]
        if guess < shares.WORTH_WHITTLING:
            return False
        everyone = vertex_range(len(part.vertices))
        rivals, effort = [], shares.GUESS
        for v in everyone:
            rival = part.inside(np.delete(everyone, v))
            rivals.append((rival, (yield from self._guess(rival, effort))))
        rivals.sort(key=itemgetter(1))
        # Each round halves the rivals, and doubles what is spent on each.
        while len(rivals) > FINALISTS:
            rivals, effort = rivals[: max(len(rivals) // 2, FINALISTS)], 2 * effort
            for i, (rival, earlier) in enumerate(rivals):
                rivals[i] = rival, (earlier + 2 * (yield from self._guess(rival, effort))) / 3
            rivals.sort(key=itemgetter(1))
        for rival, its_guess in rivals:
            if its_guess < LEAST_GAIN * guess and not (yield from self._is_narrow(rival)):
                self._parts.append((rival, its_guess))
                return True
        return False

    def _is_narrow(self, part: Subgraph) -> Finding[bool]:
        """Whether the heuristic soon finds a sequence of that width."""
        bounds = Bounds(part.kernel, floor=self._width)
        run = Run(self._run.stop, self._run.threads, self._rng.getrandbits(31))
        yield from limited(shares.SEQUENCE_OF_PART, improve_here(bounds, run))
        return bounds.closed
