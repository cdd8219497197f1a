"""Graphs of other libraries, matrices and lists of edges.

No library is imported here: each is recognised by the methods that its graphs have.
"""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.formats.graphs.columns import named_ends
from twinwidth.formats.graphs.containers import NAME, from_frame, from_mapping, from_rows
from twinwidth.formats.graphs.listing import Direction, Listing, labelled_listing, numbered_listing
from twinwidth.formats.graphs.matrices import dense_listing, matrix_listing, refuse_nan
from twinwidth.formats.streams.text import shown
from twinwidth.model.arrays import INT64, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph

_NETWORKX = ("adj", "nodes", "is_multigraph")


def as_graph(graph: object) -> Graph:
    """The simple undirected graph behind any supported object, which is left unchanged.

    Raises TypeError for an object that is no kind of graph, and InputError for a malformed one.
    """
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, Trigraph):
        return graph.to_graph()
    simple = _listing(graph).simplified(NAME)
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
    if _has(graph, "columns", "itertuples"):
        return _from_pandas(graph)
    if _has(graph, "columns", "iter_rows"):
        return _from_polars(graph)
    if _has(graph, "nrows", "numpy"):  # a SageMath matrix, whose rows would pass for edges
        return _from_array(graph.numpy())
    if _has(graph, "__array__"):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Mapping) and not _has(graph, "isdisjoint"):  # edge views are both
        return from_mapping(graph)
    if isinstance(graph, str | bytes | os.PathLike) or _has(graph, "read"):
        raise TypeError(f"expected a graph, not {shown(graph)}; twinwidth.read reads files")
    if not isinstance(graph, Iterable):
        raise TypeError(f"expected a graph, a matrix or edges, not {type(graph).__name__}")
    return from_rows(list(graph))


def _direction(directed: bool) -> Direction:
    return Direction.DECLARED if directed else Direction.NONE


def _from_pandas(frame: Any) -> Listing:
    names, index = list(frame.columns), list(frame.index)
    if names == index and (values := np.asarray(frame)).dtype.kind in "biuf":
        return replace(_from_array(values), labels=names)  # without an object for each entry
    return from_frame(names, index, list(frame.itertuples(index=False, name=None)))


def _from_polars(frame: Any) -> Listing:
    """Without an index, a frame that does not name its ends is like an array."""
    names, values = list(frame.columns), np.asarray(frame)
    is_square = len(names) == len(values) > 2 and not named_ends(names, plainly=True)
    is_pairs = len(names) == 2 < len(values) and values.dtype.kind in "iu"
    if values.dtype.kind in "biuf" and (is_square or is_pairs):
        return _from_array(values)
    return from_frame(names, [], list(frame.iter_rows()))


def _from_sparse(matrix: Any) -> Listing:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(matrix.shape)}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    size = matrix.shape[0]
    if matrix.shape[1] == size and entries.nnz >= size * (size - 1):  # -1 may stand for no edge
        return _from_array(entries.toarray())
    refuse_nan(entries.data)
    kept = (entries.data != 0) & ~np.isinf(entries.data)
    rows, columns = entries.row[kept], entries.col[kept]
    return _zero_based(matrix_listing(NAME, matrix.shape, rows, columns, Direction.MATRIX))


def _from_array(matrix: NDArray[Any]) -> Listing:
    if matrix.dtype.names and matrix.ndim == 1:
        return from_frame(list(matrix.dtype.names), [], matrix.tolist())
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, not {matrix.ndim}")
    height, width = matrix.shape
    is_numeric = matrix.dtype.kind in "biufc"
    if width == 2 and not is_numeric:
        return labelled_listing((), matrix.tolist(), Direction.UNKNOWN)
    if not is_numeric:
        raise InputError(f"an adjacency matrix holds numbers, not {matrix.dtype}")
    refuse_nan(matrix)
    is_adjacency = height == width and (width != 2 or matrix[0, 1] == matrix[1, 0])
    # Two or three columns, or two rows, are how edges are commonly stored.
    if not is_adjacency and (width in (2, 3) or height == 2) and not np.isin(matrix, (0, 1)).all():
        if width == 2 != height and matrix.dtype.kind in "iu" and matrix.max() <= INT64.max:
            return numbered_listing(matrix.astype(np.int64).ravel(), Direction.UNKNOWN)
        raise InputError(
            f"an array of shape {matrix.shape} may hold edges or be a matrix: "
            "pass a list of pairs for edges, or `array != 0` for a matrix"
        )
    return _zero_based(dense_listing(NAME, matrix))


def _zero_based(listing: Listing) -> Listing:
    return replace(listing, labels=range(listing.vertex_count))
