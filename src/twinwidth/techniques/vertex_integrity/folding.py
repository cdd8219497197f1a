"""Getting rid of the removed copies first, so that any engine can go on from a small trigraph.

This is the way up from kernels too large or too hard for the absorbing search. It proves no lower
bound.
"""

import numpy as np

from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.techniques.vertex_integrity.nested import KEPT, Nest


def fold(nest: Nest) -> Pairs:
    """Contract every removed copy, position by position, into the first kept one."""
    steps = []
    for classes in nest.rounds:
        owner, copy, position = classes.places
        hosts = classes.vertices[classes.starts[owner] + position]
        steps.append(np.column_stack([hosts, classes.vertices])[copy >= KEPT])
    return as_pairs(np.concatenate(steps))


def contracted(graph: Graph, steps: Pairs) -> tuple[Indices, Graph]:
    """The vertices that survive the steps, and the trigraph on them."""
    bag = vertex_range(graph.vertex_count)
    bag[steps[:, 1]] = steps[:, 0]
    while not np.array_equal(further := bag[bag], bag):
        bag = further
    sizes = np.bincount(bag)
    survivors = as_indices(np.flatnonzero(sizes))
    bag, sizes = (np.cumsum(sizes > 0) - 1)[bag], sizes[survivors]
    u, v = bag[graph.black].T
    keys, counts = np.unique(np.minimum(u, v) << 32 | np.maximum(u, v), return_counts=True)
    edges = np.column_stack([keys >> 32, keys & 0xFFFFFFFF])
    complete = counts == sizes[edges].prod(axis=1)
    red = np.concatenate([edges[~complete], bag[graph.red]])
    return survivors, Graph(len(survivors), edges[complete], red)
