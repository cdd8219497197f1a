"""Theorem 18: a trigraph K of size O(k^2) with tww(G) <= tww(K) <= tww(G) + 1."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, survivors, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import Witness
from twinwidth.search.reduction import Storable
from twinwidth.search.work import answer
from twinwidth.techniques.feedback_edges.tidy import preprocess
from twinwidth.techniques.feedback_edges.width_one import width_one_sequence
from twinwidth.techniques.feedback_edges.zipping import sufficient_length


@dataclass(frozen=True, eq=False)
class QuadraticKernel(Storable):
    """`contractions` turn the input into the first vertices of `kernel`, which it calls `names`.

    Any further vertices form a red star, which stands for the width of those contractions.
    """

    kernel: Graph
    contractions: Pairs
    names: Indices

    @classmethod
    def of(cls, graph: Graph) -> QuadraticKernel:
        """Lemma 17 shortens the paths of the tidy trigraph. No search is run."""
        narrow = _width_one_sequence(graph)
        if isinstance(narrow, np.ndarray):
            names = survivors(graph.vertex_count, narrow)
            return cls(_with_star(Graph(len(names)), replayed_width(graph, narrow)), narrow, names)
        tidy = preprocess(graph)
        tidy = tidy.shortened(sufficient_length(len(tidy.lengths)))
        kernel = tidy.kernel
        if not isinstance(_width_one_sequence(kernel), Witness):
            kernel = _with_star(kernel, 2)  # as the input needs 2
        return cls(kernel, tidy.contractions, tidy.all_names)

    def lift(self, sequence: Pairs) -> Pairs:
        """The recorded contractions, and then the sequence restricted to the input's vertices."""
        real = vertex_range(len(self.names))
        steps = _core.restriction(self.kernel.vertex_count, sequence, real)
        return np.concatenate([self.contractions, self.names[steps]])

    def claim(self, sequence: Pairs) -> str:
        return (
            "The lift is never wider than the kernel's sequence; if that is optimal for the "
            "kernel, the lift is within 1 of the twin-width."
        )

    def to_record(self) -> dict[str, Any]:
        return {"contractions": self.contractions.ravel(), "names": self.names}

    @classmethod
    def from_record(cls, kernel: Graph, record: Mapping[str, Any]) -> QuadraticKernel:
        return cls(kernel, as_pairs(record["contractions"]), as_indices(record["names"]))


def _width_one_sequence(graph: Graph) -> Pairs | Witness:
    never = _core.Stop(math.inf)
    return answer(width_one_sequence(graph, never), never)


def _with_star(graph: Graph, leaves: int) -> Graph:
    if leaves == 0:
        return graph
    centre = graph.vertex_count
    star = [(centre, centre + leaf) for leaf in range(1, leaves + 1)]
    return Graph(centre + 1 + leaves, graph.black, np.concatenate([graph.red, star]))
