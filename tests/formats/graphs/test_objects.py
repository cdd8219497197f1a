"""Graphs of other libraries. Those that are not dependencies are played by stand-ins."""

from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from twinwidth.errors import InputError
from twinwidth.formats import as_graph
from twinwidth.model.trigraph import Trigraph

PATH = [(0, 1), (1, 2), (2, 3)]
LETTERS = [("a", "b"), ("b", "c"), ("c", "d")]
MATRIX = nx.to_numpy_array(nx.Graph(PATH))


class VertexSequence(dict):
    attributes = dict.keys


def igraph(directed=False, **attributes):
    return SimpleNamespace(
        vcount=lambda: 4,
        get_edgelist=lambda: PATH,
        is_directed=lambda: directed,
        vs=VertexSequence(attributes),
    )


def sage(directed=False):
    return SimpleNamespace(
        vertex_iterator=lambda: iter("abcd"),
        edge_iterator=lambda labels: iter(LETTERS),
        is_directed=lambda: directed,
    )


def rustworkx(**methods):
    return SimpleNamespace(node_indices=lambda: range(4), edge_list=lambda: PATH, **methods)


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(PATH),
        nx.MultiGraph(PATH),
        nx.Graph(PATH).edges,
        nx.Graph(PATH).edges(data=True),
        nx.MultiGraph(PATH).edges(keys=True, data=True),
        nx.Graph(PATH).adj,
        {0: [1], 1: [2], 2: [3]},
        PATH,
        iter(PATH),
        [frozenset(edge) for edge in PATH],
        np.array(PATH),
        np.array(PATH, dtype=np.uint64),
        list(np.array(PATH)),
        MATRIX,
        MATRIX != 0,
        -2.5 * MATRIX,
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.dok_matrix(MATRIX),
        igraph(),
        igraph(name=["x"] * 4),
        rustworkx(),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_numbered_paths(convert, graph):
    reading = convert(graph)
    assert (reading.edges, reading.warnings) == ("0-1 1-2 2-3", [])
    assert sorted(reading.labels) == [0, 1, 2, 3]


@pytest.mark.parametrize(
    "graph", [LETTERS, np.array(LETTERS), igraph(name=list("abcd")), sage(), Trigraph((), LETTERS)]
)
def test_labelled_paths(convert, graph):
    reading = convert(graph)
    assert (reading.edges, reading.warnings) == ("a-b b-c c-d", [])


@pytest.mark.parametrize(
    "graph", [igraph(directed=True), sage(directed=True), rustworkx(in_degree=0), np.triu(MATRIX)]
)
def test_directions_get_one_warning(convert, graph):
    reading = convert(graph)
    assert reading.graph.edge_count == 3
    assert ["directions" in warning and " 3 " in warning for warning in reading.warnings] == [True]


def test_stored_zeros_and_entries_that_cancel_are_no_edges(convert):
    matrix = scipy.sparse.coo_array(([0, 1, -1], ([0, 1, 1], [1, 2, 2])), shape=(3, 3))
    assert convert(matrix).graph.edge_count == 0
    assert matrix.nnz == 3


def test_a_matrix_that_is_not_square_is_bipartite(convert):
    reading = convert(np.array([[1, 1, 0], [0, 0, 1]]))
    assert reading.edges == "0-2 0-3 1-4"
    assert ["bipartite" in warning for warning in reading.warnings] == [True]


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ([(1, 2), (3,)], "edge 2"),
        ([([], 2)], "hashable"),
        ([1, 2], "edge 1"),
        (["ab", "bc"], "edge 1"),
        ([[0, 1, 0], [0, 0, 1], [0, 1, 0]], "adjacency matrix"),
        ([[0, 2, 0], [0, 0, 3], [0, 3, 0]], "adjacency matrix"),
        (np.zeros(3), "2 dimensions"),
        (np.full((2, 2), np.nan), "NaN"),
        (np.array(PATH).T, "may hold edges"),
        (np.array([[1, 2], [3, 4]]), "may hold edges"),
        ({1: 2}, "neighbours of 1"),
    ],
)
def test_malformed_objects(graph, cause):
    with pytest.raises(InputError, match=cause):
        as_graph(graph)


@pytest.mark.parametrize("graph", [None, 5, "graph.gr"])
def test_objects_that_are_no_graphs(graph):
    with pytest.raises(TypeError, match="expected a graph"):
        as_graph(graph)


def test_a_trigraph_converts_to_networkx_after_any_step():
    trigraph = Trigraph((), LETTERS)
    trigraph.contract("a", "b")
    assert list(trigraph.to_networkx().edges(data="color")) == [
        ("a", "c", "red"),
        ("c", "d", "black"),
    ]
    assert as_graph(trigraph).red.tolist() == [[0, 1]]
    assert as_graph(trigraph.to_networkx()).red.tolist() == [[0, 1]]


def test_red_edges_of_other_networkx_graphs_are_only_a_colour():
    assert len(as_graph(nx.Graph([(0, 1, {"color": "red"})])).red) == 0
