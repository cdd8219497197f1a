"""The rule `closure`. This tests the form of the lists, and native/checker/closed.cpp the rest."""

from collections import Counter

import numpy as np

from twinwidth import _core
from twinwidth.checker.details import listed, rows_within
from twinwidth.checker.job import Job, UnconfirmedError
from twinwidth.checker.symmetries import verified_symmetries
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


def check_closure(graph: Graph, witness: Witness, job: Job) -> None:
    count, cap = graph.vertex_count, witness.bound - 1
    bags = rows_within(listed(witness, "bags"), range(count), "bags")
    if any(len(bag) < 2 or bag != sorted(bag) for bag in bags):
        raise InputError("each of the bags must list two or more vertices in ascending order")
    if len(set(map(tuple, bags))) < len(bags):
        raise InputError("a bag is listed twice")
    sides = [0] * count if graph.sides is None else graph.sides.tolist()
    if graph.sides is not None and any(sides[v] != sides[bag[0]] for bag in bags for v in bag):
        raise InputError("a bag has vertices of both sides")
    couples = rows_within(listed(witness, "couples"), range(count, count + len(bags)), "couples")
    if set(map(len, couples)) - {2}:
        raise InputError("each of the couples must be a pair")
    symmetries = verified_symmetries(graph, witness)

    if np.bincount(graph.red.ravel()).max(initial=0) > cap:
        return
    listed_sizes = {(sides[bag[0]], len(bag)) for bag in bags}
    if all(size == 1 or (side, size) in listed_sizes for side, size in Counter(sides).items()):
        whole = "the whole witness" if graph.final_count < 2 else "each side of the witness"
        raise InputError(f"{whole} is one of its bags")
    verdict, a, b = _core.check_closed(
        graph.native, cap, job.threads, job.stop, job.tally, symmetries, bags, as_pairs(couples)
    )
    merge = f"the merge of the bags {a} and {b}"
    match verdict:
        case _core.Closedness.CLOSED:
            return
        case _core.Closedness.LACKS_BAG:
            raise InputError(f"the bags are not closed: {merge} makes another")
        case _core.Closedness.LACKS_COUPLE:
            raise InputError(f"the couples are not closed: {merge} makes another")
        case _core.Closedness.NOT_SYMMETRIC:
            raise InputError("a symmetry does not keep the bags and couples")
        case _core.Closedness.STOPPED:
            raise TimeoutError
    raise UnconfirmedError(f"the snapshots for {merge} are too large to search")
