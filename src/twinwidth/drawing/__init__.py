"""Pictures of contraction sequences."""

import os
from collections.abc import Hashable, Iterable
from importlib.util import find_spec

from twinwidth import api, formats
from twinwidth.drawing.filmstrip import still
from twinwidth.drawing.page import to_page
from twinwidth.drawing.subject import Subject, checked_steps
from twinwidth.drawing.svg import to_svg
from twinwidth.drawing.tikz import to_tikz
from twinwidth.errors import InputError, MissingExtraError
from twinwidth.formats.files import atomic_output
from twinwidth.model.replay import index_pairs
from twinwidth.model.result import Result

__all__ = ["draw"]

FORMS = ("svg", "png", "pdf", "html", "tex")
PAINTED_FORMS = ("png", "pdf")
SOLVE_SECONDS = 10.0  # one waits for a picture, and it says whether its width is optimal


def draw(
    graph: object,
    path: str | os.PathLike[str],
    sequence: Iterable[Iterable[Hashable]] | None = None,
    *,
    steps: Iterable[int] | None = None,
) -> None:
    """Draw a contraction sequence into a .svg, .png, .pdf, .html or .tex file.

    `graph` is a Result, or any graph that `solve` takes. A graph without a `sequence` is solved
    first, for at most 10 seconds. `steps` are the trigraphs of the filmstrip, each given by the
    number of contractions before it.
    """
    form = form_of(path, steps)
    whole = graph.graph if isinstance(graph, Result) else formats.as_graph(graph)
    steps = checked_steps(whole, steps)
    if sequence is not None:
        subject = Subject(whole, index_pairs(whole, sequence))
    elif isinstance(graph, Result):
        subject = Subject.of(graph)
    else:
        subject = Subject.of(api.solve(whole, time_limit=SOLVE_SECONDS))
    picture = render(subject, form, steps)
    with atomic_output(path) as stream:
        stream.write(picture)


def form_of(path: str | os.PathLike[str], steps: object) -> str:
    """Raises at once what would otherwise be raised after a long search."""
    form = os.path.splitext(path)[1][1:].lower()
    if form not in FORMS:
        extensions = ", ".join(f".{form}" for form in FORMS)
        raise InputError(
            f"{os.fspath(path)}: the name of a picture must end in one of {extensions}"
        )
    if form in PAINTED_FORMS and find_spec("matplotlib") is None:
        raise MissingExtraError(
            f"a .{form} picture needs Matplotlib: pip install 'twinwidth[draw]', or draw a .svg"
        )
    if form == "html" and steps is not None:
        raise InputError("the page goes through all steps; only a filmstrip shows chosen ones")
    return form


def render(subject: Subject, form: str, steps: list[int] | None) -> bytes:
    if form == "html":
        return to_page(subject).encode()
    scene = still(subject, steps)
    if form in PAINTED_FORMS:
        from twinwidth.drawing.painted import paint

        return paint(scene, form)
    return (to_svg if form == "svg" else to_tikz)(scene).encode()


def notebook_html(result: Result) -> str:
    """The filmstrip as inline SVG: it has no script, so a notebook that is only viewed shows it."""
    return f'<div style="overflow-x: auto">{to_svg(still(Subject.of(result)))}</div>'
