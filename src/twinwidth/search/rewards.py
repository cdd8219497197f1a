"""More time for a search while it gains, and less once it has stalled."""

from collections.abc import Callable
from typing import NamedTuple

from twinwidth.search.work import Work


class Terms(NamedTuple):
    """The weights of a search that gains and of one that has stalled."""

    gaining: float
    stalled: float
    late: float = 0
    """A search that suits long runs works up to this weight, stalled or not."""
    effort_per_weight: float = 1


def rewarded(
    work: Work, bound: Callable[[], int], terms: Terms, grace: int = 0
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

    def weight() -> float:
        if spent < patience:
            return terms.gaining
        return max(terms.stalled, min(terms.late, spent / terms.effort_per_weight))

    return weight, watched()
