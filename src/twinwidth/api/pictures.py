"""`draw`: a picture of a result, of a sequence, or of a graph that is solved first."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from twinwidth.api.solving import solve
from twinwidth.drawing import form_of, render
from twinwidth.drawing.positions import Floats, checked_positions
from twinwidth.drawing.subject import Subject, checked_steps
from twinwidth.errors import InputError
from twinwidth.formats import as_graph, variant_of
from twinwidth.formats.answers.earlier import Answer, read_answer
from twinwidth.formats.streams.files import atomic_output, check_writable
from twinwidth.model.graph import Graph
from twinwidth.solver.given import GivenSequence, given_pairs
from twinwidth.solver.result import Result

SOLVE_SECONDS = 10.0  # one waits for a picture, and it says whether its width is optimal


def draw(
    graph: object,
    path: str | os.PathLike[str],
    sequence: GivenSequence | None = None,
    *,
    steps: Iterable[int] | None = None,
    witness: bool = False,
    pos: Mapping[Any, Any] | None = None,
    labels: bool = True,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
) -> None:
    """Draw a contraction sequence into a file.

    Parameters
    ----------
    graph
        A `Result`, or anything that `solve` accepts.
    path
        Its extension picks the form: .svg, .png, .pdf, .html or .tex.
    sequence
        In any form that `width` takes. Without it, a result shows its own sequence, and a graph is
        solved first, for at most 10 seconds.
    steps
        The trigraphs of the filmstrip, each given by the number of contractions before it.
    witness
        Mark the witness of the lower bound in the graph. A still picture then has a filmstrip only
        if `steps` asks for one.
    pos
        A point (x, y) for each label, as the layouts of NetworkX give them.
    labels
        False leaves the names of the vertices out.
    directed, colors, bipartite, sparse
        As in `solve`. A result keeps those that it was solved with.

    Examples
    --------
    >>> import pathlib, twinwidth as tw
    >>> tw.draw(tw.solve(tw.families.grid(2, 3)), "grid.svg", steps=[0, 2, 4])
    >>> "<svg" in pathlib.Path("grid.svg").read_text("utf-8")
    True
    """
    form = form_of(path, steps)
    variant = variant_of(directed, colors, bipartite, sparse)
    whole = as_graph(graph.graph if isinstance(graph, Result) else graph, variant)
    steps = checked_steps(whole, steps)
    points = checked_positions(whole, pos)
    check_writable(path)
    if sequence is None:
        sequence = graph if isinstance(graph, Result) else solve(whole, time_limit=SOLVE_SECONDS)
    subject = subject_of(whole, sequence, witness=witness, points=points, labels=labels)
    picture = render(subject, form, steps)
    with atomic_output(path) as stream:
        stream.write(picture)


def subject_of(
    graph: Graph, sequence: GivenSequence, *, witness: bool, points: Floats | None, labels: bool
) -> Subject:
    """Only a result for this very graph has a lower bound that counts as proved."""
    proved = None
    if isinstance(sequence, str | os.PathLike) and sequence:
        answer = read_answer(graph, sequence)
    elif isinstance(sequence, Result) and _is_same(sequence.graph, graph):
        answer, proved = Answer(sequence.contractions, witness=sequence.proof), sequence.lower_bound
    else:
        answer = Answer(given_pairs(graph, sequence))
    if witness and answer.witness is None:
        raise InputError(
            "a plain sequence has no witness: give a certificate of this graph, or no sequence"
        )
    marked = answer.witness if witness else None
    return Subject(graph, answer.sequence, proved, witness=marked, points=points, labelled=labels)


def _is_same(one: Graph, other: Graph) -> bool:
    return one is other or (one.has_edges_of(other) and one.index == other.index)
