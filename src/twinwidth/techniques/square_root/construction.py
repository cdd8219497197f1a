"""Theorem 8: a sequence of width at most f(k) = ceil(sqrt(51(k - 1))), or 2 if k <= 1.

Trees and chains are contracted until at most 17(k - 1) edges are left, and any trigraph with m
edges and red degree at most 2 has a sequence of width ceil(sqrt(3m)). docs/feedback-edges.md has
the proofs.
"""

from itertools import combinations
from math import isqrt

import numpy as np

from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, survivors
from twinwidth.model.graph import Graph
from twinwidth.techniques.feedback_edges.forest import balanced_join
from twinwidth.techniques.feedback_edges.outline import Outline
from twinwidth.techniques.feedback_edges.tidy import Tidy, redden_chains

# Only the contractions of rule R2 matter here, not its converse, and they work from this length.
ABSORBING_CHAIN = 3


def edge_ceiling(edge_count: int) -> int:
    """ceil(sqrt(3m))"""
    return isqrt(3 * edge_count - 1) + 1 if edge_count else 0


def skeleton(outline: Outline) -> Tidy:
    """Contract, at width 2, each vertex's trees to a spike and each chain to three vertices."""
    outline = outline.with_spikes(outline.outside_chains_of(ABSORBING_CHAIN))
    return redden_chains(outline, ABSORBING_CHAIN).shortened(1)


def one_cycle_sequence(skeleton: Tidy) -> Pairs:
    """Width 2 for the skeleton of a connected graph with one cycle, which has one chain.

    The ends of the chain are contracted, and then their spikes. At most four vertices are left.
    """
    trigraph = skeleton.kernel
    if len(skeleton.attachments):
        steps = skeleton.attachments
    else:
        ends = np.flatnonzero(trigraph.degrees() > 1)[:2]
        edges = trigraph.edges()
        around = edges[np.isin(edges, ends).any(axis=1)].ravel()
        spikes = around[trigraph.degrees()[around] == 1]
        steps = as_pairs([ends, spikes] if len(spikes) == 2 else [ends])
    return np.concatenate([steps, balanced_join(survivors(trigraph.vertex_count, steps))])


def edge_bound_sequence(graph: Graph) -> Pairs:
    """Theorem 6: width at most `edge_ceiling`, if no red degree is above 2."""
    limit = edge_ceiling(graph.edge_count)
    part, leaders = _pack(graph, limit)
    packed = np.column_stack([leaders[part], np.arange(graph.vertex_count)])
    paired = _pair(part[graph.edges()], len(leaders), limit)
    finished = balanced_join(survivors(len(leaders), paired))
    steps = [packed[packed[:, 0] != packed[:, 1]], leaders[paired], leaders[finished]]
    return as_pairs(np.concatenate(steps))


def _pack(graph: Graph, limit: int) -> tuple[Indices, Indices]:
    """By decreasing degree, fill parts whose degrees sum to at most `limit`.

    Returns the part of each vertex and the first vertex of each part.
    """
    degrees = graph.degrees()
    order = np.argsort(-degrees, kind="stable")
    weight_before = np.concatenate([[0], np.cumsum(degrees[order])])
    starts = [0]
    while (start := starts[-1]) < len(order):
        fitting = np.searchsorted(weight_before, weight_before[start] + limit, side="right") - 1
        starts.append(max(int(fitting), start + 1))
    part = np.empty(len(order), dtype=np.int32)
    part[order] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    return part, as_indices(order[starts[:-1]])


def _pair(edges: Pairs, size: int, limit: int) -> Pairs:
    """Contract pairs with at most `limit` other neighbours until `limit` + 2 vertices are left.

    One pair in nine will do. Those of low degree are tried first.
    """
    if size <= limit + 2:
        return as_pairs(())
    adjacent = np.zeros((size, size), dtype=bool)
    adjacent[edges[:, 0], edges[:, 1]] = adjacent[edges[:, 1], edges[:, 0]] = True
    np.fill_diagonal(adjacent, False)
    alive = np.argsort(adjacent.sum(axis=1), kind="stable").tolist()
    steps = []
    while len(alive) > limit + 2:
        u, v = next(
            (u, v)
            for u, v in combinations(alive, 2)
            if np.count_nonzero(adjacent[u] | adjacent[v]) - 2 * adjacent[u, v] <= limit
        )
        adjacent[u] |= adjacent[v]
        adjacent[:, u] = adjacent[u]
        adjacent[:, v] = adjacent[u, u] = False
        alive = [w for w in alive if w not in (u, v)] + [u]
        steps.append((u, v))
    return as_pairs(steps)
