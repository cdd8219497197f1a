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
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, BinaryIO

from twinwidth.errors import InputError
from twinwidth.formats import as_graph
from twinwidth.formats.answers.kernel import parse_kernel, write_kernel
from twinwidth.formats.streams.files import Source, atomic_output
from twinwidth.formats.streams.text import read_text, shown
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import index_pairs, replayed_width
from twinwidth.search.reduction import Storable
from twinwidth.techniques.feedback_edges.kernel import QuadraticKernel
from twinwidth.techniques.vertex_integrity.kernel import ReducedGraph, reduced_graph

__all__ = ["Kernel", "Lift", "load", "make"]


REDUCTIONS: dict[str, type[Storable]] = {
    "feedback-edges": QuadraticKernel,
    "vertex-integrity": ReducedGraph,
}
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

    def lift(self, sequence: Iterable[Iterable[Hashable]]) -> Lift:
        """Lift any complete sequence of `trigraph`; any other raises InvalidSequenceError."""
        return self.lift_pairs(index_pairs(self.trigraph, sequence))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the kernel file, which `load`, `read` and the commands accept."""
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
    """The kernel of anything that `solve` accepts, by "feedback-edges" or "vertex-integrity".

    `copies` is how many copies of each repeated block the second one keeps.
    """
    if by not in REDUCTIONS:
        raise InputError(f"unknown reduction {by!r}; choose from {', '.join(REDUCTIONS)}")
    if by == "vertex-integrity":
        graph = as_graph(graph)
        return Kernel(by, graph, reduced_graph(graph, copies))
    if copies is not None:
        raise InputError("a number of copies applies only to the vertex-integrity kernel")
    graph = as_graph(graph)
    return Kernel(by, graph, QuadraticKernel.of(graph))


def load(source: Source, graph: Any) -> Kernel:
    """A saved kernel of `graph`. The file holds no copy of the graph, and lifts are replayed."""
    graph, text = as_graph(graph), read_text(source)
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
