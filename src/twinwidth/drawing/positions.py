"""Where the vertices go: stress majorisation (Gansner, Koren and North, 2004).

Distances in the picture follow distances in the graph. Small graphs are laid out from several
seeded starts, and the clearest picture wins.
"""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.streams.text import shown
from twinwidth.model.arrays import Pairs
from twinwidth.model.graph import Graph

Floats: TypeAlias = NDArray[np.float64]

ROUNDS = 120  # the picture hardly moves after these
STARTS = 12
MOST_EDGES_FOR_STARTS = 150  # with more, one crossing more or less is not seen
TOUCHING = 0.12  # of an edge's length: a vertex this near to an edge seems to lie on it
TINY = 1e-9


def positions_of(graph: Graph) -> Floats:
    """A point for each vertex. The box around them starts at the origin, and is 1 wide."""
    count, edges = graph.vertex_count, graph.edges()
    if count <= 2:
        return np.array([[0.0, 0.0], [1.0, 0.0]])[:count]
    if graph.types is not None and 2 * len(edges) == count * (count - 1):
        # Distances say nothing about a tournament, and on a circle no arc passes a vertex.
        angles = 2 * np.pi * np.arange(count) / count
        return fitted(np.column_stack([np.sin(angles), -np.cos(angles)]))
    distances = _distances(count, edges)
    random = np.random.default_rng(0)
    # The noise parts twins, which scaling puts on one spot.
    starts = [_classical_scaling(distances) + random.normal(0, 0.05, (count, 2))]
    if 0 < len(edges) <= MOST_EDGES_FOR_STARTS and count <= MOST_EDGES_FOR_STARTS:
        starts += [random.normal(0, 1, (count, 2)) for _ in range(STARTS)]
    layouts = _majorise(distances, starts)
    if len(layouts) > 1:
        layouts.sort(key=lambda points: _clutter(points, edges, distances))
    return fitted(_level(layouts[0], edges))


def fitted(points: Floats) -> Floats:
    """Moved to the origin, and scaled so that the longer side of their box is 1."""
    if len(points) == 0:
        return points
    moved = points / 2 - points.min(axis=0) / 2  # halves, whose differences cannot overflow
    return np.asarray(moved / (moved.max() or 1))


def checked_positions(graph: Graph, pos: Mapping[Any, Any] | None) -> Floats | None:
    """A user's point for each label. Their y points up, and a picture's down."""
    if pos is None:
        return None
    if not isinstance(pos, Mapping):
        raise InputError(f"the positions must map each vertex to (x, y), but are {shown(pos)}")
    return np.array([_point(pos, label) for label in graph.index]).reshape(-1, 2)


def _point(pos: Mapping[Any, Any], label: Hashable) -> tuple[float, float]:
    if label not in pos:
        raise InputError(f"the vertex {shown(label)} has no position")
    with suppress(TypeError, ValueError, OverflowError):
        x, y = map(float, pos[label])
        if np.isfinite([x, y]).all() and not isinstance(pos[label], str):
            return x, -y
    raise InputError(f"the position of {shown(label)} is {shown(pos[label])}, not two numbers")


def gaps(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """Entry (i, j) is the distance from segment i to point j."""
    along = (ends - starts)[:, None]
    offset = points[None] - starts[:, None]
    share = (offset * along).sum(axis=2) / ((along**2).sum(axis=2) + TINY)
    return np.asarray(np.linalg.norm(offset - share.clip(0, 1)[..., None] * along, axis=2))


def _distances(count: int, edges: Pairs) -> Floats:
    """By Floyd and Warshall. Components are kept about as far apart as they are large."""
    distances = np.full((count, count), count, dtype=np.int16)
    distances[edges[:, 0], edges[:, 1]] = distances[edges[:, 1], edges[:, 0]] = 1
    np.fill_diagonal(distances, 0)
    for via in range(count):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    apart = distances == count
    radius = np.where(apart, 0, distances).max(axis=1) / 2
    spread = 1 + np.sqrt(apart.any(axis=1).sum()) / 4
    return np.where(apart, 0.7 * (radius[:, None] + radius) + spread, distances)


def _classical_scaling(distances: Floats) -> Floats:
    """From a sample of columns (Brandes and Pich, 2006), which spares a large eigenproblem."""
    squares = distances[:, :: max(1, len(distances) // 50)] ** 2
    squares = squares - squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes, weights, _ = np.linalg.svd(squares, full_matrices=False)
    points = axes[:, :2] * np.sqrt(weights[:2])
    return np.asarray(points * distances.max() / (np.ptp(points) + TINY))


def _majorise(distances: Floats, starts: list[Floats]) -> list[Floats]:
    count = len(distances)
    pull = np.divide(1, distances, out=np.zeros_like(distances), where=distances > 0)
    weights = pull**2
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / count)
    layouts = []
    for points in starts:
        for _ in range(ROUNDS):
            push = pull / (_lengths(points) + TINY)
            points = inverse @ (push.sum(axis=1)[:, None] * points - push @ points)
        layouts.append(points)
    return layouts


def _lengths(points: Floats) -> Floats:
    x, y = points.T
    return np.asarray(np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2))


def _clutter(points: Floats, edges: Pairs, distances: Floats) -> float:
    """Crossings, vertices that touch edges, and the stress, which favours symmetry."""
    starts, ends = points[edges[:, 0]], points[edges[:, 1]]
    along, offset = (ends - starts)[:, None], points[None] - starts[:, None]
    side = along[..., 0] * offset[..., 1] - along[..., 1] * offset[..., 0]
    straddles = side[:, edges[:, 0]] * side[:, edges[:, 1]] < -TINY
    crossings = (straddles & straddles.T).sum() / 2
    touching = (gaps(points, starts, ends) < TOUCHING).sum() - 2 * len(edges)
    stress = (((_lengths(points) - distances) / (distances + TINY)) ** 2).sum()
    return float(crossings + 2 * touching + 2 * stress)


def _level(points: Floats, edges: Pairs) -> Floats:
    """Turn the picture so that it lies flat in a small box, with edges upright where they can."""
    spots = points[:, 0] + 1j * points[:, 1]
    turned = spots * np.exp(1j * np.radians(np.arange(0, 180, 0.5)))[:, None]
    wide, high = np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)
    directions = np.angle(turned[:, edges[:, 0]] - turned[:, edges[:, 1]])
    upright = (np.cos(2 * directions) ** 16).sum(axis=1) / max(len(edges), 1)
    cost = (wide + 1) * (high + 1) * (1 - upright / 2)
    best = turned[np.where(wide >= high, cost, np.inf).argmin()]
    return np.column_stack([best.real, best.imag])
