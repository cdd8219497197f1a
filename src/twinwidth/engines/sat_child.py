"""The SAT encoding, and the child process that solves it.

CaDiCaL holds the GIL and cannot be interrupted, so it runs here, where it can be killed. This file
is run as a script and imports nothing of the package, which keeps its start short.

Each line of input is a question as JSON, or `null` for "go on". After one slice of work the reply
is a line with `effort`, and at the end also with `sequence`, which is null if there is none.

The encoding follows the relative one of Schidler and Szeider (2022), extended to trigraphs.
"""

import fcntl
import json
import os
import signal
import sys
from collections.abc import Iterator
from itertools import combinations, count, islice, permutations
from typing import Any

# Slices take a few tenths of a second. Efforts are in the units of engines/work.py.
_CLAUSES_PER_SLICE = 50_000
_EFFORT_PER_CLAUSE = 3000
_CONFLICTS_PER_SLICE = 5000
_EFFORT_PER_PROPAGATION = 100


def clause_count(size: int, width: int) -> int:
    """An upper estimate, for the caller to judge whether the formula fits in memory."""
    return size**4 // 2 + size**3 * (2 * width + 4)


class Encoding:
    """A formula that is satisfiable if and only if the trigraph has a sequence within the width.

    Each bag is named after its largest vertex, so a sequence is an order in which the vertices
    vanish, and for each a larger parent that absorbs it. The input's own red degree is not checked.
    """

    def __init__(self, size: int, black: list[list[int]], red: list[list[int]], width: int) -> None:
        self.vertices, self.width = range(size), width
        self.black = {pair for u, v in black for pair in ((u, v), (v, u))}
        self.red = {pair for u, v in red for pair in ((u, v), (v, u))}
        self.variables = count(1)
        self.before: dict[tuple[int, int], int] = {}
        self.parent: dict[tuple[int, int], int] = {}
        self.ever_red: dict[tuple[int, int], int] = {}
        # red_after[t][u, v]: the edge uv is red just after t has vanished.
        self.red_after: list[dict[tuple[int, int], int]] = [{} for _ in self.vertices]
        for u, v in combinations(self.vertices, 2):
            self.before[u, v] = next(self.variables)
            self.before[v, u] = -self.before[u, v]
            self.parent[u, v] = next(self.variables)
            self.ever_red[u, v] = self.ever_red[v, u] = next(self.variables)
            for t in self._others(u, v):
                self.red_after[t][u, v] = self.red_after[t][v, u] = next(self.variables)

    def clauses(self) -> Iterator[list[int]]:
        yield from self._order_and_parents()
        yield from self._new_red_edges()
        yield from self._lasting_red_edges()
        yield from self._red_degrees()

    def sequence(self, model: list[int]) -> list[tuple[int, int]]:
        true = set(model)
        steps = [(v, u) for (u, v), variable in self.parent.items() if variable in true]
        return sorted(
            steps, key=lambda s: sum(self.before[w, s[1]] in true for w in self._others(s[1]))
        )

    def _others(self, *taken: int) -> list[int]:
        return [vertex for vertex in self.vertices if vertex not in taken]

    def _order_and_parents(self) -> Iterator[list[int]]:
        for u, v, w in combinations(self.vertices, 3):
            cycle = [self.before[u, v], self.before[v, w], self.before[w, u]]
            yield cycle
            yield [-literal for literal in cycle]
            yield [-self.parent[u, v], -self.parent[u, w]]
        for u in self.vertices[:-1]:
            yield [self.parent[u, v] for v in self.vertices[u + 1 :]]
        for pair, parent in self.parent.items():
            yield [-parent, self.before[pair]]

    def _new_red_edges(self) -> Iterator[list[int]]:
        """An edge that is not red has the colour that the names of its bags have in the input."""
        for (u, v), parent in self.parent.items():
            for w in self._others(u, v):
                clause = [-parent, -self.before[u, w], self.red_after[u][v, w]]
                differs = ((u, w) in self.black) != ((v, w) in self.black) or (u, w) in self.red
                yield clause if differs else [*clause, -self.ever_red[u, w]]

    def _lasting_red_edges(self) -> Iterator[list[int]]:
        for u, v in combinations(self.vertices, 2):
            red = {t: self.red_after[t][u, v] for t in self._others(u, v)}
            lasts = {t: [self.before[u, t], self.before[v, t], red[t]] for t in red}
            for t in red:
                yield [-red[t], self.ever_red[u, v]]
            if (u, v) in self.red:
                yield from lasts.values()
            else:
                for s, t in permutations(red, 2):
                    yield [-red[s], self.before[t, s], *lasts[t]]

    def _red_degrees(self) -> Iterator[list[int]]:
        from pysat.card import CardEnc, EncType

        top = next(self.variables)
        for t, u in permutations(self.vertices, 2):
            edges = [self.red_after[t][u, v] for v in self._others(t, u)]
            if len(edges) > self.width:
                counter = CardEnc.atmost(edges, self.width, top, encoding=EncType.seqcounter)
                top = max(top, counter.nv)
                yield from counter.clauses


def _replies(question: dict[str, Any]) -> Iterator[dict[str, Any]]:
    from pysat.solvers import Cadical195

    encoding = Encoding(**question)
    clauses = encoding.clauses()
    with Cadical195() as solver:
        while block := list(islice(clauses, _CLAUSES_PER_SLICE)):
            solver.append_formula(block)
            yield {"effort": _EFFORT_PER_CLAUSE * len(block)}
        satisfiable, propagations = None, 0
        while satisfiable is None:
            solver.conf_budget(_CONFLICTS_PER_SLICE)
            satisfiable = solver.solve_limited()
            earlier, propagations = propagations, solver.accum_stats()["propagations"]
            yield {"effort": _EFFORT_PER_PROPAGATION * (propagations - earlier)}
        sequence = encoding.sequence(solver.get_model()) if satisfiable else None
    yield {"effort": 0, "sequence": sequence}


def _end_with_parent(lifeline: int) -> None:
    """The parent never writes to this pipe, so its only event is the parent's end.

    On Linux the signal then ends us at once. Elsewhere we end after the slice, at the closed input.
    """
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _serve() -> None:
    _end_with_parent(int(sys.argv[1]))
    replies: Iterator[dict[str, Any]] = iter(())
    with open(os.dup(sys.stdout.fileno()), "w") as channel:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # whatever the solver prints is no reply
        for line in sys.stdin:
            try:
                if question := json.loads(line):
                    replies = _replies(question)
                reply = next(replies)
            except Exception as fault:
                reply = {"fault": repr(fault)}
            print(json.dumps(reply), file=channel, flush=True)


if __name__ == "__main__":
    _serve()
