"""The kernel file: a trigraph in plain lines, and then what lifts its sequences.

docs/kernels.md describes it. Every later release must read version 1.
"""

import io
import json
import re
from collections.abc import Mapping
from typing import Any, BinaryIO

import numpy as np

from twinwidth.formats.answers.sequences import write_sequence
from twinwidth.formats.streams.limits import MAX_VERTICES
from twinwidth.formats.streams.text import Text, shown
from twinwidth.model.arrays import Pairs, as_pairs, simple_edges
from twinwidth.model.graph import Graph

MAGIC = b"twinwidth-kernel "
VERSION = 1

_JSON_LINE_BYTES = 1 << 16  # so that a long record meets no limit on the length of lines
_EDGE_LINES = re.compile(rb"(?:[ \t]*[0-9]{1,10}[ \t]+[0-9]{1,10}[ \t]*(?:\n|\Z))*+")
_LIFT_OR_END = re.compile(rb"lift[ \t]*\n|\s*\Z")


def write_kernel(kernel: Graph, lift: Mapping[str, Any], stream: BinaryIO) -> None:
    """`lift` holds JSON data and integer arrays."""
    stream.write(b"%s%d\nvertices %d\n" % (MAGIC, VERSION, kernel.vertex_count))
    for colour, edges in ((b"black", kernel.black), (b"red", kernel.red)):
        stream.write(b"%s %d\n" % (colour, len(edges)))
        write_sequence(Graph(kernel.vertex_count), edges, stream)
    record = json.dumps(lift, separators=(",", ":"), default=lambda array: array.tolist()).encode()
    stream.write(b"lift\n")
    # The record's strings have no commas, so a line may end after any comma.
    stream.write(re.sub(rb"(.{%d}[^,]*,)" % _JSON_LINE_BYTES, rb"\1\n", record) + b"\n")


def parse_trigraph(data: bytes, name: str = "the kernel file") -> Graph:
    """The trigraph alone; the file need not have a lift."""
    return _Parser(Text(name, data)).trigraph()


def parse_kernel(text: Text) -> tuple[Graph, dict[str, Any]]:
    """The trigraph and the lift, whose arrays have become lists."""
    parser = _Parser(text)
    return parser.trigraph(), parser.lift()


class _Parser:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.position = 0

    def trigraph(self) -> Graph:
        text = self.text
        if not text.data.startswith(MAGIC):
            raise text.error("this is not a kernel file; `twinwidth kernel` writes one")
        if (version := self._number(MAGIC.strip())) != VERSION:
            raise text.error(f"version {version} of the kernel file needs a newer twinwidth")
        size = self._number(b"vertices")
        if size > MAX_VERTICES:
            raise text.error(f"{size:,} vertices are more than the limit of {MAX_VERTICES:,}")
        black, red = self._edges(b"black", size), self._edges(b"red", size)
        if len(simple_edges(np.concatenate([black, red]))) < len(black) + len(red):
            raise text.error("an edge is listed twice, or in both colours")
        if not _LIFT_OR_END.match(text.data, min(self.position, len(text.data))):
            raise self._unexpected("'lift'")
        return Graph(size, black, red)

    def lift(self) -> dict[str, Any]:
        line = self.text.line_at(self.position)
        if not line.strip():
            raise self.text.error("the file holds a trigraph, but no lift")
        try:
            record = json.loads(self.text.data[self.position + len(line) :])
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise self.text.error("the lift is damaged or cut short", self.position)
        return record

    def _number(self, keyword: bytes) -> int:
        line = self.text.line_at(self.position)
        found = re.fullmatch(rb"%s[ \t]+([0-9]{1,18})" % keyword, line.strip())
        if found is None:
            raise self._unexpected(f"'{keyword.decode()}' and a number")
        self.position += len(line) + 1
        return int(found[1])

    def _edges(self, colour: bytes, size: int) -> Pairs:
        header = self.position
        count = self._number(colour)
        found = _EDGE_LINES.match(self.text.data, self.position)
        block = found[0] if found else b""
        edges = np.loadtxt(io.BytesIO(block), np.int64, ndmin=2) if block else as_pairs(())
        if len(edges) != count:
            cause = f"{count} {colour.decode()} edges are announced, but {len(edges)} follow"
            raise self.text.error(cause, header)
        faulty = (edges.min(axis=1) < 1) | (edges.max(axis=1) > size) | (edges[:, 0] == edges[:, 1])
        for row in np.flatnonzero(faulty)[:1].tolist():
            cause = f"an edge joins two different vertices between 1 and {size}"
            raise self.text.error_in_line(cause, self.text.line_number(self.position) + row)
        self.position += len(block)
        return as_pairs(edges - 1)

    def _unexpected(self, wanted: str) -> ValueError:
        found = shown(self.text.line_at(self.position))
        return self.text.error(f"expected {wanted}, but found {found}", self.position)
