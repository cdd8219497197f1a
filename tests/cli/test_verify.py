import json
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

from twinwidth.cli import main

SAMPLE = Path(__file__).parents[1] / "released" / "3a88959" / "files" / "petersen.json"
PETERSEN = "p tww 10 15\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in nx.petersen_graph().edges)
P4 = "p tww 4 3\n1 2\n2 3\n3 4\n"


@pytest.fixture
def verify(tmp_path):
    def run(graph, answer, *flags):
        (tmp_path / "graph.gr").write_text(graph)
        return CliRunner().invoke(main, ["verify", str(tmp_path / "graph.gr"), "-", *flags], answer)

    return run


def test_a_sequence_gets_its_width(verify):
    ran = verify(P4, "1 2\n1 3\n1 4\n")
    assert (ran.exit_code, ran.stdout) == (0, "valid sequence of width 1\n")
    ran = verify(P4, "1 4\n1 3\n1 2\n", "--json")
    assert (ran.exit_code, json.loads(ran.stdout)) == (
        0,
        {"valid": True, "variant": "plain", "width": 2},
    )
    assert verify("p tww 1 0\n", "").stdout == "valid sequence of width 0\n"


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("1 2\n3 2\n1 4\n", "line 2: vertex 2 is gone"),
        ("1 2\n", "3 vertices left"),
        ("1 2\n1 3\n1 4\n\0", "line 4"),
        (SAMPLE.read_text(), "another graph"),
        (SAMPLE.read_text()[:200], "cut short"),
    ],
)
def test_a_rejection_has_status_1_and_a_reason(verify, answer, cause):
    ran = verify(P4, answer)
    assert (ran.exit_code, ran.stdout) == (1, "")
    assert cause in ran.stderr
    assert ran.stderr.count("\n") == 1
    ran = verify(P4, answer, "--json")
    assert (ran.exit_code, json.loads(ran.stdout)["valid"]) == (1, False)


def test_a_certificate_is_confirmed(verify):
    ran = verify(PETERSEN, SAMPLE.read_text())
    assert ran.exit_code == 0
    assert ran.stdout.splitlines()[1:] == ["lower bound 4 confirmed", "the twin-width is 4"]
    record = json.loads(verify(PETERSEN, SAMPLE.read_text(), "--json").stdout)
    assert (record["valid"], record["width"], record["lower_bound"]) == (True, 4, 4)


def test_out_of_time_only_the_sequence_is_confirmed(verify):
    ran = verify(PETERSEN, SAMPLE.read_text(), "--time-limit", "0")
    assert ran.exit_code == 3
    assert "lower bound 4 NOT confirmed" in ran.stdout
    assert "between 0 and 4" in ran.stdout
    record = json.loads(verify(PETERSEN, SAMPLE.read_text(), "--time-limit", "0", "--json").stdout)
    assert (record["lower_bound"], record["confirmed"], record["optimal"]) == (0, False, False)


def test_bad_input_has_status_2(verify, tmp_path):
    assert verify("p tww 3 1\n1 4\n", "").exit_code == 2
    assert verify(P4, "", "--time-limit", "nan").exit_code == 2
    for files in ["-", "-"], [str(tmp_path / "graph.gr"), str(tmp_path / "missing")]:
        assert CliRunner().invoke(main, ["verify", *files]).exit_code == 2
