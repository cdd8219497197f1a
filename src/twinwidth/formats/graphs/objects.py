"""Graphs of other libraries, matrices and lists of edges.

No library is imported here: each is recognised by the methods that its graphs have.
"""

import os
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.listing import (
    Direction,
    Listing,
    Vertices,
    matrix_listing,
    numbered_listing,
)
from twinwidth.formats.streams.text import shown
from twinwidth.model.arrays import INT64, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph

_NAME = "the graph"
_NETWORKX = ("adj", "nodes", "is_multigraph")


def as_graph(graph: object) -> Graph:
    """The simple undirected graph behind any supported object, which is left unchanged.

    Raises TypeError for an object that is no kind of graph, and InputError for a malformed one.
    """
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, Trigraph):
        return graph.to_graph()
    simple = _listing(graph).simplified(_NAME)
    return _with_colours(graph, simple) if _has(graph, *_NETWORKX) else simple


def _with_colours(graph: Any, simple: Graph) -> Graph:
    """Only what Trigraph.to_networkx made has bags; elsewhere a red edge is just drawn in red."""
    if not all(isinstance(bag, frozenset) for _, bag in graph.nodes(data="bag")):
        return simple
    index = simple.index
    red = {frozenset((index[u], index[v])) for u, v, c in graph.edges(data="color") if c == "red"}
    is_red = np.array([frozenset(edge) in red for edge in simple.black.tolist()], dtype=bool)
    return Graph(simple.vertex_count, simple.black[~is_red], simple.black[is_red], simple.labels)


def _has(graph: object, *names: str) -> bool:
    return all(hasattr(graph, name) for name in names)


def _listing(graph: Any) -> Listing:
    if _has(graph, *_NETWORKX):
        return labelled_listing(graph, graph.edges(), _direction(graph.is_directed()))
    if _has(graph, "vcount", "get_edgelist"):  # igraph
        names = graph.vs["name"] if "name" in graph.vs.attributes() else []
        labels = names if len(set(names)) == graph.vcount() else range(graph.vcount())
        pairs = as_pairs(graph.get_edgelist())
        return Listing(graph.vcount(), pairs, labels, _direction(graph.is_directed()))
    if _has(graph, "node_indices", "edge_list"):  # rustworkx
        return labelled_listing(
            graph.node_indices(), graph.edge_list(), _direction(_has(graph, "in_degree"))
        )
    if _has(graph, "vertex_iterator", "edge_iterator"):  # SageMath
        edges = graph.edge_iterator(labels=False)
        return labelled_listing(graph.vertex_iterator(), edges, _direction(graph.is_directed()))
    if _has(graph, "tocoo"):  # SciPy
        return _from_sparse(graph)
    if _has(graph, "columns", "itertuples"):  # pandas
        return _from_table(graph)
    if _has(graph, "nrows", "numpy"):  # a SageMath matrix, whose rows would pass for edges
        return _from_array(graph.numpy())
    if _has(graph, "__array__"):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Mapping) and not _has(graph, "isdisjoint"):  # edge views are both
        return neighbour_listing(graph)
    if isinstance(graph, str | bytes | os.PathLike) or _has(graph, "read"):
        raise TypeError(f"expected a graph, not {shown(graph)}; twinwidth.read reads files")
    if not isinstance(graph, Iterable):
        raise TypeError(f"expected a graph, a matrix or edges, not {type(graph).__name__}")
    edges = list(graph)
    if is_like_matrix(edges):
        raise InputError(
            "these rows look like an adjacency matrix: pass it as a NumPy array, or pass pairs"
        )
    return labelled_listing((), edges, Direction.UNKNOWN)


def _direction(directed: bool) -> Direction:
    return Direction.DECLARED if directed else Direction.NONE


def labelled_listing(
    labels: Iterable[Hashable], edges: Iterable[Any], direction: Direction
) -> Listing:
    vertices = Vertices((label, vertex) for vertex, label in enumerate(labels))
    ends = array("i")
    for number, edge in enumerate(edges, start=1):
        try:
            u, v, *data = edge
            if isinstance(edge, str | bytes | Mapping):
                raise TypeError
            if len(data) > 1 and not isinstance(data[-1], Mapping):
                raise TypeError
            ends.extend((vertices[u], vertices[v]))
        except (TypeError, ValueError):
            cause = f"edge {number} is {shown(edge)}, not a pair of hashable vertices"
            raise InputError(cause) from None
    return Listing(len(vertices), as_pairs(ends), list(vertices), direction)


def neighbour_listing(neighbours: Mapping[Any, Any]) -> Listing:
    for vertex, row in neighbours.items():
        if not isinstance(row, Iterable) or isinstance(row, str | bytes):
            raise InputError(f"the neighbours of {shown(vertex)} are {shown(row)}, not a list")
    edges = ((u, v) for u, row in neighbours.items() for v in row)
    listing = labelled_listing(neighbours, edges, Direction.NONE)
    # Listing an edge at one of its ends and listing it at both are equally common.
    arcs = Counter(map(tuple, listing.pairs.tolist()))
    kept = [(u, v) for u, v in arcs.elements() if u <= v or (v, u) not in arcs]
    return Listing(listing.vertex_count, as_pairs(kept), listing.labels)


def is_like_matrix(rows: list[Any]) -> bool:
    """Whether rows that should be edges form a square of bits, or one with a zero diagonal."""
    size = len(rows)
    kinds = list | tuple | np.ndarray if size > 2 else list
    if size < 2 or not all(isinstance(row, kinds) and len(row) == size for row in rows):
        return False
    if not all(isinstance(entry, int | float | np.number) for row in rows for entry in row):
        return False
    is_binary = all(entry in (0, 1) for row in rows for entry in row)
    return is_binary or (size > 2 and not any(row[at] for at, row in enumerate(rows)))


def _from_sparse(matrix: Any) -> Listing:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(matrix.shape)}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    _refuse_nan(entries.data)
    kept = entries.data != 0
    return _zero_based(matrix.shape, entries.row[kept], entries.col[kept])


def _from_table(table: Any) -> Listing:
    labels = list(table.columns)
    if labels == list(table.index):
        return replace(_from_array(np.asarray(table)), labels=labels)
    raise InputError(
        "a data frame must be an adjacency matrix with the same labels on both axes; "
        "for a table of edges, pass zip(frame[SOURCE], frame[TARGET])"
    )


def _from_array(matrix: NDArray[Any]) -> Listing:
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, not {matrix.ndim}")
    height, width = matrix.shape
    is_numeric = matrix.dtype.kind in "biufc"
    if width == 2 and not is_numeric:
        return labelled_listing((), matrix.tolist(), Direction.UNKNOWN)
    if not is_numeric:
        raise InputError(f"an adjacency matrix holds numbers, not {matrix.dtype}")
    _refuse_nan(matrix)
    is_adjacency = height == width and (width != 2 or matrix[0, 1] == matrix[1, 0])
    # Two or three columns, or two rows, are how edges are commonly stored.
    if not is_adjacency and (width in (2, 3) or height == 2) and not np.isin(matrix, (0, 1)).all():
        if width == 2 != height and matrix.dtype.kind in "iu" and matrix.max() <= INT64.max:
            return numbered_listing(matrix.astype(np.int64).ravel(), Direction.UNKNOWN)
        raise InputError(
            f"an array of shape {matrix.shape} may hold edges or be a matrix: "
            "pass a list of pairs for edges, or `array != 0` for a matrix"
        )
    return _zero_based((height, width), *np.nonzero(matrix))


def _refuse_nan(values: NDArray[Any]) -> None:
    if values.dtype.kind in "fc" and np.isnan(values).any():
        raise InputError("the matrix holds NaN: replace it by 0 where there is no edge")


def _zero_based(shape: tuple[int, int], *entries: NDArray[np.intp]) -> Listing:
    listing = matrix_listing(_NAME, shape, entries[0], entries[1], Direction.MATRIX)
    return replace(listing, labels=range(listing.vertex_count))
