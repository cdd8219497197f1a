"""The reduced graph (Definition 20), with any number of copies in place of the paper's 2^(7p^3)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.model.arrays import Indices, Pairs, as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Storable, Subgraph
from twinwidth.search.work import Work
from twinwidth.techniques.vertex_integrity.classes import TwinBlocks, likely_separators, twin_blocks
from twinwidth.techniques.vertex_integrity.gadgets import repeated
from twinwidth.techniques.vertex_integrity.paper_lift import Insertion, insertions
from twinwidth.techniques.vertex_integrity.separator import find_separator

FEWEST_SAFE_COPIES = 2  # two must be merged


@dataclass(frozen=True, eq=False)
class ReducedGraph(Subgraph, Storable):
    """The input less all but the first `kept[k]` copies of each class k.

    Vertex i of `kernel` is vertex `vertices[i]` of the input; they ascend.
    """

    classes: TwinBlocks
    kept: Indices

    @classmethod
    def of(cls, graph: Graph, classes: TwinBlocks, kept: Indices) -> ReducedGraph:
        owner, copy, _ = classes.places
        stays = np.ones(graph.vertex_count, dtype=bool)
        stays[classes.vertices] = copy < kept[owner]
        vertices = as_indices(np.flatnonzero(stays))
        return cls(graph.induced(vertices), vertices, classes, kept)

    @cached_property
    def cut(self) -> list[int]:
        """The classes that lost copies."""
        return list(np.flatnonzero(self.kept < self.classes.counts).tolist())

    def _insertions(self, sequence: Pairs) -> list[Insertion]:
        kept = [self.classes.copies(k)[: self.kept[k]] for k in self.cut]
        in_kernel = [as_indices(np.searchsorted(self.vertices, copies)) for copies in kept]
        return list(insertions(self.kernel, in_kernel, sequence))

    def unsafe(self, sequence: Pairs) -> list[int]:
        """The classes that lost copies, and for which the sequence has no safe trigraph."""
        return [self.cut[one.twin_class] for one in self._insertions(sequence) if not one.safe]

    def lift(self, sequence: Pairs) -> Pairs:
        """A sequence of the input from a complete one of the kernel, safe or not."""
        parts, done = [], 0
        for insertion in self._insertions(sequence):
            k, gadget = self.cut[insertion.twin_class], insertion.gadget
            named = np.where(gadget < 0, gadget, self.vertices[np.maximum(gadget, 0)])
            parts.append(self.vertices[sequence[done : insertion.step]])
            parts.append(repeated(named, self.classes.copies(k)[self.kept[k] :]))
            done = insertion.step
        return np.concatenate([*parts, self.vertices[sequence[done:]]])

    def lifted_width(self, width: int) -> int:
        return 2 * width

    def offer(self, bounds: Bounds, inner: Bounds) -> Work:
        """Only a safe sequence has that worth, and its replay often shows a narrower lift."""
        if not self.unsafe(inner.sequence):
            bounds.offer(self.lift(inner.sequence))
        yield shares.pass_effort(bounds.graph)

    def claim(self, sequence: Pairs) -> str:
        if not self.cut:
            return "No copy was removed, so the lift has the width of the kernel's sequence."
        if unsafe := self.unsafe(sequence):
            return (
                f"The kernel's sequence is not safe for {len(unsafe)} of the {len(self.cut)} "
                "classes that lost copies, so no factor is claimed; keeping more copies may help."
            )
        return (
            "The kernel's sequence is safe, so the lift is at most twice as wide "
            f"({2 * replayed_width(self.kernel, sequence)}): within a factor 2 of the twin-width "
            "if that sequence is optimal."
        )

    def to_record(self) -> dict[str, Any]:
        return {
            "vertices": self.vertices,
            "sizes": self.classes.sizes,
            "counts": self.classes.counts,
            "blocks": self.classes.vertices,
            "kept": self.kept,
        }

    @classmethod
    def from_record(cls, kernel: Graph, record: Mapping[str, Any]) -> ReducedGraph:
        arrays = [record[key] for key in ("vertices", "sizes", "counts", "blocks", "kept")]
        vertices, sizes, counts, blocks, kept = (as_indices(array).ravel() for array in arrays)
        if not (
            len(vertices) == kernel.vertex_count
            and len(sizes) == len(counts) == len(kept)
            and np.all((sizes > 0) & (kept > 0) & (kept <= counts))
            and sum(map(math.prod, zip(sizes.tolist(), counts.tolist(), strict=True)))
            == len(blocks)
        ):
            raise InputError("the sizes of the block classes do not add up")
        classes = TwinBlocks(sizes, counts, blocks)
        owner, copy, _ = classes.places
        everyone = np.sort(np.concatenate([vertices, blocks[copy >= kept[owner]]]))
        if not (
            np.all(np.diff(vertices) > 0)
            and np.array_equal(everyone, np.arange(len(everyone)))
            and np.isin(blocks[copy < kept[owner]], vertices).all()
        ):
            raise InputError("the kernel and the removed blocks do not make up a graph")
        return cls(kernel, vertices, classes, kept)


def reduced_graph(
    graph: Graph, copies: int | None = None, stop: _core.Stop | None = None
) -> ReducedGraph:
    """Keep `copies` blocks of each class, under whichever separator leaves the smallest kernel."""
    copies = FEWEST_SAFE_COPIES if copies is None else copies
    if copies < 1:
        raise InputError(f"at least 1 copy of each block must be kept, not {copies}")
    copies = min(copies, max(graph.vertex_count, 1))  # the paper's threshold fits no machine word
    stop = stop or _core.Stop(math.inf)
    optimal = np.zeros(graph.vertex_count, dtype=bool)
    optimal[find_separator(graph, stop, shares.SEPARATOR_ALLOWANCE).vertices] = True
    separators = chain([optimal], likely_separators(graph, copies))
    classes = max(
        (twin_blocks(graph, separator, copies, stop) for separator in separators),
        key=lambda found: found.surplus(copies),
    )
    return ReducedGraph.of(graph, classes, np.full(len(classes), copies, dtype=np.int32))
