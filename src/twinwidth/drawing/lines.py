"""The edges of one trigraph as lines and arrowheads."""

from collections.abc import Callable

import numpy as np

from twinwidth.drawing.film import Edge, bow
from twinwidth.drawing.positions import TINY, Floats
from twinwidth.drawing.scene import Patches, Point, Shape, Strokes
from twinwidth.drawing.styles import Styles, arrowhead

# Of the way along an arc. Heads would crowd at a vertex, and in the middle, where edges cross.
HEAD_AT = 0.7
THINNEST_HEAD = 0.4  # thinner lines get the heads of this width


def black_shapes(
    styles: Styles,
    edges: list[Edge],
    points: Floats,
    width: float,
    tint: Callable[[str], str] = lambda colour: colour,
) -> list[Shape]:
    """Of two opposite arcs that differ in colour, each gets the half that has its head."""
    lines: list[list[list[Point]]] = [[] for _ in styles.all]
    heads: list[list[list[Point]]] = [[] for _ in styles.all]
    for edge in edges:
        if edge.red:
            continue
        ways = (edge.forwards, 1, HEAD_AT), (edge.backwards, 0, 1 - HEAD_AT)
        arcs = [(style, end, share) for style, end, share in ways if style is not None]
        if arcs[0][0] == arcs[-1][0]:
            lines[arcs[0][0]].append(edge_line(edge, points))
        else:
            for style, end, _ in arcs:
                lines[style].append(edge_line(edge, points, 0.5, end))
        for style, end, share in arcs if styles.has_arrows else ():
            middle, velocity = _along(edge, points, share)
            direction = velocity * (1 if end else -1) / (np.hypot(*velocity) + TINY)
            size = max(width, THINNEST_HEAD)
            heads[style].append(arrowhead(point_of(middle), point_of(direction), size))
    colours = [tint(style.colour) for style in styles.all]
    return [
        *(Strokes(lines[i], colours[i], width, style.dash) for i, style in enumerate(styles.all)),
        *(Patches(some, colours[i]) for i, some in enumerate(heads) if some),
    ]


def point_of(point: Floats) -> Point:
    return float(point[0]), float(point[1])


def edge_line(edge: Edge, points: Floats, begin: float = 0, end: float = 1) -> list[Point]:
    """The part between these shares of its length."""
    if not edge.bend and (begin, end) == (0, 1):
        return [point_of(points[edge.first]), point_of(points[edge.second])]
    (start, leaving), (goal, arriving) = _along(edge, points, begin), _along(edge, points, end)
    handles = start + leaving * (end - begin) / 3, goal - arriving * (end - begin) / 3
    return [point_of(point) for point in (start, *handles, goal)]


def _along(edge: Edge, points: Floats, share: float) -> tuple[Floats, Floats]:
    """A point of the edge's parabola, and its derivative."""
    start, end = points[edge.first], points[edge.second]
    lift = 4 * bow(start, end, edge.bend)
    return start + share * (end - start + (1 - share) * lift), end - start + (1 - 2 * share) * lift
