"""Brendan McKay's graph6, sparse6 and digraph6: one graph on each line."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import Direction, Listing, too_many_vertices
from twinwidth.formats.graphs.structured import structured
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.files import Source, check_line_length, chunks
from twinwidth.formats.streams.text import DOS_END, Text, counted, marked_encoding
from twinwidth.model.graph import Graph
from twinwidth.model.variant import PLAIN, Variant

_BIAS = 63
_BITS = 6
_LONG = 126  # announces that the number of vertices takes 3 bytes, or if doubled, 6
_HEADER = re.compile(rb"(?:>>(?:graph|sparse|digraph)6<<)?")
_ILLEGAL = re.compile(rb"[^?-~]")


def decode(line: bytes, name: str, variant: Variant = PLAIN) -> Graph:
    """The graph on one line, with the vertices 0, 1, 2, ... Messages start with `name`."""
    listing = _listing(line, name)
    if variant.is_plain:
        return listing.simplified(name)
    return structured(listing, name, variant, "this graph6 line")


def lines(source: Source) -> Iterator[tuple[int, bytes]]:
    """The number and content of each line that holds a graph, as soon as it arrives."""
    for number, line in enumerate(_all_lines(source), start=1):
        if _holds_graph(line := line.strip()):
            yield number, line


def parse(text: Text) -> Listing:
    graphs = ((position, line) for position, line in text.lines() if _holds_graph(line.strip()))
    position, line = next(graphs, (0, b""))
    listing = _listing(line.strip(), f"{text.name}, line {text.line_number(position)}")
    if (second := next(graphs, None)) is not None:
        count = 2 + sum(1 for _ in graphs)
        cause = f"the file holds {count} graphs; `twinwidth batch` takes them all"
        raise text.error(cause, second[0])
    return listing


def write_graph6(graph: Graph, stream: IO[bytes]) -> None:
    size = graph.vertex_count
    length = _length(size * (size - 1) // 2)
    if length > limits.MAX_LINE_BYTES:
        raise InputError(f"{size} vertices take {length:,} bytes in graph6; use the PACE format")
    smaller, larger = graph.black.T.astype(np.int64)
    places, bits = np.divmod(larger * (larger - 1) // 2 + smaller, _BITS)
    body = np.full(length, _BIAS, dtype=np.uint8)
    np.add.at(body, places, (1 << (_BITS - 1 - bits)).astype(np.uint8))
    head = [size] if size < _BIAS else [_LONG - _BIAS, size >> 12, size >> 6 & 63, size & 63]
    stream.writelines([bytes(_BIAS + digit for digit in head), body.tobytes(), b"\n"])


def _holds_graph(line: bytes) -> bool:
    return not (_HEADER.fullmatch(line) or line.startswith(b"#"))


def _all_lines(source: Source) -> Iterator[bytes]:
    decoder = None
    unfinished: list[str] = []
    length = 0
    for chunk in chunks(source):
        length = check_line_length(source, length, chunk)
        if decoder is None:
            encoding, mark_length = marked_encoding(chunk)
            characters = codecs.getincrementaldecoder(encoding or "utf-8")("replace")
            decoder = io.IncrementalNewlineDecoder(characters, translate=True)
            chunk = chunk[mark_length:]
        first, *rest = decoder.decode(chunk).split("\n")
        unfinished.append(first)
        for line in rest:
            yield "".join(unfinished).encode()
            unfinished = [line]
    if decoder is not None:
        unfinished.append(decoder.decode(b"", final=True))
    yield "".join(unfinished).encode().removesuffix(DOS_END)


def _length(bits: int) -> int:
    return -(-bits // _BITS)


def _listing(line: bytes, name: str) -> Listing:
    start = header.end() if (header := _HEADER.match(line)) else 0
    kind = {b":": "sparse6", b"&": "digraph6"}.get(line[start : start + 1], "graph6")
    start += kind != "graph6"
    if illegal := _ILLEGAL.search(line, start):
        byte = line[illegal.start()]
        what = repr(chr(byte)) if byte < 128 else hex(byte)
        raise InputError(f"{name}: byte {illegal.start() + 1} is {what}, which {kind} does not use")
    marks = 2 if line.startswith(b"~~", start) else int(line.startswith(b"~", start))
    end = start + marks + (1, 3, 6)[marks]
    if end > len(line):
        raise InputError(f"{name}: the {kind} code is cut short before its number of vertices")
    size = 0
    for byte in line[start + marks : end]:
        size = size << _BITS | byte - _BIAS
    if size > limits.MAX_VERTICES:
        raise InputError(f"{name}: {too_many_vertices(size)}")
    body = line[end:]
    if kind == "sparse6":
        return Listing(size, _core.sparse6_edges(body, size), range(size))
    needed = _length(size * size if kind == "digraph6" else size * (size - 1) // 2)
    if len(body) != needed:
        fault = "cut short" if len(body) < needed else "too long"
        raise InputError(
            f"{name}: the {kind} code is {fault}: with {counted(size, 'vertex', 'vertices')} "
            f"it has {counted(end + needed, 'byte')}, but there are {len(line)}"
        )
    if kind == "digraph6":
        return Listing(size, _core.digraph6_arcs(body, size), range(size), Direction.DECLARED)
    return Listing(size, _core.graph6_edges(body, size), range(size))
