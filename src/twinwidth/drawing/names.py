"""Puts each name beside its vertex, on the side where it hides least."""

import numpy as np

from twinwidth.drawing.positions import Floats
from twinwidth.drawing.scene import Point, text_width

SIDES = np.radians([90, 270, 0, 180, 45, 135, 315, 225, 22, 158, 338, 202, 68, 112, 292, 248])
GAP = 1.3  # points between a vertex and its name
CAP_HEIGHT = 0.72  # of the font's size
PASSES = 2  # in the second, the early names make way for the late ones

# What it costs to cover things, against one point of an edge's trace.
VERTEX_COST = 25
DOUBT_COST = 2  # so near to another vertex that the name might be that one's
NAME_COST = 40
OUTSIDE_COST = 10  # for each point of length


def place_names(
    names: dict[int, str],
    required: set[int],
    size: float,
    discs: dict[int, tuple[Floats, float]],
    ink: Floats,
    box: tuple[Floats, Floats],
) -> dict[int, Point]:
    """The middle of each name's baseline. `ink` holds points along the edges.

    A name that is not `required` is left out if it would cover a vertex or an earlier name.
    """
    centres = np.array([centre for centre, _ in discs.values()])
    radii = np.array([radius for _, radius in discs.values()])
    directions = np.column_stack([np.cos(SIDES), -np.sin(SIDES)])
    halves = {
        site: np.array([text_width(name, size), CAP_HEIGHT * size]) / 2
        for site, name in names.items()
    }
    options, costs = {}, {}
    for site, half in halves.items():
        centre, radius = discs[site]
        spots = centre + directions * (radius + GAP) + (1.5 * directions).clip(-1, 1) * half
        outside = (box[0] - spots + half).clip(0) + (spots + half - box[1]).clip(0)
        strangers = (centres != centre).any(axis=1)
        options[site] = spots
        costs[site] = (
            _overlaps(spots, ink, half + GAP / 2)
            + VERTEX_COST
            * _overlaps(spots, centres[strangers], half + radii[strangers, None] + GAP)
            + DOUBT_COST
            * _overlaps(spots, centres[strangers], half + radii[strangers, None] + size / 2)
            + OUTSIDE_COST * outside.sum(axis=1)
        )
    placed: dict[int, Floats] = {}
    for site in PASSES * list(names):
        placed.pop(site, None)
        taken = np.array(list(placed.values())).reshape(-1, 2)
        reach = np.array([halves[other] for other in placed]).reshape(-1, 2) + halves[site] + GAP
        cost = costs[site] + NAME_COST * _overlaps(options[site], taken, reach)
        if cost.min() >= VERTEX_COST and site not in required:
            continue
        half = halves[site]
        placed[site] = np.minimum(
            np.maximum(options[site][cost.argmin()], box[0] + half), box[1] - half
        )
    return {site: (x, y + halves[site][1]) for site, (x, y) in placed.items()}


def _overlaps(spots: Floats, things: Floats, reach: Floats) -> Floats:
    """For each spot, the number of things within reach in both directions."""
    return np.asarray((np.abs(spots[:, None] - things[None]) < reach).all(axis=2).sum(axis=1))
