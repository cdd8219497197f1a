"""Refute width 2 on small parts of the graph, since a search of the whole kernel seldom ends.

A subdivided K4 with long chains needs width 3, and shrinks to at most 28 vertices. So this samples
minimal induced subgraphs with a K4 minor, applies the rules to each again, and searches it.
"""

import random

import numpy as np

from twinwidth import _core
from twinwidth.engines.exact import decide
from twinwidth.engines.work import MILLISECOND, Finding, Work
from twinwidth.methods.feedback_edges.reduced import EFFORT_PER_EDGE, Reduced
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.graph import Graph
from twinwidth.reductions.feedback_edges.minors import adjacency_of, minimal_with_k4_minor
from twinwidth.reductions.feedback_edges.tidy import LONG_CHAIN, RULE_WIDTH, Tidy, preprocess
from twinwidth.reductions.feedback_edges.witnesses import refuted_kernel, same_trigraph

# Samples come from balls that start at a few chains and double while they hold no K4 minor. In the
# largest, one test for the minor still takes less than a slice.
FIRST_BALL, LAST_BALL = 256, 16_384
MOST_EDGES = 4 * LAST_BALL
# For the search of one sample. Most need far less, and another sample is usually the better bet.
FIRST_ALLOWANCE, ALLOWANCE_STEP = 50 * MILLISECOND, 5 * MILLISECOND


def refute_width_two(reduced: Reduced) -> Work:
    """Prove the lower bound 3. Ends without it only if the graph has no K4 minor."""
    # With these paths the chains still count as long when the rules are applied again.
    part = reduced.tidy.shortened(LONG_CHAIN - 2)
    graph = part.trigraph
    rng = random.Random(reduced.run.seed)
    size, failures = FIRST_BALL, 0
    while True:
        ball = _core.breadth_first_ball(graph.native, rng.randrange(graph.vertex_count), size)
        around = graph.induced(ball)
        yield EFFORT_PER_EDGE * graph.edge_count
        if around.edge_count > MOST_EDGES:
            size //= 2
            continue
        sample = np.sort(ball[(yield from _sample(around, rng))])
        if len(sample) == 0:
            if len(ball) == graph.vertex_count:
                return
            size = min(2 * size, LAST_BALL)
            continue
        if (
            yield from _refutes(reduced, part, sample, FIRST_ALLOWANCE + failures * ALLOWANCE_STEP)
        ):
            return
        failures += 1


def _sample(around: Graph, rng: random.Random) -> Finding[Indices]:
    """Vertices without a red edge go first, which favours long chains."""
    has_red = set(around.red.ravel().tolist())
    order = sorted(range(around.vertex_count), key=lambda v: (v in has_red, rng.random()))
    return as_indices((yield from minimal_with_k4_minor(adjacency_of(around), order)))


def _width_two_kernel(graph: Graph, vertices: Indices) -> Graph:
    return preprocess(graph.induced(vertices)).shortened(1).trigraph


def _refutes(reduced: Reduced, part: Tidy, sample: Indices, allowance: int) -> Finding[bool]:
    kernel = _width_two_kernel(part.trigraph, sample)
    search = decide(kernel, RULE_WIDTH, reduced.run)
    try:
        while allowance > 0:
            effort = next(search)
            allowance -= effort
            yield effort
    except StopIteration as end:
        if end.value is None:
            _prove(reduced, part, sample, kernel)
            return True
    return False


def _prove(reduced: Reduced, part: Tidy, sample: Indices, kernel: Graph) -> None:
    """Name the sample's own vertices in the piece as the witness, if they give the same kernel."""
    tidy, graph = reduced.tidy, reduced.bounds.graph
    in_h = sample[sample < tidy.h.vertex_count]
    whole_paths = np.repeat(np.isin(tidy.attachments, in_h).all(axis=1), tidy.lengths)
    names = np.sort(np.concatenate([tidy.names[in_h], tidy.path_names[whole_paths]]))
    if same_trigraph(_width_two_kernel(graph, names), kernel):
        reduced.bounds.prove(refuted_kernel(names, kernel))
    else:
        reduced.prove(part, refuted_kernel(sample, kernel))
