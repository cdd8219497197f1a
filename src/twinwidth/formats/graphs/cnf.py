"""DIMACS CNF, as variables x1, x2, ... against clauses c1, c2, ..., with the signs as colours."""

import re

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.formats.graphs.listing import Listing, declared_vertices, nth_line
from twinwidth.formats.streams.text import Text, counted, shown
from twinwidth.model.arrays import INT64, as_pairs
from twinwidth.model.variant import Variant

SIGNED = Variant(colors="sign", bipartite=True)

_COMMENTS = b"cC#"
_WEIGHTED = "this is a weighted formula (WCNF); only DIMACS CNF is read"
_QUANTIFIED = "this is a quantified formula (QDIMACS); only DIMACS CNF is read"
_SATLIB_END = re.compile(rb"[ \t]*%\s*+(?:0\s*+)?(?:[cC].*+\s*+)*+")
_SIGNS = np.array(["+", "-", "+-"])


def parse(text: Text) -> Listing:
    position, line = next(text.lines(comments=_COMMENTS + b"%"), (0, b""))
    fields = line.lower().split()
    is_headless = fields[:1] != [b"p"] and (fields[:1] == [b"h"] or ".wcnf" in text.name.lower())
    if fields[:2] == [b"p", b"wcnf"] or is_headless:
        raise text.error(_WEIGHTED, position)
    if len(fields) != 4 or fields[:2] != [b"p", b"cnf"]:
        found = shown(line) if line else "only comments"
        cause = f"expected the header 'p cnf VARIABLES CLAUSES', but found {found}"
        raise text.error(cause, position)
    variant = _variant(text)
    variables, clauses = (declared_vertices(text, field, position) for field in fields[2:])
    numbers = _numbers(text, position + len(line) + 1, variables)
    is_end = numbers == 0
    is_open = len(numbers) > 0 and not is_end[-1]
    if (count := int(is_end.sum()) + is_open) != clauses:
        hint = "; it may be cut off" if count < clauses else ""
        cause = f"the header declares {counted(clauses, 'clause')}, but the file has {count}{hint}"
        raise text.error(cause, position)
    if is_open:
        text.note_guess("the last clause does not end in 0, so the file may be cut off")
    size = variables + clauses
    Listing(size, as_pairs(())).check_size(text.name)  # before a name is made for each

    literals, clause = numbers[~is_end], np.cumsum(is_end)[~is_end]
    # Sorted, the two signs of a variable in a clause stand side by side, the positive one first.
    keys = np.sort(((abs(literals) - 1) * size + variables + clause) * 2 + (literals < 0))
    edges, signs = np.divmod(keys, 2)
    has_both = np.flatnonzero((edges[1:] == edges[:-1]) & (signs[1:] != signs[:-1]))
    signs[np.isin(edges, edges[has_both])] = 2
    pairs = as_pairs(np.column_stack(np.divmod(np.delete(edges, has_both), size)))
    labels = [f"x{number}" for number in range(1, variables + 1)]
    labels += [f"c{number}" for number in range(1, clauses + 1)]
    colors, sides = _SIGNS[np.delete(signs, has_both)], np.arange(size) >= variables
    return Listing(size, pairs, labels, colors=colors, sides=sides, variant=variant)


def _variant(text: Text) -> Variant:
    asked = text.variant
    if asked.directed or asked.colors not in (None, SIGNED.colors):
        flag = "--directed" if asked.directed else f"--colors {shown(asked.colors)}"
        raise text.error(f"{flag} does not suit a CNF formula, whose edges have only a 'sign'")
    return Variant(bipartite=True, sparse=True) if asked.sparse else SIGNED


def _numbers(text: Text, start: int, variables: int) -> NDArray[np.int64]:
    """The literals, and a 0 after each clause. Line ends mean nothing."""
    numbers, offsets, stop = _core.scan_rows(text.data, start, _COMMENTS.decode(), INT64.max)
    if stop < len(text.data) and not _SATLIB_END.fullmatch(text.data, stop):
        line = text.line_at(stop)
        if line.split()[:1] in ([b"a"], [b"e"]):
            raise text.error(_QUANTIFIED, stop)
        if line.strip() == b"%":
            raise text.error("this % ends the formula, but more follows", stop)
        raise text.error(f"expected literals, but found {shown(line)}", stop)
    for at in np.flatnonzero((numbers < -variables) | (numbers > variables))[:1]:
        row = int(np.searchsorted(offsets[np.flatnonzero(np.diff(offsets))], at, "right")) - 1
        cause = f"the literal {numbers[at]} is beyond the {counted(variables, 'variable')} declared"
        raise text.error(cause, nth_line(text, start, _COMMENTS, row))
    return numbers
