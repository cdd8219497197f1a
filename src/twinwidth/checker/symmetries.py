"""The automorphisms that a link offers as a hint, tested before the native checks use them."""

from twinwidth.checker.details import listed, rows_within
from twinwidth.errors import InputError
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def verified_symmetries(graph: Graph, witness: Witness) -> list[list[int]]:
    if "symmetries" not in witness.details:
        return []
    count = graph.vertex_count
    symmetries = rows_within(listed(witness, "symmetries"), range(count), "symmetries")
    for image in symmetries:
        if len(image) != count or not graph.induced(image).has_edges_of(graph):
            raise InputError("a symmetry is no automorphism of the witness")
    return symmetries
