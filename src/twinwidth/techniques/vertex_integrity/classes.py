"""Classes of twin-blocks (Definition 19), and separators that reveal them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.graph import Graph

Mask: TypeAlias = NDArray[np.bool_]
Marks: TypeAlias = NDArray[np.uint64]
"""A colour for each vertex that isomorphisms must respect; 0 for none."""

# Thresholds grow by this factor at least, so that only logarithmically many are tried.
THRESHOLD_GROWTH = 1.25


@dataclass(frozen=True, eq=False)
class TwinBlocks:
    """Class k has `counts[k]` copies of a block with `sizes[k]` vertices, its positions.

    `vertices` lists class after class and copy after copy. The canonical isomorphism between two
    copies matches equal positions. No two copies, of whatever classes, meet or are adjacent.
    """

    sizes: Indices
    counts: Indices
    vertices: Indices

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """Where each class begins in `vertices`."""
        lengths = self.sizes.astype(np.int64) * self.counts
        return np.asarray(np.cumsum(lengths) - lengths)

    def copies(self, k: int) -> Indices:
        """The vertices of class k, with a row for each copy and a column for each position."""
        start, size, count = int(self.starts[k]), int(self.sizes[k]), int(self.counts[k])
        return self.vertices[start : start + size * count].reshape(count, size)

    @cached_property
    def places(self) -> tuple[Indices, Indices, Indices]:
        """The class, the copy and the position of each entry of `vertices`."""
        owner = np.repeat(np.arange(len(self), dtype=np.int32), self.sizes * self.counts)
        copy, position = np.divmod(np.arange(len(owner)) - self.starts[owner], self.sizes[owner])
        return owner, as_indices(copy), as_indices(position)

    def surplus(self, copies: int) -> int:
        """How many vertices go if that many copies of each class are kept."""
        return int(self.sizes @ np.maximum(self.counts - copies, 0))

    def within(self, vertices: Indices) -> TwinBlocks:
        """These classes of `graph.induced(vertices)`, as classes of `graph`."""
        return TwinBlocks(self.sizes, self.counts, vertices[self.vertices])


def no_marks(graph: Graph) -> Marks:
    return np.zeros(graph.vertex_count, dtype=np.uint64)


def twin_blocks(
    graph: Graph, separator: Mask, copies: int, stop: _core.Stop, marks: Marks | None = None
) -> TwinBlocks:
    """The classes of more than `copies` components of G - S. Blocks with red edges are in none."""
    marks = no_marks(graph) if marks is None else marks
    return TwinBlocks(*_core.twin_blocks(graph.native, separator, marks, copies, stop))


def likely_separators(
    graph: Graph, copies: int, marks: Marks | None = None, least_surplus: float = 1
) -> Iterator[Mask]:
    """Ever smaller separators that may leave more than `copies` twin-blocks, the innermost first.

    A vertex attached to m twin-blocks has m neighbours that look alike: its fan is at least m. Each
    separator holds the vertices whose fan reaches some threshold, and those that look like too few
    others to be in such a block. Marked vertices are in none. Nothing is yielded if fewer than
    `least_surplus` vertices could go.
    """
    marks = no_marks(graph) if marks is None else marks
    alike, fan = _core.block_repetition(graph.native, marks)
    rare = (alike <= copies) & (marks == 0)
    repeated = (alike > copies) & (marks == 0)
    if np.count_nonzero(repeated) < least_surplus:
        return
    threshold = 0
    for value in np.unique(fan[repeated & (fan > copies)]).tolist():
        if value >= THRESHOLD_GROWTH * threshold:
            threshold = value
            yield rare | (repeated & (fan >= threshold))
    yield rare
