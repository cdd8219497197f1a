"""Theorem 12: rules R1 and R2 turn a graph into a tidy (H, P)-graph R.

Both rules contract at width at most 2 and then declare some edges red, so a sequence of R lifts by
concatenation. They keep max(2, twin-width); docs/feedback-edges.md has the proofs.
Certificates rely on the numbering of R that it defines, which therefore may not change.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SHORT_PATHS, TIDY, Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Reduction
from twinwidth.techniques.feedback_edges.outline import Outline, fold_trees

RULE_WIDTH = 2  # of the contractions that the rules make
LONG_CHAIN = 5  # the proof of R2 needs this many vertices


@dataclass(frozen=True, eq=False)
class Tidy(Reduction):
    """The trigraph H with red paths, which `contractions` leave of the input.

    Vertex v of `h` is the input's `names[v]`. Path i joins the two vertices `attachments[i]` of H,
    and has `lengths[i]` vertices. `path_names` lists them, path after path. `names_in_r` is
    `all_names` of R itself, and None if the rules were stretched beyond their proofs.
    """

    graph: Graph
    contractions: Pairs
    h: Graph
    names: Indices
    attachments: Pairs
    lengths: Indices
    path_names: Indices
    names_in_r: Indices | None

    least_width = RULE_WIDTH

    def shortened(self, at_most: ArrayLike) -> Tidy:
        """Contract the end of each path until it has at most that many vertices, at least one."""
        lengths = as_indices(np.minimum(self.lengths, at_most))
        starts = _starts(self.lengths)
        kept = np.arange(len(self.path_names)) < np.repeat(starts + lengths, self.lengths)
        last_kept = np.repeat(self.path_names[starts + lengths - 1], self.lengths - lengths)
        steps = np.column_stack([last_kept, self.path_names[~kept]])
        steps = np.concatenate([self.contractions, steps])
        return replace(self, contractions=steps, lengths=lengths, path_names=self.path_names[kept])

    def absorbing(self, moved: NDArray[np.bool_]) -> Tidy:
        """The same trigraph, with the `moved` paths counted as part of H."""
        on_moved = np.repeat(moved, self.lengths)
        return replace(
            self,
            h=_with_paths(self.h, self.attachments[moved], self.lengths[moved]),
            names=np.concatenate([self.names, self.path_names[on_moved]]),
            attachments=self.attachments[~moved],
            lengths=self.lengths[~moved],
            path_names=self.path_names[~on_moved],
        )

    @cached_property
    def kernel(self) -> Graph:  # type: ignore[override]
        """The vertices of H, and then those of the paths."""
        return _with_paths(self.h, self.attachments, self.lengths)

    @cached_property
    def all_names(self) -> Indices:
        """The input's name for each vertex of `kernel`."""
        return np.concatenate([self.names, self.path_names])

    def paths(self) -> list[range]:
        """The vertices of each path in `kernel`."""
        starts = self.h.vertex_count + _starts(self.lengths)
        return list(map(range, starts.tolist(), (starts + self.lengths).tolist()))

    def lift(self, sequence: Pairs) -> Pairs:
        """A sequence of the input from one of `kernel`: no wider, or of width at most 2."""
        return np.concatenate([self.contractions, self.all_names[sequence]])

    def carry(self, witness: Witness) -> Witness | None:
        """Paths may have been absorbed, or all shortened to one length, but not both."""
        if self.names_in_r is None:
            return None
        names, everything = self.all_names[witness.vertices], vertex_range(self.graph.vertex_count)
        if self.kernel.induced(witness.vertices).has_edges_of(self.graph.induced(names)):
            return replace(witness, vertices=names)
        is_shortened = len(self.all_names) < len(self.names_in_r)
        if is_shortened and witness.vertices.max() >= self.h.vertex_count:
            details = {"path_vertices": int(self.lengths.max())}
            return Witness(RULE_WIDTH + 1, everything, SHORT_PATHS, details, witness)
        place = np.empty_like(everything)
        place[self.names_in_r] = np.arange(len(self.names_in_r))
        inner = replace(witness, vertices=place[names])
        return Witness(witness.bound, everything, TIDY, inner=inner)

    def resume(self, bounds: Bounds, inner: Bounds) -> None:
        if self.kernel.vertex_count >= shares.LARGE_PIECE:  # spares a second first pass
            inner.offer(_core.restriction(self.graph.vertex_count, bounds.sequence, self.all_names))


def preprocess(graph: Graph) -> Tidy:
    """The trigraph R, in linear time. With k >= 2 feedback edges in a connected graph, H has at
    most 56(k - 1) vertices, and there are at most 3(k - 1) paths."""
    return redden_chains(fold_trees(graph))


def redden_chains(outline: Outline, long_chain: int = LONG_CHAIN) -> Tidy:
    """Rule R2: each long chain c1..cL absorbs its trees, and c2..c(L-1) becomes a red path.

    The edges from c1 and cL to the branch vertices keep their colour: making them red could raise
    the twin-width.
    """
    chains, offsets = outline.chain_vertices, outline.chain_offsets
    sizes = np.diff(offsets)
    is_long = sizes >= long_chain
    ends = np.column_stack([offsets[:-1][is_long], offsets[1:][is_long] - 1])
    is_inner = np.repeat(is_long, sizes)
    is_inner[ends] = False
    inner, attachments = chains[is_inner], chains[ends.ravel()]
    contractions = [
        outline.contractions,
        outline.spike_contractions(inner, into=inner),
        outline.spike_contractions(attachments, into=chains[np.add(ends, (1, -1)).ravel()]),
    ]
    names = np.sort(
        np.concatenate([outline.with_pendants(outline.outside_chains_of(long_chain)), attachments])
    )
    kept = outline.graph.induced(names)
    turns_red = np.isin(names, outline.red_ends)[kept.black].any(axis=1)
    h = Graph(len(names), kept.black[~turns_red], np.concatenate([kept.red, kept.black[turns_red]]))
    return Tidy(
        outline.graph,
        np.concatenate(contractions),
        h,
        names,
        as_pairs(np.searchsorted(names, attachments)),
        sizes[is_long] - 2,
        inner,
        np.concatenate([names, inner]) if long_chain >= LONG_CHAIN else None,
    )


def _starts(lengths: Indices) -> Indices:
    return as_indices(np.cumsum(lengths) - lengths)


def _with_paths(h: Graph, attachments: Pairs, lengths: Indices) -> Graph:
    if len(lengths) == 0:
        return h
    starts = _starts(lengths)
    vertices = h.vertex_count + np.arange(lengths.sum())
    before = vertices - 1
    before[starts] = attachments[:, 0]
    last_edges = np.column_stack([vertices[starts + lengths - 1], attachments[:, 1]])
    red = np.concatenate([h.red, np.column_stack([before, vertices]), last_edges])
    return Graph(h.vertex_count + len(vertices), h.black, red)
