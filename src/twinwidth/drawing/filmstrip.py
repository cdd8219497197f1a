"""The still picture: trigraphs in rows, their key, and the curve if steps are left out."""

import math

import numpy as np

from twinwidth.drawing.curve import Curve
from twinwidth.drawing.film import Film, Frame
from twinwidth.drawing.panel import RING_WIDTH, trigraph_shapes
from twinwidth.drawing.scene import (
    BLUE,
    DASH,
    GREY,
    INK,
    LINE,
    PAGE_WIDTH,
    RED,
    TEXT_SIZE,
    Disc,
    Scene,
    Strokes,
    Text,
    text_width,
)
from twinwidth.drawing.styles import KEY_GAP, KEY_SIZE
from twinwidth.drawing.subject import SMALL_GRAPH, Subject, size_of, too_large
from twinwidth.drawing.witness import witness_scene

CURVE_BELOW_FRAMES = 92.0
CURVE_ALONE = 190.0
NAME_ROOM = 13.0  # around the vertices of a panel
ONE_ROW = 6  # this many trigraphs of this many vertices fit side by side


def still(subject: Subject, steps: list[int] | None = None) -> Scene:
    """A witness takes the place of the filmstrip, or stands above the steps that were asked for."""
    marked = None if subject.witness is None else witness_scene(subject)
    if marked and not steps:
        return marked
    scene = marked or Scene(PAGE_WIDTH, 0, f"{subject.claim}: {size_of(subject.graph)}")
    if too_large(subject.graph):
        scene.shapes += Curve(subject, PAGE_WIDTH, 0, CURVE_ALONE).shapes()
        scene.shapes.append(Text((2, CURVE_ALONE + LINE), scene.title, "start"))
        scene.height = CURVE_ALONE + 1.5 * LINE
        if subject.witness is not None:
            caption = f"{subject.witness_claim}; too large to draw"
            scene.shapes.append(Text((2, CURVE_ALONE + 2 * LINE), caption, "start"))
            scene.height += LINE
        return scene
    steps = steps or subject.chosen_steps()
    film = Film(subject)
    frames = {step: film.frame(step) for step in steps}
    _add_panels(scene, subject, film, frames)
    if len(steps) <= subject.last:
        scene.shapes += Curve(subject, PAGE_WIDTH, scene.height, CURVE_BELOW_FRAMES).shapes(steps)
        scene.height += CURVE_BELOW_FRAMES
    counts = any(film.counted_names & set(frame.names.values()) for frame in frames.values())
    legend, height = film.styles.legend(scene.height, PAGE_WIDTH)
    scene.shapes += legend
    scene.height += height
    _add_key(scene, subject, counts and subject.labelled)
    return scene


def _columns(panels: int, vertices: int, *, short_names: bool) -> int:
    """Panels as wide as the graph needs, in rows that are as full as they can be."""
    if short_names and vertices <= ONE_ROW:
        return ONE_ROW
    choices = (4, 5, 3) if short_names and vertices <= SMALL_GRAPH else (3, 2)
    return min(choices, key=lambda columns: -panels % columns)


def _add_panels(scene: Scene, subject: Subject, film: Film, frames: dict[int, Frame]) -> None:
    longest = max((text_width(name, TEXT_SIZE) for name in film.names), default=0)
    longest = longest if subject.labelled else 0
    columns = _columns(len(frames), len(film.points), short_names=longest <= NAME_ROOM)
    is_turned = columns == ONE_ROW and subject.points is None  # upright if narrow
    points = film.points[:, ::-1] if is_turned else film.points
    width = PAGE_WIDTH / columns
    indent = (PAGE_WIDTH - width * min(columns, len(frames))) / 2
    beside = float(np.clip(longest / 2 + 3, max(NAME_ROOM, width / 9), width / 5))
    extent = points.max(axis=0, initial=0)
    scale = (width - 2 * beside) / max(extent[0], 0.6)
    points = points * scale + [(width - extent[0] * scale) / 2, NAME_ROOM]
    size = np.array([width, extent[1] * scale + 2 * NAME_ROOM])
    narrow = columns > 3
    row_height = size[1] + (2.8 if narrow else 1.8) * LINE

    for place, (step, frame) in enumerate(frames.items()):
        row, column = divmod(place, columns)
        corner = np.array([indent + column * width, scene.height + row * row_height])
        box = corner + 1, corner + size - 1
        scene.shapes += trigraph_shapes(film, frame, points + corner, box, subject)
        x, y = corner[0] + width / 2, corner[1] + size[1] + 0.8 * LINE
        caption = [f"step {step}", f"red degree {subject.degrees[step]}"]
        colour = RED if 0 < subject.width == subject.degrees[step] else GREY
        for line, text in enumerate(caption if narrow else [", ".join(caption)]):
            scene.shapes.append(Text((x, y + line * LINE), text, colour=colour))
    scene.height += math.ceil(len(frames) / columns) * row_height


def _add_key(scene: Scene, subject: Subject, counts: bool) -> None:
    y = scene.height + LINE
    middle = y - 2.5
    x = 2.0

    def explain(symbol_width: float, text: str) -> float:
        scene.shapes.append(Text((x + symbol_width, y), text, "start", GREY, size=KEY_SIZE))
        return x + symbol_width + text_width(text, KEY_SIZE) + KEY_GAP

    if subject.width:
        scene.shapes.append(Strokes([[(x, middle), (x + 14, middle)]], RED, 1.3, DASH))
        x = explain(17, "red edge")
        scene.shapes.append(Disc((x + 2, middle), 2.1, RED))
        x = explain(7, f"red degree {subject.width}")
    if subject.last:
        scene.shapes.append(Disc((x + 3, middle), 1.5, INK))
        scene.shapes.append(Disc((x + 3, middle), 3.2, BLUE, ring=RING_WIDTH))
        x = explain(10, "next pair")
    if counts:
        x = explain(0, "v (k): bag of k vertices")
    if x + text_width(subject.claim, TEXT_SIZE) > PAGE_WIDTH:
        y += LINE
    scene.shapes.append(Text((PAGE_WIDTH - 3, y), subject.claim, "end"))
    scene.height = y + LINE / 2
