"""The corners of each format, as other programs write them. All are detected without a name."""

# ruff: noqa: E501

import json

import pytest

LETTERS = "a-b b-c c-d"
NUMBERS = "1-2 2-3 3-4"
MATRIX = "%%MatrixMarket matrix "
NAMED = '*Vertices 4 / 1 "a" 0.1 0.2 / 2 b / 3 "c" / 4 "d" / '
NODES = [{"id": v} for v in "abcd"]
LINKS = [{"source": u, "target": v} for u, v in ("ab", "bc", "cd")]
BY_POSITION = [{"source": v, "target": v + 1} for v in range(3)]


def graphml(body, before=""):
    return f'{before}<graphml><graph edgedefault="undirected">{body}</graph></graphml>'


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("  / P TWW 4 3 /  / \t1\t2  / # x / 2 3 / c / 3 4 /  / ", NUMBERS),
        ("p col 4 3 / n 1 7 / e 1 2 5 / n 2 1 / e 2 3 1 / e 3 4 1", NUMBERS),
        ("p ocr 2 2 3 / 1 3 / 2 3 / 2 4", "1-3 2-3 2-4"),
        ("% x / 4 3 / 2 / % y / 1 3 / 2 4 / 3", NUMBERS),
        ("4 3 1 / 2 9 / 1 9 3 8 / 2 8 4 7 / 3 7", NUMBERS),
        ("4 3 010 2 / 7 7 2 / 7 7 1 3 / 7 7 2 4 / 7 7 3", NUMBERS),
        ("4 3 111 / 5 7 2 9 / 5 7 1 9 3 8 / 5 7 2 8 4 7 / 5 7 3 7", NUMBERS),
        ("6 3 / 2 / 1 3 / 2 4 / 3", NUMBERS),
        ("4 4 / 2 4 / 1 3 / 2 4 / 1 3", "1-2 1-4 2-3 3-4"),
        ("%MatrixMarket matrix coordinate pattern symmetric / 4 4 3 / 2 1 / 3 2 / 4 3", NUMBERS),
        (MATRIX + "coordinate real symmetric / 4 4 4 / 2 1 1e-999 / 3 2 -.5 / 4 3 1D0 / 4 1 -0e5", NUMBERS),
        (MATRIX + "coordinate complex hermitian / 4 4 4 / 2 1 0 1 / 3 2 1 0 / 4 3 1 1 / 4 1 0 0", NUMBERS),
        (MATRIX + "coordinate integer general / 2 2 2 / 1 2 5 / 2 1 7", "1-2"),
        (MATRIX + "array real symmetric / 3 3 / 0 / 1 / 0 / 0 / 2.5 / 0", "1-2 2-3"),
        (MATRIX + "array real skew-symmetric / 3 3 / 1 / 0 / 1", "1-2 2-3"),
        (MATRIX + "array integer general / 2 2 / 0 / 1 / 1 / 0", "1-2"),
        ("*vertices 4 / *edges / 1 2 / % x / 2 3 0.5 c Blue / 3 4", NUMBERS),
        ("% x / *Network n / " + NAMED + "*Arcs / *Edgeslist / 2 1 3 / *Edges :1 \"r\" / 3 4", LETTERS),
        (NAMED + "*Edges / a b / 2: 2 3 / c \"d\" / *Partition p / *Vertices 4 / 1 / 1 / 2 / 2", LETTERS),
        (NAMED + "*Matrix / 0 1 0 0 / 1 0 1 0 / 0 1 0 1 / 0 0 1 0", LETTERS),
        ("*Vertices 4 2 / *Matrix / 1 0 / 1 1", "1-3 2-3 2-4"),
        ('*Vertices 2 / 1 "x" / 2 "x" / *Edges / 1 2', "1-2"),
        ('Creator "graph [" graph[edge[source 1 target 2]node[id 1 label "&#228;]"]node[id 2 label "R&D"]]', "R&D-ä]"),
        ('# x / graph [ node [ id 1 label "x" g [ id 9 ] ] node [ id 2 label "x" ] edge [ source "1" target 2 ] ]', "1-2"),
        ('graph [ node [ id 1 path "C:\\" ] node [ id 2 n "a \\"b\\" c" ] edge [ source 1 target 2 ] ]', "1-2"),
        ("/* { */ strict Graph \"a b\" { a -- b -- c // x -- y / # z / c:p:n -- d [w=1][x=\"]\"] }", LETTERS),
        ("graph { b -- {a c}; subgraph s { d }; rank=same; c -- subgraph s {} }", LETTERS),
        ("graph { a, c -- b; node [label=<<b>x -- y</b>>]; <c> -- \"\" + \"d\" }", LETTERS),
        ('graph { "a\\"" -- "b\\ / c"; -1.5--.5 }', '-1.5-.5 a"-bc'),
        (graphml('<node id="a"><data><node id="x"/></data><graph><node id="b"/></graph></node><edge source="a" target="b"/>', "\n <?xml version='1.0'?>"), "a-b"),
        (graphml('<edge source="&lt;" target="&#98;"/><node id="&lt;"/><node id="b"/>', '<!DOCTYPE graphml SYSTEM "absent.dtd">'), "<-b"),
        ('<gexf><graph><nodes><node id="a"><nodes><node id="b"/></nodes></node></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>', "a-b"),
        ({"nodes": NODES, "edges": LINKS, "graph": {}}, LETTERS),
        ({"Nodes": [{"ID": v} for v in "abcd"], "Edges": [{"From": u, "To": v} for u, v in ("ab", "bc", "cd")]}, LETTERS),
        ({"nodes": NODES, "links": BY_POSITION}, LETTERS),
        ({"nodes": [{"name": v} for v in "abcd"], "links": BY_POSITION}, LETTERS),
        ({"nodes": [{"name": v} for v in "abcd"], "links": LINKS}, LETTERS),
        ({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "0", "target": 1.0}]}, "a-b"),
        ({"nodes": [{"name": "x"}] * 4, "links": BY_POSITION}, "0-1 1-2 2-3"),
        ({"nodes": [{"id": v} for v in "3210"], "links": BY_POSITION[:1]}, "0-1"),
        ({"nodes": NODES, "links": [{"source": NODES[0], "target": NODES[1]}]}, "a-b"),
        ({"nodes": [{"id": [0, 1]}, {"id": 1.5}], "links": [{"source": [0, 1], "target": 1.5}]}, "(0, 1)-1.5"),
        ({"graph": {"nodes": {v: {} for v in "abcd"}, "edges": LINKS}}, LETTERS),
        ({"graphs": [{"nodes": NODES, "edges": LINKS}]}, LETTERS),
        ({"data": [], "elements": {"nodes": [{"data": n} for n in NODES], "edges": [{"data": e} for e in LINKS]}}, LETTERS),
        ([{"data": item} for item in NODES + LINKS], LETTERS),
        ({"nodes": [{"key": v} for v in "abcd"], "edges": LINKS}, LETTERS),
        ({"nodes": NODES[:2], "adjacency": [[NODES[1]], [NODES[0]]]}, "a-b"),
        (LINKS, LETTERS),
        ([[1, 2], [2, 3], [3, 4]], NUMBERS),
        ({"1": [2], "2": [1, 3], "3": [4]}, NUMBERS),
    ],
)  # fmt: skip
def test_read_without_a_warning(read, content, edges):
    reading = read(content if isinstance(content, str) else json.dumps(content))
    assert (reading.edges, reading.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("content", "warnings"),
    [
        ("p tww 2 4 / 1 1 / 1 2 / 2 1 / 1 2", ["ignored 1 loop", "ignored 2 repeated edges"]),
        ("p sp 2 2 / a 1 2 7 / a 2 1 7", ["ignored the directions of 2 arcs; --directed keeps them"]),
        ("1 2 / 2 1 / 1 2", ["ignored the directions of 1 edge listed both ways; --directed keeps them", "ignored 1 repeated edge"]),
        ("&AW", ["ignored the directions of 2 arcs; --directed keeps them"]),
        (MATRIX + "coordinate pattern general / 2 2 1 / 1 2", ["ignored directions: the matrix has 1 entry without a mirror image; --directed keeps them"]),
        ("*Vertices 3 / *Arcs / 1 2 / *Edges / 2 3", ["ignored the directions of 1 arc; --directed keeps them"]),
        ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] directed 1 ]", ["ignored the directions of 1 arc; --directed keeps them"]),
        (graphml('<node id="a"/><edge source="a" target="b"/>'), ["added 1 vertex that only edges name, such as 'b'"]),
        (graphml('<node id="a"/><node id="a"/>'), ["merged 1 node with an earlier one of the same id, such as 'a'"]),
        (json.dumps({"directed": True, "nodes": NODES, "links": LINKS}), ["ignored the directions of 3 arcs; --directed keeps them"]),
    ],
)  # fmt: skip
def test_each_warning_comes_once_with_its_count(read, content, warnings):
    assert read(content).warnings == [f"graph: {warning}" for warning in warnings]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g.gr", "1 2 / 2 3", "line 1: expected the header"),
        ("g", "e 1 2 / e 2 3", "line 1: expected the header"),
        ("g", "p sat 2 1 / 1 2 0", "line 1: expected the header"),
        ("g", "p tww -3 0", "line 1: expected a count, but found '-3'"),
        ("g", "p tww 3 1 / 1 2 3", "line 2: expected 'U V'"),
        ("g", "p tww 3 1 / 1 2.0", "line 2: expected 'U V'"),
        ("g", "p tww 3 1 / 1 4294967298", "line 2: vertex 4294967298 is outside 1-3"),
        ("g", "p tww 2 1 / 1 2 / p tww 2 0", "line 3: expected 'U V'"),
        ("g", "p tww 3 " + "9" * 5000, "beyond every limit"),
        ("g", ":~~~~~~~~", "more than the limit"),
        ("g", "Dhcc", "too long"),
        ("g.graph", "3 1 / 2 / 1 / % x / 4", "line 5: vertex 4 is outside 1-3"),
        ("g.graph", "2 1 / 2 / 1 / 1", "line 4: the METIS header declares 2 vertices"),
        ("g.graph", "3 3 / 2 / 1 3 / 2", "declares 3 edges, but the file has 2"),
        ("g.graph", "4 2 / 2 / 1", "declares 2 edges, but the file has 1"),
        ("g.graph", "3 2 / 2 / 1 3", "the file ends before the line of 3"),
        ("g.graph", "2 1 1 / 2 / 1 5", "line 2: vertex 1 lacks a weight"),
        ("g", MATRIX + "coordinate real general / 2 2 2 / 1 2 1", "declares 2 entries, but the file has 1"),
        ("g", MATRIX + "coordinate real general / 2 2 1 / 1 2 x", "line 3: expected 'ROW COLUMN VALUE'"),
        ("g", MATRIX + "coordinate pattern symmetric / 2 3 0", "is square"),
        ("g", MATRIX + "array real symmetric / 9999999 9999999 / 1", "but the file has 1"),
        ("g", "*Vertices 2 / *Edges / 1 3", "line 3: vertex 3 is outside 1-2"),
        ("g", "*Vertices 2 / *Vertices 2", "line 2: a second network"),
        ("g", "*Vertices 2 / *Matrix / 0 1 1", "3 entries instead of 2 by 2"),
        ("g", "graph [ node [ id 1 ]", "cut off"),
        ("g", "graph [ ] / graph [ ]", "line 2: a second graph"),
        ("g", "graph [ edge [ source 1 ] ]", "no target"),
        ("g", "graph [ ] edge [ source 1 target 2 ]", "outside the graph"),
        ("g", "graph [" + " a [" * 200, "nested deeper"),
        ("g", "graph { a -- b", "cut off"),
        ("g", "graph { / a -- ; }", "line 2: expected a name"),
        ("g", "graph { a } / graph { b }", "line 2: a second graph"),
        ("g", "graph " + "{" * 5000, "nested deeper"),
        ("g", "graph { {%s} -- {%s} }" % ((" ".join(map(str, range(5000))),) * 2), "subgraphs imply more"),
        ("g", " / <graphml> / <graph>", "line 4: the XML is not well-formed: it ends too early"),
        ("g", "<html><body>Not found</body></html>", "root element is 'html'"),
        ("g", graphml("</graph><graph>"), "a second graph"),
        ("g", graphml("<hyperedge/>"), "hyperedge"),
        ("g", graphml('<edge source="a"/>'), "has no target"),
        ("g", graphml('<locator href="other.graphml"/>'), "not fetched"),
        ("g", graphml("<data>" * 200), "nested deeper"),
        ("g", graphml('<node id="&x;"/>', '<!DOCTYPE graphml [<!ENTITY x "y">]>'), "entities are not expanded"),
        ("g", graphml("", '<!DOCTYPE graphml [<!ENTITY % x SYSTEM "absent.dtd"> %x;]>'), "entities are not expanded"),
        ("g", graphml('<node id="a&x;"/>', '<!DOCTYPE graphml SYSTEM "absent.dtd">'), "entities are not expanded"),
        ("g", '{"nodes": [ / {"id": 1},', "line 3: this is not valid JSON"),
        ("g", "[" * 5000, "nested deeper"),
        ("g", json.dumps({"nodes": NODES, "connections": LINKS}), "no list named links or edges"),
        ("g", json.dumps({"nodes": NODES[:3], "links": LINKS}), "edge 3 names 'd', which is not a node"),
        ("g", json.dumps({"nodes": [{"id": v} for v in range(1, 5)], "links": BY_POSITION}), "edge 1 names 0"),
        ("g", json.dumps({"links": LINKS, "edges": LINKS}), "more than one list"),
        ("g", json.dumps({"graphs": [{"edges": []}] * 2}), "holds 2 graphs"),
        ("g", '{"links": [[1, 2]], "links": []}', "'links' twice"),
        ("g", '{"links": [[1, true]]}', "true cannot name a vertex"),
        ("g", "[[0, 1, 0], [0, 0, 1], [0, 1, 0]]", "--format matrix"),
        ("g.csv", "version https://git-lfs.github.com/spec/v1 / oid sha256:0 / size 1", "Git LFS"),
    ],
    ids=lambda value: value[:40],
)  # fmt: skip
def test_refusals(refusal, name, content, cause):
    message = refusal(content, name)
    assert message.startswith(name)
    assert cause in message


def test_the_format_can_be_forced(read, refusal):
    cycle = "4 4 / 2 4 / 1 3 / 2 4 / 1 3"
    assert read(cycle, format="edgelist", header=False).edges == "1-3 2-4"
    assert read("1 2 / 2 3", "g.graph", format="EdgeList").edges == "1-2 2-3"
    assert "not one of the formats" in refusal(cycle, format="xlsx")


def test_a_kernel_file_is_a_trigraph(read):
    graph = read("twinwidth-kernel 1 / vertices 3 / black 1 / 1 2 / red 1 / 2 3", "g.gr").graph
    assert (graph.black.tolist(), graph.red.tolist()) == ([[0, 1]], [[1, 2]])
