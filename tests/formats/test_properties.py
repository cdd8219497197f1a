"""Every parser gives back what was written, and damage gives only the documented exception."""

import io
import random

import networkx as nx
import pytest
from formats import fuzz
from support import from_networkx

from twinwidth.formats.graphs.graph6 import write_graph6

COUNT_FROM_ONE = ("pace", "dimacs", "metis", "mtx")
DROP_ISOLATED = ("edgelist", "csv")
AWKWARD = 'ä漢,;|<&[{=-"#%'
KEEP_TEXT = ("csv", "gml", "graphml", "gexf", "dot", "json")


def random_graphs(count):
    rng = random.Random(0)
    # Around these sizes graph6 changes its length field, and sparse6 its padding.
    for size in [2, 4, 8, 16, 62, 63, 64] + [rng.randrange(2, 14) for _ in range(count)]:
        yield nx.gnm_random_graph(size, rng.randrange(1, 2 * size), rng.randrange(1000))


def same(reading, graph):
    labels = {str(label) for label in reading.labels}
    edges = {
        frozenset(map(str, edge)) for edge in reading.graph.labelled_pairs(reading.graph.black)
    }
    expected = nx.relabel_nodes(graph, str)
    return labels == set(expected) and edges == set(map(frozenset, expected.edges))


@pytest.mark.parametrize("format", fuzz.WRITERS)
def test_round_trip(read, format):
    for graph in random_graphs(30):
        data = fuzz.WRITERS[format](graph).encode()
        if format in COUNT_FROM_ONE:
            graph = nx.convert_node_labels_to_integers(graph, 1)
        if format in DROP_ISOLATED:
            graph = nx.Graph(graph.edges)
        detected = [] if format == "adjlist" else [read(data)]
        for reading in (read(data, format=format), *detected):
            assert same(reading, graph), data
            assert reading.warnings == []


@pytest.mark.parametrize("format", KEEP_TEXT)
def test_awkward_labels_survive(read, format):
    rng = random.Random(1)
    for graph in random_graphs(30):
        labels = {v: "".join(rng.choices(AWKWARD, k=3)) + f"{v} x" for v in graph}
        graph = nx.relabel_nodes(nx.Graph(graph.edges), labels)
        data = fuzz.WRITERS[format](graph).encode()
        assert same(read(data), graph), data


def test_graph6_is_written_as_networkx_writes_it():
    for graph in (nx.Graph(), nx.empty_graph(1), *random_graphs(20)):
        stream = io.BytesIO()
        write_graph6(from_networkx(graph), stream)
        assert stream.getvalue() == nx.to_graph6_bytes(graph, header=False)


@pytest.mark.parametrize("attempt", [fuzz.read_damaged, fuzz.scan_damaged])
def test_damage_gives_only_the_documented_exception(attempt):
    rng = random.Random(0)
    for data in list(fuzz.seeds(rng)) * 25:
        attempt(rng, data)
