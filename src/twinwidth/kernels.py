"""Shrink a graph to a kernel, solve that with any solver, and lift the sequence back.

>>> from twinwidth import families, kernels, solve
>>> kernel = kernels.make(families.subdivision(families.clique(4), 1000), "feedback-edges")
>>> kernel.trigraph.vertex_count
154
>>> kernel.lift(solve(kernel.trigraph, target=4).sequence).width <= 4
True
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, BinaryIO

from twinwidth.errors import InputError
from twinwidth.formats import as_plain_graph
from twinwidth.formats.answers.kernel import parse_kernel, write_kernel
from twinwidth.formats.streams.files import Source, atomic_output
from twinwidth.formats.streams.text import read_text, shown
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.reduction import Storable
from twinwidth.solver.given import GivenSequence, given_pairs
from twinwidth.techniques.feedback_edges.kernel import QuadraticKernel
from twinwidth.techniques.vertex_integrity.kernel import ReducedGraph, reduced_graph

__all__ = ["Kernel", "Lift", "load", "make"]


REDUCTIONS: dict[str, type[Storable]] = {
    "feedback-edges": QuadraticKernel,
    "vertex-integrity": ReducedGraph,
}
_PURPOSE = "the kernels are for"
# What a record raises when its numbers were changed. InputError is a ValueError.
_DAMAGE = (LookupError, TypeError, ValueError, OverflowError)


@dataclass(frozen=True, eq=False)
class Lift:
    """A sequence of the input, with its replayed `width` and that of the kernel's sequence.

    `claim` is one sentence on what the reduction promises for it.
    """

    width: int
    kernel_width: int
    claim: str
    _graph: Graph = field(repr=False)
    contractions: Pairs = field(repr=False)

    @cached_property
    def sequence(self) -> list[tuple[Hashable, Hashable]]:
        """Pairs (u, v) of the input's labels; each merges v into u."""
        return self._graph.labelled_pairs(self.contractions)


@dataclass(frozen=True, eq=False)
class Kernel:
    """What `make` and `load` return. `by` names the reduction."""

    by: str
    _graph: Graph = field(repr=False)
    _reduction: Storable = field(repr=False)

    @property
    def trigraph(self) -> Graph:
        """The kernel itself, on the vertices 1..n. It may have red edges."""
        return self._reduction.kernel

    def lift(self, sequence: GivenSequence) -> Lift:
        """Turn a sequence of the kernel into one of the graph, and replay it there.

        Parameters
        ----------
        sequence
            Any complete sequence of `trigraph`, in a form that `width` takes. Anything else raises
            InvalidSequenceError.

        Examples
        --------
        >>> import twinwidth as tw
        >>> kernel = tw.kernels.make(tw.families.tree_like(1000, 1), "feedback-edges")
        >>> lift = kernel.lift(tw.solve(kernel.trigraph))
        >>> lift.width, len(lift.sequence)
        (2, 999)
        """
        return self.lift_pairs(given_pairs(self.trigraph, sequence))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the kernel file, which `load`, `read` and the commands accept.

        Parameters
        ----------
        path
            Where it goes. It appears whole or not at all.

        Examples
        --------
        >>> import twinwidth as tw
        >>> star = [("hub", leaf) for leaf in range(100)]
        >>> tw.kernels.make(star, "vertex-integrity").save("star.kernel")
        >>> tw.read("star.kernel")
        <Graph with 3 vertices and 2 edges>
        """
        with atomic_output(path) as stream:
            self.write(stream)

    def lift_pairs(self, sequence: Pairs) -> Lift:
        kernel_width = replayed_width(self.trigraph, sequence)
        try:
            lifted = self._reduction.lift(sequence)
            width = replayed_width(self._graph, lifted)
        except _DAMAGE as fault:
            raise InputError(f"the kernel's lift is damaged ({fault})") from fault
        return Lift(width, kernel_width, self._reduction.claim(sequence), self._graph, lifted)

    def write(self, stream: BinaryIO) -> None:
        record = self._reduction.to_record()
        lift = {"by": self.by, "input": _fingerprint(self._graph), "record": record}
        write_kernel(self.trigraph, lift, stream)


def make(graph: Any, by: str, *, copies: int | None = None) -> Kernel:
    """Shrink a graph to a kernel, whose sequences can be lifted to the graph.

    Parameters
    ----------
    graph
        Any plain graph that `solve` accepts.
    by
        "feedback-edges" or "vertex-integrity".
    copies
        How many copies of each repeated block "vertex-integrity" keeps; by default 2.

    Examples
    --------
    >>> from twinwidth import kernels
    >>> star = [("hub", leaf) for leaf in range(100)]
    >>> kernels.make(star, "vertex-integrity", copies=3).trigraph
    <Graph with 4 vertices and 3 edges>
    """
    if by not in REDUCTIONS:
        raise InputError(f"unknown reduction {by!r}; choose from {', '.join(REDUCTIONS)}")
    graph = as_plain_graph(graph, _PURPOSE)
    if by == "vertex-integrity":
        return Kernel(by, graph, reduced_graph(graph, copies))
    if copies is not None:
        raise InputError("a number of copies applies only to the vertex-integrity kernel")
    return Kernel(by, graph, QuadraticKernel.of(graph))


def load(source: Source, graph: Any) -> Kernel:
    """Open a saved kernel.

    Parameters
    ----------
    source
        A path or an open file.
    graph
        The graph that the kernel was made of, with its vertices in the same order. The file holds
        no copy of it, and every lift is replayed on it.

    Raises
    ------
    InputError
        If the file is damaged, or is the kernel of another graph.

    Examples
    --------
    >>> from twinwidth import families, kernels
    >>> graph = families.tree_like(1000, 2)
    >>> kernels.make(graph, "feedback-edges").save("small.kernel")
    >>> kernels.load("small.kernel", graph).by
    'feedback-edges'
    """
    graph, text = as_plain_graph(graph, _PURPOSE), read_text(source)
    trigraph, lift = parse_kernel(text)
    by = lift.get("by")
    if not isinstance(by, str) or by not in REDUCTIONS:
        raise text.error(f"unknown reduction {shown(by)}; it may need a newer twinwidth")
    if lift.get("input") != _fingerprint(graph):
        raise text.error("this is the kernel of another graph, or of its vertices in another order")
    try:
        return Kernel(by, graph, REDUCTIONS[by].from_record(trigraph, lift["record"]))
    except _DAMAGE as fault:
        raise text.error(f"the lift is damaged ({fault})") from fault


def _fingerprint(graph: Graph) -> str:
    digest = hashlib.sha256(b"%d %d %d\n" % (graph.vertex_count, len(graph.black), len(graph.red)))
    digest.update(graph.edges().astype("<i4").tobytes())
    return digest.hexdigest()
