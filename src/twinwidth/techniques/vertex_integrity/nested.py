"""Pruning bottom-up, so that blocks made of repeated blocks shrink too.

Each round classes the components under one separator and keeps two copies of each class. Kept
copies are marked with their round and enter no later separator. So a class lies wholly inside a
later block or outside all: the separators, last round first, are the levels of an elimination
forest, and the blocks of a round are sibling subtrees. Subtrees are compared as already pruned,
so they may differ in how many inner copies they had.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, as_indices, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.search import shares
from twinwidth.search.work import Finding
from twinwidth.techniques.vertex_integrity.classes import (
    Marks,
    Mask,
    TwinBlocks,
    likely_separators,
    no_marks,
    twin_blocks,
)

KEPT = 2
MOST_ROUNDS = 16  # as many levels of three copies each have 43 million vertices
QUICK_SEPARATORS = 6  # enough for any block whose own vertices have fans below 12
# A round on a large graph takes a while, so it must remove a noticeable part.
LARGE_GRAPH, LEAST_FRACTION = 20_000, 0.01
# `auto` prunes a piece that loses the first fraction. With the second, the kernel also gives the
# first sequence of a large piece.
WORTHWHILE_FRACTION, DECISIVE_FRACTION = 0.1, 0.5


@dataclass(frozen=True, eq=False)
class CutClass:
    """A class with the round that cut it. `copies` has a row for each copy, as pruned till then."""

    round: int
    copies: Indices


@dataclass(frozen=True, eq=False)
class Nest:
    """The classes that each round cut, in the vertices of `graph`."""

    graph: Graph
    rounds: list[TwinBlocks]

    @cached_property
    def rank(self) -> Indices:
        """For each vertex, the highest number of a copy that it lies in, at any level."""
        rank = np.zeros(self.graph.vertex_count, dtype=np.int32)
        for classes in reversed(self.rounds):
            owner, copy, _ = classes.places
            rank[classes.vertices] = np.maximum(copy, rank[classes.vertices[classes.starts]][owner])
        return rank

    @cached_property
    def in_class(self) -> Mask:
        """Whether each vertex lies in some copy. The others are the core."""
        mask = np.zeros(self.graph.vertex_count, dtype=bool)
        for classes in self.rounds:
            mask[classes.vertices] = True
        return mask

    def keeping(self, copies: int) -> Indices:
        """The vertices that are left if each class, at every level, keeps that many copies."""
        return as_indices(np.flatnonzero(self.rank < copies))

    def classes_keeping(self, copies: int) -> list[CutClass]:
        """The classes among those vertices, inner ones first."""
        return [
            CutClass(number, classes.copies(k))
            for number, classes in enumerate(self.rounds)
            for k in np.flatnonzero(self.rank[classes.vertices[classes.starts]] < copies).tolist()
        ]

    @cached_property
    def flat(self) -> TwinBlocks | None:
        """All classes together, unless one lies inside another."""
        vertices = np.concatenate([classes.vertices for classes in self.rounds])
        if np.bincount(vertices).max() > 1:
            return None
        sizes = np.concatenate([classes.sizes for classes in self.rounds])
        counts = np.concatenate([classes.counts for classes in self.rounds])
        return TwinBlocks(sizes, counts, vertices)

    @cached_property
    def _entries(self) -> list[Indices]:
        """For each round, where each vertex stands in its `vertices`."""
        entries = [np.full(self.graph.vertex_count, -1, dtype=np.int32) for _ in self.rounds]
        for entry, classes in zip(entries, self.rounds, strict=True):
            entry[classes.vertices] = vertex_range(len(classes.vertices))
        return entries

    def removed_twins(self, number: int, kept_copy: Indices) -> Indices:
        """The twins that this round removed of a copy, with their columns in the copy's order."""
        classes, entries = self.rounds[number], self._entries[number][kept_copy]
        owner, _, position = classes.places
        return classes.copies(owner[entries[0]])[KEPT:, position[entries]]


class Survey(NamedTuple):
    """Pruning removes at least this `fraction` of the vertices, beginning with `first_round`."""

    fraction: float = 0
    first_round: TwinBlocks | None = None


def survey(graph: Graph) -> Survey:
    """A quick look, which may see nothing where less than the worthwhile fraction would go."""
    size, found = graph.vertex_count, Survey()
    if size <= shares.TINY:
        return found
    separators = likely_separators(graph, KEPT, least_surplus=WORTHWHILE_FRACTION * size)
    for separator in islice(separators, QUICK_SEPARATORS):
        classes = twin_blocks(graph, separator, KEPT, _core.Stop(math.inf))
        if (surplus := classes.surplus(KEPT)) >= _least_surplus(graph):
            found = Survey(max(found.fraction, surplus / size), found.first_round or classes)
        if found.fraction >= DECISIVE_FRACTION:
            break
    return found


def _least_surplus(graph: Graph) -> float:
    return LEAST_FRACTION * graph.vertex_count if graph.vertex_count >= LARGE_GRAPH else 1


def _innermost(graph: Graph, marks: Marks, stop: _core.Stop) -> Finding[TwinBlocks | None]:
    for separator in likely_separators(graph, KEPT, marks, _least_surplus(graph)):
        classes = twin_blocks(graph, separator, KEPT, stop, marks)
        yield shares.pass_effort(graph)
        if classes.surplus(KEPT) >= _least_surplus(graph):
            return classes
    return None


def prune(graph: Graph, stop: _core.Stop, first_round: TwinBlocks | None = None) -> Finding[Nest]:
    """Cut classes down to two copies, round after round, until there are none."""
    rounds: list[TwinBlocks] = []
    left, marks = graph, no_marks(graph)
    vertices = vertex_range(graph.vertex_count)
    while len(rounds) < MOST_ROUNDS:
        classes = (None if rounds else first_round) or (yield from _innermost(left, marks, stop))
        if classes is None:
            break
        marks[classes.vertices] |= np.uint64(1 << len(rounds))
        rounds.append(classes.within(vertices))
        stays = np.ones(left.vertex_count, dtype=bool)
        stays[classes.vertices] = classes.places[1] < KEPT
        left, marks, vertices = left.induced(np.flatnonzero(stays)), marks[stays], vertices[stays]
    return Nest(graph, rounds)
