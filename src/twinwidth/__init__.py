"""Twin-width of graphs, with a replayed contraction sequence and a proved lower bound."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from twinwidth import families, kernels
    from twinwidth.api import solve, width
    from twinwidth.batching import batch
    from twinwidth.certificates import verify_certificate, write_certificate
    from twinwidth.drawing import draw
    from twinwidth.errors import (
        InputError,
        InputWarning,
        InvalidCertificateError,
        InvalidSequenceError,
        MissingExtraError,
    )
    from twinwidth.formats import read
    from twinwidth.integrity import vertex_integrity
    from twinwidth.model.graph import Graph
    from twinwidth.model.result import Progress, Result
    from twinwidth.model.sequence import ContractionSequence
    from twinwidth.model.trigraph import Trigraph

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

# Each is imported on first use, which keeps the start-up of every command short.
_NAMES_BY_MODULE = {
    "api": ["solve", "width"],
    "batching": ["batch"],
    "certificates": ["verify_certificate", "write_certificate"],
    "drawing": ["draw"],
    "errors": [name for name in __all__ if name.endswith(("Error", "Warning"))],
    "formats": ["read"],
    "integrity": ["vertex_integrity"],
    "model.graph": ["Graph"],
    "model.result": ["Progress", "Result"],
    "model.sequence": ["ContractionSequence"],
    "model.trigraph": ["Trigraph"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                globals()[name] = getattr(importlib.import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        if name in __all__:
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
