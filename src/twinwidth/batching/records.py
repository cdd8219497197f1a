"""Lists of named tuples, on their way to another process."""

from itertools import starmap
from typing import Any, TypeVar

Record = TypeVar("Record", bound=tuple[Any, ...])


class Records(list[Record]):
    """Is pickled as plain tuples, which is several times as fast, and comes back as a list."""

    def __reduce__(self) -> tuple[Any, ...]:
        return (_named, (type(self[0]), list(map(tuple, self)))) if self else (list, ())


def _named(kind: type[Record], records: list[tuple[Any, ...]]) -> list[Record]:
    return list(starmap(kind, records))
