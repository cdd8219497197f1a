"""Refute width 2 on small parts of the graph, since a search of the whole kernel seldom ends.

A subdivided K4 with long chains needs width 3, and shrinks to at most 28 vertices. So this samples
minimal induced subgraphs with a K4 minor, applies the rules to each again, and searches it.
"""

import random
from dataclasses import replace

import numpy as np

from twinwidth import _core
from twinwidth.engines.exact import decide
from twinwidth.model.arrays import Indices, as_indices, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SHORT_PATHS, Witness
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Finding, Run, Work, limited
from twinwidth.techniques.feedback_edges.minors import adjacency_of, minimal_with_k4_minor
from twinwidth.techniques.feedback_edges.tidy import LONG_CHAIN, RULE_WIDTH, Tidy, preprocess

# Samples come from balls that start at a few chains and double while they hold no K4 minor. In the
# largest, one test for the minor still takes less than a slice.
FIRST_BALL, LAST_BALL = 256, 16_384
MOST_EDGES = 4 * LAST_BALL


def refute_width_two(tidy: Tidy, bounds: Bounds, run: Run) -> Work:
    """Prove the lower bound 3. Ends without it only if the graph has no K4 minor."""
    # With these paths the chains still count as long when the rules are applied again.
    part = tidy.shortened(LONG_CHAIN - 2)
    graph = part.kernel
    rng = random.Random(run.seed)
    size, allowance = FIRST_BALL, shares.FIRST_SAMPLE
    while True:
        ball = _core.breadth_first_ball(graph.native, rng.randrange(graph.vertex_count), size)
        around = graph.induced(ball)
        yield shares.pass_effort(graph)
        if around.edge_count > MOST_EDGES:
            size //= 2
            continue
        sample = np.sort(ball[(yield from _sample(around, rng))])
        if len(sample) == 0:
            if len(ball) == graph.vertex_count:
                return
            size = min(2 * size, LAST_BALL)
            continue
        kernel = _width_two_kernel(graph, sample)
        ended = yield from limited(allowance, decide(kernel, RULE_WIDTH, run))
        if ended and ended.value is None and (witness := _witness(tidy, part, sample, kernel)):
            bounds.prove(witness)
            return
        allowance += shares.MORE_PER_SAMPLE


def _sample(around: Graph, rng: random.Random) -> Finding[Indices]:
    """Vertices without a red edge go first, which favours long chains."""
    has_red = set(around.red.ravel().tolist())
    order = sorted(range(around.vertex_count), key=lambda v: (v in has_red, rng.random()))
    return as_indices((yield from minimal_with_k4_minor(adjacency_of(around), order)))


def _width_two_kernel(graph: Graph, vertices: Indices) -> Graph:
    return preprocess(graph.induced(vertices)).shortened(1).kernel


def _witness(tidy: Tidy, part: Tidy, sample: Indices, kernel: Graph) -> Witness | None:
    """Names the sample's own vertices in the piece, if they give the same kernel."""
    refuted = Witness(RULE_WIDTH + 1, vertex_range(kernel.vertex_count))
    witness = Witness(refuted.bound, sample, SHORT_PATHS, {"path_vertices": 1}, refuted)
    in_h = sample[sample < tidy.h.vertex_count]
    whole_paths = np.repeat(np.isin(tidy.attachments, in_h).all(axis=1), tidy.lengths)
    names = np.sort(np.concatenate([tidy.names[in_h], tidy.path_names[whole_paths]]))
    if _width_two_kernel(tidy.graph, names).has_edges_of(kernel):
        return replace(witness, vertices=names)
    return part.carry(witness)
