"""The safe bound: a lower bound for many copies from a search on two.

A class of blocks with h vertices is heavy for width t if it has (t+1)^h + 2 copies. Every sequence
of width t is then safe for it, by the argument of Lemma 26; docs/vertex-integrity.md has
the proof. So if two copies of each heavy class admit no safe sequence of width t, the graph has no
sequence of width t.
"""

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SAFE_COPIES, Witness
from twinwidth.search.work import Finding, Run, slices


def heavy_count(size: int, width: int) -> int:
    return int((width + 1) ** size) + 2


def refute(
    graph: Graph, separator: Indices, classes: list[Indices], width: int, run: Run, effort: int
) -> Finding[Witness | None]:
    """A witness for `width + 1` on the separator and these heavy classes, if one is found."""
    spared = np.concatenate([separator, *(copies[:3].ravel() for copies in classes)])
    triples, start = [], len(separator)
    for copies in classes:
        triples.append((start + np.arange(copies[:3].size)).reshape(3, -1).tolist())
        start += copies[:3].size
    native = graph.induced(spared).native
    search = _core.SafeSearch.create(native, triples, width, _core.SafeGoal.SAFE, run.seed)
    for allowance in slices():
        effort -= (spent := search.advance(run.stop, allowance))
        yield spent
        if search.finished or effort <= 0 or run.stop.fired:
            break
    if search.found or not search.finished:
        return None
    heavy = [copies[: heavy_count(copies.shape[1], width)] for copies in classes]
    vertices = as_indices(np.concatenate([separator, *(copies.ravel() for copies in heavy)]))
    shapes = [[copies.shape[1], len(copies)] for copies in heavy]
    return Witness(
        width + 1, vertices, SAFE_COPIES, {"separator": len(separator), "classes": shapes}
    )
