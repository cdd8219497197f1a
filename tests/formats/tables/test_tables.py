"""Edge lists, CSV and TSV as people save them."""

import pytest

LETTERS = "a-b b-c c-d"
NUMBERS = "1-2 2-3 3-4"
NAMES = "Ann Lee-Bob Ray Bob Ray-Cy"


@pytest.mark.parametrize("name", ["graph", "graph.csv"])
@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("a b / b c / c d", LETTERS),
        ("a,b / b,c / c,d", LETTERS),
        ("a|b / b|c / c|d", LETTERS),
        ("a, b / b, c / c, d", LETTERS),
        ("a ; b / b ; c / c ; d", LETTERS),
        ("a\tb / b c /   c   d  ", LETTERS),
        ('"a" , "b" / "b" , "c" / "c" , "d" ', LETTERS),
        ("a -- b / b -- c / c -- d", LETTERS),
        ("a b {} / b c {'weight': 2, 'x': 1} / c d {}", LETTERS),
        ("a b {'w': 1, 'x': 2} / b c {'w': 2, 'x': 1} / c d {'w': 2, 'x': 1}", LETTERS),
        ("a b # first / b c / # second / c d", LETTERS),
        ("SOURCE;TARGET;Weight / a;b;0,5 / b;c;1,5 / c;d;2,0", LETTERS),
        ("a;b;0,5 / b;c;1,5 / c;d;2,0", LETTERS),
        ("sep=; / from;to / a;b / b;c / c;d", LETTERS),
        ("Id,Target,Type,Source / 1,b,x,a / 2,c,x,b / 3,d,x,c", LETTERS),
        ("#,Source,Target / 1,a,b / 2,b,c / 3,c,d", LETTERS),
        ("source_type,source_id,target_type,target_id / x,a,y,b / x,b,y,c / x,c,y,d", LETTERS),
        ("line,Station 1,Station 2 / x,a,b / x,b,c / y,c,d", LETTERS),
        (":TYPE,:START_ID,:END_ID / x,a,b / x,b,c / x,c,d", LETTERS),
        ("weight,wer,wen / 1,a,b / 1,b,c / 1,c,d", LETTERS),
        ("person,friend / a,b / b,c / c,d", LETTERS),
        ("node1,node2 / a,b / b,c / c,d", LETTERS),
        (",0,1 / 0,a,b / 1,b,c / 2,c,d", LETTERS),
        ("0,1 / a,b / b,c / c,d", LETTERS),
        ('"","V1","V2" / "1","a","b" / "2","b","c" / "3","c","d"', LETTERS),
        ('"from" "to" / "1" "a" "b" / "2" "b" "c" / "3" "c" "d"', LETTERS),
        ("Friends, 2024 / Exported;today;by me /  / Source;Target / a;b / b;c / c;d", LETTERS),
        ("Links from one page to another / from to / a b / b c / c d", LETTERS),
        (",,, / ,Source,Target, / ,a,b, / ,,, / ,b,c, /  / ,c,d,", LETTERS),
        ("Source,Target / a,b / Source,Target / b,c / c,d", LETTERS),
        ('Source,Target,Note / a,b,"one / # two, three" / b,c, / c,d', LETTERS),
        ("Source,Target / a\xa0,b / b,\xa0c / c,d", LETTERS),
        ("1 2 / 2 3 / 3 4", NUMBERS),
        ("1\t2 / 2 3 / 3\t4", NUMBERS),
        ("1 2 0,5 / 2 3 1,5 / 3 4 2,5", NUMBERS),
        ("1;2;0,5 / 2;3;1,5 / 3;4;2,5", NUMBERS),
        ('"1","2" / "2","3" / , / "3","4"', NUMBERS),
        ("1 2 {} / 2 3 {'weight': 2} / 3 4 # last", NUMBERS),
        ("# Nodes: 4 / # FromNodeId\tToNodeId / 1\t2 / #9\t8 / 2\t3 / 3\t4", NUMBERS),
        ("% sym positive / % 3 4 4 / 1 2 1 1234 / 2 3 / 3 4 2", NUMBERS),
        ("# time, source, target / 7,1,2 / 7,2,3 / 9,3,4", NUMBERS),
        ("u v / 1 2 / 2 3 / 3 4", NUMBERS),
        ('from,to,note / 1,2,"x / 7,8,y" / 2,3,z / 3,4,z', NUMBERS),
        ("Ann Lee,Bob Ray / Bob Ray,Cy", NAMES),
        ("Ann Lee\tBob Ray / Bob Ray\tCy", NAMES),
        ('"Ann Lee" "Bob Ray" / "Bob Ray" Cy', NAMES),
        ("'Ann Lee' 'Bob Ray' / 'Bob Ray' Cy", NAMES),
        ("Lee, A;Ray, B / Ray, B;Cy, C", "Cy, C-Ray, B Lee, A-Ray, B"),
        ("(0, 0) (0, 1) {} / (0, 1) (1, 1) {}", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("#a,#b / #b,#c", "#a-#b #b-#c"),
        ("from,to / #a,b / # a note / #note / %b,c", "#a-b %b-c"),
        ("# tags / #a #b / #b c", "#a-#b #b-c"),
        ("node1,node2 / node3,node4", "node1-node2 node3-node4"),
        ("u v / v w", "u-v v-w"),
        ("c d / p c", "c-d c-p"),
        ("a,e\u0301 / \xe9,b / a,b", "a-b a-e\u0301 b-e\u0301"),
        ("1.1 1.10 / 1.10 2", "1.1-1.10 1.10-2"),
        ("id\tfrom\tto / 1\t1 200\t3 400 / 2\t3 400\t7", "1 200-3 400 3 400-7"),
        ("the,of / from,to / of,in", "from-to in-of of-the"),
        (",a,b / ,b,c / ,c,d", LETTERS),
        (",,1,2,7 / ,,2,3,7 / ,,3,4,7", NUMBERS),
        ('a b / "" "" / b c / c d', LETTERS),
        ("007 010 / 010 011", "007-010 010-011"),
        (";a;b;c;d / a;0;1;0;0 / b;1;0;1;0 / c;0;1;0;1 / d;0;0;1;0", LETTERS),
        ("id,a,b,c,d / a,,1,, / b,1,,1, / c,,1,,1 / d,,,1,", LETTERS),
        ("1: 2 / 2: 1 3 / 3: 2 4 / 4: 3", NUMBERS),
        ("1: 2 / 2: 1, 3 / 3: 2, 4 / 4: 3", NUMBERS),
    ],
)
def test_tables_that_leave_no_doubt(read, content, edges, name):
    reading = read(content, name)
    assert (reading.edges, reading.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("content", "edges", "warning"),
    [
        ("My little graph / 1 2 / 2 3 / 3 4", NUMBERS, "skipped 1 title line"),
        ("4 / 1 2 / 2 3 / 3 4", NUMBERS, "skipped 1 title line"),
        ("My friends / a,b / b,c / c,d", LETTERS, "skipped 1 title line"),
        ("x,y / from,to / a,b / b,c / c,d", LETTERS, "skipped 1 title line"),
        ("Friends, 2024 / hero1,hero2 / a,b / b,c / c,d", LETTERS, "skipped 1 title line"),
        ("Edges of my graph / a b / b c / c d", LETTERS, "skipped 1 title line"),
        ("foo bar / 1 2 / 2 3 / 3 4", NUMBERS, "--no-header"),
        ("x,y / a,b / b,c / c,d", LETTERS + " x-y", "--header"),
        ("wer,wen,wo / a,b,x / b,c,x / c,d,y", LETTERS + " wen-wer", "--header"),
        ("person,friend,club / a,b,x / b,c,x / c,d,y", LETTERS, "--columns"),
        ("1 2 / 2 3 7 / 3 4", NUMBERS, "--format adjlist"),
        ("1,2 / 2,3 / 3,4 / ?,3", NUMBERS + " 3-?", "'?' is read as a vertex"),
        ("id,from,to / 1,1,2 / 2,2,3 / Total,3,5", "1-2 2-3", "skipped 1 footer line"),
        ("station1,station2", "station1-station2", "--header"),
        ("1,2.0 / 2,3E+00 / 3,4.00", NUMBERS, "the same integer"),
        ("Ann,Bob / bob,Ann", "Ann-Bob Ann-bob", "kept as different"),
        ("A B,C / C,A\xa0B", "A B-C A\xa0B-C", "kept as different"),
        ("a,b / b,NA", "NA-b a-b", "missing value"),
        ("1,2 / 02,3", "02-3 1-2", "'2' and '02' are kept as different"),
        ("a,b / #c,d / b,c / c,d", LETTERS, "skipped 1 comment"),
        ("from,to / a,b / # c,d / b,c / c,d", LETTERS, "skipped 1 comment"),
        ("#c d / a b / b c / c d", LETTERS, "skipped 1 comment"),
        ("% bip unweighted / 1 1 / 2 1 / 2 2", "1-3 2-3 2-4", "2 is added"),
        ("% asym unweighted / 1 2 / 2 3 / 3 4", NUMBERS, "directions of 3 arcs"),
    ],
)
def test_a_guess_gets_one_warning(read, content, edges, warning):
    reading = read(content)
    assert reading.edges == edges
    assert len(reading.warnings) == 1
    assert warning in reading.warnings[0]


@pytest.mark.parametrize(
    ("content", "flag", "keywords", "edges"),
    [
        ("4 3 / 1 2 / 2 3 / 3 4", "--header", {"header": True}, NUMBERS),
        ("3 2 / 1 2 / 1 3", "--no-header", {"header": False}, "1-2 1-3 2-3"),
        ("Graph 1 / 1 2 / 2 3 / 3 4", "--header", {"header": True}, NUMBERS),
        (
            "source target / source a / a target",
            "--no-header",
            {"header": False},
            "a-source a-target source-target",
        ),
        ("a,b,x;y / b,c,x;y / c,d,x;z", "--delimiter", {"delimiter": ","}, LETTERS),
        ("a b 0,5 / b c 1,5 / c d 2,5", "--delimiter", {"delimiter": "space"}, LETTERS),
        ("a likes b / b likes c / c hates d", "--columns", {"columns": (1, 3)}, LETTERS),
        ("1 200\t3 400 / 3 400\t7", "--delimiter", {"delimiter": "tab"}, "1 200-3 400 3 400-7"),
        ("7,a,b / 5,b,c / 9,c,d", "--columns", {"columns": ("2", "3")}, LETTERS),
        ("km,wer,wen / 7,a,b / 5,b,c / 9,c,d", "--columns", {"columns": ("WEN", "wer")}, LETTERS),
        ("from,to,from / a,b,x / b,c,x / c,d,x", "--columns", {"columns": (1, 2)}, LETTERS),
        ("a b / b c / c d / d", "--format adjlist", {"format": "adjlist"}, LETTERS),
        ("a b / c b d", "--format adjlist", {"format": "adjlist"}, LETTERS),
        ("u a b / v b / w", "--format adjlist", {"format": "adjlist"}, "a-u b-u b-v"),
        ("b a c / d c b / c b a", "hyperedges", {"columns": (1, 2)}, "a-b b-c c-d"),
        ("4 3 / a b / b c / c d", "--header", {"header": True}, LETTERS),
        ("1: 2 / 2: 1 3 / 3: 2 / 1: / 3: 4", "--format adjlist", {"format": "adjlist"}, NUMBERS),
        (
            "id,x,y / 1,0.5,1.5 / 2,1.5,2.5 / 3,2.5,3.5",
            "table of vertices",
            {"columns": "x,y"},
            "0.5-1.5 1.5-2.5 2.5-3.5",
        ),
        ("0 1 2 / 1 0 0 / 2 0 0", "--format matrix", {"format": "matrix"}, "1-2 1-3"),
    ],
)
def test_what_is_ambiguous_names_the_flag_that_settles_it(
    read, refusal, content, flag, keywords, edges
):
    assert flag in refusal(content)
    reading = read(content, **keywords)
    assert (reading.edges, reading.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("content", "keywords", "cause"),
    [
        ("Source,Target / a,b / b,", {}, "line 3: an edge needs two ends"),
        ("1 2 / 2 3 / 3", {}, "line 3: an edge needs two ends"),
        (
            "Source,Target / a,b / Lee, A,b",
            {},
            "line 3: this row has 3 cells, but the header has 2",
        ),
        ("Source,Target / 1,2 / 1,000,2", {}, "line 3: this row has 3 cells"),
        ('Source,Target,Note / a,b,"x / b,c,y / c,d,z', {}, "line 2: a quote is not closed"),
        ("Ann Lee Bob / Bob Cy / Cy Di", {}, "quote labels"),
        ("1,2 / #N/A,3 / 3,4", {}, "line 2: #N/A is a spreadsheet's error"),
        ("1 / 2 / 3", {}, "line 1: an edge needs two ends"),
        ("from,to / 1,2,5 / 2,3,6", {}, "line 2: this row has 3 cells"),
        ("[(1, 2), / (2, 3),", {}, "brackets"),
        ("# nothing here", {}, "no edges"),
        ("from,to / a,b", {"columns": ("from", "x")}, "'x' is not the name of one column"),
        ("a,b", {"columns": (1, 1)}, "two different columns"),
        ("a,b", {"columns": (1, 3)}, "line 1: an edge needs two ends"),
        ("a,b", {"delimiter": "::"}, "one ASCII character"),
        ("a," + "b" * 200_000, {"delimiter": ","}, "limit of 131,072 characters"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(refusal, content, keywords, cause):
    assert cause in refusal(content, **keywords)


def test_a_fault_far_below_the_rows_that_are_sampled_is_found(refusal):
    rows = [f"{v} {v + 1}" for v in range(2000)]
    assert "line 2001: this row has 5 cells" in refusal(" / ".join([*rows, "1 5 6 7 8"]))


def test_a_word_far_down_turns_the_labels_into_text(read):
    reading = read(" / ".join([*(f"{v} {v + 1}" for v in range(2000)), "x 0"]))
    assert (reading.graph.edge_count, reading.labels[:2], reading.labels[-1]) == (
        2001,
        ["0", "1"],
        "x",
    )


def test_labels_at_and_beyond_the_ends_of_int64_survive(read):
    assert read(f"{-(2**63)} 0 / 0 {2**63 - 1}").labels == [-(2**63), 0, 2**63 - 1]
    assert read(f"{2**64} 0 / 0 {2**64 + 1}").labels == [str(2**64), "0", str(2**64 + 1)]


def test_a_header_alone_is_the_empty_graph(read):
    assert read("Source,Target").graph.vertex_count == 0
