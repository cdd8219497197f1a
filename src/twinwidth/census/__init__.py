"""Counting and picking among millions of graphs by their exact twin-width."""

import atexit
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from twinwidth.census.survey import Census, Survey, Widths

__all__ = ["Census", "count", "pick"]


def count(
    graphs: Any,
    *,
    prime: bool = False,
    minimal: bool = False,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    undecided: Callable[[Any], object] | None = None,
    progress: Callable[[Census], object] | None = None,
) -> Census:
    """How many of the graphs have each twin-width. Every width is exact.

    The answer has `widths`, a Counter, and the numbers `read`, `matched` and `undecided`.

    Parameters
    ----------
    graphs
        A path, an open file or "-", with a graph6 or sparse6 code on each line. Or an iterable of
        those, of such lines as bytes, or of plain graphs that `solve` accepts, without red edges.
    prime
        Only graphs on four or more vertices whose modules are all trivial.
    minimal
        Only graphs that lose width with any vertex.
    time_limit
        Wall seconds for each graph, after which it counts as undecided. By default there is none.
    workers
        How many cores to use. By default, those available.
    scheduler
        The address of a Dask scheduler, to use in place of this machine.
    undecided
        Called with each undecided line or graph.
    progress
        Called with the counts so far, several times a second.

    Raises
    ------
    InputError
        At the first line that is not graph6 or sparse6. The message has its number.

    Examples
    --------
    >>> import networkx as nx, twinwidth as tw
    >>> tw.count(nx.cycle_graph(n) for n in range(3, 10)).widths
    Counter({2: 5, 0: 2})
    """
    survey = Survey(
        graphs,
        exact=True,
        prime=prime,
        minimal=minimal,
        time_limit=time_limit,
        workers=workers,
        scheduler=scheduler,
        undecided=undecided,
        progress=progress,
    )
    for _ in survey.parts():
        pass
    survey.census.widths = Counter(dict(sorted(survey.census.widths.items())))
    return survey.census


def pick(
    graphs: Any,
    width: Widths = None,
    *,
    prime: bool = False,
    minimal: bool = False,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    undecided: Callable[[Any], object] | None = None,
    progress: Callable[[Census], object] | None = None,
) -> Iterator[Any]:
    """The graphs that match, in order and as they are found, with no more proved than that needs.

    A line of a file comes as bytes, without its line feed. Anything else comes as it was given.

    Parameters
    ----------
    graphs
        As in `count`.
    width
        The twin-width, or a pair of the least and the largest, of which either may be None.
    prime, minimal, time_limit, workers, scheduler
        As in `count`.
    undecided
        Called with each undecided line or graph. Without it, each gets a RuntimeWarning.
    progress
        As in `count`. `widths` stays empty.

    Raises
    ------
    InputError
        At the first line that is not graph6 or sparse6, after the matches before it.

    Examples
    --------
    >>> import twinwidth as tw
    >>> list(tw.pick([b"C~", b"Ch", b"Dhc"], width=(1, None)))
    [b'Ch', b'Dhc']
    """
    survey = Survey(
        graphs,
        width,
        exact=False,
        prime=prime,
        minimal=minimal,
        time_limit=time_limit,
        workers=workers,
        scheduler=scheduler,
        undecided=undecided,
        progress=progress,
    )

    def matches() -> Iterator[Any]:
        parts = survey.parts()
        atexit.register(close := parts.close)  # any later, the pool's threads could not be ended
        try:
            for part in parts:
                yield from part.items(part.verdicts >= 0)
        finally:
            atexit.unregister(close)
            close()

    return matches()
