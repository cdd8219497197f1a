"""More time for a search while it gains, and less once it has stalled."""

from collections.abc import Callable

from twinwidth.search.work import Work


def rewarded(
    work: Work, bound: Callable[[], int], stalled: float, gaining: float, grace: int
) -> tuple[Callable[[], float], Work]:
    """The work with a weight for `share`, by whether its own slices move `bound()`.

    It counts as gaining until it has spent `grace`, and twice what it had at its last gain. Each
    step of a bound costs more than the last, so a fixed patience would not do.
    """
    spent, patience = 0, grace

    def watched() -> Work:
        nonlocal spent, patience
        before = bound()
        for effort in work:
            spent += effort
            if bound() != before:
                patience = max(patience, 2 * spent)
            yield effort
            before = bound()

    return lambda: gaining if spent < patience else stalled, watched()
