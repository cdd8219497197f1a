"""The PACE format, and the DIMACS format from which it derives."""

import re
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from twinwidth import _core
from twinwidth.errors import InputError
from twinwidth.formats.answers.sequences import write_sequence
from twinwidth.formats.graphs.listing import (
    Direction,
    Listing,
    declared_count,
    declared_vertices,
    from_one_based,
    nth_line,
)
from twinwidth.formats.streams.text import Text, counted, shown
from twinwidth.model.arrays import simple_edges
from twinwidth.model.graph import Graph

_COMMENTS = "cC#%"
_VERTEX_LINES = "nNvVxXdD"  # DIMACS: weights, coordinates and parameters
_MOST_DIMACS_FIELDS = 5  # an arc of a flow problem has two bounds and a cost
_NOT_GRAPHS = (b"sat", b"hs", b"htd")


def parse(text: Text) -> Listing:
    """Either format: files often carry the name or the header of one and the lines of the other."""
    position, line = next(text.lines(comments=_COMMENTS.encode()), (0, b""))
    fields = line.lower().split()
    if fields[:2] in ([b"p", b"cnf"], [b"p", b"wcnf"]):
        from twinwidth.formats.graphs import cnf

        return cnf.parse(text)
    if len(fields) < 4 or fields[0] != b"p" or fields[1] in _NOT_GRAPHS:
        found = shown(line) if line else "only comments"
        hint = "; --format edgelist needs none" if line[:1].isdigit() else ""
        cause = f"expected the header 'p tww VERTICES EDGES', but found {found}{hint}"
        raise text.error(cause, position)
    sides = []
    if fields[1] == b"ocr" and len(fields) >= 5:  # PACE 2024 counts the two sides apart
        sides = [declared_vertices(text, field, position) for field in fields[2:4]]
        fields[2:4] = [b"%d" % sum(sides)]
    size = declared_vertices(text, fields[2], position)
    declared = declared_count(text, fields[3], position)
    start = position + len(line) + 1

    skipped = _COMMENTS + _VERTEX_LINES
    tag = next(text.lines(start, skipped.encode()), (0, b""))[1].lstrip()[:1].lower()
    is_dimacs = tag in (b"e", b"a") or fields[1] in (b"edge", b"edges", b"col")
    comments = skipped if is_dimacs else _COMMENTS
    ends, found_count, stop = _core.scan_pairs(
        text.data,
        start,
        low=1,
        high=(size, size),
        fields=(2, _MOST_DIMACS_FIELDS if is_dimacs else 2),
        comments=comments,
        tags="eEaA" if tag in (b"e", b"a") else "",
    )
    if stop < len(text.data):
        raise misfit_error(text, stop, (size, size), "e U V" if tag == b"e" else "U V")
    pairs = from_one_based(ends)
    del ends
    if declared != found_count and declared != len(simple_edges(pairs)):
        hint = "; it may be cut off" if found_count < declared else ""
        raise text.error(
            f"the header declares {counted(declared, 'edge')}, "
            f"but the file has {found_count}{hint}",
            position,
        )
    listing = Listing(size, pairs, None, Direction.DECLARED if tag == b"a" else Direction.WRITTEN)
    if text.variant.is_plain:
        return listing
    colors = None
    if is_dimacs and text.variant.colors is not None:
        lines = text.lines(start, comments.encode())
        colors = [b" ".join(line.lstrip(b" \teEaA").split()[2:]).decode() for _, line in lines]
    return replace(
        listing,
        colors=colors,
        sides=np.repeat([False, True], sides) if sides else None,
        place=lambda pair: text.place(nth_line(text, start, comments.encode(), pair)),
    )


def misfit_error(text: Text, position: int, high: tuple[int, int], form: str) -> InputError:
    """Why the line at `position` is not two numbers from 1 to `high`, written as `form`."""
    line = text.line_at(position)
    if numbers := re.match(rb"\s*+[eEaA]?\s*+(-?\d{1,40})\s+(-?\d{1,40})(?!\S)", line):
        for number, most in zip(map(int, numbers.groups()), high, strict=True):
            if not 1 <= number <= most:
                return text.error(f"vertex {number} is outside 1-{most}", position)
    return text.error(f"expected '{form}', but found {shown(line)}", position)


def write_pace(graph: Graph, stream: BinaryIO) -> None:
    """The black edges, with vertex i as the number i + 1."""
    stream.write(b"p tww %d %d\n" % (graph.vertex_count, len(graph.black)))
    write_sequence(Graph(graph.vertex_count), graph.black, stream)
