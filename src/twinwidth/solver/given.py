"""The forms in which the public functions take a sequence."""

import os
from collections.abc import Hashable, Iterable
from typing import TypeAlias

from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import index_pairs
from twinwidth.solver.result import Result

GivenSequence: TypeAlias = Iterable[Iterable[Hashable]] | Result | str | os.PathLike[str]


def given_pairs(graph: Graph, sequence: GivenSequence) -> Pairs:
    """In vertex indices. Whether the steps are legal is left to the replay."""
    if isinstance(sequence, Result):
        is_same = sequence.graph is graph
        return sequence.contractions if is_same else index_pairs(graph, sequence.sequence)
    if isinstance(sequence, os.PathLike) or (isinstance(sequence, str) and sequence):
        from twinwidth.formats.answers.earlier import read_answer  # most runs start sooner

        return read_answer(graph, sequence).sequence
    return index_pairs(graph, sequence)
