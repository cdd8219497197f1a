import json
import os
from pathlib import Path

import pytest
from click.testing import CliRunner

from twinwidth.cli import main

FRIENDS = "Source,Target\nZoë,=1+1\n=1+1,New York\n"
TABLE_VERSION_1 = {
    "format": "twinwidth-labels",
    "version": 1,
    "labels": {"1": "Zoë", "2": "=1+1", "3": "New York"},
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda command, data=FRIENDS: CliRunner().invoke(main, command.split(), input=data)


def test_the_label_table_is_written_beside_the_output(run):
    result = run("convert -o g.gr")
    assert Path("g.gr").read_text() == "p tww 3 2\n1 2\n2 3\n"
    assert json.loads(Path("g.gr.labels.json").read_bytes()) == TABLE_VERSION_1
    assert "g.gr.labels.json" in result.stderr


def test_no_table_is_needed_for_plain_numbers_and_none_is_left_stale(run):
    assert "labels" not in run("convert -o g.gr", "1 2\n").stderr
    assert os.listdir() == ["g.gr"]
    run("convert -o g.gr")
    run("convert -o g.gr", "1 2\n")
    assert json.loads(Path("g.gr.labels.json").read_bytes())["labels"] == {"1": 1, "2": 2}


def test_graph6_counts_from_zero(run):
    assert run("convert --to graph6 --labels t.json").stdout == "Bg\n"
    assert json.loads(Path("t.json").read_bytes())["labels"]["0"] == "Zoë"
    run("convert -o g.g6")
    assert Path("g.g6").read_text() == "Bg\n"


def test_lost_labels_are_mentioned(run):
    assert "--labels" in run("convert").stderr
    assert os.listdir() == []


def test_reading_flags(run):
    data = "x:да:нет\ny:нет:ну\n".encode("cp1251")
    flags = "--format csv --encoding cp1251 --delimiter : --columns 2,3 --no-header"
    result = run(f"convert {flags} -o g.gr --labels -", data)
    assert list(json.loads(result.stdout)["labels"].values()) == ["да", "нет", "ну"]


@pytest.mark.parametrize(
    ("flags", "data", "cause"),
    [
        ("-o g.gr --labels absent/t.json", FRIENDS, "absent/t.json"),
        ("-o absent/g.gr --labels t.json", FRIENDS, "absent/g.gr"),
        ("-o g.gr --labels g.gr", FRIENDS, "need different files"),
        ("-o g.gr --columns 1", FRIENDS, "two names or numbers"),
        ("-o g.g6", "p tww 100000 0", "use the PACE format"),
        ("-o g.gr", "twinwidth-kernel 1\nvertices 2\nblack 0\nred 1\n1 2\n", "red edges"),
    ],
)
def test_a_refusal_leaves_no_file(run, flags, data, cause):
    result = run(f"convert {flags}", data)
    assert (result.exit_code, os.listdir()) == (2, [])
    assert cause in result.stderr
