"""The page that steps through a sequence: one file that loads nothing else."""

import json
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from twinwidth.drawing.curve import Curve, telling_steps
from twinwidth.drawing.film import Film
from twinwidth.drawing.scene import AMBER, BLUE, GREY, INK, LINE, RED, Scene
from twinwidth.drawing.subject import Subject, size_of, too_large
from twinwidth.drawing.svg import to_svg
from twinwidth.drawing.witness import witness_scene

CURVE_BESIDE = 270.0, 170.0
CURVE_ALONE = 560.0, 220.0


def to_page(subject: Subject) -> str:
    width, height = CURVE_ALONE if too_large(subject.graph) else CURVE_BESIDE
    curve = Curve(subject, width, 0, height)
    steps = telling_steps(subject)
    degrees = subject.degrees[steps].tolist()
    film = None if too_large(subject.graph) else Film(subject)
    data = {
        "steps": steps,
        "degrees": degrees,
        "spots": [[round(x, 2) for x in curve.at(*at)] for at in zip(steps, degrees, strict=True)],
        "peak": steps.index(subject.peak),
        "vertices": subject.graph.vertex_count,
        "film": film and _film_data(film),
        "labelled": subject.labelled,
        "witness": [],
    }
    witness = ""
    if subject.witness is not None:
        witness = f'<p><span class="swatch"></span> {escape(subject.witness_claim)}</p>'
        if not too_large(subject.graph):
            data["witness"] = subject.witness.vertices.tolist()
        elif alone := witness_scene(subject):
            witness = to_svg(alone)
    here = files(__package__)
    return Template((here / "page.html").read_text(encoding="utf-8")).substitute(
        claim=escape(subject.claim),
        size=size_of(subject.graph),
        colours=f"--ink: #{INK}; --grey: #{GREY}; --red: #{RED}; --blue: #{BLUE}; "
        f"--amber: #{AMBER};",
        witness=witness,
        legend=_legend(film, width) if film else "",
        curve=to_svg(Scene(width, height, "Largest red degree at each step", curve.shapes())),
        # Without "<", no label can end the script element.
        data=json.dumps(data, separators=(",", ":")).replace("<", r"\u003c"),
        script=(here / "page.js").read_text(encoding="utf-8"),
    )


def _legend(film: Film, width: float) -> str:
    shapes, height = film.styles.legend(0, width)
    return to_svg(Scene(width, height + LINE / 2, "Legend", shapes)) if shapes else ""


def _film_data(film: Film) -> dict[str, Any]:
    return {
        "points": film.points.round(4).tolist(),
        "labels": film.labels,
        "names": film.names,
        "merges": film.merges,
        "sides": film.sides,
        "styles": film.styles.all if film.styles.is_typed else None,
        "arrows": film.styles.has_arrows,
        "edges": [[*edge[:2], int(edge.red), *edge[3:]] for edge in film.edges],
    }
