"""Pictures of contraction sequences."""

import os

from twinwidth.drawing.filmstrip import still
from twinwidth.drawing.page import to_page
from twinwidth.drawing.subject import Subject
from twinwidth.drawing.svg import to_svg
from twinwidth.drawing.tikz import to_tikz
from twinwidth.errors import InputError, require_extra

FORMS = ("svg", "png", "pdf", "html", "tex")
PAINTED_FORMS = ("png", "pdf")


def form_of(path: str | os.PathLike[str], steps: object) -> str:
    """Raises at once what would otherwise be raised after a long search."""
    form = os.path.splitext(path)[1][1:].lower()
    if form not in FORMS:
        extensions = ", ".join(f".{form}" for form in FORMS)
        raise InputError(
            f"{os.fspath(path)}: the name of a picture must end in one of {extensions}"
        )
    if form in PAINTED_FORMS:
        require_extra("draw", "matplotlib", f"a .{form} picture, unlike a .svg, needs Matplotlib")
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


def notebook_html(subject: Subject) -> str:
    """The filmstrip as inline SVG: it has no script, so a notebook that is only viewed shows it."""
    return f'<div style="overflow-x: auto">{to_svg(still(subject))}</div>'
