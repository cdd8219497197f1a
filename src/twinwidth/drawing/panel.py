"""One trigraph of a filmstrip."""

from collections import Counter

import numpy as np

from twinwidth.drawing.film import Edge, Film, Frame, traced
from twinwidth.drawing.lines import black_shapes, edge_line, point_of
from twinwidth.drawing.names import place_names
from twinwidth.drawing.positions import Floats
from twinwidth.drawing.scene import BLUE, DASH, GREY, INK, RED, Disc, Shape, Strokes, Text
from twinwidth.drawing.styles import vertex_shape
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

    def tint(colour: str) -> str:
        return GREY if colour == INK and count > MOST_NAMES else colour

    reds = [edge_line(edge, points) for edge in frame.edges if edge.red]
    shapes = [
        *black_shapes(film.styles, frame.edges, points, line, tint),
        Strokes(reds, RED, RED_OVER_BLACK * line, DASH),
    ]
    vertices = [
        vertex_shape(
            point_of(points[site]), radius, RED if site in widest else INK, film.sides[site]
        )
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


def ink_of(edges: list[Edge], points: Floats) -> Floats:
    traces = [np.empty((0, 2))]
    for edge in edges:
        start, end = points[edge.first], points[edge.second]
        traces.append(traced(start, end, edge.bend, 2 + int(np.hypot(*end - start) / INK_SPACING)))
    return np.concatenate(traces)
