"""`verify` and `draw` under the flags of a variant, and their functions under its keywords."""

import json
import shlex
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

import twinwidth as tw
from twinwidth.cli import main
from twinwidth.errors import InvalidCertificateError, InvalidSequenceError

ROWS = ["a,x,+", "a,y,-", "b,y,+", "b,z,-", "c,z,+", "c,x,-", "d,x,+"]
CASES = {
    "directed": "--directed",
    "colored": "--colors 'sign'",
    "bipartite": "--bipartite",
    "sparse": "--sparse",
    "colored bipartite": "--colors 'sign' --bipartite",
}


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text("\n".join(["from,to,sign", *ROWS]))


def run(line):
    return CliRunner().invoke(main, shlex.split(line))


@pytest.mark.parametrize(("kind", "flags"), CASES.items())
def test_each_stored_answer_is_verified_and_drawn_under_its_flags(kind, flags):
    run(f"solve g.csv {flags} -o g.tww --certificate proof.json")
    Path("report.json").write_text(run(f"solve g.csv {flags} --json").stdout)
    width = json.loads(Path("report.json").read_text())["width"]
    for answer in "g.tww", "report.json", "proof.json":
        ran = run(f"verify g.csv {answer} {flags}")
        assert ran.exit_code == 0
        assert ran.stdout.startswith(f"valid sequence of {kind} width {width}\n")
        assert json.loads(run(f"verify g.csv {answer} {flags} --json").stdout)["variant"] == kind
        assert run(f"draw g.csv {answer} {flags} -o a.svg").exit_code == 0
        assert f"Sequence of {kind} width {width}" in Path("a.svg").read_text()
    assert ran.stdout.endswith(f"the {kind} twin-width is {width}\n")
    assert f"{kind} twin-width {width}" in run(f"draw g.csv {flags} -o a.svg").stderr.lower()

    for answer, advice in ("proof.json", flags), ("report.json", flags.replace("'sign'", "NAME")):
        for line, status in (f"verify g.csv {answer}", 1), (f"draw g.csv {answer} -o a.svg", 2):
            ran = run(line)
            assert ran.exit_code == status
            assert f"{kind} twin-width, not plain: read the graph with {advice}\n" in ran.stderr


def test_a_report_of_an_unknown_variant_is_rejected():
    report = json.loads(run("solve g.csv --json").stdout)
    Path("report.json").write_text(json.dumps(report | {"variant": "ordered"}))
    assert "knows no variant 'ordered'" in run("verify g.csv report.json").stderr


def test_a_formula_needs_no_flags():
    Path("f.cnf").write_text("p cnf 3 3\n1 -2 0\n2 -3 0\n3 -1 0\n")
    run("solve f.cnf -o f.tww --certificate proof.json")
    assert run("verify f.cnf proof.json").stdout.endswith("colored bipartite twin-width is 3\n")
    assert "without --sparse" in run("verify f.cnf proof.json --sparse").stderr
    assert run("verify f.cnf proof.json --colors sign").exit_code == 0
    assert run("draw f.cnf proof.json --witness -o a.svg").exit_code == 0
    assert "the two sides" in Path("a.svg").read_text()


@pytest.mark.parametrize(
    "keywords", [{"directed": True}, {"colors": "sign"}, {"bipartite": True}, {"sparse": True}]
)
def test_the_functions_take_the_keywords(keywords):
    graph = nx.DiGraph() if "directed" in keywords else nx.Graph()
    graph.add_edges_from((u, v, {"sign": sign}) for u, v, sign in (row.split(",") for row in ROWS))
    nx.set_node_attributes(graph, {v: int(v > "w") for v in graph}, "bipartite")
    result = tw.solve(graph, **keywords)
    tw.write_certificate(result, "proof.json")
    assert tw.verify_certificate(graph, "proof.json", **keywords).optimal
    assert tw.verify_certificate(tw.read("g.csv", **keywords), "proof.json").optimal
    steps = tw.read_sequence(graph, "proof.json", **keywords)
    sequence = tw.ContractionSequence(tw.Trigraph.from_graph(graph, **keywords), steps)
    assert sequence.complete and sequence.width == result.width
    for subject in graph, result:
        tw.draw(subject, "a.svg", **keywords)
        assert f" twin-width {result.width}" in Path("a.svg").read_text()
    with pytest.raises(InvalidCertificateError, match=f"with --{min(keywords)}"):
        tw.verify_certificate(nx.Graph(graph), "proof.json")
    with pytest.raises(InvalidSequenceError, match=f"with --{min(keywords)}"):
        tw.draw(nx.Graph(graph), "a.svg", "proof.json")
