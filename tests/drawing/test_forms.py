import html
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
from click.testing import CliRunner

from twinwidth import draw, errors
from twinwidth.api import solving
from twinwidth.cli import main
from twinwidth.drawing import FORMS
from twinwidth.errors import InputError, InvalidSequenceError, MissingExtraError

FIGURE = nx.Graph(map(tuple, ["AB", "BC", "CF", "FE", "ED", "DB", "AC", "CE"]))
FIGURE_SEQUENCE = ["EF", "AB", "CD", "CE", "AC"]
AWKWARD = ["<script>", "a_b$%", '"', "</script><b>", "$x^2$", r"\end{x}#&~", "<!--"]


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' and '.join(missing)}")


def svg_texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, timeout=120).stdout


def test_figure_1(tmp_path):
    draw(FIGURE, tmp_path / "a.svg", FIGURE_SEQUENCE)
    texts = svg_texts((tmp_path / "a.svg").read_text())
    assert [texts.count(name) for name in ("A", "C", "AB", "EF", "CD")] == [2, 3, 3, 3, 1]
    assert [text[-1] for text in texts if text.startswith("red degree")][:6] == list("012210")
    assert "Sequence of width 2" in texts


def test_only_a_proved_width_is_called_the_twin_width(tmp_path):
    draw(nx.cycle_graph(5), tmp_path / "a.svg")
    assert "Twin-width 2" in svg_texts((tmp_path / "a.svg").read_text())
    draw(solving.solve(nx.grid_2d_graph(7, 7), target=9), tmp_path / "b.svg")
    assert "Twin-width" not in (tmp_path / "b.svg").read_text()


def test_chosen_steps(tmp_path):
    draw(FIGURE, tmp_path / "a.svg", FIGURE_SEQUENCE, steps=[4, 1])
    texts = svg_texts((tmp_path / "a.svg").read_text())
    assert [text for text in texts if text.startswith("step ")] == ["step 1", "step 4"]


@pytest.mark.parametrize("size", [0, 1, 2])
@pytest.mark.parametrize("form", FORMS)
def test_the_smallest_graphs(tmp_path, size, form):
    draw(nx.path_graph(size), tmp_path / f"a.{form}")
    starts = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF", "html": b"<!DOC", "tex": b"% Twin"}
    assert (tmp_path / f"a.{form}").read_bytes().startswith(starts[form])


def test_a_large_graph_gets_the_curve_alone(tmp_path):
    size = 30_000
    draw(nx.path_graph(size), tmp_path / "a.svg", [(v + 1, v) for v in range(size - 1)])
    svg = (tmp_path / "a.svg").read_text()
    assert "peak 1 at step 1" in svg_texts(svg)
    assert len(svg) < 50_000


def test_labels_stay_text_in_svg_and_in_a_notebook(tmp_path):
    result = solving.solve(nx.path_graph([*AWKWARD, "a\0\n\ud800"]))
    draw(result, tmp_path / "a.svg")
    for svg in ((tmp_path / "a.svg").read_text(), result._repr_html_()):
        assert {*AWKWARD, "a[U+0000][U+000A][U+D800]"} <= set(svg_texts(svg))


@needs("pdftotext")
@pytest.mark.filterwarnings("error")
def test_labels_stay_text_in_pdf(tmp_path):
    draw(nx.path_graph([*AWKWARD, "中"]), tmp_path / "a.pdf")
    text = run("pdftotext", "-raw", tmp_path / "a.pdf", "-").decode()
    assert [label for label in [*AWKWARD, "[U+4E2D]"] if label not in text] == []


@needs("pdflatex", "pdftotext")
def test_tikz_compiles_to_one_page_with_its_labels(tmp_path):
    labels = [*AWKWARD, "a--b", "Balabán", "λ", "中", *range(4)]
    draw(nx.cycle_graph(labels), tmp_path / "a.tex")
    log = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex", cwd=tmp_path)
    assert b"(1 page," in log
    assert b"Warning" not in log and b"Overfull" not in log
    text = run("pdftotext", "-raw", tmp_path / "a.pdf", "-").decode()
    assert [label for label in [*AWKWARD, "a--b", "λ", "[U+4E2D]"] if label not in text] == []


def seen_in_browser(folder, reader):
    (folder / "reader.html").write_text(reader)
    page = run(
        "chromium",
        "--headless",
        "--no-sandbox",  # which does not start as root, as in most containers
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--allow-file-access-from-files",
        f"--user-data-dir={folder / 'profile'}",
        "--dump-dom",
        (folder / "reader.html").as_uri(),
    )
    return json.loads(html.unescape(re.search("<body>(.*)</body>", page.decode(), re.DOTALL)[1]))


# Opens the pages in frames, uses them as a reader would, and leaves what it saw in its own text.
READER = """<body><iframe src="small.html"></iframe><iframe src="awkward.html"></iframe>
<iframe src="large.html"></iframe><script>
onload = () => {
  const [small, awkward, large] = [0, 1, 2].map((i) => frames[i].document);
  const press = (page, key) => page.body.dispatchEvent(
    new KeyboardEvent("keydown", { key, bubbles: true }));
  const see = (page) => ({
    status: page.getElementById("status").textContent,
    next: page.getElementById("next").textContent,
    names: [...page.querySelectorAll(".name")].map((name) => name.textContent).sort(),
    edges: [".black", ".red"].map((kind) => page.querySelectorAll(kind).length),
    elements: page.querySelectorAll("script, b").length,
  });
  const seen = { awkward: see(awkward), start: see(small) };
  for (const key of ["ArrowRight", "End", "ArrowLeft", "p"]) {
    press(small, key);
    seen[key] = see(small);
  }
  const slider = small.getElementById("slider");
  slider.value = 3;
  slider.dispatchEvent(new Event("input"));
  seen.slider = see(small);
  press(large, "End");
  seen.large = see(large);
  document.body.innerText = JSON.stringify(seen);
};
</script>"""


@needs("chromium")
def test_the_page_in_a_browser(tmp_path):
    draw(FIGURE, tmp_path / "small.html", FIGURE_SEQUENCE)
    draw(nx.path_graph(AWKWARD), tmp_path / "awkward.html")
    draw(nx.path_graph(5000), tmp_path / "large.html", [(v + 1, v) for v in range(4999)])
    assert "default-src 'none'" in (tmp_path / "small.html").read_text()
    seen = seen_in_browser(tmp_path, READER)
    assert seen["start"]["edges"] == [8, 0]
    assert seen["ArrowRight"]["edges"] == [5, 1]
    assert seen["ArrowRight"]["next"] == "Next: contract {A} and {B}"
    assert seen["End"]["status"] == "Step 5 of 5: 1 vertex, red degree 0"
    assert seen["ArrowLeft"]["edges"] == [0, 1]
    assert seen["p"]["status"] == "Step 2 of 5: 4 vertices, red degree 2"
    assert seen["slider"]["names"] == ["AB", "CD", "EF"]
    assert seen["awkward"]["names"] == sorted(AWKWARD)
    assert seen["awkward"]["elements"] == seen["start"]["elements"]
    assert seen["large"]["status"] == "Step 4,999 of 4,999: 1 vertex, red degree 0"


@pytest.mark.parametrize(
    ("name", "keywords", "fault", "message"),
    [
        ("a.jpg", {}, InputError, "must end in one of .svg, .png"),
        ("a.svg", {"steps": [6]}, InputError, "no step 6: the steps are 0 to 5"),
        ("a.svg", {"steps": []}, InputError, "1 to 48 steps"),
        ("a.html", {"steps": [1]}, InputError, "only a filmstrip"),
        ("a.svg", {"sequence": ["AB"]}, InvalidSequenceError, "5 vertices left"),
    ],
)
def test_a_fault_leaves_no_file(tmp_path, name, keywords, fault, message):
    with pytest.raises(fault, match=message):
        draw(FIGURE, tmp_path / name, **keywords)
    assert not list(tmp_path.iterdir())


def test_the_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(errors, "find_spec", lambda name: None)
    with pytest.raises(MissingExtraError, match=r"pip install .\.\[draw\]"):
        draw(FIGURE, tmp_path / "a.png")


def test_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.gr").write_text("p tww 4 3\n1 2\n2 3\n3 4\n")
    (tmp_path / "wide.tww").write_text("2 3\n1 2\n1 4\n")
    (tmp_path / "bad.tww").write_text("2 3\n1 3\n1 4\n")

    def command(*arguments):
        return CliRunner().invoke(main, ["draw", "p.gr", *arguments, "-o", "a.svg"])

    assert command().exit_code == 0
    assert "Twin-width 1" in (tmp_path / "a.svg").read_text()
    assert command("wide.tww", "--steps", "0,1").exit_code == 0
    refused = command("bad.tww")
    assert refused.exit_code == 2 and "bad.tww, line 2" in refused.stderr
    assert "Sequence of width 2" in (tmp_path / "a.svg").read_text()
