"""The Petersen graph in containers of every layout. Frames are played by stand-ins."""

from collections import namedtuple

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from twinwidth.errors import InputError
from twinwidth.formats import as_graph

PETERSEN = nx.petersen_graph()
EDGES = list(PETERSEN.edges)
SOURCES, TARGETS = map(list, zip(*EDGES, strict=True))
MATRIX = nx.to_numpy_array(PETERSEN, dtype=int)
WEIGHTED = [(at + 0.5, u, v) for at, (u, v) in enumerate(EDGES)]
Indexed = namedtuple("Pandas", "Index source target")


class Polars:
    def __init__(self, columns, rows):
        self.columns, self.rows = columns, rows

    def __array__(self, dtype=None, copy=None):
        return np.array(self.rows)

    def iter_rows(self):
        return map(tuple, self.rows)


class Pandas:
    """With nullable integers, which NumPy sees as objects."""

    def __init__(self, columns, rows, index=None):
        self.columns, self.rows, self.index = columns, rows, index or range(len(rows))

    def __array__(self, dtype=None, copy=None):
        return np.array(self.rows, dtype=object)

    def itertuples(self, index, name):
        return map(tuple, self.rows)


READ = {
    "lists by position": [list(PETERSEN[v]) for v in PETERSEN],
    "itertuples": [Indexed(at, *edge) for at, edge in enumerate(EDGES)],
    "to_dict": {"from": dict(enumerate(SOURCES)), "to": dict(enumerate(TARGETS))},
    "to_dict without names": {0: dict(enumerate(SOURCES)), 1: dict(enumerate(TARGETS))},
    "columns": {"wer": SOURCES, "wen": TARGETS},
    "records": [{"w": 1, "target": v, "source": u} for u, v in EDGES],
    "records by index": {at: {"u": u, "v": v} for at, (u, v) in enumerate(EDGES)},
    "matrix as dicts": {u: dict(enumerate(row)) for u, row in enumerate(MATRIX.tolist())},
    "matrix as columns": dict(enumerate(MATRIX.tolist())),
    "matrix as rows": MATRIX.tolist(),
    "inf": np.where(MATRIX, 2.5, np.inf),
    "weights": nx.to_dict_of_dicts(PETERSEN, edge_data=1),
    "weighted edges": [[u, v, 2] for u, v in EDGES],
    "structured array": np.array(WEIGHTED, dtype=[("weight", "f8"), ("u", "i8"), ("v", "i8")]),
    "pandas edges": Pandas(["weight", "source", "target"], WEIGHTED),
    "pandas matrix": Pandas(list(range(10)), MATRIX.tolist()),
    "pandas matrix from CSV": Pandas(list("0123456789"), MATRIX.tolist()),
    "polars edges": Polars(["km", "from", "to"], WEIGHTED),
    "polars pairs": Polars(["column_0", "column_1"], EDGES),
    "polars matrix": Polars(list("abcdefghij"), MATRIX.tolist()),
}


def is_petersen(graph):
    return graph.vertex_count == 10 and graph.has_edges_of(as_graph(PETERSEN))


@pytest.mark.parametrize("kind", READ)
def test_read_rightly(convert, kind):
    reading = convert(READ[kind])
    assert (reading.edges, reading.warnings) == (convert(PETERSEN).edges, [])


@pytest.mark.parametrize("wrap", [np.array, scipy.sparse.csr_array, np.ndarray.tolist])
def test_minus_one_is_no_edge_where_nothing_else_is(convert, wrap):
    reading = convert(wrap(np.where(MATRIX, 3, -1)))
    assert is_petersen(reading.graph)
    assert ["-1 is read as no edge" in warning for warning in reading.warnings] == [True]


def test_minus_one_is_an_edge_beside_zeros():
    assert is_petersen(as_graph(-MATRIX))


@pytest.mark.parametrize(
    ("graph", "call"),
    [
        (dict(PETERSEN.edges), "list(mapping)"),
        (dict.fromkeys(EDGES, 1), "list(mapping)"),
        ([[0, 1, 2], [1, 2, 3]], "zip(*rows)"),
        ((SOURCES, TARGETS), "zip(*rows)"),
        ([(at, *edge) for at, edge in enumerate(EDGES)], "row[1:]"),
        ([list(row) for row in nx.cycle_graph(6).adj.values()], "dict(enumerate(rows))"),
        ([[1, 2], [2], []], "dict(enumerate(rows))"),
        ({0: [(1, 2.5)], 1: [(0, 2.5)]}, "dict(mapping[u])"),
        ({"nodes": [0, 1], "edges": [(0, 1)]}, "mapping['edges']"),
        (Pandas(["from", "to"], [(1, 2), (2, None)]), "dropna()"),
        (Pandas([0, 1], [(0, None), (None, 0)]), "fillna(0)"),
        (Pandas(["id", "x", "y"], [(1, 0.5, 0.5), (2, 1.5, 0.5)]), "zip(frame[SOURCE]"),
    ],
)
def test_a_refusal_shows_the_call_to_make(graph, call):
    with pytest.raises(InputError) as caught:
        as_graph(graph)
    assert call in str(caught.value)
