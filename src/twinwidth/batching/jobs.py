"""One graph on its way to a worker. It carries its own bytes, as workers may share no disk."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from twinwidth import formats
from twinwidth.errors import InputError
from twinwidth.formats.answers.sequences import json_labels
from twinwidth.formats.graphs import graph6
from twinwidth.formats.streams.files import NamedBytes
from twinwidth.model.graph import Graph
from twinwidth.model.variant import Variant

LONGEST_CODE = 200  # bytes: graph6 of up to 49 vertices stands in the row as it is
JOB_BYTES = 250  # what Python needs for a job besides its data


@dataclass(frozen=True)
class Options:
    """All that can change a row, apart from the graph: keywords for `solve` and for `read`."""

    solving: dict[str, Any]
    reading: dict[str, Any]

    @property
    def variant(self) -> Variant:
        flags = {key: value for key, value in self.reading.items() if key in Variant._fields}
        return formats.variant_of(**flags)

    def __str__(self) -> str:
        """Rows store this text, so it must never change for the same options."""
        given = sorted((self.solving | self.reading).items())
        return " ".join(f"{key}={_written(value)}" for key, value in given if value is not None)


def _written(value: object) -> str:
    return one_line(",".join(map(str, value)) if isinstance(value, list | tuple) else str(value))


class Job(NamedTuple):
    """`data` is a line of graph6, a file's content, packed arrays, or why there is no graph."""

    name: str
    kind: Literal["line", "file", "arrays", "fault"]
    data: bytes
    warnings: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return JOB_BYTES + len(self.data)

    def fingerprint(self) -> str:
        """What a later run compares its input with."""
        if self.kind == "fault":
            return ""
        if self.kind == "line" and len(self.data) <= LONGEST_CODE and self.data.isascii():
            code = self.data.decode()
            if code.isprintable():
                return code
        return f"sha256:{hashlib.sha256(self.data).hexdigest()}"

    def graph(self, options: Options) -> Graph:
        match self.kind:
            case "line":
                return graph6.decode(self.data, self.name, options.variant)
            case "file":
                return formats.read(NamedBytes(self.data, self.name), **options.reading)
            case "arrays":
                return _unpacked(self.data)
            case "fault":
                raise InputError(self.data.decode())


def packed(graph: Graph) -> bytes:
    """The same bytes in every run, which a pickle does not promise, and no classes of the user."""
    head: list[Any] = [len(graph.black), json_labels(graph)]
    if not graph.variant.is_plain:  # results of the release hold digests of plain graphs
        head += (
            graph.variant,
            graph.type_names,
            None if graph.sides is None else graph.sides.tolist(),
        )
    rows = graph.edges() if graph.types is None else np.concatenate([graph.edges(), graph.types])
    return b"\n".join([json.dumps(head).encode(), rows.astype("<i4").tobytes()])


def _unpacked(data: bytes) -> Graph:
    head, _, body = data.partition(b"\n")
    black_count, labels, *structure = json.loads(head)
    flags, type_names, sides = structure or ((), (), None)
    variant, rows = Variant(*flags), np.frombuffer(body, "<i4").reshape(-1, 2)
    has_types = variant.directed or variant.colors is not None
    edges, types = np.split(rows, [len(rows) - black_count * has_types])
    graph = Graph(len(labels), edges[:black_count], edges[black_count:], list(map(_label, labels)))
    graph.variant, graph.type_names = variant, list(map(_label, type_names))
    graph.types = np.array(types, dtype=np.int32) if has_types else None
    graph.sides = None if sides is None else np.array(sides, dtype=np.uint8)
    return graph


def _label(data: Any) -> Any:
    return tuple(map(_label, data)) if isinstance(data, list) else data


def one_line(text: str) -> str:
    """With line ends, other controls and undecodable bytes as backslash escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
