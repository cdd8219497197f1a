"""The record of the rule `subdivision`."""

from twinwidth.model.graph import Graph


def subdivision_paths(graph: Graph) -> list[list[int]]:
    """Each way from one vertex of degree 3 through those of degree 2 to a later one."""
    rows: list[list[int]] = [[] for _ in range(graph.vertex_count)]
    for u, v in graph.edges().tolist():
        rows[u].append(v)
        rows[v].append(u)
    paths = [[start, v] for start, row in enumerate(rows) if len(row) == 3 for v in row]
    for path in paths:
        while len(row := rows[path[-1]]) == 2:
            path.append(sum(row) - path[-2])
    return [path for path in paths if path[0] < path[-1]]
