"""Refuting a width on a small trigraph, less the vertices that only lengthen the refutation.

docs/lower-bounds.md, "Whittling", has the method. The guesses only choose what is searched.
"""

import random

import numpy as np

from twinwidth import _core
from twinwidth.engines.closure import race_closures
from twinwidth.engines.exact import ascend, decide
from twinwidth.engines.heuristic import improve_here
from twinwidth.model.arrays import as_indices
from twinwidth.model.witness import Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Entry
from twinwidth.search.reduction import Subgraph
from twinwidth.search.work import Finding, Run, Work, limited, until

FINALISTS = 3  # deletions that get a search for a sequence
CANDIDATES = 10  # so many of the best deletions, at least, are tried again after one is made
LEAST_GAIN = 0.9  # of the guess, for a deletion
# If all deletions together gain this factor, distant merges multiply, which suits the closure.
MULTIPLYING = 4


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
        self._candidates: list[int] = []  # for the next deletion; none stands for all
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
            yield from until(self._is_time_to_search, self._close_parts())
            if self.is_over():
                return
            while len(self._parts) > 1:
                part = self._parts[-1][0]
                if (yield from decide(part.kernel, width, self._run)) is None:
                    return self._bounds.prove(Witness(width + 1, part.vertices))
                self._parts.pop()
            # Through `until`, since the next width needs it, and `yield from` would close it.
            yield from until(self.is_over, whole_search)

    def _is_time_to_search(self) -> bool:
        first_guess, guess = self._parts[0][1], self._parts[-1][1]
        return first_guess < MULTIPLYING * guess or self._spent > shares.BEFORE_SEARCH * guess

    def _close_parts(self) -> Work:
        parts = [part for part, _ in self._parts]
        if witness := (yield from race_closures(parts, self._width, self._run)):
            self._bounds.prove(witness)

    def _guess(self, part: Subgraph, effort: int) -> Finding[float]:
        seed = self._rng.getrandbits(63)
        guess = _core.refutation_effort(
            part.kernel.native, self._width, seed, self._run.stop, effort
        )
        yield effort + shares.PER_SUBGRAPH
        return guess

    def _delete_one(self) -> Finding[bool]:
        """Appends a part with one vertex less, if one looks easier and no narrower.

        The answer is whether to go on.
        """
        part, guess = self._parts[-1]
        if guess < shares.WORTH_WHITTLING:
            return False
        tried = self._candidates or part.vertices.tolist()
        rivals = {v: part.inside(as_indices(np.flatnonzero(part.vertices != v))) for v in tried}
        finalists, effort = yield from self._rank(
            rivals, shares.GUESS * len(part.vertices) // len(tried)
        )
        # The part was chosen for a low guess, so that is likely to be too low.
        guess = max(guess, (yield from self._guess(part, effort)))
        for v, lower_guess in finalists.items():
            if lower_guess < LEAST_GAIN * guess and not (yield from self._is_narrow(rivals[v])):
                self._parts.append((rivals[v], lower_guess))
                self._candidates = [other for other in self._candidates if other != v]
                return True
        # To stop too soon costs far more than a second look at all vertices.
        self._candidates = []
        return len(rivals) < len(part.vertices)

    def _rank(
        self, rivals: dict[int, Subgraph], effort: int
    ) -> Finding[tuple[dict[int, float], int]]:
        """The guesses at the finalists, lowest first, and what the last guess at each has cost.

        Each round halves the rivals, and doubles what is spent on each. Its guess counts most.
        """
        guesses = dict.fromkeys(rivals, 0.0)
        while True:
            for v, earlier in guesses.items():
                fresh = yield from self._guess(rivals[v], effort)
                guesses[v] = (earlier + 2 * fresh) / 3 if earlier else fresh
            ranked = sorted(guesses, key=guesses.__getitem__)
            if len(ranked) >= CANDIDATES:
                self._candidates = ranked
            guesses = {v: guesses[v] for v in ranked[: max(len(ranked) // 2, FINALISTS)]}
            if len(ranked) <= FINALISTS:
                return guesses, effort
            effort *= 2

    def _is_narrow(self, part: Subgraph) -> Finding[bool]:
        """Whether the heuristic soon finds a sequence of that width."""
        bounds = Bounds(part.kernel, floor=self._width)
        run = Run(self._run.stop, self._run.threads, self._rng.getrandbits(31))
        yield from limited(shares.SEQUENCE_OF_PART, improve_here(bounds, run))
        return bounds.closed
