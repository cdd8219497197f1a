"""The recount behind every width that is reported. It shares no code with any search."""

from collections.abc import Hashable, Iterable

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InvalidSequenceError
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph


def index_pairs(graph: Graph, sequence: Iterable[Iterable[Hashable]]) -> Pairs:
    """A sequence in the graph's labels, as vertex indices."""
    index = graph.index
    ends: list[int] = []
    for step, pair in enumerate(sequence, start=1):
        try:
            u, v = pair
            ends += index[u], index[v]
        except KeyError as missing:
            reason = f"{missing.args[0]!r} is not a vertex of the graph"
            raise InvalidSequenceError(reason, step) from None
        except (TypeError, ValueError):
            raise InvalidSequenceError(f"{pair!r} is not a pair of vertices", step) from None
    return as_pairs(ends)


def red_degrees(graph: Graph, sequence: Pairs, *, partial: bool = False) -> NDArray[np.int32]:
    """The largest red degree after 0, 1, 2, ... contractions.

    Raises InvalidSequenceError at the first illegal step, or if a further one could be made and
    the sequence is not declared `partial`.
    """
    degrees = _core.replay(graph.native, sequence)
    done = len(degrees) - 1
    if done < len(sequence):
        raise InvalidSequenceError(_fault(graph, sequence, done), done + 1)
    left = graph.vertex_count - done
    if left > graph.final_count and not partial:
        raise InvalidSequenceError(
            f"the sequence ends with {left} vertices left: "
            f"it has {done} of the {graph.vertex_count - graph.final_count} contractions"
        )
    return degrees


def replayed_width(graph: Graph, sequence: Pairs) -> int:
    return int(red_degrees(graph, sequence).max())


def _fault(graph: Graph, sequence: Pairs, position: int) -> str:
    step = sequence[position]
    if step.min() < 0 or step.max() >= graph.vertex_count:
        return f"it names a vertex that is not among the graph's {graph.vertex_count}"
    labels = graph.labels_of(step)
    for vertex, label in zip(step, labels, strict=True):
        for earlier in np.flatnonzero(sequence[:position, 1] == vertex):
            return f"vertex {label!r} is gone: step {earlier + 1} merged it into another"
    if step[0] != step[1]:
        return f"vertices {labels[0]!r} and {labels[1]!r} are on different sides"
    return f"vertex {labels[0]!r} is contracted with itself"
