"""What users stored with a release opens, whole, in this version."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest
from released.usage import RELEASES, command, run_batch, widths

import twinwidth as tw
from twinwidth import kernels


def each(kind):
    cases = [
        pytest.param(release, entry, id=f"{release.name}-{entry.get('file', number)}")
        for release in RELEASES
        for number, entry in enumerate(json.loads((release / "expected.json").read_text())[kind])
    ]
    assert cases
    return pytest.mark.parametrize(("release", "entry"), cases)


@pytest.fixture(autouse=True)
def in_a_copy(release, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(release / "files", tmp_path / "files"))


def pairs(path):
    return [tuple(map(int, line.split())) for line in Path(path).read_text().splitlines()]


@each("certificates")
def test_a_certificate_is_confirmed(entry):
    graph = tw.read(entry["graph"]) if entry["graph"] else nx.grid_2d_graph(2, 5)
    found = tw.verify_certificate(graph, entry["file"], threads=1)
    assert found.confirmed
    assert (found.width, found.lower_bound) == (entry["width"], entry["lower_bound"])


@each("kernel_files")
def test_a_kernel_opens_and_its_lift_is_no_wider(entry):
    graph = tw.read(entry["graph"])
    kernel = kernels.load(entry["file"], graph)
    for small in kernel.trigraph, tw.read(entry["file"]):
        assert [small.vertex_count, len(small.black), len(small.red)] == entry["size"]
    lift = kernel.lift(pairs(entry["sequence"]))
    assert (kernel.by, lift.kernel_width) == (entry["by"], entry["kernel_width"])
    assert tw.width(graph, lift.sequence) == lift.width <= entry["width"]
    lifted = command("lift", entry["graph"], entry["file"], entry["sequence"])
    replayed = command("verify", entry["graph"], "-", "--json", given=lifted)
    assert json.loads(replayed)["width"] == lift.width


@each("batches")
def test_results_are_resumed_and_their_whole_rows_kept(entry):
    results = Path(entry["file"])
    whole_rows = results.read_bytes().rpartition(b"\n")[0]
    run_batch(entry["file"], entry["arguments"])
    assert results.read_bytes().startswith(whole_rows)
    assert widths(results) == entry["widths"]


@each("answers")
def test_json_answers_keep_their_keys_and_values(entry):
    answer = json.loads(command(*entry["arguments"]))
    for key, value in entry["answer"].items():
        assert type(answer[key]) is type(value)
        assert answer[key] == value or key in ("seconds", "sequence")
    if "sequence" in answer:
        graph = tw.read(entry["arguments"][1])
        assert tw.width(graph, entry["answer"]["sequence"]) == answer["width"]


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_sequences_and_the_label_table_still_fit_their_graph():
    graph = "towns.graph.json"
    width = json.loads(Path("towns.json").read_text())["width"]
    assert json.loads(command("verify", graph, "labelled.tww", "--json"))["width"] == width
    table = json.loads(Path("numbered.gr.labels.json").read_text("utf-8"))
    sequence = [[table["labels"][str(v)] for v in pair] for pair in pairs("numbered.tww")]
    assert tw.width(tw.read(graph), sequence) == width
    command("convert", graph, "-o", "again.gr")
    assert Path("again.gr").read_text() == Path("numbered.gr").read_text()
    assert table.items() <= json.loads(Path("again.gr.labels.json").read_text("utf-8")).items()
