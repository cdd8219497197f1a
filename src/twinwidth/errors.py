"""The exceptions and the warning that the library documents."""

from importlib.util import find_spec


class InputError(ValueError):
    """A file or object does not describe what it should. The message names the cause."""


class InvalidSequenceError(ValueError):
    """A list of pairs is not a contraction sequence of the graph.

    `step` counts from 1, and is None when the fault lies in no single contraction.
    """

    def __init__(self, reason: str, step: int | None = None) -> None:
        super().__init__(reason, step)
        self.reason = reason
        self.step = step

    def __str__(self) -> str:
        return self.reason if self.step is None else f"step {self.step}: {self.reason}"


class InvalidCertificateError(ValueError):
    """A certificate was altered, belongs to another graph, or claims something false."""


class InputWarning(UserWarning):
    """Something in the input was ignored that changes the graph, such as loops or directions."""


class MissingExtraError(ImportError):
    """A feature needs an optional dependency. The message names the extra to install."""


def require_extra(extra: str, module: str, need: str) -> None:
    if find_spec(module) is None:
        raise MissingExtraError(f"{need}: in a clone of twinwidth, pip install '.[{extra}]'")
