"""Twin-width of graphs, with a replayed contraction sequence and a proved lower bound."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from twinwidth import families, kernels
    from twinwidth.api.certificates import verify_certificate, write_certificate
    from twinwidth.api.contraction_sequence import ContractionSequence
    from twinwidth.api.integrity import vertex_integrity
    from twinwidth.api.pictures import draw
    from twinwidth.api.sequences import read_sequence
    from twinwidth.api.solving import solve, width
    from twinwidth.api.trigraph import Trigraph
    from twinwidth.batching import batch
    from twinwidth.census import count, pick
    from twinwidth.errors import (
        InputError,
        InputWarning,
        InvalidCertificateError,
        InvalidSequenceError,
        MissingExtraError,
    )
    from twinwidth.formats import read
    from twinwidth.model.graph import Graph
    from twinwidth.solver.result import Progress, Result

    __version__: str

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
    "count",
    "draw",
    "families",
    "kernels",
    "pick",
    "read",
    "read_sequence",
    "solve",
    "verify_certificate",
    "vertex_integrity",
    "width",
    "write_certificate",
]

# Each is imported on first use, which keeps the start-up of every command short.
_NAMES_BY_MODULE = {
    "api.solving": ["solve", "width"],
    "batching": ["batch"],
    "census": ["count", "pick"],
    "api.certificates": ["verify_certificate", "write_certificate"],
    "api.pictures": ["draw"],
    "errors": [name for name in __all__ if name.endswith(("Error", "Warning"))],
    "formats": ["read"],
    "api.integrity": ["vertex_integrity"],
    "model.graph": ["Graph"],
    "solver.result": ["Progress", "Result"],
    "api.contraction_sequence": ["ContractionSequence"],
    "api.sequences": ["read_sequence"],
    "api.trigraph": ["Trigraph"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                globals()[name] = getattr(importlib.import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version(__name__)
        if name in __all__:
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
