"""`draw`: a picture of a result, of a sequence, or of a graph that is solved first."""

import os
from collections.abc import Hashable, Iterable

from twinwidth.api.solving import solve
from twinwidth.drawing import form_of, render
from twinwidth.drawing.subject import Subject, checked_steps
from twinwidth.formats import as_graph
from twinwidth.formats.streams.files import atomic_output
from twinwidth.model.replay import index_pairs
from twinwidth.solver.result import Result

SOLVE_SECONDS = 10.0  # one waits for a picture, and it says whether its width is optimal


def draw(
    graph: object,
    path: str | os.PathLike[str],
    sequence: Iterable[Iterable[Hashable]] | None = None,
    *,
    steps: Iterable[int] | None = None,
) -> None:
    """Draw a contraction sequence into a file.

    Parameters
    ----------
    graph
        A `Result`, or anything that `solve` accepts.
    path
        Its extension picks the form: .svg, .png, .pdf, .html or .tex.
    sequence
        Pairs (u, v) of labels. Without it, a result shows its own sequence, and a graph is solved
        first, for at most 10 seconds.
    steps
        The trigraphs of the filmstrip, each given by the number of contractions before it.

    Examples
    --------
    >>> import pathlib, twinwidth as tw
    >>> tw.draw(tw.solve(tw.families.grid(2, 3)), "grid.svg", steps=[0, 2, 4])
    >>> "<svg" in pathlib.Path("grid.svg").read_text("utf-8")
    True
    """
    form = form_of(path, steps)
    whole = graph.graph if isinstance(graph, Result) else as_graph(graph)
    steps = checked_steps(whole, steps)
    if sequence is not None:
        subject = Subject(whole, index_pairs(whole, sequence))
    else:
        result = graph if isinstance(graph, Result) else solve(whole, time_limit=SOLVE_SECONDS)
        subject = Subject(whole, result.contractions, result.lower_bound)
    picture = render(subject, form, steps)
    with atomic_output(path) as stream:
        stream.write(picture)
