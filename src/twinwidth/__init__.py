"""Twin-width of graphs, with a replayed contraction sequence and a proved lower bound."""

from twinwidth.api import solve, width
from twinwidth.errors import InputError, InputWarning, InvalidSequenceError, MissingExtraError
from twinwidth.formats import read
from twinwidth.model.graph import Graph
from twinwidth.model.result import Progress, Result
from twinwidth.model.sequence import ContractionSequence
from twinwidth.model.trigraph import Trigraph

__all__ = [
    "ContractionSequence",
    "Graph",
    "InputError",
    "InputWarning",
    "InvalidSequenceError",
    "MissingExtraError",
    "Progress",
    "Result",
    "Trigraph",
    "read",
    "solve",
    "width",
]
