"""The lift of section 5.2: from a sequence of the reduced graph to one of the whole graph.

The paper adds one block at a time (Lemma 32), the latest first (Lemma 22). An insertion
ends in the trigraph that it began in, so insertions do not disturb each other, and all copies of a
class can use the same one. That leaves one pass over the kernel's sequence.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from twinwidth.model.arrays import Indices, Pairs, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.techniques.vertex_integrity.gadgets import Gadget

Signature: TypeAlias = dict[int, frozenset[int]]
"""For each class that a bag is attached to, the positions that are adjacent to it."""


@dataclass(frozen=True, eq=False)
class Insertion:
    """After `step` contractions of the kernel, `gadget` absorbs each removed copy of a class.

    It is `safe` if the trigraph at that step is safe for the class (Definition 25).
    """

    twin_class: int
    step: int
    gadget: Gadget
    safe: bool


@dataclass(eq=False)
class KeptCopy:
    """`own_steps` is the sequence so far, restricted to this copy and written in positions."""

    vertices: list[int]
    own_steps: list[tuple[int, int]] = field(default_factory=list)


class Bags:
    """The bags of the kernel as its sequence goes by."""

    def __init__(self, size: int, copies: list[KeptCopy]) -> None:
        self._parent = list(range(size))
        # For each bag, and each copy that meets it: the position that stands for their common part.
        self._parts = {v: {copy: j} for copy in copies for j, v in enumerate(copy.vertices)}

    def of(self, vertex: int) -> int:
        parent = self._parent
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    def contract(self, u: int, v: int) -> None:
        self._parent[v] = u
        fewer, more = sorted((self._parts.pop(u, {}), self._parts.pop(v, {})), key=len)
        for copy, position in fewer.items():
            if more.setdefault(copy, position) != position:
                copy.own_steps.append((more[copy], position))
        self._parts[u] = more


def insertions(kernel: Graph, classes: list[Indices], sequence: Pairs) -> Iterator[Insertion]:
    """Lemma 22: each class is inserted at the last trigraph before its critical one.

    `classes[k]` has a row for each kept copy. Insertions come in the order of their steps. If all
    are safe, the lifted width is at most twice that of `sequence`.
    """
    kept = [[KeptCopy(row) for row in copies.tolist()] for copies in classes]
    bags = Bags(kernel.vertex_count, [copy for copies in kept for copy in copies])
    signatures = attachments(kernel, classes)
    unbroken = set(range(len(classes)))
    for step, (u, v) in enumerate(sequence.tolist()):
        # Observation 29: a removed copy gets its first red edge, and the trigraph becomes
        # critical, when two bags are contracted that see its positions differently.
        of_u, of_v = signatures.pop(u, {}), signatures.pop(v, {})
        for k in sorted(k for k, _ in of_u.items() ^ of_v.items()):
            if k in unbroken:
                unbroken.remove(k)
                yield Insertion(k, step, *one_new_block(kept[k], bags))
        signatures[u] = dict(of_u.items() & of_v.items())
        bags.contract(u, v)
    for k in sorted(unbroken):  # a class without attachments has no critical trigraph
        yield Insertion(k, len(sequence), *one_new_block(kept[k], bags))


def attachments(kernel: Graph, classes: list[Indices]) -> dict[int, Signature]:
    """Definition 28: the signature of each vertex that has a neighbour in some class."""
    offsets, targets = kernel.native.black.offsets, kernel.native.black.targets
    signatures: dict[int, Signature] = {}
    for k, copies in enumerate(classes):
        block = copies[0].tolist()
        for position, x in enumerate(block):
            for s in set(targets[offsets[x] : offsets[x + 1]].tolist()).difference(block):
                signature = signatures.setdefault(s, {})
                signature[k] = signature.get(k, frozenset()) | {position}
    return signatures


def merged_copy(copies: list[KeptCopy], bags: Bags) -> KeptCopy | None:
    """Definition 24: a copy that shares a bag with another one at every position."""
    seen: dict[tuple[int, ...], KeptCopy] = {}
    for copy in copies:
        earlier = seen.setdefault(tuple(map(bags.of, copy.vertices)), copy)
        if earlier is not copy:
            return earlier
    return None


def one_new_block(copies: list[KeptCopy], bags: Bags) -> tuple[Gadget, bool]:
    """Lemma 32: the gadget for the present trigraph, and whether that trigraph is safe.

    The new copy first repeats what the host copy did to itself (Claim 33); then each of its parts
    joins the host's bag (Claim 34). Without merged copies the first one is the host: the sequence
    is still valid, but the lemma does not bound its width.
    """
    merged = merged_copy(copies, bags)
    host = merged or copies[0]
    gone = {j for _, j in host.own_steps}
    repeats = [(~i, ~j) for i, j in host.own_steps]
    joins = [(bags.of(x), ~j) for j, x in enumerate(host.vertices) if j not in gone]
    return as_pairs(repeats + joins), merged is not None
