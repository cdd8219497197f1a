"""Lower bounds: kernels with ever more copies, and the safe bound."""

from collections.abc import Iterator
from itertools import count, islice

import numpy as np

from twinwidth.engines.portfolio import close_gap
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.search import shares
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Subgraph, through
from twinwidth.search.work import Finding, Run, Work, share, until
from twinwidth.techniques.feedback_edges.first_pass import applies
from twinwidth.techniques.feedback_edges.outline import fold_trees
from twinwidth.techniques.feedback_edges.route import close_by_rules
from twinwidth.techniques.vertex_integrity.classes import TwinBlocks
from twinwidth.techniques.vertex_integrity.kernel import ReducedGraph, reduced_graph
from twinwidth.techniques.vertex_integrity.nested import KEPT, Nest
from twinwidth.techniques.vertex_integrity.safe_bound import heavy_count, refute

# Up to this size the general engines are at their best, and other reductions only add overhead.
SMALL_KERNEL = 64
LARGEST_SAFETY_KERNEL, MOST_SAFETY_KERNELS = 24, 16  # the plain check of a safe bound must end too
LARGEST_LIFTED_KERNEL = 20_000  # planning the paper's lift then takes a tenth of a second


def solve_kernel(bounds: Bounds, run: Run) -> Work:
    """The general engines, and beside them the feedback-edge rules where they apply."""
    work = close_gap(bounds, run)
    if bounds.graph.vertex_count > SMALL_KERNEL and applies(outline := fold_trees(bounds.graph)):
        work = share((1, work), (1, close_by_rules(outline, bounds, run)))
    return until(lambda: bounds.closed, work)


def grow_kernels(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Solve kernels with ever more copies. The last one is the graph itself."""
    graph, copies = bounds.graph, KEPT
    if nest.flat is not None:
        copies = yield from _adaptive_loop(bounds, nest.flat, run)
    # The paper's lift knows no nested classes, so these kernels give lower bounds only.
    while len(vertices := nest.keeping(copies)) < graph.vertex_count:
        yield shares.pass_effort(graph)
        yield from through(Subgraph(graph.induced(vertices), vertices), solve_kernel, bounds, run)
        if nest.flat is None and copies == KEPT + 1 and bounds.upper > 2 * bounds.floor:
            # Steering has not reached the factor 2, which the paper's single separator guarantees.
            loop = _adaptive_loop(bounds, reduced_graph(graph, stop=run.stop).classes, run)
            yield from until(lambda: bounds.upper <= 2 * bounds.floor, loop)
        copies = _more(copies)
    yield from solve_kernel(bounds, run)


def _adaptive_loop(bounds: Bounds, classes: TwinBlocks, run: Run) -> Finding[int]:
    """Solve the kernel, lift its sequence if that is safe, and keep more copies where it is not.

    An optimal sequence that is safe proves the factor 2. Returns the most copies of any class.
    """
    kept = np.full(len(classes), KEPT, dtype=np.int32)
    while True:
        reduced = ReducedGraph.of(bounds.graph, classes, kept)
        if not reduced.cut or reduced.kernel.vertex_count > LARGEST_LIFTED_KERNEL:
            return int(kept.max(initial=KEPT))
        yield shares.pass_effort(bounds.graph)
        inner = Bounds(reduced.kernel, target=bounds.target)
        yield from through(reduced, solve_kernel, bounds, run, inner)
        growing = reduced.unsafe(inner.sequence) or reduced.cut
        kept = kept.copy()
        kept[growing] = np.minimum(list(map(_more, kept[growing])), classes.counts[growing])


def _more(copies: int) -> int:
    """One more at first, where each copy counts; then in proportion, to reach any number soon."""
    return copies + max(1, copies // 3)


def prove_by_safety(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Raise the floor by the safe bound, until that fails: at higher widths it would fail too."""
    for width in count():
        if width < bounds.floor:
            continue
        for separator, classes in islice(_safety_kernels(nest, width), MOST_SAFETY_KERNELS):
            search = refute(bounds.graph, separator, classes, width, run, shares.SAFETY_ALLOWANCE)
            if found := (yield from search):
                bounds.prove(found)
            if width < bounds.floor:
                break
        else:
            return


def _safety_kernels(nest: Nest, width: int) -> Iterator[tuple[Indices, list[Indices]]]:
    """Each heavy class with its attachments; then all of them with the rest of the kernel."""
    rows = nest.graph.native.black
    heavy = [
        one.copies
        for one in nest.classes_keeping(KEPT)
        if len(one.copies) >= heavy_count(one.copies.shape[1], width)
    ]
    in_kernel = nest.rank < KEPT
    for copies in heavy:
        around = [rows.targets[rows.offsets[x] : rows.offsets[x + 1]] for x in copies[0]]
        near = np.setdiff1d(np.concatenate(around), copies[0])
        attachments = as_indices(near[in_kernel[near]])
        if len(attachments) + copies[:KEPT].size <= LARGEST_SAFETY_KERNEL:
            yield attachments, [copies]
    if heavy and nest.flat is not None and in_kernel.sum() <= LARGEST_SAFETY_KERNEL:
        kept = np.concatenate([copies[:KEPT].ravel() for copies in heavy])
        yield as_indices(np.setdiff1d(nest.keeping(KEPT), kept)), heavy
