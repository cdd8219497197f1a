"""A second opinion from a SAT solver, which shares nothing with the branch and bound.

It asks about growing induced subtrigraphs, since a small one often refutes a width much sooner, and
since the formula for a large trigraph would not fit in memory.
"""

import json
import math
import os
import select
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

import numpy as np

from twinwidth.engines import sat_child
from twinwidth.errors import require_extra
from twinwidth.model.arrays import Pairs, as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Finding, Run, Work, report

MOST_CLAUSES = 6_000_000
"""About 1 GB in the solver. It allows some 55 vertices."""

# Each subtrigraph is this much larger than the last, so that the last one takes most of the time.
_FIRST_SIZE = 8
_GROWTH = 1.25
_POLL_SECONDS = 0.02
# A hub offers only this many of its neighbours to the growing subtrigraph.
_MOST_NEIGHBOURS = 10_000


def require_solver() -> None:
    require_extra("sat", "pysat", "the SAT engine needs python-sat")


def search(bounds: Bounds, run: Run) -> Work:
    """Tighten the bounds until they close, or the next formula would be too large."""
    require_solver()
    try:
        yield from _search_with_one_child(bounds, run)
        return
    except ChildProcessError as fault:
        report(fault, "it is started once more")
    try:
        yield from _search_with_one_child(bounds, run)
    except ChildProcessError as fault:
        if math.isfinite(run.stop.seconds_left):
            raise
        run.stop.request()  # no other search of this method could end the run
        report(fault, "the search has ended")


def _search_with_one_child(bounds: Bounds, run: Run) -> Work:
    graph = bounds.graph
    if bounds.closed:
        return
    if graph.vertex_count < 2:
        bounds.offer(as_pairs(()))
        return
    order = _growth_order(graph)
    chosen = list(islice(order, _FIRST_SIZE))
    with _child() as child:
        while not bounds.closed:
            width = bounds.enough
            if sat_child.clause_count(len(chosen), width) > MOST_CLAUSES:
                return
            vertices = as_indices(chosen)
            sequence = yield from _decide(child, graph.induced(vertices), width, run)
            if sequence is None:
                bounds.prove(Witness(width + 1, vertices))
            elif len(chosen) == graph.vertex_count:
                if bounds.offer(vertices[sequence]) > width:
                    raise AssertionError("the SAT solver's sequence is wider than was asked")
            else:
                chosen += islice(order, _next_size(len(chosen), width) - len(chosen))


def _next_size(size: int, width: int) -> int:
    """The last step is shortened to what still fits."""
    wanted = int(_GROWTH * size)
    while wanted > size + 1 and sat_child.clause_count(wanted, width) > MOST_CLAUSES:
        wanted -= 1
    return wanted


def _growth_order(graph: Graph) -> Iterator[int]:
    """All vertices; the next one always has the most neighbours among those before it."""
    degrees = graph.degrees()
    by_degree = map(int, np.argsort(-degrees, kind="stable"))
    taken: set[int] = set()
    links: Counter[int] = Counter()
    while len(taken) < graph.vertex_count:
        vertex = (
            links.most_common(1)[0][0] if links else next(v for v in by_degree if v not in taken)
        )
        yield vertex
        taken.add(vertex)
        del links[vertex]
        for colour in graph.native.black, graph.native.red:
            row = colour.targets[colour.offsets[vertex] : colour.offsets[vertex + 1]]
            links.update(w for w in row[:_MOST_NEIGHBOURS].tolist() if w not in taken)


@contextmanager
def _child() -> Iterator["subprocess.Popen[bytes]"]:
    """The solver's process. It has its own session, so that Ctrl-C reaches only us."""
    lifeline, held_end = os.pipe()
    try:
        with _started(lifeline) as process:
            try:
                yield process
            finally:
                process.kill()
                process.wait()
    finally:
        os.close(lifeline)
        os.close(held_end)


def _started(lifeline: int) -> "subprocess.Popen[bytes]":
    try:
        return subprocess.Popen(
            [sys.executable, "-P", sat_child.__file__, str(lifeline)],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            pass_fds=[lifeline],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, filter(None, sys.path)))},
            start_new_session=True,
        )
    except OSError as fault:
        raise ChildProcessError(f"the SAT solver could not start: {fault.strerror}") from None


def _decide(
    child: "subprocess.Popen[bytes]", graph: Graph, width: int, run: Run
) -> Finding[Pairs | None]:
    """A sequence within the width, or None if the solver showed that there is none."""
    if np.bincount(graph.red.ravel()).max(initial=0) > width:
        return None
    edges = {"black": graph.black.tolist(), "red": graph.red.tolist()}
    reply = yield from _ask(child, {"size": graph.vertex_count, "width": width, **edges}, run)
    while "sequence" not in reply:
        yield reply["effort"]
        reply = yield from _ask(child, None, run)
    return None if reply["sequence"] is None else as_pairs(reply["sequence"])


def _ask(child: "subprocess.Popen[bytes]", message: object, run: Run) -> Finding[dict[str, Any]]:
    """Waits without yielding, which keeps turns repeatable, unless the run is to stop."""
    assert child.stdin and child.stdout
    unsent = json.dumps(message).encode() + b"\n"
    with suppress(BrokenPipeError):  # a dead child is reported below
        while unsent:
            unsent = unsent[child.stdin.write(unsent) :]
    replies = select.poll()
    replies.register(child.stdout, select.POLLIN)
    while not replies.poll(1000 * _POLL_SECONDS):
        if run.stop.fired:
            yield 0
    line = child.stdout.readline()
    if not line.endswith(b"\n"):
        status = child.wait()
        how = f"on signal {-status}" if status < 0 else f"with status {status}"
        raise ChildProcessError(f"the SAT solver ended {how}, perhaps for lack of memory")
    reply: dict[str, Any] = json.loads(line)
    if "fault" in reply:
        raise ChildProcessError(f"the SAT solver failed: {reply['fault']}")
    return reply
