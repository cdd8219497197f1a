"""A study of small graphs, as a user of this release might write it. It is never edited."""

import pickle
import warnings
from pathlib import Path

import networkx as nx

import twinwidth as tw
from twinwidth import families, kernels


def fault_of(function, *arguments):
    try:
        function(*arguments)
    except ValueError as fault:
        return fault
    raise AssertionError("it was accepted")


# Solve, certify and draw.
cube, reports = nx.hypercube_graph(3), []
best = tw.solve(cube, time_limit=30, threads=1, seed=1, progress=reports.append)
assert (best.width, best.lower_bound, best.guarantee, best.method) == (2, 2, "optimal", "auto")
assert best.optimal and best.seconds >= 0 and best.graph.edge_count == 12
assert reports[-1].lower_bound == 2 and tw.solve(cube.subgraph(best.witness)).width == 2
assert tw.solve(cube, method="heuristic", initial=best.sequence, target=2).width == 2
for method in "exact", "feedback-edges", "vertex-integrity", "square-root", "brute-force":
    assert tw.solve(nx.cycle_graph(6), method=method, threads=1).width == 2
tw.write_certificate(best, Path("cube.json"))
assert tw.verify_certificate(cube, "cube.json", threads=1).optimal
rejection = fault_of(tw.verify_certificate, nx.path_graph(8), "cube.json")
assert isinstance(rejection, tw.InvalidCertificateError)
for name, mark in ("cube.svg", "<svg"), ("cube.html", "<script"), ("cube.tex", "tikzpicture"):
    tw.draw(cube, name, best.sequence)
    assert mark in Path(name).read_text("utf-8")

# Read a table, and keep the graph.
Path("roads.txt").write_text("km|to|from\n3|b|a\n1|c|b\n4|d|c\n1|d|d\n")
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    roads = tw.read("roads.txt", format="csv", delimiter="|", columns=["from", "to"], header=True)
assert [warning.category for warning in caught] == [tw.InputWarning]
roads = pickle.loads(pickle.dumps(roads))
assert sorted(roads.labels) == list("abcd") and roads.black.shape == (3, 2) and not len(roads.red)
assert tw.Graph(3, [(2, 1), (1, 0)]).black.tolist() == [[0, 1], [1, 2]]
assert isinstance(fault_of(tw.Graph, 2, [(0, 2)]), tw.InputError)

# Contract by hand.
path = tw.Trigraph.from_graph(roads)
merged = path.copy()
merged.contract("a", "c")
assert (merged.black["a"], merged.red["a"], set(merged.bags["a"])) == ({"b"}, {"d"}, {"a", "c"})
assert merged.max_red_degree() == len(list(merged.red_edges())) == 1
assert merged.to_networkx().number_of_edges() == 2
part = tw.ContractionSequence(path.induced("abc"), [("a", "c")])
assert (part.width, part.complete, part.extension(path).width) == (0, False, 1)
illegal = fault_of(tw.width, roads, [("a", "b"), ("c", "d"), ("a", "d")])
assert isinstance(illegal, tw.InvalidSequenceError) and illegal.step == 3

# Shrink large graphs.
assert tw.width(families.paley(9), families.paley_sequence(9)) == 4
assert families.nested_blocks(2, 1, 2, 3, seed=1).vertex_count == 22
long_k4 = families.subdivision(families.clique(4), times=200)
kernels.make(long_k4, by="feedback-edges").save("k4.kernel")
kernel = kernels.load("k4.kernel", long_k4)
lift = kernel.lift(tw.solve(kernel.trigraph, target=4, threads=1).sequence)
assert tw.width(long_k4, lift.sequence) == lift.width <= lift.kernel_width <= 4
star = nx.star_graph(30)
assert kernels.make(star, "vertex-integrity", copies=3).trigraph.vertex_count == 4
integrity = tw.vertex_integrity(star)
assert (integrity.value, integrity.separator, integrity.settled) == (2, [0], True)

# Solve many.
tally = tw.batch([families.grid(1, 4), families.clique(4), 7], "table.csv", workers=1)
assert (tally.widths, tally.rows, tally.errors, tally.resumed) == ({0: 1, 1: 1}, 3, 1, 0)
