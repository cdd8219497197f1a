"""`read_sequence`: an answer from a file, in the caller's labels."""

from collections.abc import Hashable
from typing import Any

from twinwidth.formats import as_graph, variant_of
from twinwidth.formats.answers.earlier import read_answer
from twinwidth.formats.streams.files import Source


def read_sequence(
    graph: Any,
    source: Source,
    *,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
) -> list[tuple[Hashable, Hashable]]:
    """The complete contraction sequence in a file, as pairs of the graph's labels.

    Parameters
    ----------
    graph
        Anything that `solve` accepts. Its labels say what the words of the file stand for.
    source
        A path or an open file: a plain sequence, a certificate, a checkpoint, or the output of
        `twinwidth solve --json`.
    directed, colors, bipartite, sparse
        As in `solve`.

    Raises
    ------
    InvalidSequenceError
        If the file is damaged, or holds no complete sequence of this graph.

    Examples
    --------
    >>> import io, twinwidth as tw
    >>> tw.read_sequence([("a", "b"), ("b", 3)], io.StringIO("a 3\\na b\\n"))
    [('a', 3), ('a', 'b')]
    """
    known = as_graph(graph, variant_of(directed, colors, bipartite, sparse))
    return known.labelled_pairs(read_answer(known, source).sequence)
