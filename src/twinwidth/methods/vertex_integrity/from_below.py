"""Lower bounds: kernels with ever more copies, and the safe bound."""

from collections.abc import Iterator
from itertools import chain, count, islice

import numpy as np

from twinwidth.engines.bounds import Bounds
from twinwidth.engines.work import MILLISECOND, Finding, Run, Work, until
from twinwidth.methods.vertex_integrity.relay import offering, solve_kernel
from twinwidth.model.arrays import Indices, as_indices
from twinwidth.reductions.vertex_integrity.classes import TwinBlocks
from twinwidth.reductions.vertex_integrity.nested import KEPT, Nest
from twinwidth.reductions.vertex_integrity.reduced import ReducedGraph, reduced_graph
from twinwidth.reductions.vertex_integrity.safe_bound import heavy_count, refute

INDUCING_EFFORT = 10  # per vertex and edge of the whole graph, of cutting out a kernel
# These keep a safe bound within reach of its plain re-check, which is a hundred times slower.
SAFETY_EFFORT, LARGEST_SAFETY_KERNEL = 200 * MILLISECOND, 24
MOST_SAFETY_KERNELS = 16
LARGEST_LIFTED_KERNEL = 20_000  # planning the paper's lift then takes a tenth of a second


def grow_kernels(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Solve kernels with ever more copies. The last one is the graph itself."""
    graph, copies = bounds.graph, KEPT
    if nest.flat is not None:
        copies = yield from _adaptive_loop(bounds, nest.flat, run)
    # The paper's lift knows no nested classes, so these kernels give lower bounds only.
    while len(vertices := nest.keeping(copies)) < graph.vertex_count:
        kernel = Bounds(graph.induced(vertices), target=bounds.target)
        yield from _proving(bounds, kernel, vertices, run)
        if nest.flat is None and copies == KEPT + 1 and bounds.upper > 2 * bounds.floor:
            # Steering has not reached the factor 2, which the paper's single separator guarantees.
            loop = _adaptive_loop(bounds, reduced_graph(graph, stop=run.stop).classes, run)
            yield from until(lambda: bounds.upper <= 2 * bounds.floor, loop)
        copies = _more(copies)
    yield from solve_kernel(bounds, bounds, run)


def _adaptive_loop(bounds: Bounds, classes: TwinBlocks, run: Run) -> Finding[int]:
    """Solve the kernel, lift its sequence if that is safe, and keep more copies where it is not.

    An optimal sequence that is safe proves the factor 2. Returns the most copies of any class.
    """
    kept = np.full(len(classes), KEPT, dtype=np.int32)
    while True:
        reduced = ReducedGraph.of(bounds.graph, classes, kept)
        if not reduced.cut or reduced.kernel.vertex_count > LARGEST_LIFTED_KERNEL:
            return int(kept.max(initial=KEPT))
        kernel = Bounds(reduced.kernel, target=bounds.target)
        yield from _lifting(bounds, kernel, reduced, run)
        growing = reduced.unsafe(kernel.sequence) or reduced.cut
        kept = kept.copy()
        kept[growing] = np.minimum(list(map(_more, kept[growing])), classes.counts[growing])


def _more(copies: int) -> int:
    """One more at first, where each copy counts; then in proportion, to reach any number soon."""
    return copies + max(1, copies // 3)


def _proving(bounds: Bounds, kernel: Bounds, vertices: Indices, run: Run) -> Work:
    """The kernel is an induced subgraph, so its witnesses hold for the whole."""
    yield INDUCING_EFFORT * (bounds.graph.vertex_count + bounds.graph.edge_count)
    for effort in chain(solve_kernel(kernel, bounds, run), [0]):
        if kernel.lower > bounds.lower:
            bounds.prove(kernel.witness.within(vertices))
        yield effort


def _lifting(bounds: Bounds, kernel: Bounds, reduced: ReducedGraph, run: Run) -> Work:
    def offer() -> None:
        if not reduced.unsafe(kernel.sequence):
            bounds.offer(reduced.lift(kernel.sequence))

    work = _proving(bounds, kernel, reduced.vertices, run)
    return offering(bounds, work, lambda: 2 * kernel.upper, offer)


def prove_by_safety(bounds: Bounds, nest: Nest, run: Run) -> Work:
    """Raise the floor by the safe bound, until that fails: at higher widths it would fail too."""
    for width in count():
        if width < bounds.floor:
            continue
        for separator, classes in islice(_safety_kernels(nest, width), MOST_SAFETY_KERNELS):
            found = yield from refute(bounds.graph, separator, classes, width, run, SAFETY_EFFORT)
            if found:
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
