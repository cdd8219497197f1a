"""The rules `tidy` and `short-paths`: a record of steps, each checked against its lemma.

If a trigraph has a sequence of width d >= 2, so has the result of a step; for `shorten`, only if
d = 2. docs/feedback-edges.md has the proofs. A deleted vertex stays, without edges.
"""

from collections.abc import Callable

from twinwidth.checker.details import listed, rows_within
from twinwidth.checker.edges import Edges
from twinwidth.errors import InputError
from twinwidth.formats.streams.text import shown
from twinwidth.model.graph import Graph
from twinwidth.model.witness import SHORT_PATHS, Witness

LEAST_BOUND = 3  # the steps may raise a twin-width of 0 or 1 to 2


class _Reduced:
    def __init__(self, graph: Graph) -> None:
        self.edges = Edges(graph)
        # No later step can use these. But they count in the degrees, so none is overlooked.
        self.new_red: list[list[int]] = []

    def deep_stump(self, vertices: list[int]) -> None:
        """R1: in a black path u, v, w, x that ends in a leaf, delete x and make vw red."""
        _require(len(vertices) == 4, "it needs 4 vertices")
        path = self.edges.along(vertices)
        _require(self.edges.degree[vertices[3]] == 1, "it ends in no leaf")
        _require(not self.edges.is_red[path].any(), "it has a red edge")
        self.edges.remove(path[2:])
        self.edges.is_red[path[1]] = True

    def two_stumps(self, vertices: list[int]) -> None:
        """R1: in a black path w, v, u, y, z between leaves, delete y and z and make vw red."""
        _require(len(vertices) == 5, "it needs 5 vertices")
        kept, lost = self.edges.along(vertices[:3]), self.edges.along(vertices[2:])
        _require((self.edges.degree[vertices[::4]] == 1).all(), "it ends in no leaf")
        _require(not self.edges.is_red[[*kept, *lost]].any(), "it has a red edge")
        self.edges.remove(lost)
        self.edges.is_red[kept[0]] = True

    def chain(self, vertices: list[int]) -> None:
        """R2: a path of five or more vertices of degree 2 turns red."""
        _require(len(vertices) >= 5, "it needs 5 or more vertices")
        path = self.edges.along(vertices)
        _require((self.edges.degree[vertices] == 2).all(), "an end has another degree than 2")
        self.edges.is_red[path] = True

    def shorten(self, vertices: list[int]) -> None:
        """R3: the inner vertices of a red path are contracted into the first of them."""
        _require(len(vertices) >= 4, "it needs 4 or more vertices")
        path = self.edges.along(vertices)
        _require(self.edges.is_red[path].all(), "it has a black edge")
        self.edges.remove(path[1:])
        self.new_red.append([vertices[1], vertices[-1]])
        self.edges.degree[self.new_red[-1]] += 1

    def graph(self) -> Graph:
        edges = self.edges
        black = edges.ends[edges.is_present & ~edges.is_red]
        red = edges.ends[edges.is_present & edges.is_red].tolist() + self.new_red
        return Graph(len(edges.degree), black, red)


def after_steps(graph: Graph, witness: Witness) -> Graph:
    reduced = _Reduced(graph)
    lemmas: dict[str, Callable[[list[int]], None]] = {
        "deep-stump": reduced.deep_stump,
        "two-stumps": reduced.two_stumps,
        "chain": reduced.chain,
    }
    if witness.rule == SHORT_PATHS:
        _require(witness.bound <= LEAST_BOUND, f"the rule {SHORT_PATHS} proves no bound above 3")
        lemmas["shorten"] = reduced.shorten
    for number, step in enumerate(listed(witness, "steps"), start=1):
        match step:
            case [str(lemma), vertices] if lemma in lemmas:
                try:
                    lemmas[lemma](*rows_within([vertices], range(graph.vertex_count), "steps"))
                except InputError as fault:
                    raise InputError(f"step {number}, {lemma}, does not apply: {fault}") from None
            case _:
                raise InputError(f"the rule {witness.rule} has no step {shown(step)}")
    return reduced.graph()


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise InputError(otherwise)
