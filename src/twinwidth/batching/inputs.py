"""From files, folders, globs, streams and graph objects to jobs, one at a time."""

import errno
import glob
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from twinwidth import formats
from twinwidth.batching.jobs import Job, one_line, packed
from twinwidth.errors import InputError
from twinwidth.formats.graphs import graph6
from twinwidth.formats.graphs.detection import detect
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.files import NamedBytes, chunks, read_all
from twinwidth.formats.streams.text import HEAD_BYTES, read_text

STANDARD_INPUT = "-"
LINE_FORMATS = ("graph6", "sparse6")


def jobs_of(inputs: object, format: str | None, results: str) -> Iterator[Job]:
    """A file counts once however often it is named, and the `results` never do."""
    if isinstance(inputs, str | os.PathLike):
        inputs = [inputs]
    if not isinstance(inputs, Iterable) or hasattr(inputs, "is_multigraph"):
        raise TypeError("batch takes a path, or a collection of paths or graphs")
    if isinstance(inputs, list | tuple):
        for item in inputs:
            if isinstance(item, str | os.PathLike):
                _matches(os.fspath(item))  # a mistyped path should not wait for its turn
    return _jobs(inputs, format, {os.path.realpath(results)})


def _jobs(inputs: Iterable[object], format: str | None, seen: set[str]) -> Iterator[Job]:
    if isinstance(inputs, Mapping):
        yield from (_object_job(str(name), graph) for name, graph in inputs.items())
        return
    for number, item in enumerate(inputs, start=1):
        if not isinstance(item, str | os.PathLike):
            yield _object_job(f"graph:{number}", item)
            continue
        for match in _matches(os.fspath(item)):
            for path in _files(match):
                if (real := os.path.realpath(path)) not in seen:
                    seen.add(real)
                    yield from _file_jobs(path, format)


def _matches(pattern: str) -> list[str]:
    if pattern == STANDARD_INPUT or os.path.lexists(pattern):
        return [pattern]
    if matches := glob.glob(pattern, recursive=True):
        return sorted(matches)
    raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), pattern)


def _files(path: str, above: frozenset[str] = frozenset()) -> Iterator[str]:
    """Folders are walked in order, without hidden entries, and without following a loop."""
    if path == STANDARD_INPUT or not os.path.isdir(path) or not os.access(path, os.R_OK):
        yield path
    elif (real := os.path.realpath(path)) not in above:
        for name in sorted(os.listdir(path)):
            entry = os.path.join(path, name)
            # A pipe that lies in a folder would be waited on for ever.
            if not name.startswith(".") and not Path(entry).is_fifo():
                yield from _files(entry, above | {real})


def _file_jobs(path: str, format: str | None) -> Iterator[Job]:
    name = "stdin" if path == STANDARD_INPUT else one_line(os.path.normpath(path))
    try:
        if format in LINE_FORMATS or (format is None and _holds_lines(path)):
            number = 0
            for number, line in graph6.lines(path):
                yield Job(f"{name}:{number}", "line", line)
            if not number and os.path.isfile(path):
                raise InputError(f"{name}: the file holds no graph")
        else:
            yield Job(name, "file", _content(path))
    except InputError as fault:
        yield _fault_job(name, str(fault))
    except OSError as fault:
        yield _fault_job(name, f"{name}: {fault.strerror or fault}")


def _holds_lines(path: str) -> bool:
    """Streams cannot be looked into first, and are taken for graph6."""
    if path == STANDARD_INPUT or not os.path.isfile(path):
        return True
    try:
        head = next(chunks(path), b"")[:HEAD_BYTES]
        whole_lines = head[: head.rfind(b"\n") + 1] or head
        return detect(read_text(NamedBytes(whole_lines, path))) in LINE_FORMATS
    except InputError:
        return False  # the worker will say what is wrong, with the whole file before it


def _content(path: str) -> bytes:
    """A regular file travels as it is, which keeps a packed one small."""
    if (
        path != STANDARD_INPUT
        and os.path.isfile(path)
        and os.path.getsize(path) <= limits.MAX_BYTES
    ):
        return Path(path).read_bytes()
    return read_all(path)


def _object_job(name: str, graph: object) -> Job:
    try:
        return Job(one_line(name), "arrays", packed(formats.as_graph(graph)))
    except (InputError, TypeError) as fault:
        return _fault_job(one_line(name), str(fault))


def _fault_job(name: str, message: str) -> Job:
    return Job(name, "fault", one_line(message).encode())
