import csv
import gzip
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import psutil
import pytest
from click.testing import CliRunner

from twinwidth import errors
from twinwidth.api import solving
from twinwidth.batching import batch, child
from twinwidth.batching.inputs import Inputs
from twinwidth.batching.jobs import Job, Options
from twinwidth.batching.rows import KINDS
from twinwidth.cli import main
from twinwidth.errors import InputError, InputWarning, MissingExtraError

P4 = "p tww 4 3\n1 2\n2 3\n3 4\n"
THREE = "Dhc\nCh\nC~\n"  # the 5-cycle, P4 and K4
SAMPLES = Path(__file__).parents[1] / "released" / "3a88959" / "files"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_of(path):
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file) if path.endswith(".csv") else map(json.loads, file))
    assert len({row["name"] for row in rows}) == len(rows)
    return {row["name"]: row for row in rows}


def resumable(form):
    """A finished run on three.g6, as the first release wrote it."""
    Path("three.g6").write_text(THREE)
    return Path(shutil.copy(SAMPLES / f"three.{form}", f"out.{form}"))


def test_folders_globs_and_streams_with_bad_files_among_them():
    Path("in/deep").mkdir(parents=True)
    Path("in/p4.gr").write_text(P4)
    Path("in/cut.gr").write_text(P4[:-4])
    Path("in/.hidden").write_text("no graph")
    Path("in/gone.gr").symlink_to("nowhere")
    Path("in/loop").symlink_to(".")
    Path("in/deep/many.g6.gz").write_bytes(gzip.compress(b"Dhc\nDh\nCh\n"))
    Path("in/deep/geng.txt").write_text("C~\nCh\n")
    Path("=1+1\n.gr").write_text("p tww 2 2\n1 1\n1 2\n")
    with pytest.warns(InputWarning, match="loop"):
        tally = batch(["in", "in/*.gr", "=*"], "in/out.csv", workers=1)
    rows = rows_of("in/out.csv")
    assert {name: row["width"] for name, row in rows.items()} == {
        "in/p4.gr": "1",
        "in/cut.gr": "",
        "in/gone.gr": "",
        "in/deep/many.g6.gz:1": "2",
        "in/deep/many.g6.gz:2": "",
        "in/deep/many.g6.gz:3": "1",
        "in/deep/geng.txt:1": "0",
        "in/deep/geng.txt:2": "1",
        r"'=1+1\n.gr": "0",
    }
    assert all(bool(row["error"]) != bool(row["width"]) for row in rows.values())
    assert "cut short" in rows["in/deep/many.g6.gz:2"]["error"]
    assert (tally.widths, tally.errors) == ({0: 2, 1: 3, 2: 1}, 3)
    assert batch(["in", "=*"], "in/out.csv").resumed == 9


def test_graph_objects_and_a_local_cluster_that_stays_on_loopback():
    grid = nx.grid_2d_graph(2, 3)
    listening = set()

    def look(_):
        sockets = psutil.Process().net_connections()
        listening.update(s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN)

    before = psutil.Process().children()
    batch({"=grid": grid, "none": 7}, "out.jsonl", workers=1, progress=look)
    assert listening <= {"127.0.0.1"}
    assert psutil.Process().children() == before
    rows = rows_of("out.jsonl")
    row, expected = rows["=grid"], solving.solve(grid).summary()
    assert {key: row[key] for key in expected} == {**expected, "seconds": row["seconds"]}
    assert solving.width(grid, [map(tuple, pair) for pair in row["sequence"]]) == row["width"]
    assert rows["none"]["error"]


@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_results_are_resumed_after_a_torn_line_and_extended(form):
    results = resumable(form)
    whole = results.read_bytes()
    assert batch("three.g6", results).widths == {0: 1, 1: 1, 2: 1}
    assert results.read_bytes() == whole
    results.write_bytes(whole[:-20])
    Path("new.gr").write_text(P4)
    tally = batch(["new.gr", "three.g6"], results, workers=1)
    assert (tally.resumed, tally.rows) == (2, 4)
    widths = {name: int(row["width"]) for name, row in rows_of(str(results)).items()}
    assert widths == {"three.g6:1": 2, "three.g6:2": 1, "three.g6:3": 0, "new.gr": 1}


@pytest.mark.parametrize("form", ["csv", "jsonl"])
@pytest.mark.parametrize(
    ("graphs", "options", "edit", "message"),
    [
        (THREE, {"seed": 1}, (b"", b""), "made with .*seed=0.* this run has .*seed=1"),
        ("Dhc\nCh\nC?\n", {}, (b"", b""), "three.g6:3 came from other data"),
        ("Dhc\nCh\n", {}, (b"", b""), "inputs do not give: three.g6:3"),
        (THREE, {}, (b"batch-1", b"batch-99"), "upgrade"),
        (THREE, {}, (b"g6:2", b"g6\n:2"), "line . is damaged"),
        (THREE, {}, (b"format", b"colour"), "not as `twinwidth batch` writes it"),
    ],
)
def test_nothing_is_mixed_into_old_results(form, graphs, options, edit, message):
    results = resumable(form)
    results.write_bytes(before := results.read_bytes().replace(*edit))
    Path("three.g6").write_text(graphs)
    Path("new.gr").write_text(P4)
    with pytest.raises(InputError, match=message):
        batch(["new.gr", "three.g6"], results, **options)
    assert results.read_bytes() == before


def test_a_long_sequence_is_read_back_and_a_second_run_is_kept_out():
    graphs = [nx.empty_graph(20_000)]

    def intrude(_):
        with pytest.raises(InputError, match="another batch"):
            batch(graphs, "out.csv")

    batch(graphs, "out.csv", workers=1, progress=intrude)
    assert Path("out.csv").stat().st_size > csv.field_size_limit()
    assert batch(graphs, "out.csv").resumed == 1


@pytest.mark.parametrize(
    ("inputs", "results", "options", "fault"),
    [
        (["three.g6", "typo.gr"], "a.csv", {}, FileNotFoundError),
        ("three.g6", "a.txt", {}, InputError),
        ("three.g6", "a.csv", {"method": "guess"}, ValueError),
        ("three.g6", "a.csv", {"format": "guess"}, InputError),
        ("three.g6", "a.csv", {"workers": 0}, InputError),
        ("three.g6", "a.csv", {"colour": 0}, TypeError),
        (nx.path_graph(3), "a.csv", {}, TypeError),
    ],
)
def test_a_wrong_call_is_refused_before_any_file_is_made(inputs, results, options, fault):
    Path("three.g6").write_text(THREE)
    with pytest.raises(fault):
        batch(inputs, results, **options)
    assert not Path(results).exists()


def test_a_malformed_address_is_refused():
    with pytest.raises(InputError, match="not the address of a scheduler"):
        batch([nx.path_graph(3)], "out.csv", scheduler="nonsense://")


def test_a_semicolon_in_a_name_starts_no_cell():
    batch({"a;=1": nx.path_graph(3), ' =1,"': nx.path_graph(3)}, "out.csv", workers=1)
    assert '\n"a;=1",' in Path("out.csv").read_text()
    assert set(rows_of("out.csv")) == {"a;=1", "' =1,\""}


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(errors, "find_spec", lambda name: None)
    with pytest.raises(MissingExtraError, match=r"pip install .\.\[batch\]"):
        batch([], "out.csv")


def test_the_command_counts_all_graphs_on_up_to_four_vertices():
    graphs = [graph for graph in nx.graph_atlas_g() if 1 <= len(graph) <= 4]
    stream = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    done = CliRunner().invoke(main, ["batch", "-", "-o", "out.csv", "--workers", "1"], input=stream)
    assert done.exit_code == 0
    # Only P4 is no cograph.
    assert [line.split() for line in done.stdout.splitlines()[1:]] == [
        ["0", "17", "17"],
        ["1", "1", "1"],
    ]
    assert rows_of("out.csv")["stdin:1"]["input"] == "'@"


@pytest.mark.parametrize("to", ["csv", "jsonl"])
def test_the_rows_of_small_graphs_are_those_of_the_general_solver(to):
    graphs = [nx.gnp_random_graph(size, 0.5, seed=size) for size in range(1, 18)]
    lines = [nx.to_graph6_bytes(graph, header=False) for graph in graphs]
    name = '=%(width)s, "é".g6'
    Path(name).write_bytes(b"".join(lines))
    table = KINDS[to](Options({"method": "auto"}, {"delimiter": "%"}))
    jobs = list(Inputs(name, table.options, "-").jobs(bool))
    small = [row for rows in child.solve_all(table, jobs) for row in rows]
    general = [
        table.solved(job, solving.solve(job.graph(table.options), threads=1)) for job in jobs
    ]
    for path, rows in (f"small.{to}", small), (f"general.{to}", general):
        Path(path).write_bytes(table.header + b"".join(row.line for row in rows))
    assert [row[1:] for row in small] == [row[1:] for row in general]
    both = rows_of(f"small.{to}").values(), rows_of(f"general.{to}").values()
    for graph, row, other in zip(graphs, *both, strict=True):
        assert row == other | {"seconds": row["seconds"], "sequence": row["sequence"]}
        sequence = json.loads(row["sequence"]) if to == "csv" else row["sequence"]
        assert solving.width(graph, sequence) == int(row["width"])


@pytest.mark.parametrize(("method", "sizes"), [("auto", [17]), ("sat", [16, 17])])
def test_the_general_solver_gets_larger_graphs_and_other_methods(method, sizes, monkeypatch):
    given = []
    monkeypatch.setattr(solving, "solve", lambda graph, **_: str(given.append(graph.vertex_count)))
    lines = [nx.to_graph6_bytes(nx.path_graph(size)).strip() for size in (16, 17)]
    table = KINDS["csv"](Options({"method": method}, {}))
    assert sum(map(len, child.solve_all(table, [Job("", "line", line) for line in lines]))) == 2
    assert given == sizes


@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_warnings_stay_in_their_rows_and_label_tables_get_none(form):
    Path("in").mkdir()
    Path("in/loop.gr").write_text("p tww 2 2\n1 1\n1 2\n")
    Path("named.csv").write_text("from,to\na,b\nb,c\n")
    assert CliRunner().invoke(main, ["convert", "named.csv", "-o", "in/plain.gr"]).exit_code == 0
    inputs = ["in", "in/plain.gr.labels.json", nx.DiGraph([(1, 2)]), nx.path_graph(2)]
    with pytest.warns(InputWarning):
        batch(inputs, f"out.{form}", workers=1)
    rows = rows_of(f"out.{form}")
    assert {row["format"] for row in rows.values()} == {"batch-3"}
    found = {
        name: json.loads(row["warnings"] or "[]") if form == "csv" else row["warnings"]
        for name, row in rows.items()
    }
    assert "loop" in found.pop("in/loop.gr")[0]
    assert "direct" in found.pop("graph:3")[0]
    assert found == {"in/plain.gr": [], "graph:4": []}
    assert batch(inputs, f"out.{form}").resumed == 4


@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_old_results_keep_their_version_and_their_row_of_a_label_table(form):
    results = resumable(form)
    Path("a.labels.json").write_text("{}")
    Path("b.labels.json").write_text("{}")
    old = KINDS[form](Options({"method": "auto", "seed": 0, "threads": 1}, {}), "batch-1")
    with results.open("ab") as file:
        file.write(old.failed(Job("a.labels.json", "file", b"{}"), "no graph").line)
    Path("loop.gr").write_text("p tww 2 2\n1 1\n1 2\n")
    with pytest.warns(InputWarning, match="loop"):
        tally = batch(".", results, workers=1)
    assert (tally.resumed, tally.rows) == (4, 5)
    rows = rows_of(str(results))
    assert rows["loop.gr"].keys() == rows["three.g6:1"].keys()
    assert rows["loop.gr"]["format"] == "batch-1"


@pytest.mark.parametrize("inputs", ["in/edges.csv", "in", "in/*.csv", "link.csv"])
def test_results_that_are_also_an_input_graph_are_refused(inputs):
    Path("in").mkdir()
    Path("in/edges.csv").write_text("1,2\n")
    os.link("in/edges.csv", "link.csv")
    with pytest.raises(InputError, match="also an input"):
        batch(inputs, "in/edges.csv")
    assert Path("in/edges.csv").read_text() == "1,2\n"


@pytest.mark.parametrize(("flags", "form"), [([], "jsonl"), (["-o", "-", "--to", "csv"], "csv")])
def test_standard_output_gets_the_rows_alone(flags, form):
    done = CliRunner().invoke(main, ["batch", "-", "--workers", "1", *flags], input=THREE)
    Path(f"out.{form}").write_text(done.stdout)
    widths = {name: int(row["width"]) for name, row in rows_of(f"out.{form}").items()}
    assert widths == {"stdin:1": 2, "stdin:2": 1, "stdin:3": 0}
    assert "optimal" in done.stderr


@pytest.mark.parametrize("flags", ["", "-o out.csv"])
def test_a_closed_standard_output_is_one_line(flags):
    command = "bash", "-c", f'"$0" -m twinwidth batch - {flags} >&-', sys.executable
    done = subprocess.run(command, input=THREE, capture_output=True, text=True)
    assert done.stderr.splitlines()[bool(flags) :] == ["twinwidth: standard output is closed"]
    assert not flags or len(rows_of("out.csv")) == 3
