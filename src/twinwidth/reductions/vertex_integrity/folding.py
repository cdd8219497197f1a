"""Folding: every removed copy is contracted, position by position, into the first kept one.

That leaves the kernel with some edges red, and any engine can go on from there. It is the way up
from kernels too large or too hard for the absorbing search. It proves no lower bound.
"""

import numpy as np

from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.reductions.vertex_integrity.nested import KEPT, Nest


def fold(nest: Nest) -> tuple[Pairs, Graph]:
    """The contractions, and the trigraph that they leave on `nest.keeping(KEPT)`."""
    kernel = nest.graph.induced(vertices := nest.keeping(KEPT))
    ends = vertices[kernel.black]
    steps, turns_red = [], np.zeros(len(ends), dtype=bool)
    for classes in nest.rounds:
        owner, copy, position = classes.places
        hosts = classes.vertices[classes.starts[owner] + position]
        steps.append(np.column_stack([hosts, classes.vertices])[copy >= KEPT])
        turns_red |= np.isin(ends, classes.vertices[copy == 0]).all(axis=1)
    red = np.concatenate([kernel.red, kernel.black[turns_red]])
    return as_pairs(np.concatenate(steps)), Graph(len(vertices), kernel.black[~turns_red], red)
