"""Directions, colours and sides, from every format and object that can carry them."""

# ruff: noqa: E501

import json
import random
from itertools import product
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from structures import KINDS, random_structure

import twinwidth as tw
from twinwidth.errors import InputError, InputWarning
from twinwidth.formats import as_graph, variant_of
from twinwidth.formats.streams.files import NamedBytes

pytestmark = pytest.mark.filterwarnings("ignore::twinwidth.errors.InputWarning")

DIRECTED, COLORED, BIPARTITE = {"directed": True}, {"colors": "c"}, {"bipartite": True}
MTX = "%%MatrixMarket matrix "


def arcs_of(graph):
    """The colour of each ordered pair of labels that has one, straight from the arrays."""
    arcs = {}
    for at, (u, v) in enumerate(graph.labelled_pairs(graph.edges())):
        colors = ("", "") if graph.types is None else graph.type_names[graph.types[at, 0]]
        arcs |= {(str(u), str(v)): colors[0], (str(v), str(u)): colors[1]}
    is_colored = graph.variant.colors is not None
    return {arc: color * is_colored for arc, color in arcs.items() if color is not None}


def spelled(graph):
    """Such as "a>b:red b>c | c": the edges or arcs, and then the second side."""
    mark = ">" if graph.variant.directed else "-"
    arcs = [item for item in arcs_of(graph).items() if mark == ">" or item[0][0] < item[0][1]]
    words = sorted(f"{u}{mark}{v}:{color}".removesuffix(":") for (u, v), color in arcs)
    if graph.sides is not None:
        words += "|", *sorted(map(str, graph.labels_of(np.flatnonzero(graph.sides))))
    return " ".join(words)


def network_of(variant, sides, arcs):
    network = nx.DiGraph() if variant.directed else nx.Graph()
    network.add_nodes_from((f"v{v}", {"bipartite": side}) for v, side in enumerate(sides))
    network.add_edges_from((f"v{u}", f"v{v}", {"c": c + 1}) for (u, v), c in arcs.items())
    return network


def write_dot(network):
    kind, mark = ("digraph", "->") if network.is_directed() else ("graph", "--")
    nodes = (f"{v} [bipartite={side}]" for v, side in network.nodes(data="bipartite"))
    edges = (f'{u} {mark} {v} [w=1, c="{c}"]' for u, v, c in network.edges(data="c"))
    return [kind, "{", *nodes, *edges, "}"]


def write_pajek(network):
    network = network.copy()
    for *_, data in network.edges(data=True):
        data["c"] = str(data["c"])
    return nx.generate_pajek(nx.DiGraph(network) if network.is_directed() else network)


def write_matrix(network):
    rows = ([u, *(network[u].get(v, {"c": 0})["c"] for v in network)] for u in network)
    return (",".join(map(str, row)) for row in [["", *network], *rows])


WITH_SIDES = {
    "graphml": nx.generate_graphml,
    "gexf": nx.generate_gexf,
    "gml": nx.generate_gml,
    "dot": write_dot,
    "node-link": lambda g: [json.dumps(nx.node_link_data(g))],
    "adjacency": lambda g: [json.dumps(nx.adjacency_data(g))],
    "cytoscape": lambda g: [json.dumps(nx.cytoscape_data(g))],
}
WITHOUT_SIDES = {
    "csv": lambda g: ["c,to,from", *(f"{c},{v},{u}" for u, v, c in g.edges(data="c"))],
    "dictionaries": nx.generate_edgelist,
    "multiline": nx.generate_multiline_adjlist,
    "pajek": write_pajek,
    "matrix": write_matrix,
    "mapping": lambda g: [json.dumps(nx.to_dict_of_dicts(g))],
}


@pytest.mark.filterwarnings("ignore:Node attribute")
@pytest.mark.parametrize(
    ("form", "kind"),
    [
        *product([*WITH_SIDES, "networkx"], KINDS),
        *product(WITHOUT_SIDES, [kind for kind in KINDS if "bipartite" not in kind]),
    ],
)
def test_random_structures_come_back(form, kind):
    rng, variant = random.Random(form + kind), KINDS[kind]
    for _ in range(6):
        graph, arcs = random_structure(rng, kind, 9, density=0.7)
        sides = [0] * 9 if graph.sides is None else graph.sides.tolist()
        network = network_of(variant, sides, arcs)
        if form == "networkx":
            found = as_graph(network, variant)
        else:
            data = "\n".join((WITH_SIDES | WITHOUT_SIDES)[form](network)).encode()
            named = form if form in ("matrix", "multiline") else None
            found = tw.read(NamedBytes(data, "g"), named, **variant._asdict())
        assert found.variant == variant
        assert len(found.red if variant.sparse else found.black) == graph.edge_count
        assert arcs_of(found) == {
            (f"v{u}", f"v{v}"): str(c + 1) if variant.colors else "" for (u, v), c in arcs.items()
        }
        if variant.bipartite:
            assert [found.sides[found.index[f"v{v}"]] for v in range(9)] == sides


@pytest.mark.parametrize("kind", KINDS)
def test_to_networkx_loses_nothing(kind):
    rng = random.Random(kind)
    for size in range(10):
        graph = random_structure(rng, kind, size)[0]
        again = as_graph(graph.to_networkx(), graph.variant)
        assert (arcs_of(again), len(again.red)) == (arcs_of(graph), len(graph.red))
        assert again.final_count == graph.final_count


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
@pytest.mark.parametrize("shape", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("flags", [DIRECTED, BIPARTITE, DIRECTED | COLORED, BIPARTITE | COLORED])
def test_matrix_market_gives_what_its_matrix_gives(tmp_path, symmetry, shape, flags):
    half = np.random.default_rng(1).integers(-2, 3, (7, 7))
    half = half + 1j * half.T * (half > 0) if symmetry == "hermitian" else half
    image = {"general": 0, "skew-symmetric": -1}.get(symmetry, 1) * half.T.conj()
    matrix = half + image
    scipy.io.mmwrite(tmp_path / "m.mtx", shape(matrix), symmetry=symmetry)
    found = tw.read(tmp_path / "m.mtx", **flags)
    shift = 7 * ("bipartite" in flags)
    entries = {(str(u + 1), str(v + 1 + shift)): x for (u, v), x in np.ndenumerate(matrix) if x}
    entries = {(u, v): x for (u, v), x in entries.items() if u != v}
    colors = {(u, v): c for (u, v), c in arcs_of(found).items() if not shift or int(u) <= shift}
    assert colors.keys() == entries.keys()
    if "colors" in flags:
        assert {arc: complex(color) for arc, color in colors.items()} == entries
        assert len(set(colors.values())) == len(set(entries.values()))
    assert as_graph(shape(matrix), variant_of(**flags)).black.tolist() == found.black.tolist()


# fmt: off
@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        ("1 2 / 2 1 / 2 3", DIRECTED, "1>2 2>1 2>3"),
        ("target,source / a,b / b,c", DIRECTED, "b>a c>b"),
        ("a: b c / b: a / c:", DIRECTED, "a>b a>c b>a"),
        ("p tww 3 2 / 2 1 / 2 3", DIRECTED, "2>1 2>3"),
        ("&BP_", DIRECTED, "0>1 1>2 2>0"),
        ("0 1 1 / 0 0 1 / 0 0 0", DIRECTED, "1>2 1>3 2>3"),
        ("0 1 1 1 / -1 0 1 -1 / -1 -1 0 1 / -1 1 -1 0", DIRECTED, "1>2 1>3 1>4 2>3 3>4 4>2"),
        ("*Vertices 3 / *Arcs / 1 2 / *Edges / 2 3", DIRECTED, "1>2 2>3 3>2"),
        ("*Vertices 3 / *Matrix / 0 1 0 / 0 0 0 / 0 0 0 / *Edges / 2 3", DIRECTED, "1>2 2>3 3>2"),
        ("digraph { a -> b -- c }", DIRECTED, "a>b b>c c>b"),
        ('<graphml><graph edgedefault="directed"><edge source="a" target="b"/><edge source="b" target="c" directed="false"/></graph></graphml>', DIRECTED, "a>b b>c c>b"),
        ('{"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "undirected": true}]}', DIRECTED, "a>b b>c c>b"),
        ("1 a / 2 b / # / 2 1 likes", DIRECTED | COLORED, "b>a:likes"),
        ("1 2 5 / 2 3 -1 / 3 3 7", {"colors": "3"}, "1-2:5 2-3:-1"),
        ("1 2 5 / 2 3 5.0 / 3 4 5.50", {"colors": "3"}, "1-2:5 2-3:5 3-4:5.5"),
        ("a,b,00e000 / b,c,000000 / c,a,0", {"colors": "3"}, "a-b:00e000 a-c:0 b-c:000000"),
        ("Type;one;other / x;a;b / y;b;c", {"colors": "type"}, "a-b:x b-c:y"),
        ("# source target c / 1 2 x / 2 3 y", COLORED, "1-2:x 2-3:y"),
        ("source,target,c / a,a, / a,b,x", COLORED, "a-b:x"),
        ("u,v,c / a,b,x / b,a,y", DIRECTED | COLORED, "a>b:x b>a:y"),
        ("a b {'c': np.float64(1.5)} / b c {'c': 'x y'}", COLORED, "a-b:1.5 b-c:x y"),
        ("[(1, 2, 'x'), (2, 3, 'y')]", {"colors": "3"}, "1-2:x 2-3:y"),
        ('[[1, 2, "x"], [2, 3, {"c": [1, 2]}]]', COLORED, "1-2:x 2-3:(1, 2)"),
        ("p edge 3 2 / e 1 2 7 / e 2 3 8", COLORED, "1-2:7 2-3:8"),
        ("0 -1 2 / -1 0 inf / 2 inf 0", COLORED | {"format": "matrix"}, "1-2:-1 1-3:2 2-3:inf"),
        ("*Vertices 3 / *Edges / 1 2 4.0 / 2 3 5 c Red", {"colors": "weight"}, "1-2:4 2-3:5"),
        ('*Vertices 3 / *Edges :1 "x" / 1 2 / *Edgeslist :2 "y" / 3 1 2', {"colors": "relation"}, "1-2:1 1-3:2 2-3:2"),
        ("a\tpp\tb\tc / b\tpd\tc", COLORED | {"format": "sif"}, "a-b:pp a-c:pp b-c:pd"),
        ("graph { edge [c=x]; a -- b; { edge [c=y]; b -- c } c -- d; a -- {e -- f} [c=z] }", COLORED, "a-b:x a-e:z a-f:z b-c:y c-d:x e-f:x"),
        ('<graphml><key id="k" for="edge" attr.name="c"><default>x</default></key><key id="n" for="node" attr.name="c"><default>no</default></key><graph><edge source="a" target="b"/><edge source="b" target="c"><data key="k">y &amp; z</data><data key="o">no</data></edge></graph></graphml>', COLORED, "a-b:x b-c:y & z"),
        ('<gexf><graph><edges><edge source="a" target="b" weight="2.0"/></edges></graph></gexf>', {"colors": "weight"}, "a-b:2"),
        ("user,item / ann,go / bob,go / bob,chess", BIPARTITE, "ann-go bob-chess bob-go | chess go"),
        ("user,film,c / 1,11,5 / 2,11,4 / 2,12,5", BIPARTITE | COLORED, "1-11:5 11-2:4 12-2:5 | 11 12"),
        ("% bip / 1 1 5 / 2 1 4", BIPARTITE | {"colors": "3"}, "1-3:5 2-3:4 | 3"),
        ("a: x y / b: y / c:", BIPARTITE, "a-x a-y b-y | x y"),
        ("p tww 4 2 / 1 3 / 2 3", BIPARTITE, "1-3 2-3 | 3"),
        ("p ocr 2 2 2 / 1 3 / 3 2", BIPARTITE, "1-3 2-3 | 3 4"),
        ("*Vertices 3 1 / *Edges / 1 2 / 3 1", BIPARTITE, "1-2 1-3 | 2 3"),
        ("graph { node [bipartite=0] a b; node [bipartite=1]; a -- x -- b }", BIPARTITE, "a-x b-x | x"),
        ("1 0 0 / 0 1 0 / 0 0 1", BIPARTITE, "1-4 2-5 3-6 | 4 5 6"),
        ("1 0 0 1 / 0 1 0 0 / 0 0 1 0", BIPARTITE, "1-4 1-7 2-5 3-6 | 4 5 6 7"),
        ("0 1 1 / 1 0 0", BIPARTITE | {"format": "matrix"}, "1-4 1-5 2-3 | 3 4 5"),
        ("1 2 0 / 0 0 0 / 0 0 0 / 3 0 0", BIPARTITE | COLORED | {"format": "matrix"}, "1-5:1 1-6:2 4-5:3 | 5 6 7"),
        (",x,y,z / a,1,0,2 / b,0,0,3 / c,0,0,0", BIPARTITE | {"colors": "value"}, "a-x:1 a-z:2 b-z:3 | x y z"),
        ("id,x,y,z / 7,1,0,0 / 9,0,0,1 / 4,0,0,0", BIPARTITE | {"format": "matrix"}, "7-x 9-z | x y z"),
        (",a,b / a,1,0 / b,0,0", BIPARTITE, "('column', 'a')-('row', 'a') | ('column', 'a') ('column', 'b')"),
    ],
)
def test_files(read, content, flags, expected):
    assert spelled(read(content, **flags).graph) == expected


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        ("a x / # remark / b x / a b", BIPARTITE, "line 4: 'b' is both a first and a second end"),
        ("1 5 / 7 7 / 2 5 / 2 6", BIPARTITE, "line 2: 7 is both"),
        ("1 2 / 2 3", BIPARTITE, "with the line '% bip'"),
        ("a: x / b: y / x: z", BIPARTITE, "line 3: 'x' is both"),
        ("c remark / p tww 3 2 / 1 2 /  / 2 3", BIPARTITE, "line 5: 2 is both"),
        ("p ocr 2 2 2 / 1 3 / 1 2", BIPARTITE, "line 3: the edge between 1 and 2 lies inside one side"),
        ("*Vertices 3 1 / *Edges / 1 2 / 2 3", BIPARTITE, "line 4: the edge between 2 and 3 lies inside"),
        ("graph { / a, b [bipartite=0] / a -- b / }", BIPARTITE, "line 3: the edge between 'a' and 'b' lies"),
        ("graph { a [bipartite=0]; a -- b }", BIPARTITE, "the vertex 'b' has no attribute 'bipartite'"),
        ("graph { a [bipartite=0] b [bipartite=1] c [bipartite=2] }", BIPARTITE, "the values '0', '1', '2'"),
        ("graph { a -- b }", BIPARTITE, "--bipartite needs two sides, but this file, read as dot, names none"),
        (",x,y,z / a,1,0,0 / a,0,1,0", BIPARTITE | {"format": "matrix"}, "line 2: expected 4 numbers"),
        ("u,v,c / a,b,x / b,c, / c,a,y", COLORED, 'line 3: this row has no colour in column "c"'),
        ("1 2 5 / 2 3 / 3 4 5", {"colors": "3"}, "line 2: this row has no colour in column 3"),
        ("a b {'c': 1} / b c {}", COLORED, "line 2: the edge between 'b' and 'c' has no value for 'c'"),
        ("u,v,c / 1,2,5 / 2,3,5 / 1,2,6", COLORED, "line 4: the edge between 1 and 2 has two colours, '5' and '6'"),
        ("u,v,c / a,b,x / b,a,y", COLORED, "line 3: the edge between 'b' and 'a' has two colours, 'x' and 'y'; --directed allows"),
        ("0 1 2 / 1 0 3 / 2 4 0", COLORED | {"format": "matrix"}, "line 3: the edge between 3 and 2 has two colours"),
        (MTX + "coordinate real general / 2 2 3 / 1 1 0.0e5 / 1 2 1D0 / 2 1 2", COLORED, "line 5: the edge between 2 and 1 has two"),
        (MTX + "coordinate integer skew-symmetric / 2 2 1 / 2 1 4", COLORED, "line 3: the edge between 1 and 2 has two"),
        ("graph [ / edge [ source 1 target 2 c 1 ] / edge [ / source 2 target 3 / ] ]", COLORED, "line 3: the edge between 2 and 3 has no value"),
        (' / <graphml><graph> / <edge source="a" target="b"/> / </graph></graphml>', COLORED, "line 3: the edge between 'a' and 'b' has no value"),
        ("digraph { / a -> b [c=x] / b -- a [c=y] }", DIRECTED | COLORED, "line 3: the arc from 'a' to 'b' has two"),
        ('[[1, 2, "x"], [2, 3]]', COLORED, "edge 2: the edge between 2 and 3 has no value"),
        ("source,target,w / a,b,1", COLORED, "'c' is not the name of one column in the header 'source, target, w'"),
        ("1 2 5 / 2 3 6", COLORED, "as in --colors 3; for a matrix, say --format matrix"),
        (",user,film,stars / 0,1,7,5 / 2,2,7,4 / 5,2,8,3", BIPARTITE | COLORED, "'c' is not the name of one column"),
        (",x,y,z / ,-,-,- / a,1,0,0 / b,0,1,0", BIPARTITE, "line 2: this row has no label"),
        ("1 2 / 2 3", {"colors": "2"}, "the colours are in the column of an end"),
        ("1 2 3 / 2 3 4", {"colors": "2", "columns": [1, 2]}, "--colors names a column that holds ends"),
        ("p tww 2 1 / 1 2", COLORED, "read as pace, gives none"),
        ("a: b / b: a", COLORED, "read as lists of neighbours, gives none"),
        (MTX + "coordinate pattern general / 2 2 1 / 1 2", COLORED, "read as mtx, gives none"),
        ("Ch", DIRECTED, "--directed needs arcs, but this file, read as graph6, is undirected"),
        ("Ch", BIPARTITE, "read as graph6, names none"),
        ("3 2 / 2 / 1 3 / 2", DIRECTED, "read as metis, is undirected"),
        ("% sym / 1 2 / 2 3", DIRECTED, "is undirected"),
        ("graph { a -- b }", DIRECTED, "read as dot, is undirected"),
        ("1 2", DIRECTED | {"sparse": True}, "leaves --directed nothing to tell apart"),
        ("1 2", COLORED | {"sparse": True}, "leaves --colors nothing to tell apart"),
        ("1 2", {"colors": ""}, "--colors takes the name of a column or attribute"),
    ],
)
def test_unsuitable_files(refusal, content, flags, message):
    assert message in refusal(content, **flags)


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        ("1 2 / 2 1 / 2 3", DIRECTED, []),
        ("1 2 / 1 2 / 2 2", DIRECTED, ["ignored 1 loop", "ignored 1 repeated arc"]),
        ("1 2 / 2 1", DIRECTED, ["every arc comes both ways, so the directions make no difference"]),
        ("digraph { a -> b }", BIPARTITE, []),
        ("digraph { a -> b }", {"sparse": True}, ["ignored the directions of 1 arc; --directed keeps them"]),
        ("u,v,c / a,b,NA / b,c,x", COLORED, ["'NA' is read as a colour, not as a missing value"]),
        ("u,v,c / a,b,Red / b,c,red", COLORED, ["'Red' and 'red' are kept as different colours"]),
        ("1 -1 / -1 1", BIPARTITE | {"format": "matrix"}, ["the matrix has no zero, so every pair is an edge; --colors keeps the entries"]),
    ],
)
def test_warnings(read, content, flags, expected):
    assert read(content, **flags).warnings == [f"graph: {warning}" for warning in expected]


def frame(names, rows, index=None):
    """What is asked of a pandas frame."""
    index = range(len(rows)) if index is None else index
    return SimpleNamespace(columns=names, index=index, itertuples=lambda **_: iter(rows))


class Polars:
    def __init__(self, **columns):
        self.columns, self.rows = list(columns), list(zip(*columns.values(), strict=True))

    def iter_rows(self):
        return iter(self.rows)

    def __array__(self, dtype=None, copy=None):
        return np.array(self.rows)


class Attributes(dict):
    attributes = dict.keys


IGRAPH = SimpleNamespace(vcount=lambda: 3, get_edgelist=lambda: [(0, 1), (2, 1)], is_directed=lambda: False, vs=Attributes(type=[False, True, False]), es=Attributes(c="xy"))


@pytest.mark.parametrize(
    ("graph", "flags", "expected"),
    [
        ([(1, 2), (3, 2)], DIRECTED, "1>2 3>2"),
        ({1: [2], 2: [1, 3]}, DIRECTED, "1>2 2>1 2>3"),
        (np.array([[5, 2], [2, 7], [7, 5]]), DIRECTED, "2>7 5>2 7>5"),
        (np.array([[0, 1], [0, 0]]), DIRECTED, "0>1"),
        ([[0, 1, 0], [0, 0, 1], [0, 0, 0]], DIRECTED, "0>1 1>2"),
        ([(0, 1, 2), (1, 2, 2.0), (2, 3, "x")], COLORED, "0-1:2 1-2:2 2-3:x"),
        ([(1, 2, {"c": "x"}), (2, 3, 0, {"c": "y"})], COLORED, "1-2:x 2-3:y"),
        ([{"c": 0, "source": "a", "target": "b"}], COLORED, "a-b:0"),
        ({"a": {"b": {"c": "x"}}, "b": {"d": "y"}}, COLORED, "a-b:x b-d:y"),
        (nx.MultiGraph([(1, 2, {"c": "x"}), (1, 2, {"c": "x"})]), COLORED, "1-2:x"),
        (nx.Graph([(1, 2, {"color": "red"})]), {"colors": "color"}, "1-2:red"),
        (np.array([["a", "b", "x"], ["b", "c", "y"]]), COLORED, "a-b:x b-c:y"),
        (np.array([[0, 0.5, -1], [0.5, 0, 2], [-1, 2, 0]]), COLORED, "0-1:0.5 0-2:-1 1-2:2"),
        (np.array([[0, 2], [3, 0], [0, 0]]), BIPARTITE | COLORED, "0-4:2 1-3:3 | 3 4"),
        (scipy.sparse.csr_array([[0, 2, 0], [3, 0, 0]]), BIPARTITE | COLORED, "0-3:2 1-2:3 | 2 3 4"),
        (scipy.sparse.eye_array(2), BIPARTITE, "0-2 1-3 | 2 3"),
        ([[0, 1, 0], [0, 1, 1]], BIPARTITE, "0-3 1-3 1-4 | 2 3 4"),
        (nx.complete_bipartite_graph(1, 2), BIPARTITE, "0-1 0-2 | 1 2"),
        (nx.DiGraph([("a", "x"), ("b", "x")]), BIPARTITE, "a-x b-x | x"),
        (Polars(target=[1, 2, 3], source=[2, 3, 4]), DIRECTED, "2>1 3>2 4>3"),
        (Polars(user=[1, 2, 2], film=[7, 7, 8], c=[5, 4, 5]), BIPARTITE | COLORED, "1-7:5 2-7:4 2-8:5 | 7 8"),
        (IGRAPH, BIPARTITE | COLORED, "0-1:x 1-2:y | 1"),
        (frame(["c", "who", "what"], [(1, "a", "x"), (2, "b", "x")]), BIPARTITE | COLORED, "a-x:1 b-x:2 | x"),
        (frame(["x", "y"], [(0, 2), (3, 0)], ["a", "b"]), BIPARTITE | COLORED, "a-y:2 b-x:3 | x y"),
    ],
)
def test_objects(graph, flags, expected):
    assert spelled(as_graph(graph, variant_of(**flags))) == expected


@pytest.mark.parametrize(
    ("graph", "flags", "message"),
    [
        (nx.path_graph(3), DIRECTED, "this Graph is undirected"),
        (nx.path_graph(3), BIPARTITE, "this Graph names none"),
        (nx.path_graph(3), COLORED, "between 0 and 1 has no value for 'c'"),
        ([(1, 2, "x"), (2, 3, float("nan"))], COLORED, "edge 2: the edge between 2 and 3 has no value"),
        ([(1, 2), (2, 3)], BIPARTITE, "edge 2: 2 is both"),
        (nx.MultiGraph([(1, 2, {"c": "x"}), (1, 2, {"c": "y"})]), COLORED, "two colours"),
        (np.arange(12).reshape(4, 3), BIPARTITE | COLORED, "may hold coloured edges or be a matrix"),
        (frame(["user", "film", "rating"], [(1, 7, 5), (2, 7, 4)]), BIPARTITE | COLORED, "'c' is not among the columns"),
        (tw.Graph(2, [(0, 1)]), DIRECTED, "a plain graph is undirected"),
        (tw.Graph(2, red=[(0, 1)]).to_networkx(), BIPARTITE, "a trigraph with red edges"),
    ],
)
def test_unsuitable_objects(graph, flags, message):
    with pytest.raises(InputError, match=message):
        tw.solve(graph, **flags)
# fmt: on


def test_a_graph_keeps_its_variant():
    graph = as_graph([(1, 2, "x"), (2, 3, "y")], variant_of(directed=True, colors="c"))
    assert all(tw.solve(graph, **flags).graph is graph for flags in ({}, DIRECTED, COLORED))
    for flags in BIPARTITE, {"colors": "other"}, {"sparse": True}:
        with pytest.raises(InputError, match="contradicts how it was read: as directed colored"):
            tw.width(graph, [(1, 2), (1, 3)], **flags)


def test_a_plain_graph_turns_sparse_and_is_left_unchanged():
    clique = tw.families.clique(5)
    assert (tw.solve(clique, sparse=True).width, tw.solve(clique).width) == (4, 0)


def test_the_keywords_reach_solve_and_width():
    cycle = nx.cycle_graph(3, nx.DiGraph)
    result = tw.solve(cycle, directed=True)
    assert (result.width, result.summary()["variant"]) == (1, "directed")
    assert repr(result).endswith("variant='directed')")
    assert tw.width(cycle, result.sequence, directed=True) == 1
    with pytest.warns(InputWarning, match="--directed"):
        assert tw.width(cycle, result.sequence) == 0


@pytest.mark.parametrize("kind", KINDS)
def test_what_would_lose_a_structure_refuses_it(kind):
    graph = random_structure(random.Random(0), kind, 6)[0]
    for call in (
        lambda: tw.kernels.make(graph, "feedback-edges"),
        lambda: tw.kernels.make(graph, "vertex-integrity"),
        lambda: tw.kernels.load("absent.kernel", graph),
        lambda: tw.families.subdivision(graph, 1),
        lambda: tw.count([graph], workers=1),
        lambda: list(tw.pick([graph], workers=1)),
    ):
        with pytest.raises(InputError, match=f"plain graphs, and this one is {kind}$"):
            call()


@pytest.mark.parametrize("kind", KINDS)
def test_the_vertex_integrity_is_that_of_the_edges(kind):
    graph = random_structure(random.Random(1), kind, 12, density=0.3)[0]
    plain = tw.Graph(graph.vertex_count, graph.edges())
    assert tw.vertex_integrity(graph).value == tw.vertex_integrity(plain).value > 1
