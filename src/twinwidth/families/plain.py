"""Cliques, grids and subdivisions."""

import numpy as np

from twinwidth.errors import InputError
from twinwidth.families.sizes import require_room, whole_number
from twinwidth.formats import as_plain_graph
from twinwidth.model.graph import Graph


def clique(n: int) -> Graph:
    """The complete graph.

    Parameters
    ----------
    n
        The number of vertices.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.clique(5)
    <Graph with 5 vertices and 10 edges>
    """
    n = whole_number("n", n)
    require_room(n, n * (n - 1) // 2)
    return Graph(n, np.column_stack(np.triu_indices(n, 1)))


def grid(rows: int, columns: int) -> Graph:
    """The rectangular grid, numbered row by row.

    Parameters
    ----------
    rows, columns
        The number of vertices along each side.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.grid(3, 4)
    <Graph with 12 vertices and 17 edges>
    """
    rows, columns = whole_number("rows", rows, 1), whole_number("columns", columns, 1)
    require_room(rows * columns, 2 * rows * columns)
    cells = np.arange(rows * columns, dtype=np.int32).reshape(rows, columns)
    across = np.column_stack([cells[:, :-1].ravel(), cells[:, 1:].ravel()])
    down = np.column_stack([cells[:-1].ravel(), cells[1:].ravel()])
    return Graph(cells.size, np.concatenate([across, down]))


def subdivision(graph: object, times: int) -> Graph:
    """A graph with each edge replaced by a path. The old vertices come first.

    Parameters
    ----------
    graph
        Anything that `solve` accepts, without red edges.
    times
        The number of new vertices on each edge.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.subdivision(families.clique(4), 2)
    <Graph with 16 vertices and 18 edges>
    """
    base, times = as_plain_graph(graph, "subdivisions are made of"), whole_number("times", times)
    if len(base.red):
        raise InputError("only a graph without red edges can be subdivided")
    old, edge_count = base.vertex_count, base.edge_count
    require_room(old + times * edge_count, (times + 1) * edge_count)
    new = old + np.arange(times * edge_count, dtype=np.int32).reshape(edge_count, times)
    paths = np.column_stack([base.black[:, 0], new, base.black[:, 1]])
    return Graph(old + new.size, np.column_stack([paths[:, :-1].ravel(), paths[:, 1:].ravel()]))
