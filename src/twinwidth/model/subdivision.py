"""The shape that forces twin-width 4 however sparse it is. docs/lower-bounds.md has the proof."""

from collections import Counter

from twinwidth.model.graph import Graph

SUBDIVISION_BOUND = 4
SMALLEST_SUBDIVISION = 20  # vertices: those of the cube, and one for each of its edges


def why_no_subdivision(graph: Graph) -> str | None:
    """None if the trigraph, read without its colours, has the shape.

    That is a simple cubic graph with no triangle and no K(2,3), and at least one vertex put on
    each of its edges.
    """
    degrees = graph.degrees()
    if not ((degrees == 2) | (degrees == 3)).all():
        return "a vertex has another degree than 2 or 3"
    edges = graph.edges()
    if (degrees[edges] == 3).all(axis=1).any():
        return "two vertices of degree 3 are adjacent"
    rows: list[list[int]] = [[] for _ in range(graph.vertex_count)]
    for u, v in edges.tolist():
        rows[u].append(v)
        rows[v].append(u)

    def far_end(previous: int, vertex: int) -> int:
        while len(rows[vertex]) == 2:
            previous, vertex = vertex, sum(rows[vertex]) - previous
        return vertex

    cubic = {v: {far_end(v, w) for w in row} - {v} for v, row in enumerate(rows) if len(row) == 3}
    if not cubic:
        return "no vertex has degree 3"
    if any(len(ends) < 3 for ends in cubic.values()):
        return "its paths form a loop or a double edge"
    if any(ends & cubic[end] for ends in cubic.values() for end in ends):
        return "its paths form a triangle"
    if max(Counter(map(frozenset, cubic.values())).values()) > 1:
        return "its paths form a K(2,3)"
    return None
