"""One trigraph of a filmstrip."""

from collections import Counter

import numpy as np

from twinwidth.drawing.film import Edge, Film, Frame, bow, traced
from twinwidth.drawing.names import place_names
from twinwidth.drawing.positions import Floats
from twinwidth.drawing.scene import BLUE, GREY, INK, RED, Disc, Point, Shape, Strokes, Text
from twinwidth.drawing.subject import SMALL_GRAPH, Subject

MOST_NAMES = 40  # in a fuller panel, only the marked vertices are named
MOST_INK = 0.15  # the share of a panel that edges may cover; lines get thinner to keep to it
RING_GAP = 1.9
RING_WIDTH = 0.9
RED_OVER_BLACK = 1.9  # red edges are thicker as well as dashed, for print in black and white
INK_SPACING = 2.0  # points between the samples of an edge that names avoid


def trigraph_shapes(
    film: Film, frame: Frame, points: Floats, box: tuple[Floats, Floats], subject: Subject
) -> list[Shape]:
    """The vertices lie on `points`, and their names inside `box`."""
    count = len(frame.names)
    if count == 0:
        return []
    # The few last bags of a large graph may lie as close together as its vertices did.
    crowd = max(np.sqrt(count * len(points)), len(frame.edges) / 3)
    fineness = float(np.clip(2.4 * crowd**-0.3, 0.3, 1))
    length = sum(
        np.hypot(*points[edge.first] - points[edge.second]) * (RED_OVER_BLACK if edge.red else 1)
        for edge in frame.edges
    )
    line = min(0.7 * fineness, MOST_INK * float(np.prod(box[1] - box[0]) / max(length, 1)))
    dot = 2.1 * fineness
    red_degree = Counter(site for edge in frame.edges if edge.red for site in edge[:2])
    widest = [site for site, degree in red_degree.items() if degree == subject.width]
    radii = {site: dot * min(size**0.18, 1.8) for site, size in frame.sizes.items()}
    for site in widest:
        radii[site] = max(radii[site], 1.8)

    def lines(red: bool) -> list[list[Point]]:
        return [edge_line(edge, points) for edge in frame.edges if edge.red == red]

    shapes = [
        Strokes(lines(red=False), INK if count <= MOST_NAMES else GREY, line),
        Strokes(lines(red=True), RED, RED_OVER_BLACK * line, dashed=True),
    ]
    vertices = [
        Disc(point_of(points[site]), radius, RED if site in widest else INK)
        for site, radius in radii.items()
    ]
    for site in frame.next_pair:
        radii[site] += RING_GAP
        vertices.append(Disc(point_of(points[site]), radii[site], BLUE, ring=RING_WIDTH))
    if not subject.labelled:
        return [*shapes, *vertices]

    named = [*frame.next_pair, *widest[:1]]
    if count <= MOST_NAMES:
        named += sorted(frame.names, key=lambda site: -frame.sizes[site])
    large = len(points) > MOST_NAMES
    required = frame.next_pair if large else named
    names = {site: frame.names[site] for site in named}
    size = 7.5 if len(points) <= SMALL_GRAPH else 6.0
    discs = {site: (points[site], radius) for site, radius in radii.items()}
    ink = ink_of(frame.edges if count <= MOST_NAMES else [], points)
    texts = [
        Text(at, names[site], colour=BLUE if site in frame.next_pair else INK, size=size, halo=True)
        for site, at in place_names(names, set(required), size, discs, ink, box).items()
    ]
    # A halo must not bite into a vertex, except in a crowd, where the name needs it more.
    return [*shapes, *vertices, *texts] if large else [*shapes, *texts, *vertices]


def point_of(point: Floats) -> Point:
    return float(point[0]), float(point[1])


def edge_line(edge: Edge, points: Floats) -> list[Point]:
    start, end = points[edge.first], points[edge.second]
    if not edge.bend:
        return [point_of(start), point_of(end)]
    lift = 4 * bow(start, end, edge.bend)
    handles = (2 * start + end + lift) / 3, (start + 2 * end + lift) / 3
    return [point_of(point) for point in (start, *handles, end)]


def ink_of(edges: list[Edge], points: Floats) -> Floats:
    traces = [np.empty((0, 2))]
    for edge in edges:
        start, end = points[edge.first], points[edge.second]
        traces.append(traced(start, end, edge.bend, 2 + int(np.hypot(*end - start) / INK_SPACING)))
    return np.concatenate(traces)
