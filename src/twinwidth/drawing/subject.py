"""What is drawn: a graph, a sequence, and the red degrees that its replay counted."""

from __future__ import annotations

import operator
from collections.abc import Iterable

import numpy as np

from twinwidth import _core
from twinwidth.drawing.positions import Floats
from twinwidth.drawing.scene import printable
from twinwidth.errors import InputError
from twinwidth.model.arrays import Pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees
from twinwidth.model.witness import Witness

# Beyond these, a trigraph printed on a page is a blot, and only the curve is drawn.
MOST_VERTICES = 1000
MOST_EDGES = 5000

MOST_FRAMES = 48  # about three pages; TeX cannot hold a much larger picture
SMALL_GRAPH = 12  # vertices: all its trigraphs fit in three rows, with their bags in full
CHOSEN_FRAMES = 6
FEW_VERTICES = 6  # the last chosen trigraph: fewer vertices than this show nothing of the graph


class Subject:
    """Step i is the trigraph after i contractions.

    `lower_bound` is one that was proved. The `witness` is to be marked, and may be a file's claim.
    `points` are the user's positions.
    """

    def __init__(
        self,
        graph: Graph,
        pairs: Pairs,
        lower_bound: int | None = None,
        *,
        witness: Witness | None = None,
        points: Floats | None = None,
        labelled: bool = True,
    ) -> None:
        self.witness, self.points, self.labelled = witness, points, labelled
        self.graph = graph
        self.pairs = pairs
        self.lower_bound = lower_bound
        self.degrees = red_degrees(graph, pairs)
        self.peak = int(self.degrees.argmax())
        self.width = int(self.degrees[self.peak])
        self.last = len(pairs)

    @property
    def claim(self) -> str:
        """No more than is known: without a lower bound, nothing about the twin-width."""
        kind = self.graph.variant.prefix
        if self.lower_bound == self.width:
            return f"{kind}twin-width {self.width:,}".capitalize()
        if self.lower_bound is None:
            return f"Sequence of {kind}width {self.width:,}"
        return f"Sequence of {kind}width {self.width:,}, lower bound {self.lower_bound:,}"

    @property
    def witness_claim(self) -> str:
        if self.witness is None or self.witness.bound == 0:
            return "The lower bound 0 needs no witness"
        bound, count = self.witness.bound, len(self.witness.vertices)
        kind = "lower bound" if bound == self.lower_bound else "claimed lower bound"
        variant = "" if self.graph.variant.is_plain else f" ({self.graph.variant.name})"
        return (
            f"Witness of the {kind} {bound:,}{variant}: "
            f"{count:,} of {self.graph.vertex_count:,} vertices, "
            f"by the rule {printable(self.witness.rule)}"
        )

    def witness_alone(self) -> Subject:
        """The subgraph that the witness induces."""
        assert self.witness is not None
        vertices = np.unique(self.witness.vertices)
        part = self.graph.induced(vertices)
        part.labels = self.graph.labels_of(vertices)
        return Subject(
            part,
            _core.restriction(self.graph.vertex_count, self.pairs, vertices),
            witness=Witness(self.witness.bound, vertex_range(len(vertices))),
            points=None if self.points is None else self.points[vertices],
            labelled=self.labelled,
        )

    def chosen_steps(self) -> list[int]:
        """All steps of a short sequence; else evenly spread ones, with the peak among them."""
        if self.last < SMALL_GRAPH:
            return list(range(self.last + 1))
        end = self.last + 1 - max(FEW_VERTICES, self.last // 20)
        steps: list[int] = np.linspace(0, end, CHOSEN_FRAMES).round().astype(int).tolist()
        if self.peak not in steps:
            steps.remove(min(steps[1:], key=lambda step: abs(step - self.peak)))
            steps.append(self.peak)
        return sorted(steps)


def too_large(graph: Graph) -> bool:
    return graph.vertex_count > MOST_VERTICES or graph.edge_count > MOST_EDGES


def size_of(graph: Graph) -> str:
    vertices, edges = graph.vertex_count, graph.edge_count
    return (
        f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'}, "
        f"{edges:,} {'edge' if edges == 1 else 'edges'}"
    )


def checked_steps(graph: Graph, steps: Iterable[int] | None) -> list[int] | None:
    if steps is None:
        return None
    if too_large(graph):
        raise InputError(
            f"steps cannot be shown for more than {MOST_VERTICES:,} vertices or "
            f"{MOST_EDGES:,} edges, and the graph has {size_of(graph)}"
        )
    wanted = sorted(set(map(operator.index, steps)))
    if not 1 <= len(wanted) <= MOST_FRAMES:
        raise InputError(f"a filmstrip shows 1 to {MOST_FRAMES} steps, not {len(wanted)}")
    last = graph.vertex_count - graph.final_count
    for step in wanted:
        if not 0 <= step <= last:
            raise InputError(f"there is no step {step}: the steps are 0 to {last}")
    return wanted
