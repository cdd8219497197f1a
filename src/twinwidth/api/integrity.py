"""The vertex integrity of a graph, in the caller's labels."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats import as_graph
from twinwidth.techniques.vertex_integrity.separator import find_separator


@dataclass(frozen=True)
class VertexIntegrity:
    """`lower_bound <= vertex integrity <= upper_bound`, and `separator` attains the upper bound."""

    lower_bound: int
    upper_bound: int
    separator: list[Hashable] = field(repr=False)

    @property
    def settled(self) -> bool:
        return self.lower_bound == self.upper_bound

    @property
    def value(self) -> int | None:
        """The vertex integrity, or None if it was not settled."""
        return self.upper_bound if self.settled else None


def vertex_integrity(graph: object, *, time_limit: float | None = 30) -> VertexIntegrity:
    """The least |S| + (size of the largest component of G - S), with a separator S.

    Parameters
    ----------
    graph
        Anything that `solve` accepts. Red edges count as edges, and directions, colours and sides
        play no part.
    time_limit
        Seconds, or None for no limit. If they do not settle the value, or the search would be
        hopeless, the separator is a greedy one.

    Examples
    --------
    >>> import twinwidth as tw
    >>> found = tw.vertex_integrity([("hub", "a"), ("hub", "b"), ("hub", "c")])
    >>> found.value, found.separator
    (2, ['hub'])
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"the time limit must be at least 0 seconds, not {time_limit}")
    stop = _core.Stop(math.inf if time_limit is None else time_limit)
    known = as_graph(graph)
    found = find_separator(known, stop)
    return VertexIntegrity(found.lower_bound, found.value, known.labels_of(found.vertices))
