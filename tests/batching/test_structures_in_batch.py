import csv
import json
import random
from pathlib import Path

import networkx as nx
import pytest
from structures import KINDS, random_structure

from twinwidth.batching import batch
from twinwidth.batching.jobs import Job, Options, packed
from twinwidth.batching.rows import COLUMNS
from twinwidth.errors import InputError
from twinwidth.formats import as_graph, variant_of

CYCLE = "&BP_\n"  # three arcs, of width 1; as edges, of width 0


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def answers(path):
    rows = map(json.loads, Path(path).read_text().splitlines())
    return {row["name"]: (row["variant"], row["width"]) for row in rows}


@pytest.mark.parametrize("kind", KINDS)
def test_a_structure_reaches_the_worker_whole(kind):
    rng = random.Random(kind)
    for size in range(9):
        graph = random_structure(rng, kind, size)[0]
        again = Job("g", "arrays", packed(graph)).graph(Options({}, {}))
        assert again.has_edges_of(graph) and again.variant == graph.variant
        assert list(again.type_names) == list(graph.type_names)


def test_the_digest_covers_types_and_sides():
    colored, bipartite = variant_of(colors="c"), variant_of(bipartite=True)
    graphs = [as_graph([(0, 1, "x"), (1, 2, color)], colored) for color in "xyz"]
    for side in 0, 1:
        network = nx.complete_bipartite_graph(1, 1)
        network.add_node(2, bipartite=side)
        graphs.append(as_graph(network, bipartite))
    assert len({Job("g", "arrays", packed(graph)).fingerprint() for graph in graphs}) == 5


def test_the_flags_hold_for_lines_files_and_objects():
    Path("lines.d6").write_text(CYCLE + "Ch\n")
    Path("arcs.txt").write_text("1 2\n2 3\n3 1\n")
    inputs = ["lines.d6", "arcs.txt", nx.cycle_graph(3, nx.DiGraph)]
    batch(inputs, "out.jsonl", workers=1, directed=True)
    directed = dict.fromkeys(["lines.d6:1", "arcs.txt", "graph:3"], ("directed", 1))
    assert answers("out.jsonl") == directed | {"lines.d6:2": (None, None)}

    before = Path("out.jsonl").read_bytes()
    assert batch(inputs, "out.jsonl", directed=True, sparse=False).resumed == 4
    for flags in {}, {"sparse": True}:
        with pytest.raises(InputError, match="it was made with directed=True"):
            batch(inputs, "out.jsonl", **flags)
    assert Path("out.jsonl").read_bytes() == before


def test_small_graphs_and_formulas():
    Path("k4.g6").write_text("C~\n")
    Path("f.cnf").write_text("p cnf 2 1\n1 -2 0\n")
    batch(["k4.g6", "f.cnf"], "plain.jsonl", workers=1)
    assert answers("plain.jsonl") == {"k4.g6:1": ("plain", 0), "f.cnf": ("colored bipartite", 1)}
    batch(["k4.g6", "f.cnf"], "sparse.jsonl", workers=1, sparse=True)
    assert answers("sparse.jsonl") == {"k4.g6:1": ("sparse", 3), "f.cnf": ("bipartite sparse", 2)}


def test_flags_that_do_not_combine_are_one_fault():
    with pytest.raises(InputError, match="--sparse"):
        batch([], "out.csv", sparse=True, directed=True)
    assert not Path("out.csv").exists()


def test_a_file_of_the_second_format_keeps_its_columns():
    Path("out.csv").write_text(",".join(COLUMNS["batch-2"]) + "\n")
    batch([nx.path_graph(4)], "out.csv", workers=1)
    [row] = csv.DictReader(Path("out.csv").read_text().splitlines())
    assert (tuple(row), row["format"], row["width"]) == (COLUMNS["batch-2"], "batch-2", "1")
