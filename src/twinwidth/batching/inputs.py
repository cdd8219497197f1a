"""From files, folders, globs, streams and graph objects to jobs, one at a time."""

import errno
import glob
import os
import stat
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import Any

from twinwidth import formats
from twinwidth.batching.jobs import Job, Options, one_line, packed
from twinwidth.errors import InputError, InputWarning
from twinwidth.formats.graphs import graph6
from twinwidth.formats.graphs.detection import detect
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.files import NamedBytes, chunks, read_all
from twinwidth.formats.streams.text import HEAD_BYTES, read_text
from twinwidth.model.variant import Variant

STANDARD_INPUT = "-"
LINE_FORMATS = ("graph6", "sparse6")
LABEL_TABLE = ".labels.json"  # as `convert` writes it beside a graph


class Inputs:
    """A file counts once however often it is named, and the `results` never do."""

    def __init__(self, inputs: object, options: Options, results: str) -> None:
        if isinstance(inputs, str | os.PathLike):
            inputs = [inputs]
        if not isinstance(inputs, Iterable) or hasattr(inputs, "is_multigraph"):
            raise TypeError("batch takes a path, or a collection of paths or graphs")
        self._inputs, self._results = inputs, results
        self._format, self._variant = options.reading.get("format"), options.variant
        # A mistyped path should not wait for its turn.
        listed = inputs if isinstance(inputs, list | tuple) else ()
        paths = [os.fspath(item) for item in listed if isinstance(item, str | os.PathLike)]
        self._matches = [match for path in paths for match in _matches(path)]

    def include_results(self) -> bool:
        folders = Path(os.path.realpath(self._results)).parents
        return any(
            self._is_results(match) or Path(os.path.realpath(match)) in folders
            for match in self._matches
        )

    def jobs(self, has_row: Callable[[str], bool]) -> Iterator[Job]:
        """A label table is skipped, unless it has a row from the first release, which read it."""
        if isinstance(self._inputs, Mapping):
            for name, graph in self._inputs.items():
                yield _object_job(str(name), graph, self._variant)
            return
        seen: set[str] = set()
        for number, item in enumerate(self._inputs, start=1):
            if not isinstance(item, str | os.PathLike):
                yield _object_job(f"graph:{number}", item, self._variant)
                continue
            for path in chain.from_iterable(map(_files, _matches(os.fspath(item)))):
                if (real := os.path.realpath(path)) not in seen and not self._is_results(path):
                    seen.add(real)
                    jobs = _file_jobs(path, self._format)
                    if path.endswith(LABEL_TABLE):
                        jobs = (job for job in jobs if has_row(job.name))
                    yield from jobs

    def _is_results(self, path: str) -> bool:
        with suppress(OSError):
            mine = os.stat(0 if path == STANDARD_INPUT else path)
            theirs = os.stat(1 if self._results == "-" else self._results)
            return stat.S_ISREG(mine.st_mode) and os.path.samestat(mine, theirs)
        return False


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


def _object_job(name: str, graph: object, variant: Variant) -> Job:
    try:
        with _input_warnings() as messages:
            data = packed(formats.as_graph(graph, variant))
    except (InputError, TypeError) as fault:
        return _fault_job(one_line(name), str(fault))
    return Job(one_line(name), "arrays", data, tuple(messages))


@contextmanager
def _input_warnings() -> Iterator[list[str]]:
    """Collects those of this thread only, as another is showing those of finished rows."""
    messages: list[str] = []
    thread, show = threading.current_thread(), warnings.showwarning

    def collect(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if category is InputWarning and threading.current_thread() is thread:
            messages.append(str(message))
        else:
            show(message, category, *place)

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = collect  # type: ignore[assignment]
        yield messages


def _fault_job(name: str, message: str) -> Job:
    return Job(name, "fault", one_line(message).encode())
