"""Pictures of directed, coloured, bipartite and sparse structures."""

import random
from pathlib import Path

import numpy as np
import pytest
from drawing.test_forms import AWKWARD, needs, run, seen_in_browser, svg_texts
from structures import KINDS, random_structure

import twinwidth as tw
from twinwidth.drawing import FORMS
from twinwidth.drawing.film import Edge, Film, traced
from twinwidth.drawing.filmstrip import still
from twinwidth.drawing.lines import black_shapes
from twinwidth.drawing.positions import gaps
from twinwidth.drawing.scene import DASH, RED, Patches, Scene, Strokes, Text, text_width
from twinwidth.drawing.styles import OTHERS, STYLES, Styles
from twinwidth.drawing.subject import Subject
from twinwidth.drawing.tikz import MOST_LINES, to_tikz
from twinwidth.errors import InputError
from twinwidth.model.structure import structure
from twinwidth.model.variant import Variant

# 1 -> 2 and 2 -> 1 differ in colour, 3 -> 2 is alone, and 3 <-> 4 have one colour.
PATH = structure(
    Variant(directed=True, colors="kind", bipartite=True),
    4,
    [(0, 1), (1, 0), (2, 1), (2, 3), (3, 2)],
    None,
    [0, 1, 1, 0, 0],
    ["a", "b"],
    [0, 1, 0, 1],
)


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def colourful_path(names, column="kind"):
    count = len(names)
    arcs = [(v, v + 1) for v in range(count)]
    variant = Variant(directed=True, colors=column, bipartite=True)
    return structure(variant, count + 1, arcs, None, range(count), names, np.arange(count + 1) % 2)


@pytest.mark.parametrize("kind", KINDS)
def test_every_frame_has_the_arcs_and_colours_of_its_bags(kind):
    rng = random.Random(kind)
    for _ in range(5):
        graph, arcs = random_structure(rng, kind, rng.randint(2, 9))
        film = Film(Subject(graph, tw.solve(graph, threads=1).contractions))
        colours = sorted(set(arcs.values()))
        for step in range(len(film.merges) + 1):
            frame = film.frame(step)
            bags = {
                site: [int(v) - 1 for v in name.split(",")] for site, name in frame.names.items()
            }
            expected = {}
            for a, b in ((a, b) for a in bags for b in bags if a < b):
                types = {(arcs.get((u, v)), arcs.get((v, u))) for u in bags[a] for v in bags[b]}
                if len(types) > 1 or (graph.variant.sparse and types != {(None, None)}):
                    expected[a, b] = "red"
                elif types != {(None, None)}:
                    expected[a, b] = tuple(
                        c if c is None else colours.index(c) for c in types.pop()
                    )
            drawn = {e[:2]: "red" if e.red else (e.forwards, e.backwards) for e in frame.edges}
            assert drawn == expected


@pytest.mark.parametrize("bend", [0, 0.25])
@pytest.mark.parametrize("ways", [(0, None), (None, 1), (1, 1), (0, 1)])
def test_a_head_lies_on_its_arc_and_points_to_its_end(ways, bend):
    points = np.array([[0.0, 0.0], [100.0, 0.0]])
    shapes = black_shapes(Styles(PATH), [Edge(0, 1, False, bend, 0, 1, *ways)], points, 1)
    trace = traced(*points, bend, 200)
    heads = [(s.colour, np.array(p)) for s in shapes if isinstance(s, Patches) for p in s.polygons]
    assert {(colour, h[0, 0] > h[1:, 0].max(), h[0, 0] > 50) for colour, h in heads} == {
        (STYLES[style].colour, onwards, onwards)
        for style, onwards in zip(ways, (True, False), strict=True)
        if style is not None
    }
    assert gaps(np.array([h[0] for _, h in heads]), trace[:-1], trace[1:]).min(axis=0).max() < 0.2
    ends = [(line[0][0], line[-1][0]) for s in shapes if isinstance(s, Strokes) for line in s.lines]
    assert ends == ([(50, 100), (50, 0)] if ways == (0, 1) else [(0, 100)])


def test_no_two_styles_are_alike_and_none_is_that_of_a_red_edge():
    styles = [*STYLES, OTHERS]
    assert len(set(styles)) == len(styles)
    assert not any(style.colour == RED or style.dash == DASH for style in styles)
    assert len({style.dash for style in STYLES[:3]}) == 3


@pytest.mark.parametrize("witness", [False, True])
def test_the_legend_names_the_commonest_colours_and_stays_on_the_page(witness):
    names = [f"colour number {i:02}" for i in range(20)]
    result = tw.solve(colourful_path([*names, "rare but for this", "rare but for this"]))
    proof = result.proof if witness else None
    scene = still(Subject(result.graph, result.contractions, witness=proof))
    texts = [shape for shape in scene.shapes if isinstance(shape, Text)]
    legend = ["kind:", *names[:14], "rare but for this", "6 other colours", "the two sides"]
    assert [text.text for text in texts if text.text in {*legend, *names}] == legend
    for text in texts:
        if text.anchor == "start":
            assert 0 < text.at[0] < scene.width - text_width(text.text, text.size)
            assert text.at[1] < scene.height


@pytest.mark.parametrize("kind", KINDS)
def test_every_form_names_the_variant(kind):
    for size in 0, 1, 2, 5:
        result = tw.solve(random_structure(random.Random(1), kind, size, 1)[0])
        for form in FORMS if size == 5 else ["svg", "html"]:
            tw.draw(result, f"a.{form}")
        claim = f"{kind.capitalize()} twin-width {result.width}"
        assert claim in svg_texts(Path("a.svg").read_text())
        assert f"<h1>{claim}" in Path("a.html").read_text()
    assert claim in Path("a.tex").read_text()


def test_a_bipartite_sequence_ends_a_step_sooner_with_a_circle_and_a_square():
    result = tw.solve(PATH)
    with pytest.raises(InputError, match="the steps are 0 to 2"):
        tw.draw(result, "a.svg", steps=[3])
    scene = still(Subject(PATH, result.contractions), [2])
    patches = [p for shape in scene.shapes if isinstance(shape, Patches) for p in shape.polygons]
    assert sum(len(polygon) == 4 for polygon in patches) == 2  # one is the legend's


def test_a_witness_that_is_drawn_alone_keeps_its_arcs():
    graph = structure(KINDS["directed"], 2000, [(0, 1), (1, 2), (2, 0)])
    tw.draw(tw.solve(graph, minimal_witness=True), "a.svg", witness=True)
    svg = Path("a.svg").read_text()
    assert "(directed): 3 of 2,000 vertices" in svg
    assert svg.count("Z") == 3 + 1


def test_a_result_for_another_variant_proves_nothing():
    arcs = [(0, 1), (1, 2), (2, 0)]
    tw.draw(structure(KINDS["directed"], 3, arcs), "a.svg", tw.solve(tw.Graph(3, arcs)))
    assert "Sequence of directed width 1" in svg_texts(Path("a.svg").read_text())


def test_arrowheads_count_towards_what_tex_can_hold():
    heads = [[(0, 0), (1, 1), (0, 1)]] * (MOST_LINES + 1)
    with pytest.raises(InputError, match="arrowheads"):
        to_tikz(Scene(1, 1, "", [Patches(heads, RED)]))


def test_the_names_of_colours_stay_text_in_svg():
    tw.draw(colourful_path([*AWKWARD, "", "a\n"], "<i>"), "a.svg")
    assert {*AWKWARD, '""', "a[U+000A]", "<i>:"} <= set(svg_texts(Path("a.svg").read_text()))


@needs("pdflatex", "pdftotext")
@pytest.mark.parametrize("form", ["tex", "pdf"])
def test_the_names_of_colours_stay_text_in_print(form):
    tw.draw(colourful_path(AWKWARD, "%x_"), f"a.{form}")
    if form == "tex":
        log = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex")
        assert b"(1 page," in log and b"Warning" not in log
    text = run("pdftotext", "-raw", "a.pdf", "-").decode()
    assert [name for name in [*AWKWARD, "%x_:"] if name not in text] == []


READER = """<body><iframe src="path.html"></iframe><iframe src="awkward.html"></iframe><script>
onload = () => {
  const [path, awkward] = [0, 1].map((i) => frames[i].document);
  const all = (page, selector, see) => [...page.querySelectorAll(selector)].map(see);
  const counts = () => [".black", ".red", ".head", "circle.bag", "rect.bag"].map(
    (kind) => path.querySelectorAll(kind).length);
  const seen = {
    start: counts(),
    heads: all(path, ".head", (head) => {
      const { a, e } = head.transform.baseVal.consolidate().matrix;
      return [Math.round(e), Math.sign(a), head.getAttribute("fill")];
    }),
    legend: all(awkward, "#legend text", (text) => text.textContent),
    elements: [path, awkward].map((page) => page.querySelectorAll("script, b").length),
  };
  path.body.dispatchEvent(new KeyboardEvent("keydown", { key: "End", bubbles: true }));
  document.body.innerText = JSON.stringify({ ...seen, end: counts() });
};
</script>"""


@needs("chromium")
def test_the_page_in_a_browser(tmp_path):
    tw.draw(PATH, "path.html", pos={v: (v, 0) for v in PATH.labels})
    tw.draw(colourful_path(AWKWARD, "<b>"), "awkward.html")
    seen = seen_in_browser(tmp_path, READER)
    assert (seen["start"], seen["end"]) == ([4, 0, 5, 2, 2], [0, 1, 0, 1, 1])
    a, b = (f"#{style.colour}" for style in STYLES[:2])
    heads = [[60, -1, b], [140, 1, a], [260, -1, b], [460, -1, a], [540, 1, a]]
    assert sorted(seen["heads"]) == heads
    assert seen["legend"] == ["<b>:", *sorted(AWKWARD), "the two sides"]
    assert seen["elements"] == [2, 2]
