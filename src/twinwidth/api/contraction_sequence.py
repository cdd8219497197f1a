"""Contraction sequences as section 2 of the paper defines them, written to be read."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from twinwidth.api.trigraph import Trigraph
from twinwidth.errors import InputError
from twinwidth.model.replay import red_degrees
from twinwidth.model.trigraph import Edge
from twinwidth.solver.given import GivenSequence, given_pairs


class ContractionSequence:
    """A trigraph and some contractions of it. They need not lead to a single vertex.

    Parameters
    ----------
    start
        The first trigraph, or anything else that `solve` accepts. It is left unchanged. For
        directions, colours or sides, pass what `read` or `Trigraph.from_graph` makes of them.
    contractions
        Pairs (u, v) of its vertices; each merges v into u. Or anything else that `width` takes.

    Examples
    --------
    >>> import twinwidth as tw
    >>> path = tw.Trigraph(black=["ab", "bc", "cd"])
    >>> sequence = tw.ContractionSequence(path, ["ab", "ac"])
    >>> sequence.width, sequence.complete
    (1, False)
    """

    def __init__(self, start: Any, contractions: GivenSequence) -> None:
        self._start = _trigraph(start)
        graph = self._start.to_graph()
        pairs = given_pairs(graph, contractions)
        self._contractions = graph.labelled_pairs(pairs)
        self._final_count = graph.final_count
        self._red_degrees = red_degrees(graph, pairs, partial=True)

    @property
    def width(self) -> int:
        """The largest red degree in any of its trigraphs."""
        return int(self._red_degrees.max())

    @property
    def complete(self) -> bool:
        """Whether it ends in a single vertex, or in one on each side."""
        return len(self._start) - len(self) == self._final_count

    def trigraph(self, step: int) -> Trigraph:
        """One trigraph of the sequence, with its bags.

        Parameters
        ----------
        step
            The number of contractions before it. The paper calls it G_(step + 1).

        Examples
        --------
        >>> import twinwidth as tw
        >>> path = tw.Trigraph(black=["ab", "bc", "cd"])
        >>> tw.ContractionSequence(path, ["ab", "ac"]).trigraph(1)
        Trigraph(['a', 'c', 'd'], black=[('c', 'd')], red=[('a', 'c')])
        """
        if not 0 <= step <= len(self):
            raise IndexError(f"step {step} is not between 0 and {len(self)}")
        trigraph = self._start.copy()
        for u, v in self._contractions[:step]:
            trigraph.contract(u, v)
        return trigraph

    def restriction(self, vertices: Iterable[Hashable]) -> ContractionSequence:
        """What the sequence does to an induced subtrigraph. That is never wider (Definition 1).

        Parameters
        ----------
        vertices
            The vertices of the subtrigraph.

        Examples
        --------
        >>> import twinwidth as tw
        >>> path = tw.Trigraph(black=["ab", "bc", "cd"])
        >>> list(tw.ContractionSequence(path, ["ab", "ac", "ad"]).restriction("bd"))
        [('b', 'd')]
        """
        part = self._start.induced(vertices)
        name_in_part = {vertex: vertex for vertex in part.vertices}
        kept = []
        for u, v in self:
            if u in name_in_part and v in name_in_part:
                kept.append((name_in_part[u], name_in_part.pop(v)))
            elif v in name_in_part:
                name_in_part[u] = name_in_part.pop(v)
        return ContractionSequence(part, kept)

    def extension(self, whole: Any) -> ContractionSequence:
        """The same contractions in a larger trigraph, where they may be wider (Definition 2).

        Parameters
        ----------
        whole
            A graph or trigraph that has the first one of this sequence as an induced subtrigraph.

        Examples
        --------
        >>> import twinwidth as tw
        >>> path = tw.Trigraph(black=["ab", "bc", "cd"])
        >>> twins = tw.ContractionSequence(path.induced("abc"), ["ac"])
        >>> twins.width, twins.extension(path).width
        (0, 1)
        """
        whole = _trigraph(whole)
        if whole.induced(self._start.vertices) != self._start:
            raise InputError("the sequence's trigraph is not an induced subtrigraph of that one")
        return ContractionSequence(whole, self)

    def __iter__(self) -> Iterator[Edge]:
        return iter(self._contractions)

    def __len__(self) -> int:
        return len(self._contractions)

    def __repr__(self) -> str:
        return f"<ContractionSequence of {len(self)} steps and width {self.width}>"


def _trigraph(graph: Any) -> Trigraph:
    """A copy; that of a trigraph keeps its bags."""
    return graph.copy() if isinstance(graph, Trigraph) else Trigraph.from_graph(graph)
