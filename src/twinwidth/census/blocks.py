"""From files, streams and graph objects to blocks of whole lines, as soon as they arrive."""

import codecs
import io
import os
import re
import select
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from itertools import groupby
from typing import IO, Any

from twinwidth.errors import InputError
from twinwidth.formats import as_plain_graph
from twinwidth.formats.graphs.graph6 import write_graph6
from twinwidth.formats.streams.files import Source, check_line_length, chunks, name_of
from twinwidth.formats.streams.text import marked_encoding

HOLD_SECONDS = 0.05  # a block waits this long for more lines
_LONE_RETURN = re.compile(rb"\r(?!\r?\n)")


@dataclass(frozen=True)
class Block:
    """`lines` each end in a line feed. Messages name the first by its `unit` and its `number`."""

    unit: str
    number: int
    lines: bytes
    objects: list[Any] | None = None
    """What the lines stand for, if they are not from a file."""
    fault: Exception | None = None
    """What ended the input after these lines. It waits its turn, so that they are not lost."""

    def name(self, index: int) -> str:
        return f"{self.unit} {self.number + index}"


def checked_inputs(graphs: object) -> Iterable[Any]:
    if _is_source(graphs):
        graphs = [graphs]
    if not isinstance(graphs, Iterable) or isinstance(graphs, bytes) or _is_graph(graphs):
        raise TypeError("give a path, an open file, or an iterable of those, of lines or of graphs")
    if isinstance(graphs, list | tuple):
        for item in graphs:
            if isinstance(item, str | os.PathLike) and item != "-":
                os.stat(item)  # a mistyped path should not wait for its turn
    return graphs


def blocks_of(inputs: Iterable[Any], size: int) -> Iterator[Block | None]:
    """Blocks of about `size` bytes, and None now and then while a pipe is silent."""
    try:
        for are_sources, items in groupby(enumerate(inputs, 1), lambda item: _is_source(item[1])):
            if are_sources:
                for _, source in items:
                    yield from _file_blocks(source, size)
            else:
                yield from _object_blocks(items, size)
    except (InputError, OSError) as fault:
        yield Block("", 0, b"", fault=fault)


def _is_source(item: object) -> bool:
    return isinstance(item, str | os.PathLike | io.IOBase) or hasattr(item, "readline")


def _is_graph(item: object) -> bool:
    return hasattr(item, "edges")


def _file_blocks(source: Source, size: int) -> Iterator[Block | None]:
    unit, number = f"{name_of(source)}, line", 1
    for text in _whole_lines(source, size):
        if b"\r" in text:
            text = _LONE_RETURN.sub(b"\n", text)
        if not text:
            yield None
        start = 0
        while start < len(text):
            end = text.find(b"\n", start + size) + 1 or len(text)
            yield Block(unit, number, text[start:end])
            number += text.count(b"\n", start, end)
            start = end


def _whole_lines(source: Source, size: int) -> Iterator[bytes]:
    """Gathers the small pieces that a pipe gives. Yields nothing but whole lines, or b""."""
    held, unfinished = bytearray(), 0
    due = 0.0
    try:
        for chunk in _arrivals(source):
            unfinished = check_line_length(source, unfinished, chunk)
            held += chunk
            if not chunk or len(held) - unfinished >= size or time.monotonic() >= due:
                # A return at the very end may yet be followed by its line feed.
                end = held.rfind(b"\n") + 1 or held.rfind(b"\r", 0, -2) + 1
                yield bytes(held[:end])
                del held[:end]
                due = time.monotonic() + HOLD_SECONDS
    except (InputError, OSError):
        yield bytes(held[: held.rfind(b"\n") + 1])
        raise
    yield bytes(held + b"\n" if held and not held.endswith(b"\n") else held)


def _arrivals(source: Source) -> Iterator[bytes]:
    """The unpacked content in UTF-8, and b"" for each while in which nothing came."""
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike) and source != "-":
            source = stack.enter_context(open(source, "rb"))
        decoder = None
        for place, chunk in enumerate(chunks(source)):
            if place == 0:
                encoding, mark_length = marked_encoding(chunk)
                chunk = chunk[mark_length:]
                if encoding not in (None, "utf-8"):
                    decoder = codecs.getincrementaldecoder(encoding)("replace")
            yield decoder.decode(chunk).encode() if decoder else chunk
            while _is_silent(sys.stdin if isinstance(source, str) else source):
                yield b""
        if decoder:
            yield decoder.decode(b"", final=True).encode()


def _is_silent(stream: IO[Any]) -> bool:
    with suppress(OSError, ValueError, TypeError):  # not every stream has a descriptor
        return not select.select([stream], [], [], HOLD_SECONDS)[0]
    return False


def _object_blocks(items: Iterator[tuple[int, Any]], size: int) -> Iterator[Block]:
    lines, objects = io.BytesIO(), list[Any]()
    first, due = 0, 0.0
    for number, item in items:
        if not objects:
            first, due = number, time.monotonic() + HOLD_SECONDS
        try:
            _write_line(item, lines)
        except InputError as cause:
            fault = InputError(f"graph {number}: {cause}")
            yield Block("graph", first, lines.getvalue(), objects, fault)
            return
        objects.append(item)
        if lines.tell() >= size or time.monotonic() >= due:
            yield Block("graph", first, lines.getvalue(), objects)
            lines, objects = io.BytesIO(), []
    yield Block("graph", first, lines.getvalue(), objects)


def _write_line(item: object, lines: IO[bytes]) -> None:
    if isinstance(item, bytes):
        if len(item.strip().splitlines()) > 1:
            raise InputError("these bytes hold several lines")
        lines.write(item.strip() + b"\n")
    elif len((graph := as_plain_graph(item, "`count` and `pick`, unlike `batch`, take only")).red):
        raise InputError("this trigraph has red edges; `batch` takes those")
    else:
        write_graph6(graph, lines)
