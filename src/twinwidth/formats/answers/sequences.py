"""Contraction sequences as plain text: one line `u v` for each step, in the graph's labels.

A label that is not one plain word is written as a JSON string.
"""

import json
import re
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from itertools import islice
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InvalidSequenceError
from twinwidth.formats.streams.files import Source
from twinwidth.formats.streams.text import Text, read_text, shown
from twinwidth.model.arrays import INT64, Indices, Pairs, as_pairs, vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.replay import red_degrees

_STEPS_PER_WRITE = 1 << 16
_PLAIN_WORD = re.compile(r"""[^\s"'\\#]+""")
_WORD = r'("(?:[^"\\]|\\.)*+"|[^ \t"][^ \t]*)'
_STEP = re.compile(rf"[ \t]*{_WORD}[ \t]+{_WORD}[ \t]*")


def json_label(label: Hashable) -> Any:
    """A label as JSON data: tuples become lists, and what JSON lacks becomes its text."""
    if isinstance(label, np.generic):
        label = label.item()
    if isinstance(label, tuple):
        return [json_label(part) for part in label]
    if isinstance(label, str | int) or (isinstance(label, float) and np.isfinite(label)):
        return label
    if isinstance(label, frozenset):  # whose own text follows the hashes, which vary between runs
        return "{" + ", ".join(sorted(json.dumps(json_label(part)) for part in label)) + "}"
    return str(label)


def json_labels(graph: Graph, vertices: Indices | None = None) -> list[Any]:
    """The labels of `vertices`, or of all vertices, as JSON data."""
    labels = graph.labels_of(vertex_range(graph.vertex_count) if vertices is None else vertices)
    return labels if _is_numeric(graph) else [json_label(label) for label in labels]


def write_sequence(graph: Graph, pairs: Pairs, stream: IO[bytes]) -> None:
    if _is_numeric(graph):
        stream.writelines(_numeric_blocks(graph, pairs, "", " ", "\n"))
    else:
        stream.writelines(_worded_blocks(_words(graph), pairs, "{} {}\n"))


def write_json_sequence(graph: Graph, pairs: Pairs, stream: IO[bytes]) -> None:
    """The JSON array of the pairs of labels, on one line and without a line end."""
    if _is_numeric(graph):
        blocks = _numeric_blocks(graph, pairs, ", [", ", ", "]")
    else:
        blocks = _worded_blocks(list(map(json.dumps, json_labels(graph))), pairs, ", [{}, {}]")
    stream.write(b"[" + next(blocks, b"").removeprefix(b", "))
    stream.writelines(blocks)
    stream.write(b"]")


def read_sequence(graph: Graph, source: Source) -> Pairs:
    """A complete contraction sequence of `graph`.

    Raises InvalidSequenceError with the line of the first fault, or InputError if the source is
    not text. Blank lines are skipped, and so are comments, which start with `#` or, unless that
    is a label, the word `c`.
    """
    text = read_text(source)
    if _is_numeric(graph) and (pairs := _scan_steps(graph, text)) is not None:
        return _validated(graph, pairs, text, None)
    return _parse_steps(graph, text)


def check_legal(graph: Graph, pairs: Pairs, *, partial: bool = False) -> None:
    """Raises what the replay would, but sooner: the edges make no step illegal."""
    edgeless = Graph(graph.vertex_count, labels=graph.labels)
    edgeless.sides = graph.sides
    red_degrees(edgeless, pairs, partial=partial)


def _is_numeric(graph: Graph) -> bool:
    return isinstance(graph.labels, range | np.ndarray)


def _numbers(graph: Graph, vertices: Indices) -> NDArray[np.int64]:
    labels = graph.labels
    if isinstance(labels, range):
        return labels.start + labels.step * vertices.astype(np.int64)
    return np.asarray(labels, dtype=np.int64)[vertices]


def _blocks(pairs: Pairs) -> Iterator[Pairs]:
    return (pairs[at : at + _STEPS_PER_WRITE] for at in range(0, len(pairs), _STEPS_PER_WRITE))


def _numeric_blocks(graph: Graph, pairs: Pairs, *punctuation: str) -> Iterator[bytes]:
    for block in _blocks(pairs):
        yield _core.format_pairs(_numbers(graph, block.ravel()), *punctuation)


def _worded_blocks(words: list[str], pairs: Pairs, form: str) -> Iterator[bytes]:
    for block in _blocks(pairs):
        firsts, seconds = (map(words.__getitem__, side) for side in block.T.tolist())
        yield "".join(map(form.format, firsts, seconds)).encode()


def _words(graph: Graph) -> list[str]:
    """How each vertex is written. The label "1" is quoted if there is also the label 1."""
    labels = json_labels(graph)
    others = {
        vertex: json.dumps(label, separators=(",", ":")).replace(" ", "\\u0020")
        for vertex, label in enumerate(labels)
        if not isinstance(label, str)
    }
    taken = set(others.values())

    def word(label: str) -> str:
        if _PLAIN_WORD.fullmatch(label) and label.isprintable() and label not in taken:
            return label
        return json.dumps(label, ensure_ascii=not label.isprintable())

    return [others.get(vertex) or word(label) for vertex, label in enumerate(labels)]


def _scan_steps(graph: Graph, text: Text) -> Pairs | None:
    """The steps, if every line is two labels that are written as plain integers."""
    ends, _, stop = _core.scan_pairs(
        text.data, 0, low=INT64.min, high=(INT64.max, INT64.max), comments="c#"
    )
    if stop < len(text.data):
        return None
    labels, vertices = _core.number_labels(
        np.concatenate([_numbers(graph, vertex_range(graph.vertex_count)), ends])
    )
    if len(labels) > graph.vertex_count:
        return None
    vertex_of_rank = np.empty(graph.vertex_count, dtype=np.int32)
    vertex_of_rank[vertices[: graph.vertex_count]] = vertex_range(graph.vertex_count)
    return as_pairs(vertex_of_rank[vertices[graph.vertex_count :]])


def vertex_finder(graph: Graph) -> Callable[[str], int | None]:
    """From a word of a file to the vertex that it stands for, if any."""
    words = _words(graph)
    vertex_of = {json.loads(w): v for v, w in enumerate(words) if w.startswith('"')}
    vertex_of |= {word: vertex for vertex, word in enumerate(words) if not word.startswith('"')}
    exact = {word: vertex for vertex, word in enumerate(words)}

    def vertex(word: str) -> int | None:
        if word in exact:
            return exact[word]
        with suppress(ValueError):
            return vertex_of.get(json.loads(word) if word.startswith('"') else word)
        return None

    return vertex


def _parse_steps(graph: Graph, text: Text) -> Pairs:
    vertex = vertex_finder(graph)
    ends: list[int] = []
    positions: list[int] = []
    fault = None
    for position, line in text.lines(comments=b"c#" if _is_numeric(graph) else b"#"):
        step = _STEP.fullmatch(line.decode())
        u, v = (vertex(step[1]), vertex(step[2])) if step else (None, None)
        if u is not None and v is not None:
            ends += u, v
            positions.append(position)
        elif line.split()[:1] != [b"c"] or (step and u is not None):
            reason = f"expected two vertices, but found {shown(line)}"
            if step:
                reason = f"{shown(step[1 if u is None else 2])} is not a vertex of the graph"
            fault = _rejection(text, position, reason)
            break
    return _validated(graph, as_pairs(ends), text, positions, fault)


def _validated(
    graph: Graph,
    pairs: Pairs,
    text: Text,
    positions: list[int] | None,
    fault: InvalidSequenceError | None = None,
) -> Pairs:
    """`fault` is what ended the reading; an illegal step before it is reported first."""
    try:
        check_legal(graph, pairs, partial=bool(fault))
    except InvalidSequenceError as error:
        if error.step is None:
            raise InvalidSequenceError(f"{text.name}: {error.reason}") from None
        starts = positions or (position for position, _ in text.lines(comments=b"c#"))
        raise _rejection(text, next(islice(starts, error.step - 1, None)), error.reason) from None
    if fault:
        raise fault
    return pairs


def _rejection(text: Text, position: int, reason: str) -> InvalidSequenceError:
    return InvalidSequenceError(str(text.error(reason, position)))
