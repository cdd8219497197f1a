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
from twinwidth.formats.graphs.listing import (
    SIDE,
    Direction,
    Listing,
    labelled_listing,
    numbered_listing,
)
from twinwidth.formats.graphs.matrices import are_edges, dense_listing, matrix_listing, refuse_nan
from twinwidth.formats.streams.text import shown
from twinwidth.model.arrays import INT64, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph
from twinwidth.model.variant import PLAIN, Variant

_NETWORKX = ("adj", "nodes", "is_multigraph")


def variant_of(
    directed: bool = False, colors: str | None = None, bipartite: bool = False, sparse: bool = False
) -> Variant:
    """The variant that these keywords of a public function ask for."""
    if colors is not None and (not isinstance(colors, str) or not colors.strip()):
        raise InputError(f"--colors takes the name of a column or attribute, not {shown(colors)}")
    if sparse and (directed or colors is not None):
        other = "--directed" if directed else "--colors"
        raise InputError(
            f"--sparse makes every edge red, which leaves {other} nothing to tell apart"
        )
    return Variant(bool(directed), colors, bool(bipartite), bool(sparse))


def as_graph(graph: object, variant: Variant = PLAIN) -> Graph:
    """The graph behind any supported object, which is left unchanged. A `Graph` keeps its variant.

    Raises TypeError for an object that is no kind of graph, and InputError for a malformed one.
    """
    if isinstance(graph, Trigraph):
        graph = graph.to_graph()
    if not variant.is_plain:
        return _as_structure(graph, variant)
    if isinstance(graph, Graph):
        return graph
    simple = _listing(graph, variant).simplified(NAME)
    return _with_colours(graph, simple) if _has(graph, *_NETWORKX) else simple


def as_plain_graph(graph: object, purpose: str) -> Graph:
    """For what would lose the types or the sides of a structure. `purpose` starts the refusal."""
    known = as_graph(graph)
    if not known.variant.is_plain:
        raise InputError(f"{purpose} plain graphs, and this one is {known.variant.name}")
    return known


def _as_structure(graph: Any, variant: Variant) -> Graph:
    from twinwidth.formats.graphs.structured import restructured, structured

    if isinstance(graph, Graph):
        return restructured(graph, NAME, variant)
    is_trigraph = _has(graph, *_NETWORKX) and _has_bags(graph) and not variant.sparse
    if is_trigraph and any(color == "red" for *_, color in graph.edges(data="color")):
        raise InputError(f"{NAME}: a trigraph with red edges cannot be read as {variant.name}")
    return structured(_listing(graph, variant), NAME, variant, f"this {type(graph).__name__}")


def _has_bags(graph: Any) -> bool:
    """Only what Trigraph.to_networkx made has them; elsewhere a red edge is just drawn in red."""
    return all(isinstance(bag, frozenset) for _, bag in graph.nodes(data="bag"))


def _with_colours(graph: Any, simple: Graph) -> Graph:
    if not _has_bags(graph):
        return simple
    index = simple.index
    red = {frozenset((index[u], index[v])) for u, v, c in graph.edges(data="color") if c == "red"}
    is_red = np.array([frozenset(edge) in red for edge in simple.black.tolist()], dtype=bool)
    return Graph(simple.vertex_count, simple.black[~is_red], simple.black[is_red], simple.labels)


def _has(graph: object, *names: str) -> bool:
    return all(hasattr(graph, name) for name in names)


def _listing(graph: Any, variant: Variant) -> Listing:
    color = variant.colors
    if _has(graph, *_NETWORKX):
        edges = graph.edges(data=color is not None)
        listing = labelled_listing(graph, edges, _direction(graph.is_directed()), color)
        sides = [side for _, side in graph.nodes(data=SIDE)] if variant.bipartite else None
        return replace(listing, sides=sides)
    if _has(graph, "vcount", "get_edgelist"):
        return _from_igraph(graph, variant)
    if _has(graph, "node_indices", "edge_list"):  # rustworkx
        edges = graph.edge_list() if color is None else graph.weighted_edge_list()
        direction = _direction(_has(graph, "in_degree"))
        listing = labelled_listing(graph.node_indices(), edges, direction, color)
        nodes = graph.nodes() if variant.bipartite else ()
        return replace(
            listing, sides=[v.get(SIDE) if isinstance(v, Mapping) else None for v in nodes]
        )
    if _has(graph, "vertex_iterator", "edge_iterator"):  # SageMath
        edges = graph.edge_iterator(labels=color is not None)
        direction = _direction(graph.is_directed())
        listing = labelled_listing(graph.vertex_iterator(), edges, direction, color)
        if variant.bipartite and _has(graph, "left", "right"):
            return replace(listing, sides=[v in graph.right for v in graph.vertex_iterator()])
        return listing
    if _has(graph, "tocoo"):  # SciPy
        return _from_sparse(graph, variant)
    if _has(graph, "columns", "itertuples"):
        return _from_pandas(graph, variant)
    if _has(graph, "columns", "iter_rows"):
        return _from_polars(graph, variant)
    if _has(graph, "nrows", "numpy"):  # a SageMath matrix, whose rows would pass for edges
        return _from_array(graph.numpy(), variant)
    if _has(graph, "__array__"):
        return _from_array(np.asarray(graph), variant)
    if isinstance(graph, Mapping) and not _has(graph, "isdisjoint"):  # edge views are both
        return from_mapping(graph, variant)
    if isinstance(graph, str | bytes | os.PathLike) or _has(graph, "read"):
        raise TypeError(f"expected a graph, not {shown(graph)}; twinwidth.read reads files")
    if not isinstance(graph, Iterable):
        raise TypeError(f"expected a graph, a matrix or edges, not {type(graph).__name__}")
    return from_rows(list(graph), variant)


def _direction(directed: bool) -> Direction:
    return Direction.DECLARED if directed else Direction.NONE


def _from_igraph(graph: Any, variant: Variant) -> Listing:
    """Its own bipartite graphs have their sides in the attribute `type`."""
    attributes = graph.vs.attributes()
    names = graph.vs["name"] if "name" in attributes else []
    labels = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    pairs = as_pairs(graph.get_edgelist())
    listing = Listing(graph.vcount(), pairs, labels, _direction(graph.is_directed()))
    if variant.colors is not None and variant.colors in graph.es.attributes():
        listing = replace(listing, colors=graph.es[variant.colors])
    side = next((key for key in (SIDE, "type") if variant.bipartite and key in attributes), None)
    return listing if side is None else replace(listing, sides=graph.vs[side])


def _from_pandas(frame: Any, variant: Variant) -> Listing:
    names, index = list(frame.columns), list(frame.index)
    if names == index and (values := np.asarray(frame)).dtype.kind in "biuf":
        if variant.bipartite:
            return dense_listing(NAME, values, variant, index, names)
        return replace(_from_array(values, variant), labels=names)  # with no object for each entry
    return from_frame(names, index, list(frame.itertuples(index=False, name=None)), variant)


def _from_polars(frame: Any, variant: Variant) -> Listing:
    """Without an index, a frame that does not name its ends is like an array."""
    names, values = list(frame.columns), np.asarray(frame)
    is_square = len(names) == len(values) > 2 and not named_ends(names, plainly=True)
    is_pairs = len(names) == 2 < len(values) and values.dtype.kind in "iu"
    is_square &= not variant.bipartite and variant.colors not in names
    is_pairs &= variant.is_plain  # or else the names may say which end is which
    if values.dtype.kind in "biuf" and (is_square or is_pairs):
        return _from_array(values, variant)
    return from_frame(names, [], list(frame.iter_rows()), variant)


def _from_sparse(matrix: Any, variant: Variant) -> Listing:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(matrix.shape)}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    size = matrix.shape[0]
    if matrix.shape[1] == size and entries.nnz >= size * (size - 1):  # -1 may stand for no edge
        return _from_array(entries.toarray(), variant)
    refuse_nan(entries.data)
    kept = are_edges(entries.data, variant)
    rows, columns = entries.row[kept], entries.col[kept]
    listing = matrix_listing(NAME, matrix.shape, rows, columns, Direction.MATRIX, variant)
    return _zero_based(replace(listing, colors=entries.data[kept] if variant.colors else None))


def _from_array(matrix: NDArray[Any], variant: Variant) -> Listing:
    if matrix.dtype.names and matrix.ndim == 1:
        return from_frame(list(matrix.dtype.names), [], matrix.tolist(), variant)
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, not {matrix.ndim}")
    height, width = matrix.shape
    is_numeric = matrix.dtype.kind in "biufc"
    if width == (2 if variant.colors is None else 3) and not is_numeric:
        return labelled_listing((), matrix.tolist(), Direction.UNKNOWN, variant.colors)
    if not is_numeric:
        raise InputError(f"an adjacency matrix holds numbers, not {matrix.dtype}")
    refuse_nan(matrix)
    is_adjacency = height == width and (width != 2 or matrix[0, 1] == matrix[1, 0])
    # Two or three columns, or two rows, are how edges are commonly stored.
    may_be_edges = not is_adjacency and (width in (2, 3) or height == 2)
    if variant.colors is not None:
        if width == 3 != height and not np.isin(matrix, (0, 1)).all():
            raise InputError(
                f"an array of shape {matrix.shape} may hold coloured edges or be a matrix: "
                "pass map(tuple, array) for edges, or scipy.sparse.coo_array(array) for a matrix"
            )
    elif may_be_edges and not np.isin(matrix, (0, 1)).all():
        if width == 2 != height and matrix.dtype.kind in "iu" and matrix.max() <= INT64.max:
            return numbered_listing(matrix.astype(np.int64).ravel(), Direction.UNKNOWN)
        raise InputError(
            f"an array of shape {matrix.shape} may hold edges or be a matrix: "
            "pass a list of pairs for edges, or `array != 0` for a matrix"
        )
    return _zero_based(dense_listing(NAME, matrix, variant))


def _zero_based(listing: Listing) -> Listing:
    return replace(listing, labels=range(listing.vertex_count))
