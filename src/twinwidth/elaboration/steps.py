"""The record of the rules `tidy` and `short-paths`.

A terse witness names vertices of the whole reduced trigraph. The record keeps only the vertices of
the input that are needed to derive those, and lists the steps that do it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from twinwidth.checker.rules import subtrigraph
from twinwidth.errors import InputError
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SHORT_PATHS, Witness
from twinwidth.techniques.feedback_edges.outline import Outline, fold_trees
from twinwidth.techniques.feedback_edges.tidy import Tidy, redden_chains

Step: TypeAlias = tuple[str, Indices]


def with_steps(part: Graph, witness: Witness, inner_for: Callable[[Graph], Witness]) -> Witness:
    """`part` is the witness's subtrigraph. `inner_for` gives the next link, for the reduced one."""
    outline = fold_trees(part)
    tidy = redden_chains(outline)
    length = _path_length(witness) if witness.rule == SHORT_PATHS else part.vertex_count
    reduced = tidy.shortened(min(length, part.vertex_count))
    inner = inner_for(reduced.kernel)
    subtrigraph(reduced.kernel, inner)  # tests its vertices
    names = reduced.all_names[inner.vertices]
    is_named = np.zeros(part.vertex_count, dtype=bool)
    is_named[names] = True

    stand_in = np.arange(part.vertex_count)
    steps = [*_stumps(outline, is_named, stand_in), *_chains(tidy, is_named, length)]
    # The ends of a chain must keep their degree 2.
    ends = np.searchsorted(tidy.names, [path[[0, -1]] for lemma, path in steps if lemma == "chain"])
    beside = tidy.h.edges()[np.isin(tidy.h.edges(), ends).any(axis=1)]
    is_kept = np.zeros_like(is_named)
    is_kept[stand_in[names]] = is_kept[tidy.names[beside]] = True
    for _, vertices in steps:
        is_kept[vertices] = True
    place = as_indices(np.cumsum(is_kept) - 1)
    return replace(
        witness,
        vertices=witness.vertices[is_kept],
        details={"steps": [[lemma, place[vertices].tolist()] for lemma, vertices in steps]},
        inner=replace(inner, vertices=place[stand_in[names]]),
    )


def _path_length(witness: Witness) -> int:
    length = witness.details.get("path_vertices")
    if type(length) is not int or length < 1:
        raise InputError(f"the rule {SHORT_PATHS} needs a positive whole number path_vertices")
    return length


def _stumps(
    outline: Outline, is_named: NDArray[np.bool_], stand_in: NDArray[np.intp]
) -> Iterator[Step]:
    """A step for each red stump. A sibling of the tip that has a child may stand in for it."""
    rows, degrees = outline.graph.native.black, outline.graph.degrees()
    offsets, targets = rows.offsets, rows.targets
    is_dangling = np.ones(len(degrees), dtype=bool)
    is_dangling[outline.branches] = is_dangling[outline.chain_vertices] = False

    def children(vertex: int, but: int) -> Indices:
        row = targets[offsets[vertex] : offsets[vertex + 1]]
        return as_indices(row[is_dangling[row] & (row != but)])

    def parents(vertices: Indices) -> Indices:
        return as_indices(vertices[degrees[vertices] > 1])

    for u in np.flatnonzero(np.isin(outline.tip, outline.red_ends[is_named[outline.red_ends]])):
        v, w = outline.middle[u], outline.tip[u]
        if len(deep := parents(children(v, but=int(u)))):
            stand_in[w] = deep[0]
            yield "deep-stump", as_indices([u, v, deep[0], children(deep[0], but=v)[0]])
        else:
            y = parents(children(int(u), but=v))[0]
            yield "two-stumps", as_indices([w, v, u, y, children(y, but=int(u))[0]])


def _chains(tidy: Tidy, is_named: NDArray[np.bool_], length: int) -> Iterator[Step]:
    """The steps for each path that has a named vertex."""
    stops = np.cumsum(tidy.lengths)
    touched = np.searchsorted(stops, np.flatnonzero(is_named[tidy.path_names]), side="right")
    for path in np.unique(touched):
        first, last = tidy.names[tidy.attachments[path]]
        inside = tidy.path_names[stops[path] - tidy.lengths[path] : stops[path]]
        chain = as_indices(np.concatenate([[first], inside, [last]]))
        yield "chain", chain
        if len(inside) > length:
            yield "shorten", chain[length - 1 :]
