import io
import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner

import twinwidth as tw
from twinwidth import families, kernels
from twinwidth.cli import main
from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.formats.answers.kernel import parse_trigraph

SAMPLES = Path(__file__).parents[1] / "released" / "3a88959" / "files"
REDUCTIONS = ["feedback-edges", "vertex-integrity"]


def sample(by):
    return SAMPLES / f"{by}.gr", SAMPLES / f"{by}.kernel"


def run(*arguments, given=None, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), input=given)
    assert result.exit_code == status, result.output
    return result


def in_order(graph):
    return [(1, v) for v in range(2, graph.vertex_count + 1)]


@pytest.mark.parametrize("by", REDUCTIONS)
def test_a_saved_kernel_lifts_to_the_callers_labels(by, tmp_path):
    graph = nx.relabel_nodes(nx.windmill_graph(6, 4), lambda v: ("v", v))
    nx.add_cycle(graph, [("v", 0), *"abcdefghijkl"])
    made = kernels.make(graph, by)
    made.save(tmp_path / "saved")
    loaded = kernels.load(tmp_path / "saved", graph)
    assert made.trigraph.vertex_count < len(graph)
    assert np.array_equal(loaded.trigraph.red, made.trigraph.red)
    lift = loaded.lift(in_order(loaded.trigraph))
    assert lift.sequence == made.lift(in_order(made.trigraph)).sequence
    assert tw.width(graph, lift.sequence) == lift.width
    with pytest.raises(InvalidSequenceError):
        loaded.lift([(1, 2)])


@pytest.mark.parametrize("by", REDUCTIONS)
@pytest.mark.parametrize("size", [0, 1, 2])
def test_the_smallest_graphs(by, size, tmp_path):
    graph = nx.empty_graph(size)
    kernels.make(graph, by).save(tmp_path / "saved")
    kernel = kernels.load(tmp_path / "saved", graph)
    assert kernel.lift(in_order(kernel.trigraph)).width == 0


def test_a_long_record_is_broken_into_lines(tmp_path):
    graph = families.tree_like(30_000, 3)
    kernels.make(graph, "feedback-edges").save(tmp_path / "saved")
    assert max(map(len, (tmp_path / "saved").read_bytes().splitlines())) < 70_000
    kernel = kernels.load(tmp_path / "saved", graph)
    lift = kernel.lift(in_order(kernel.trigraph))
    assert lift.width <= lift.kernel_width


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p tww 2 1\n1 2\n", "not a kernel file"),
        ("twinwidth-kernel 2\n", "version 2"),
        ("twinwidth-kernel 1\n", "line 2: expected 'vertices'"),
        ("twinwidth-kernel 1\nvertices 999999999999\n", "limit"),
        ("twinwidth-kernel 1\nvertices 3\nblack 2\n1 2\nred 0\n", "2 black edges .* 1 follow"),
        ("twinwidth-kernel 1\nvertices 3\nblack 2\n1 2\n1 4\nred 0\n", "line 5: an edge"),
        ("twinwidth-kernel 1\nvertices 3\nblack 1\n1 2\nred 1\n2 1\n", "both colours"),
        ("twinwidth-kernel 1\nvertices 3\nblack 0\nred 0\nblue 0\n", "expected 'lift'"),
        ("twinwidth-kernel 1\nvertices 3\nblack 0\nred 1\n1 2\n\n2 3\n", "expected 'lift'"),
    ],
)
def test_faults_in_the_trigraph(text, message):
    with pytest.raises(InputError, match=message):
        parse_trigraph(text.encode())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"}}", b"", "cut short"),
        (b'"by":"feedback-edges"', b'"by":"magic"', "unknown reduction"),
        (b'"input":"', b'"input":"0', "another graph"),
        (b'"names"', b'"games"', "damaged"),
        (b'"contractions":[', b'"contractions":[7,7,', "damaged"),
        (b'"contractions":[', b'"contractions":[99999999999999999999,7,', "damaged"),
    ],
)
def test_faults_in_the_lift(old, new, message):
    graph_file, kernel_file = sample("feedback-edges")
    changed = io.BytesIO(kernel_file.read_bytes().replace(old, new))
    with pytest.raises(InputError, match=message):
        kernel = kernels.load(changed, tw.read(graph_file))
        kernel.lift(in_order(kernel.trigraph))


def test_options_that_make_no_sense():
    with pytest.raises(InputError, match="choose from"):
        kernels.make(nx.path_graph(3), "treewidth")
    with pytest.raises(InputError, match="only to the vertex-integrity"):
        kernels.make(nx.path_graph(3), "feedback-edges", copies=3)


@pytest.mark.parametrize("by", REDUCTIONS)
def test_kernel_solve_lift_verify(by, tmp_path):
    graph, kernel = sample(by)[0], tmp_path / "kernel"
    assert "kernel of" in run("kernel", graph, "--by", by, "-o", kernel).stderr
    (tmp_path / "small.tww").write_text(run("solve", kernel, "--threads", 1).stdout)
    run("verify", kernel, tmp_path / "small.tww")
    lifted = run("lift", graph, kernel, given=(tmp_path / "small.tww").read_text())
    (tmp_path / "lifted.tww").write_text(lifted.stdout)
    width = json.loads(run("verify", graph, tmp_path / "lifted.tww", "--json").stdout)["width"]
    assert lifted.stderr.startswith(f"width {width},")
    assert "line 1" in run("lift", graph, kernel, given="1 1\n", status=2).stderr


def test_generate(tmp_path):
    def header(*arguments, given=None):
        return run("generate", *arguments, given=given).stdout.partition("\n")[0]

    assert header("grid", 2, 3) == "p tww 6 7"
    assert header("tree-like", 50, 4, "--seed", 3, "--trees", "path") == "p tww 50 53"
    assert header("subdivision", 2, given=run("generate", "clique", 4).stdout) == "p tww 16 18"
    assert header("blocks", 2, 1, 3, 5).startswith("p tww 17 ")
    assert header("nested-blocks", 1, 2, 3, 5).startswith("p tww 17 ")
    assert "prime power" in run("generate", "paley", 21, status=2).stderr

    graph, sequence = tmp_path / "paley.gr", tmp_path / "paley.tww"
    run("generate", "paley", 25, "-o", graph, "--sequence", sequence)
    assert json.loads(run("verify", graph, sequence, "--json").stdout)["width"] == 12
    assert header("tree-like", 100, 3, "--base", graph) == "p tww 100 228"
