"""Twin-width of graphs, with a replayed contraction sequence and a proved lower bound."""

import importlib
from typing import TYPE_CHECKING, Any

from twinwidth.api import solve, width
from twinwidth.errors import (
    InputError,
    InputWarning,
    InvalidCertificateError,
    InvalidSequenceError,
    MissingExtraError,
)
from twinwidth.formats import read
from twinwidth.model.graph import Graph
from twinwidth.model.result import Progress, Result
from twinwidth.model.sequence import ContractionSequence
from twinwidth.model.trigraph import Trigraph

if TYPE_CHECKING:
    from twinwidth import families, kernels
    from twinwidth.batching import batch
    from twinwidth.certificates import verify_certificate, write_certificate
    from twinwidth.drawing import draw
    from twinwidth.integrity import vertex_integrity

__all__ = [
    "ContractionSequence",
    "Graph",
    "InputError",
    "InputWarning",
    "InvalidCertificateError",
    "InvalidSequenceError",
    "MissingExtraError",
    "Progress",
    "Result",
    "Trigraph",
    "batch",
    "draw",
    "families",
    "kernels",
    "read",
    "solve",
    "verify_certificate",
    "vertex_integrity",
    "width",
    "write_certificate",
]

# Imported on first use, which keeps the start-up of every command short.
_HOMES = {
    "batch": "batching",
    "draw": "drawing",
    "verify_certificate": "certificates",
    "vertex_integrity": "integrity",
    "write_certificate": "certificates",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _HOMES:
            return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
        if name in __all__:
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
