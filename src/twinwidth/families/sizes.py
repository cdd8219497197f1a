"""Checks on the arguments of a family, made before anything of that size is allocated."""

from numbers import Integral

from twinwidth.errors import InputError
from twinwidth.formats.streams.limits import MAX_VERTICES

MAX_EDGES = 250_000_000  # about as many as the largest file that can be read back


def whole_number(name: str, value: int, least: int = 0) -> int:
    if not isinstance(value, Integral) or value < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)


def require_room(vertices: int, edges: int) -> None:
    for count, limit, what in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise InputError(f"the graph would have {count:,} {what}; the limit is {limit:,}")
