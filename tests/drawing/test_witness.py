import json
from xml.etree import ElementTree

import networkx as nx
import pytest
from click.testing import CliRunner

import twinwidth as tw
from twinwidth.cli import main
from twinwidth.drawing import FORMS
from twinwidth.drawing.scene import AMBER, INK

TAILED = nx.Graph([*nx.cycle_graph(5).edges, (0, 5), (5, 6)])  # only the cycle needs width 2
POS = {vertex: (vertex, vertex**2 / 6) for vertex in TAILED}


def drawn(path):
    root = ElementTree.parse(path)
    discs = {}
    for disc in root.findall(".//{*}circle"):
        discs.setdefault(disc.get("fill"), []).append(
            (float(disc.get("cx")), float(disc.get("cy")))
        )
    return discs, [text.text for text in root.findall(".//{*}text")]


def test_the_witness_is_marked_at_the_users_positions(tmp_path):
    result = tw.solve(TAILED, minimal_witness=True)
    tw.draw(result, tmp_path / "a.svg", witness=True, pos=POS)
    discs, texts = drawn(tmp_path / "a.svg")
    marks = discs[f"#{AMBER}"][:-1]  # the last is the key's
    unit = marks[1][0] - marks[0][0]
    spots = [((x - marks[0][0]) / unit, (marks[0][1] - y) / unit) for x, y in sorted(marks)]
    assert spots == [pytest.approx(POS[vertex], abs=0.01) for vertex in range(5)]
    assert discs[f"#{INK}"][:-1] == marks
    assert texts[-1].startswith("Witness of the lower bound 2: 5 of 7 vertices")


def test_only_a_result_for_this_graph_counts_as_proved(tmp_path):
    tw.write_certificate(result := tw.solve(TAILED), tmp_path / "c.json")
    tw.draw(TAILED, tmp_path / "a.svg", tmp_path / "c.json", witness=True, steps=[0])
    assert "claimed lower bound 2" in (text := (tmp_path / "a.svg").read_text())
    tw.draw(nx.complete_graph(7), tmp_path / "b.svg", result)
    assert "Twin-width" not in text + (tmp_path / "b.svg").read_text()


@pytest.mark.parametrize("witness", [False, True])
def test_labels_can_be_left_out(tmp_path, witness):
    graph = nx.relabel_nodes(TAILED, "vertex{}".format)
    for labels in True, False:
        tw.draw(graph, tmp_path / "a.svg", labels=labels, witness=witness)
        assert ("vertex3" in drawn(tmp_path / "a.svg")[1]) == labels


def test_of_a_large_graph_the_witness_is_drawn_alone(tmp_path):
    graph = nx.disjoint_union(nx.empty_graph(2000), nx.cycle_graph(5))
    tw.draw(graph, tmp_path / "a.svg", witness=True)
    *names, caption = drawn(tmp_path / "a.svg")[1]
    assert sorted(names) == [str(v) for v in range(2000, 2005)] and "too large" in caption


@pytest.mark.parametrize("form", [form for form in FORMS if form not in ("png", "pdf")])
@pytest.mark.parametrize("size", [0, 1, 4])
def test_no_witness_or_all_vertices_on_one_spot(tmp_path, size, form):
    graph, path = nx.path_graph(size), tmp_path / f"a.{form}"
    tw.draw(graph, path, witness=True, pos=dict.fromkeys(graph, (1, 1)))
    assert ("needs no witness" in path.read_text()) == (size < 4) and "nan" not in path.read_text()


@pytest.mark.parametrize("point", [None, (1, 2, 3), "12", (0, float("nan")), ("a", "b")])
def test_a_bad_position_is_named(tmp_path, point):
    with pytest.raises(tw.InputError, match="the position of 6 is"):
        tw.draw(TAILED, tmp_path / "a.svg", pos=POS | {6: point})


def test_positions_from_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("from,to\nNew York,b\nb,c\n")
    pos = {"New York": [0, 0], "b": [1, 2], "c": [2, 0]}
    tw.draw(tw.read("g.csv"), "wanted.svg", pos=pos)

    def draw(text):
        (tmp_path / "pos").write_text(text)
        return CliRunner().invoke(main, ["draw", "g.csv", "--pos", "pos", "-o", "a.svg"]).stderr

    for text in json.dumps(pos), '# towns\n"New York" 0 0\nb 1 2\nc 2 0\nd 9 9\n':
        assert "Twin-width 0" in draw(text)
        assert (tmp_path / "a.svg").read_text() == (tmp_path / "wanted.svg").read_text()
    assert "'New York' has no position" in draw("b 1 2\n")
    assert "line 1: expected a vertex and two numbers" in draw("b 1\n")
