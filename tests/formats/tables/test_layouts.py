"""A file gives its graph, or else a message that names a flag. It never gives another in silence."""

# ruff: noqa: E501

import random

import networkx as nx
import pytest
from formats.tables import layouts

from twinwidth.errors import InputError

LETTERS = "a-b b-c c-d"
NUMBERS = "1-2 2-3 3-4"
PAW = "1-2 1-3 2-3 3-4"


@pytest.mark.parametrize("write", layouts.WRITERS, ids=lambda write: write.__name__)
def test_random_graphs_come_back_or_get_a_message_with_a_flag(read, write):
    rng, right, rounds = random.Random(0), 0, 150
    for _ in range(rounds):
        graph = layouts.random_graph(rng)
        data = layouts.decorated(rng, write(rng, graph))
        try:
            reading = read(data)
        except InputError as error:
            assert " --" in str(error) or "not valid JSON" in str(error), data
            continue
        found = nx.Graph(reading.graph.black.tolist())
        if reading.graph.vertex_count == len(graph) and nx.is_isomorphic(found, graph):
            right += 1
        else:
            assert any(" --" in warning for warning in reading.warnings), data
    assert right >= rounds * (0.8 if write is layouts.edge_list else 0.95)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("a b / b a c / c b d / d c", LETTERS),
        ("5 6 7 / 6 5 7 / 7 5 6", "5-6 5-7 6-7"),
        ("2 3 / 1 3 / 1 2 4 / 3", PAW),
        (" 1 : 2; /  2 : 1 3; /  3 : 2 4; /  4 : 3;", NUMBERS),
        ("1:2,3 / 2:3 / 3:4", PAW),
        ("1:2 / 2:3 / 3:4", NUMBERS),
        ("a: ['b'] / b: ['a', 'c'] / c: ['d'] / d: []", LETTERS),
        ("Vertex 1: 2 3 / Vertex 2: 3 / Vertex 3: 4", PAW),
        ("1 -> 2, 3 / 2 -> 3 / 3 -> 4", PAW),
        ("New York: Ulm, Los Angeles / Los Angeles: New York", "Los Angeles-New York New York-Ulm"),
        ('1,[2] / 2,"[1, 3]" / 3,"[2, 4]" / 4,[3]', NUMBERS),
        ("0 1 0 0 / 1 0 1 0 / 0 1 0 1 / 0 0 1 0", NUMBERS),
        ("0100 / 1010 / 0101 / 0010", NUMBERS),
        ("a,b,c,d / 0,1,0,0 / 1,0,1,0 / 0,1,0,1 / 0,0,1,0", LETTERS),
        ("a 0 1 0 0 / b 1 0 1 0 / c 0 1 0 1 / d 0 0 1 0", LETTERS),
        ('"","X1","X2","X3","X4" / "1",0,1,0,0 / "2",1,0,1,0 / "3",0,1,0,1 / "4",0,0,1,0', NUMBERS),
        (",a,b,c,d / b,x,,x, / a,,x,, / d,,,x, / c,,x,,x", LETTERS),
        (",a,b,c / b,4,, / c,,9, / d,,,2", LETTERS),
        ("0 7 Inf Inf / 7 0 2 Inf / Inf 2 0 3 / Inf Inf 3 0", NUMBERS),
        ("[0 1 0 0] / [1 0 1 0] / [0 1 0 1] / [0 0 1 0]", NUMBERS),
        ("[[0. 1. 0. 0.] /  [1. 0. 1. 0.] /  [0. 1. 0. 1.] /  [0. 0. 1. 0.]]", NUMBERS),
        ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "0-1 1-2"),
        ("[[1, 2, 3], [0], [0], [0]]", "0-1 0-2 0-3"),
        ("(1, 2) / (2, 3) / (3, 4)", NUMBERS),
        ("[['a', 'b'], ['b', 'c'], ['c', 'd']]", LETTERS),
        ("sage: G.edges() / [(1, 2, None), (2, 3, None), /  (3, 4, None)]", NUMBERS),
        ("[(1, 2, {'w': 1}), (2, 3, {}), (3, 4, {})]", NUMBERS),
        ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("G = Graph({1: [2, 3], 2: [3], 3: [4]})", PAW),
        ("Out[2]= {1 \\[UndirectedEdge] 2, 2 \\[UndirectedEdge] 3, 3 \\[UndirectedEdge] 4}", NUMBERS),
        ('Graph[{"a" <-> "b", "b" <-> "c", "c" <-> "d"}]', LETTERS),
        ("{UndirectedEdge[1, 2], UndirectedEdge[2, 3], UndirectedEdge[3, 4]}", NUMBERS),
        ("edge(a,b). edge(b,c). / edge(c,d).", LETTERS),
        ("from-to / a-b / b-c / c-d", LETTERS),
        ("A->B / B->C", "A-B B-C"),
        ("1-2, 2-3, 3-4", NUMBERS),
        ("no,bus0,bus1,x / 1,1,2,0.5 / 2,1,3,0.1 / 3,2,3,0.2 / 4,3,4,0.3", PAW),
        ("node1,node2,from,to / 1,2,2001,2004 / 2,3,2002,2003 / 3,4,2001,2003", NUMBERS),
        ("#Pair\tProtein A\tProtein B / # ---- / 70\t1\t2 / 71\t2\t3 / 75\t3\t4", NUMBERS),
        ("0.5 1 2 / 0.25 2 3 / 1.5 3 4", NUMBERS),
        ("    from  to / 0     1   2 / 1     2   3 / 2     3   4", NUMBERS),
        ("| from | to | / |---|---| / | a | b | / | b | c | / | c | d |", LETTERS),
        ("u,v / a,b / b,c / U,V / u,v / c,d", LETTERS),
        ("1 2 1 / 2 3 1 / 3 1 1 / 3 4 1", PAW),
        # Labels that only look like a notation.
        ("A-1,B-2, / B-2,C-3,", "A-1-B-2 B-2-C-3"),
        ("1-2 2-3 / 2-3 3-4", "1-2-2-3 2-3-3-4"),
        ("GO:1 GO:2 / GO:2 GO:3", "GO:1-GO:2 GO:2-GO:3"),
        ("user:1 5 / user:2 5 / user:2 7", "5-user:1 5-user:2 7-user:2"),
        ("a b 12:30 / b c 13:00 / c d 14:00", LETTERS),
        ("Part one: up,Al / Part one: up,Bo / Two: 2,Bo", "Al-Part one: up Bo-Part one: up Bo-Two: 2"),
        ("from,to / 2001,2002 / 2002,2003", "2001-2002 2002-2003"),
        ("1 2 / 2 3 / 3 4 / # / 1 3", PAW),
    ],
)  # fmt: skip
def test_one_layout_accounts_for_the_whole_file(read, content, edges):
    reading = read(content)
    assert (reading.edges, reading.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("content", "edges", "warning"),
    [
        ("1 2 3 / 2 3 / 3 4 / 4", PAW, "--format adjlist"),
        ("node,friend 1,friend 2 / a,b, / b,a,c / c,b,d / d,c,", LETTERS, "skipped 1 title line"),
        ("1: 2 / 2: 1 3 / 3: 2 4 / 4: 3 /  / Acyclic: Yes / Chromatic Number: 2", NUMBERS, "skipped 2 footer lines"),
        ("Adjacency list: / a: b / b: c / c: d", LETTERS, "skipped 1 title line"),
        ("1: 2(5) / 2: 1(5)", "1(5)-2 1-2(5)", "'2(5)' is read as one vertex"),
        ("4 / 0 1 0 0 / 1 0 1 0 / 0 1 0 1 / 0 0 1 0", NUMBERS, "skipped 1 title line"),
        ("1 / 0 1 / 0 0 1", NUMBERS, "half of a matrix of 4 rows"),
        ("0 1 0 0 / 0 1 0 / 0 1 / 0", NUMBERS, "half of a matrix of 4 rows"),
        ("0 7 -1 -1 / 7 0 2 -1 / -1 2 0 3 / -1 -1 3 0", NUMBERS, "-1 is read as no edge"),
        (",p,q / a,1,0 / b,1,1 / c,0,1", "a-p b-p b-q c-q", "bipartite"),
        ("1 3 2 / 1 2 4 / 2 3 1 / 3 4 2", PAW, "--format adjlist"),
        ("1 2 7 / 2 3 4 / 3 4 5", NUMBERS, "column 1 may be an index"),
        ("lp;od;do / 1;1;2 / 2;2;3 / 3;3;1 / 4;3;4", PAW, "--columns"),
        ("1 Ash / 2 Elm / 3 Fir", "1-Ash 2-Elm 3-Fir", "table of vertices"),
        ("from,to,km / a,b,1 / b,c,2 / c,d,3 / Sum,,6", LETTERS, "skipped 1 footer line"),
        ("from,to,km / a,b,1 / b,c,2 / c,d,3 / ,,6", LETTERS, "skipped 1 footer line"),
        ("from,to / a,b / b,c / c,d / (3 rows)", LETTERS, "skipped 1 footer line"),
        ("1 2 / 2 3 / 3 4 /  / made today", NUMBERS, "skipped 1 footer line"),
        ("from,to / BP,Esso / Total,BP", "BP-Esso BP-Total", "'Total' is read as a vertex"),
        ("from,to / int,int / 1,2 / 2,3 / 3,4", NUMBERS, "skipped 1 line of units"),
        ("4 3 / 1 2 0.5 / 2 3 0.5 / 3 4 1.5", NUMBERS, "skipped 1 title line"),
        ("f1 := Matrix(3,3,[ / [0,1,0], / [1,0,1], / [0,1,0]]);", "1-2 2-3", "skipped 2 other items"),
        ("node(1..4). / edge(1,2). / edge(2,3). / edge(3,4).", NUMBERS, "skipped 1 other item"),
    ],
)  # fmt: skip
def test_what_is_skipped_or_in_doubt_gets_one_warning(read, content, edges, warning):
    reading = read(content)
    assert reading.edges == edges
    assert [warning in message for message in reading.warnings] == [True]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1 2 3 4 / 2 1 3 5 / 3 1 2 4 / 4 1 3 5 / 5 2 3 4", "do not mirror each other; say --format adjlist"),
        ("4 3 / 0 1 / 1 0 / 1 2 / 2 1 / 2 3 / 3 2", "line 1: this row may be an edge, or count"),
        ("0 1 1 / 1 0 0 / 1 0 0 /  / 0 1 0 / 1 0 1 / 0 1 0", "a matrix, or several"),
        ("1 1 0 0 / 0 1 1 0 / 0 0 1 1", "--format matrix"),
        (",A,B,C / Ash,2,0,1 / Elm,0,5,1 / Fir,1,3,0 / Oak,0,0,1", "--format matrix"),
        ("name,lat,lon / Ash,50.1,7.2 / Elm,51.3,8.1", "table of vertices"),
        ("1 pp 2 / 2 pp 3 / 3 pd 4", "columns 1 and 3"),
        ("{(0, 1): 5, (1, 2): 7}", "brackets"),
        ("[[0, 1, 2], [1, 2, 3]]", "edge index"),
    ],
)  # fmt: skip
def test_a_refusal_names_the_true_cause(refusal, content, cause):
    assert cause in refusal(content)


def test_layouts_hold_beyond_the_rows_that_are_sampled(read):
    graph = nx.random_regular_graph(3, 320, seed=0)
    lists = [" ".join(map(str, [u, *graph[u]])) for u in graph]
    matrix = [" ".join(map(str, row)) for row in nx.to_numpy_array(graph, dtype=int).tolist()]
    edges = [f"{u} {v}" for u, v in graph.edges]
    for rows in (lists, matrix, ["from to", *edges, "from to", "", "480 edges"]):
        found = read(" / ".join(rows)).graph
        assert (found.vertex_count, set(found.degrees().tolist())) == (320, {3})
