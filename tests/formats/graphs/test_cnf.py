# ruff: noqa: E501

import bz2
import random

import pytest

from twinwidth.model.variant import Variant


def signs(graph):
    pairs = zip(graph.labelled_pairs(graph.black), graph.types[:, 0], strict=True)
    return {pair: graph.type_names[kind][0] for pair, kind in pairs}


@pytest.mark.parametrize(
    "content",
    [
        "p cnf 3 2 / 1 -2 0 / 2 0",
        "c a remark / c--- / p  cnf 3  2  /  1 / c another / -2 / 0 2 0",
        "P CNF 3 2 / -2\t1 0 / 2 0 / % / 0 / ",
        b"\xef\xbb\xbfp cnf 3 2\r\n1 -2 0\r\n2 0",
        bz2.compress(b"p cnf 3 2\n1 -2 0\n2 0\n"),
    ],
)
@pytest.mark.parametrize("name", ["f", "f.cnf", "f.dimacs", "f.txt"])
def test_a_formula_as_it_is_saved(read, content, name):
    graph, warnings = read(content, name)
    assert (graph.variant, warnings) == (Variant(colors="sign", bipartite=True), [])
    assert list(graph.labels) == ["x1", "x2", "x3", "c1", "c2"]
    assert graph.sides.tolist() == [0, 0, 0, 1, 1]
    assert signs(graph) == {("x1", "c1"): "+", ("x2", "c1"): "-", ("x2", "c2"): "+"}


def test_random_formulas_with_repeats_both_signs_and_empty_clauses(read):
    rng = random.Random(0)
    for _ in range(200):
        size, count = rng.randrange(1, 5), rng.randrange(6)
        literals = [sign * v for v in range(1, size + 1) for sign in (1, -1)]
        clauses = [rng.choices(literals, k=rng.randrange(6)) for _ in range(count)]
        body = "".join(f"{x}{rng.choice([' ', ' / '])}" for c in clauses for x in [*c, 0])
        graph, warnings = read(f"p cnf {size} {count} / {body}")
        assert graph.vertex_count == size + count
        assert signs(graph) == {
            (f"x{v}", f"c{at}"): "+" * (v in clause) + "-" * (-v in clause)
            for at, clause in enumerate(clauses, start=1)
            for v in map(abs, clause)
        }
        repeats = sum(len(clause) - len(set(clause)) for clause in clauses)
        assert [f"ignored {repeats} repeated" in each for each in warnings] == [True] * (
            repeats > 0
        )


def test_a_last_clause_without_its_zero(read):
    graph, [warning] = read("p cnf 2 2 / 1 0 / 1 2")
    assert graph.edge_count == 3 and "may be cut off" in warning


def test_flags_may_repeat_the_variant_or_make_it_sparse(read):
    formula = "p cnf 2 1 / 1 -2 0"
    for flags in {"bipartite": True}, {"colors": "sign"}, {"format": "dimacs"}, {"format": "cnf"}:
        assert read(formula, **flags).graph.has_edges_of(read(formula).graph)
    sparse = read(formula, sparse=True).graph
    assert (sparse.variant.name, len(sparse.red)) == ("bipartite sparse", 2)


@pytest.mark.parametrize(
    ("name", "content", "flags", "message"),
    [
        ("f", "p cnf 2 2 / 1 2 0", {}, "line 1: the header declares 2 clauses, but the file has 1"),
        ("f", "p cnf 2 1 / 1 0 2 0", {}, "line 1: the header declares 1 clause, but the file has 2"),
        ("f", "p cnf 2 2 / 1 0 /  / c x / 2 / -3 0", {}, "line 6: the literal -3 is beyond the 2"),
        ("f", "p cnf 2 1 / -9223372036854775808 0", {}, "line 2: the literal"),
        ("f", "p cnf 2 1 / x1 2 0", {}, "line 2: expected literals, but found 'x1 2 0'"),
        ("f", "p cnf 2 1 / 1 0 / % / 2 0", {}, "line 3: this % ends the formula, but more follows"),
        ("f", "p cnf 90000000 90000000 / 1 0", {}, "declares 90000000 clauses"),
        ("f.cnf", "1 2 0", {}, "line 1: expected the header 'p cnf VARIABLES CLAUSES'"),
        ("f", "p wcnf 2 1 9 / 9 1 2 0", {}, "line 1: this is a weighted formula (WCNF)"),
        ("f", "c x / h 1 2 0 / 3 1 0", {}, "line 2: this is a weighted formula (WCNF)"),
        ("f.wcnf", "3 1 0 / 4 2 0", {}, "line 1: this is a weighted formula (WCNF)"),
        ("f", "p cnf 2 1 / a 1 0 / e 2 0 / 1 2 0", {}, "line 2: this is a quantified formula (QDIMACS)"),
        ("f", "p cnf 1 1 / 1 0", {"directed": True}, "--directed does not suit a CNF formula"),
        ("f", "p cnf 1 1 / 1 0", {"colors": "c"}, "--colors 'c' does not suit a CNF formula"),
    ],
)  # fmt: skip
def test_refusals(refusal, name, content, flags, message):
    assert message in refusal(content, name, **flags)
