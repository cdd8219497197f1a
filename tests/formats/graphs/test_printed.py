"""What the field's tools print, and the small formats that pass for edge lists."""

# ruff: noqa: E501

import pytest

FROM_0 = "0-1 0-2 1-2 2-3"
FROM_1 = "1-2 1-3 2-3 3-4"
LETTERS = "a-b a-c b-c c-d"
TITLE = " / Graph 1, order 5. / "
LISTS = "  0 : 1 2; /   1 : 0 2; /   2 : 0 1 /     3; /   3 : 2; /   4 : ;"


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (TITLE + LISTS, FROM_0),
        ("5 / " + LISTS, FROM_0),
        (TITLE + "  1 : 2 3; /   2 : 3; /   3 : 4; /   4 : ; /   5 : ;", FROM_1),
        (TITLE + "01100 / 10100 / 11010 / 00100 / 00000", FROM_0),
        (TITLE + "1 1 0 0 / 1 0 0 / 1 0 / 0 / ", FROM_0),
        (TITLE + "5 4 / 0 1  0 2  1 2 / 2 3", FROM_0),
        ("5 4 / 0 1  0 2  1 2  2 3", FROM_0),
        (" / !Graph 1. / n=5 $=0 g / " + LISTS + " / $$", FROM_0),
        (";n5g1 2;2;3.", FROM_0),
        ("g1 := Graph<5|[ / {2,3}, / {3}, / {4}, / {}, / {}]>;", FROM_1),
        ("graphs := [ / rec( isGraph:=true, order:=5, group:=Group([],()), /   adjacencies := [ / [2,3],[1,3],[1,2,4],[3],[]], / schreierVector := Immutable([-1,-2..-5]) ) / ];", FROM_1),
        ("NAME : G1 / TYPE : HCP / DIMENSION : 5 / EDGE_DATA_FORMAT : EDGE_LIST / EDGE_DATA_SECTION / 1 2 / 1 3 / 2 3 / 3 4 / -1 / EOF", FROM_1),
        ("5 bc,ac,abd,c,", LETTERS),
        ("1 a / 2 b / 3 c / 4 d / 5 e / # / 1 2 / 1 3 near / 2 3 / 3 4", LETTERS),
        ("a 2 / b {} / c {'weight': 2} / b 1 / c {} / c 1 / d {} / d 0 / e 0", LETTERS),
    ],
)  # fmt: skip
def test_the_content_is_enough_and_isolated_vertices_count(read, content, edges):
    reading = read(content)
    assert (reading.edges, reading.graph.vertex_count, reading.warnings) == (edges, 5, [])


def test_many_loops_do_not_stall_the_detection(read):
    assert read(" / ".join(f"v{at}x v{at}x" for at in range(80))).graph.vertex_count == 80


def test_formats_that_their_name_settles(read):
    lists = "# a / b 2 / c 5 / # b / c 1 / # c / d 4"
    assert (read(lists, "g.lgl").edges, read(lists, "g.lgl").warnings) == (LETTERS, [])
    assert read(lists).edges == LETTERS
    assert "--format edgelist" in read(lists).warnings[0]
    assert read(lists, format="edgelist").edges == "1-c 2-b 4-d 5-c"
    assert read("a pp b c / b pd c / c pp d / e", "g.sif").edges == LETTERS


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g", TITLE + LISTS + TITLE + LISTS, "line 9: a second graph"),
        ("g", TITLE + "  0 : 1; /   1 : 0;", "not one whole graph of 5 vertices"),
        ("g", TITLE + "5 4 / 0 1  0 2", "not one whole graph"),
        ("g", TITLE + "01100 / 10100", "not one whole graph"),
        ("g", "4 bcd,adc,abd,acb / 4 bcd,adc,abd,acb", "line 2: a second graph"),
        ("g", "4 bcd,adc,abd,ac", "mirror each other"),
        ("g.tgf", "1 a / # / 1 2", "line 3: expected an edge between declared vertices"),
        ("g.lgl", "a b", "line 1: expected '# VERTEX'"),
        ("g.sif", "a b", "line 1: expected 'VERTEX RELATION NEIGHBOUR'"),
    ],
)
def test_refusals(refusal, name, content, cause):
    assert cause in refusal(content, name)
