"""Inputs on which solvers are known to fail or to misread, each with its right result."""

# ruff: noqa: E501

import io
import json
import warnings

import networkx as nx
import pytest
from click.testing import CliRunner
from support import oracle

from twinwidth.api import solving
from twinwidth.cli import main
from twinwidth.errors import InputWarning
from twinwidth.formats import read
from twinwidth.formats.answers.sequences import read_sequence
from twinwidth.model.replay import replayed_width

BOTH_WAYS = "e 1 2 / e 2 1 / e 2 3 / e 3 2 / e 3 4 / e 4 3"
GRAPHML = (
    '<{0}graphml{1}><{0}graph edgedefault="undirected">'
    + "".join(f'<{{0}}node id="{v}"/>' for v in "abcd")
    + "".join(f'<{{0}}edge source="{u}" target="{v}"/>' for u, v in ("ab", "bc", "cd"))
    + "</{0}graph></{0}graphml>"
)
NAMESPACE = '="http://graphml.graphdrawing.org/xmlns"'
GML = (
    "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] "
    "edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]"
)
MATRIX = "%%MatrixMarket matrix coordinate "

# name, content, vertices, edges, width, warning
ACCEPTED = {
    "comments": ("g.gr", "c a / p tww 4 3 / 1 2 / c b / 2 3 / 3 4 / c end / ", 4, 3, 1, None),
    "crlf": ("g.gr", "p tww 4 3\r\n1 2\r\n2 3\r\n3 4\r\n", 4, 3, 1, None),
    "no final newline": ("g.gr", "p tww 4 3 / 1 2 / 2 3 / 3 4", 4, 3, 1, None),
    "isolated vertices": ("g.gr", "p tww 6 3 / 2 3 / 3 4 / 4 5 / ", 6, 3, 1, None),
    "no edges": ("g.gr", "p tww 3 0 / ", 3, 0, 0, None),
    "one vertex": ("g.gr", "p tww 1 0 / ", 1, 0, 0, None),
    "no vertex": ("g.gr", "p tww 0 0 / ", 0, 0, 0, None),
    "components": ("g.gr", "p tww 9 8 / 1 2 / 2 3 / 3 4 / 5 6 / 6 7 / 7 8 / 8 9 / 9 5", 9, 8, 2, None),
    "treewidth header": ("g.gr", "p tw 4 3 / 1 2 / 2 3 / 3 4 / ", 4, 3, 1, None),
    "dimacs": ("g.col", "p edge 4 3 / e 1 2 / e 2 3 / e 3 4 / ", 4, 3, 1, None),
    "dimacs named gr": ("g.gr", "p edge 4 3 / e 1 2 / e 2 3 / e 3 4 / ", 4, 3, 1, None),
    "dimacs counts lines": ("g.col", f"p edge 4 6 / {BOTH_WAYS}", 4, 3, 1, "3 repeated edges"),
    "dimacs counts edges": ("g.col", f"p edge 4 3 / {BOTH_WAYS}", 4, 3, 1, "3 repeated edges"),
    "graph6": ("g.g6", "Dhc", 5, 5, 2, None),
    "graph6 lf": ("g.g6", "Dhc\n", 5, 5, 2, None),
    "graph6 crlf": ("g.g6", "Dhc\r\n", 5, 5, 2, None),
    "graph6 header": ("g.g6", ">>graph6<<Dhc\n", 5, 5, 2, None),
    "sparse6 padding": ("g.s6", ":Cdv\n", 4, 3, 1, None),
    "csv with mark": ("g.csv", "\ufeffSource,Target / a,b / b,c / c,d / ", 4, 3, 1, None),
    "gml without labels": ("g.gml", GML, 4, 3, 1, None),
    "graphml": ("g.graphml", GRAPHML.format("", f" xmlns{NAMESPACE}"), 4, 3, 1, None),
    "graphml prefix": ("g.graphml", GRAPHML.format("g:", f" xmlns:g{NAMESPACE}"), 4, 3, 1, None),
    "graphml bare": ("g.graphml", GRAPHML.format("", ""), 4, 3, 1, None),
    "pattern": ("g.mtx", MATRIX + "pattern symmetric / 4 4 3 / 2 1 / 3 2 / 4 3 / ", 4, 3, 1, None),
    "stored zero": ("g.mtx", MATRIX + "real symmetric / 4 4 3 / 2 1 1 / 3 2 0.0 / 4 3 1", 4, 2, 0, None),
    "not square": ("g.mtx", MATRIX + "pattern general / 2 3 4 / 1 1 / 1 2 / 2 2 / 2 3", 5, 4, 1, "bipartite"),
    "numbers are labels": ("g.txt", "1 2 / 2 5 / 5 900 / ", 4, 3, 1, None),
    "metis blank line": ("g.graph", "5 3 / 2 / 1 4 /  / 2 5 / 4 / ", 5, 3, 1, None),
    "arcs in a list": ("g.txt", "1 2 / 2 1 / 2 3 / 3 4 / ", 4, 3, 1, "directions"),
    "arcs in dot": ("g.dot", "digraph { 1 -> 2 -> 1; 2 -> 3 -> 4 }", 4, 3, 1, "directions"),
}  # fmt: skip
REFUSED = {
    "too few edges": ("g.gr", "p tww 4 3 / 1 2 / 2 3 / ", "line 1: the header declares 3 edges, but the file has 2; it may be cut off"),
    "too many edges": ("g.gr", "p tww 4 2 / 1 2 / 2 3 / 3 4 / ", "line 1: the header declares 2 edges, but the file has 3"),
    "vertex too large": ("g.gr", "p tww 3 1 / 1 4 / ", "line 2: vertex 4 is outside 1-3"),
    "vertex zero": ("g.gr", "p tww 3 1 / 0 1 / ", "line 2: vertex 0 is outside 1-3"),
    "one-sided metis": ("g.graph", "3 2 / 2 / 1 3 /  / ", "line 3: 2 lists 3, but 3 does not list 2"),
    "illegal byte": ("g.g6", "D5c\n", "line 1: byte 2 is '5'"),
    "cut short": ("g.g6", "Dh\n", "cut short: with 5 vertices it has 3 bytes, but there are 2"),
    "two graphs": ("g.g6", "Dhc / Ch / ", "holds 2 graphs; `twinwidth batch`"),
    "zero bytes": ("g.gr", "", "empty"),
    "too many vertices": ("g.gr", "p tww 100000001 0 / ", "line 1: 100000001 vertices are more than the limit"),
    "edges not there": ("g.gr", "p tww 9 999999999999 / 1 2 / ", "declares 999999999999 edges, but the file has 1"),
}  # fmt: skip


@pytest.fixture(params=["file", "standard input"])
def solve(request, tmp_path):
    def run(name, content, *flags):
        data = content.replace(" / ", "\n").encode()
        (tmp_path / name).write_bytes(data)
        file = [str(tmp_path / name)] if request.param == "file" else []
        return CliRunner().invoke(main, ["solve", *file, "--threads", "1", *flags], input=data)

    return run


@pytest.mark.parametrize("case", ACCEPTED)
def test_accepted(solve, tmp_path, case):
    name, content, vertices, edges, width, warning = ACCEPTED[case]
    result = solve(name, content)
    assert result.exit_code == 0
    warned = [line for line in result.stderr.splitlines() if "warning" in line]
    assert [warning in line for line in warned] == ([True] if warning else [])
    with warnings.catch_warnings(action="ignore"):
        graph = read(tmp_path / name)
    assert (graph.vertex_count, graph.edge_count, oracle(graph)) == (vertices, edges, width)
    *lines, after_last = result.stdout_bytes.split(b"\n")
    assert after_last == b""
    assert [len(line.split(b" ")) for line in lines] == [2] * max(vertices - 1, 0)
    assert b"\r" not in result.stdout_bytes
    assert replayed_width(graph, read_sequence(graph, io.BytesIO(result.stdout_bytes))) == width


@pytest.mark.parametrize("case", REFUSED)
def test_refused(solve, case):
    name, content, cause = REFUSED[case]
    result = solve(name, content)
    assert (result.exit_code, result.stdout) == (2, "")
    (message,) = result.stderr.splitlines()
    assert cause in message
    assert name in message or "standard input" in message


def test_numbers_come_back_as_labels(solve):
    sequence = json.loads(solve("g.txt", "1 2 / 2 5 / 5 900", "--json").stdout)["sequence"]
    assert {label for step in sequence for label in step} == {1, 2, 5, 900}


def test_any_hashable_labels():
    labels = [7, "x", (1, 2), frozenset()]
    graph = nx.path_graph(labels)
    result = solving.solve(graph, threads=1)
    assert result.width == 1
    assert {label for step in result.sequence for label in step} == set(labels)
    assert nx.utils.graphs_equal(graph, nx.path_graph(labels))


@pytest.mark.parametrize(
    ("graph", "warning", "width", "steps"),
    [
        (nx.Graph([(0, 1), (1, 2), (2, 0), (0, 0)]), "1 loop", 0, 2),
        (nx.DiGraph([(1, 2), (2, 1), (2, 3), (3, 4)]), "directions of 4 arcs", 1, 3),
    ],
)
def test_what_is_ignored_in_an_object_gets_one_warning(graph, warning, width, steps):
    with pytest.warns(InputWarning, match=warning) as caught:
        result = solving.solve(graph, threads=1)
    assert [warning.filename for warning in caught] == [__file__]
    assert (result.width, len(result.sequence)) == (width, steps)


def test_the_empty_networkx_graph():
    result = solving.solve(nx.Graph())
    assert (result.width, list(result.sequence)) == (0, [])
