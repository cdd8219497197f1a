"""The still picture of a lower bound: the graph, with its witness marked."""

import numpy as np

from twinwidth.drawing.film import Edge, Film
from twinwidth.drawing.lines import black_shapes, edge_line, point_of
from twinwidth.drawing.names import place_names
from twinwidth.drawing.panel import RED_OVER_BLACK, ink_of
from twinwidth.drawing.scene import (
    AMBER,
    DASH,
    GREY,
    INK,
    LINE,
    PAGE_WIDTH,
    RED,
    Disc,
    Point,
    Scene,
    Strokes,
    Text,
    paler,
    text_width,
)
from twinwidth.drawing.styles import vertex_shape
from twinwidth.drawing.subject import Subject, size_of, too_large

MARGIN = 22.0
SIDE_PER_ROOT = 55.0  # the picture's side, over the square root of the number of vertices
MOST_NAMES = 100  # in a larger graph, only the witness is named
NAME_SIZE = 7.0


def witness_scene(whole: Subject) -> Scene | None:
    """In a graph too large to draw, the witness alone. None if that is too large as well."""
    subject = whole.witness_alone() if too_large(whole.graph) else whole
    if subject.witness is None or too_large(subject.graph):
        return None
    film = Film(subject)
    scene = Scene(PAGE_WIDTH, 0, f"{whole.witness_claim}: {size_of(whole.graph)}")
    if len(film.points):
        _add_graph(scene, film, set(subject.witness.vertices.tolist()), subject.labelled)
    legend, height = film.styles.legend(scene.height, PAGE_WIDTH, centred=True)
    scene.shapes += legend
    scene.height += height + LINE / 3 * bool(height)
    rest = "" if subject is whole else "; the rest is too large to draw"
    caption = [whole.witness_claim + rest]
    if text_width(caption[0], NAME_SIZE) > PAGE_WIDTH - MARGIN - 4:
        caption = caption[0].replace(": ", ":\n", 1).splitlines()
    left = (PAGE_WIDTH - max(text_width(line, NAME_SIZE) for line in caption)) / 2
    if subject.witness.bound:
        middle = (left - 8, scene.height + LINE - 2.5)
        scene.shapes += [Disc(middle, 4.5, AMBER), Disc(middle, 2.1, INK)]
    for line in caption:
        scene.height += LINE
        scene.shapes.append(Text((left, scene.height), line, "start", size=NAME_SIZE))
    scene.height += 0.8 * LINE
    return scene


def _add_graph(scene: Scene, film: Film, marked: set[int], labelled: bool) -> None:
    count, edges = len(film.points), film.frame(0).edges
    side = min(SIDE_PER_ROOT * np.sqrt(count), PAGE_WIDTH - 2 * MARGIN)
    extent = side * film.points.max(axis=0)
    points = side * film.points + [(PAGE_WIDTH - extent[0]) / 2, MARGIN]
    scene.height = extent[1] + 2 * MARGIN
    fineness = float(np.clip(3.5 * max(count, len(edges) / 2) ** -0.3, 0.35, 1))
    line, dot = 0.8 * fineness, 2.4 * fineness

    def lines(chosen: list[Edge], *, red: bool) -> list[list[Point]]:
        return [edge_line(edge, points) for edge in chosen if edge.red == red]

    inside = [edge for edge in edges if {edge.first, edge.second} <= marked]
    outside = [edge for edge in edges if not {edge.first, edge.second} <= marked]
    black, red = lines(inside, red=False), lines(inside, red=True)
    scene.shapes += [
        *black_shapes(film.styles, outside, points, line, paler),
        Strokes(lines(outside, red=True), RED, line, DASH),
        Strokes(black + red, AMBER, 3.5 * line),
        *(Disc(point_of(points[vertex]), 2.2 * dot, AMBER) for vertex in sorted(marked)),
        *black_shapes(film.styles, inside, points, line),
        Strokes(red, RED, RED_OVER_BLACK * line, DASH),
    ]
    colours = [INK if vertex in marked else GREY for vertex in range(count)]
    if labelled:
        others = [v for v in range(count) if v not in marked] if count <= MOST_NAMES else []
        names = {vertex: film.names[vertex] for vertex in [*sorted(marked), *others]}
        discs = {v: (points[v], 2.2 * dot if v in marked else dot) for v in range(count)}
        box = np.zeros(2), np.array([PAGE_WIDTH, scene.height])
        required = marked if len(marked) <= MOST_NAMES else set()
        ink = ink_of(edges if count <= MOST_NAMES else [], points)
        scene.shapes += [
            Text(at, names[vertex], colour=colours[vertex], size=NAME_SIZE, halo=True)
            for vertex, at in place_names(names, required, NAME_SIZE, discs, ink, box).items()
        ]
    scene.shapes += [
        vertex_shape(
            point_of(points[v]), dot if v in marked else 0.7 * dot, colours[v], film.sides[v]
        )
        for v in range(count)
    ]
