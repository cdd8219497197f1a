"""The rule `subdivision`: the listed paths stand for the edges of a suitable cubic graph."""

from collections import defaultdict

from twinwidth.checker.details import listed, rows_within
from twinwidth.checker.edges import Edges
from twinwidth.checker.job import Job
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def check_subdivision(graph: Graph, witness: Witness, job: Job) -> None:
    if witness.bound > 4:
        raise InputError(f"the rule {witness.rule} proves no more than 4")
    paths = rows_within(listed(witness, "paths"), range(graph.vertex_count), "paths")
    try:
        _require_shape(Edges(graph), paths)
    except InputError as fault:
        raise InputError(
            f"the rule {witness.rule} does not hold for the witness: {fault}"
        ) from None


def _require_shape(edges: Edges, paths: list[list[int]]) -> None:
    """The degrees make the paths disjoint, and leave no other edge that meets them."""
    cubic: dict[int, set[int]] = defaultdict(set)
    for path in paths:
        if len(path) < 3:
            raise InputError("a path has no inner vertex")
        edges.along(path)
        cubic[path[0]].add(path[-1])
        cubic[path[-1]].add(path[0])
    if not cubic or any(len(ends) != 3 or edges.degree[v] != 3 for v, ends in cubic.items()):
        raise InputError("its paths form no simple cubic graph")
    if any(ends & cubic[end] for ends in cubic.values() for end in ends):
        raise InputError("its paths form a triangle")
    if len(set(map(frozenset, cubic.values()))) < len(cubic):
        raise InputError("its paths form a K(2,3)")
