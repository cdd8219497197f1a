"""What is refused before the work, and which answers go back in."""

import json
import os
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

import twinwidth as tw
from twinwidth.cli import main
from twinwidth.families.famous import NAMES
from twinwidth.solver import schedule


@pytest.fixture
def run(tmp_path, monkeypatch):
    def invoke(command, *more, status=0):
        done = CliRunner().invoke(main, [*command.split(), *more], catch_exceptions=False)
        assert done.exit_code == status, done.stderr
        return done

    monkeypatch.chdir(tmp_path)
    invoke("generate named dodecahedral -o g.gr")
    return invoke


@pytest.mark.parametrize(
    ("command", "last", "cause"),
    [
        ("solve g.gr -o", "g.gr", "different files"),
        ("solve g.gr -o", "link.svg", "different files"),
        ("solve g.gr --certificate", "./g.gr", "different files"),
        ("solve g.gr --checkpoint", "g.gr", "different files"),
        ("solve g.gr -o a --checkpoint", "a", "different files"),
        ("solve g.gr --certificate a --checkpoint", "a", "different files"),
        ("solve g.gr --certificate", "-", "different files"),
        ("solve g.gr -o a --checkpoint", "-", "ordinary file"),
        ("solve g.gr --checkpoint", "/dev/null", "ordinary file"),
        ("draw g.gr -o", "link.svg", "different files"),
        ("kernel g.gr --by feedback-edges -o", "g.gr", "different files"),
        ("lift g.gr k s -o", "k", "different files"),
        ("convert g.gr -o", "g.gr", "different files"),
        ("generate subdivision 1 g.gr -o", "g.gr", "different files"),
        ("generate paley 5 --sequence a -o", "a", "different files"),
        *[
            (f"solve g.gr {flag}", name, cause)
            for flag in ("-o", "--certificate", "--checkpoint")
            for name, cause in [("", "empty"), (300 * "x", "too long"), (".", "a directory")]
        ],
    ],
)
def test_a_bad_output_is_refused_before_the_search(run, monkeypatch, command, last, cause):
    monkeypatch.delattr(schedule, "drive")
    os.symlink("g.gr", "link.svg")
    before = Path("g.gr").read_bytes()
    done = run(command, last, status=2)
    assert cause in done.stderr and done.stderr.count("\n") == 1
    assert Path("g.gr").read_bytes() == before and sorted(os.listdir()) == ["g.gr", "link.svg"]


@pytest.mark.parametrize("flag", ["--certificate", "-o"])
def test_a_better_certificate_is_kept_aside_with_a_warning(run, flag):
    assert "warning" not in run("solve g.gr --time-limit 0 --certificate c.json").stderr
    assert "warning" not in run("solve g.gr --certificate c.json").stderr
    assert "warning" not in run("solve g.gr --certificate c.json").stderr
    good = Path("c.json").read_bytes()
    done = run(f"solve g.gr --time-limit 0 {flag} c.json")
    assert "warning: c.json held a certificate for 4..4" in done.stderr
    assert Path("c.4-4.json").read_bytes() == good != Path("c.json").read_bytes()


@pytest.mark.parametrize(
    ("flags", "status", "word", "answer"),
    [("4", 0, "yes", True), ("3", 1, "no", False), ("3 --time-limit 0", 3, "undecided", None)],
)
def test_a_question_gets_an_exit_status(run, flags, status, word, answer):
    done = run(f"solve g.gr --method exact --json --at-most {flags}", status=status)
    assert done.stderr.startswith(word) and json.loads(done.stdout)["answer"] is answer


def test_the_witness_is_shown(run):
    done = run("solve g.gr --json --minimal-witness")
    report = json.loads(done.stdout)
    size, rule = len(report["witness"]), report["rule"]
    assert f"minimal witness of {size} vertices, by the rule {rule}" in done.stderr
    assert tw.solve(tw.read("g.gr").to_networkx().subgraph(report["witness"])).width == 4


@pytest.mark.parametrize("flags", ["-o", "--json -o", "--certificate", "--checkpoint"])
def test_every_form_of_an_answer_goes_back_in(run, flags):
    run(f"solve g.gr {flags} answer")
    assert run("verify g.gr answer").stdout.startswith("valid sequence of width 4")
    assert run("solve g.gr --initial answer --time-limit 0").stderr.startswith(
        "width 4, lower bound 0"
    )
    assert run("draw g.gr answer -o a.svg").stderr.startswith("Sequence of width 4")
    run("draw g.gr answer --witness -o a.svg", status=2 if flags == "-o" else 0)
    run("kernel g.gr --by feedback-edges -o k")
    run(f"solve k {flags} small")
    assert run("lift g.gr k small").stderr.startswith("width 4")
    graph = tw.read("g.gr")
    assert tw.width(graph, tw.read_sequence(graph, "answer")) == 4
    run("generate named petersen -o other.gr")
    run("verify other.gr answer", status=1)
    run("solve other.gr --initial answer", status=2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"width": 3}, "has width 4, not 3"),
        ({"sequence": [[1, 2]]}, "19 vertices left"),
        ({"sequence": [[1, 99]]}, "99 is not a vertex"),
        ({"sequence": [1]}, "must be a pair"),
        ({"sequence": None}, "missing"),
    ],
)
def test_an_edited_report_is_rejected(run, change, cause):
    Path("a").write_text(json.dumps(json.loads(run("solve g.gr --json").stdout) | change))
    assert cause in run("verify g.gr a", status=1).stderr


def test_a_result_serves_as_a_sequence_in_any_order_of_the_vertices():
    graph = nx.grid_2d_graph(4, 4)
    result, other = tw.solve(graph), nx.Graph(list(graph.edges)[::-1])
    assert tw.width(other, result) == tw.ContractionSequence(other, result).width == 3
    assert tw.solve(other, initial=result, time_limit=0).width == 3
    part = tw.ContractionSequence(other, result).restriction([(0, 0), (0, 1)])
    assert isinstance(part.extension(graph).trigraph(1), tw.Trigraph)


def test_a_graph_comes_back_from_networkx_with_its_colours():
    for red in [], [(1, 2)]:
        graph = tw.Graph(4, [(0, 1)], red, labels="abcd")
        assert tw.Trigraph.from_graph(graph.to_networkx()) == tw.Trigraph.from_graph(graph)
        assert tw.Trigraph.from_graph(graph).red["b"] == set("c" * len(red))


def test_the_names_and_the_version(run):
    assert all(tw.families.named(name).edge_count for name in NAMES)
    assert "petersen" in run("generate named peterson", status=2).stderr
    assert run("--version").stdout == f"twinwidth {tw.__version__}\n"


def test_a_scheduler_is_used_and_one_that_cannot_be_is_named(run):
    local_cluster = pytest.importorskip("twinwidth.cluster.connection").local_cluster
    with local_cluster(1) as cluster:
        address = cluster.scheduler_address
        assert run("solve g.gr --scheduler", address).stderr.startswith("twin-width 4")
        assert tw.solve(tw.read("g.gr"), scheduler=address).width == 4
        secure = address.replace("tcp:", "tls:")
        assert run("solve g.gr --scheduler", secure, status=2).stderr.count("\n") == 1
        with pytest.raises(tw.InputError, match="tls"):
            tw.solve(tw.read("g.gr"), scheduler=secure)
