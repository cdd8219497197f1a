import io
import json
import math
import random
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from checker.claims import sealed
from support import finish, from_networkx, random_trigraph, unlimited

import twinwidth as tw
from twinwidth.api.certificates import verify_certificate, write_certificate
from twinwidth.elaboration.certificates import save
from twinwidth.engines import subdivisions
from twinwidth.engines.closure import refute_by_closure
from twinwidth.engines.heuristic import first_pass
from twinwidth.errors import InputError, InvalidCertificateError
from twinwidth.formats.answers.certificate import parse
from twinwidth.formats.streams.text import read_text
from twinwidth.model.arrays import as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.model.witness import NO_WITNESS, Witness
from twinwidth.search.bounds import Bounds
from twinwidth.solver.result import Result
from twinwidth.techniques.feedback_edges.route import within_one
from twinwidth.techniques.vertex_integrity.route import within_factor_two

SAMPLE = Path(__file__).parents[1] / "released" / "3a88959" / "files" / "petersen.json"
RULES_OF_VERSION_ONE = [
    "search",
    "first-contraction",
    "complement",
    "tidy",
    "short-paths",
    "width-one",
    "safe-copies",
    "subdivision",
]
PETERSEN = from_networkx(nx.petersen_graph())


def certificate_of(graph, witness, path):
    """A certificate with this witness, true or not, and some sequence."""
    steps = as_pairs([(0, v) for v in range(1, graph.vertex_count)])
    write_certificate(Result(graph, replayed_width(graph, steps), "auto", 0, steps, witness), path)
    return path


def everyone(graph):
    return as_indices(range(graph.vertex_count))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "proof.json"


def test_the_checksum_is_the_one_that_the_manual_defines():
    assert verify_certificate(PETERSEN, sealed(json.loads(SAMPLE.read_text()))).optimal


@pytest.mark.parametrize("method", ["auto", "exact", "heuristic", "brute-force"])
def test_what_solve_proves_is_confirmed(method, path):
    rng = random.Random(1)
    for size in [
        0,
        1,
        2,
        *(rng.randint(4, 7 if method == "brute-force" else 14) for _ in range(12)),
    ]:
        graph = random_trigraph(rng, size, rng.uniform(0.2, 0.9), rng.choice([0, 0, 0.1]))
        result = tw.solve(graph, method=method, time_limit=0.05, threads=1)
        write_certificate(result, path)
        found = verify_certificate(graph, path)
        assert found.confirmed
        assert (found.width, found.lower_bound) == (result.width, result.lower_bound)


@pytest.mark.parametrize(
    "labels",
    [
        [5, -3, 900, 2**40, 0],
        [2**70, 1, 2, 3, 4],
        [1, "1", (1, "é"), 'a "b"\n], [', frozenset()],
        [np.int64(3), 2.5, True, b"x", ()],
    ],
)
def test_labels_and_not_their_order_identify_the_graph(labels, path):
    graph = nx.Graph()
    nx.add_cycle(graph, labels)
    write_certificate(tw.solve(graph), path)
    assert verify_certificate(nx.Graph(reversed(list(graph.edges))), path).optimal
    other = nx.Graph()
    nx.add_cycle(other, [labels[1], labels[0], *labels[2:]])
    with pytest.raises(InvalidCertificateError, match="another graph, of the same size"):
        verify_certificate(other, path)


def test_labels_that_json_cannot_tell_apart_are_refused(path):
    with pytest.raises(InputError, match="two vertices would both be called"):
        certificate_of(Graph(2, labels=[b"x", "b'x'"]), NO_WITNESS, path)
    assert not path.exists()


def test_a_long_sequence_spans_lines(path):
    graph = Graph(70_000)
    assert verify_certificate(graph, certificate_of(graph, NO_WITNESS, path)).optimal


@pytest.mark.parametrize("text", [SAMPLE.read_text(), json.dumps(json.loads(SAMPLE.read_text()))])
def test_every_changed_or_lost_character_is_noticed(text):
    for at, character in enumerate(text):
        for other in [] if character.isspace() else ["", "2" if character == "1" else "1"]:
            with pytest.raises(InvalidCertificateError):
                verify_certificate(PETERSEN, io.StringIO(text[:at] + other + text[at + 1 :]))


def link(bound=4, rule="search", vertices=range(1, 11)):
    return {"bound": bound, "rule": rule, "details": {}, "vertices": list(vertices)}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 4}, "version 4: upgrade"),
        ({"format": "other"}, "not a twin-width certificate"),
        ({"graph": {"vertices": 9, "edges": 15}}, "another graph, with 9 vertices"),
        ({"width": 3}, "has width 4, not 3"),
        ({"width": 5}, "has width 4, not 5"),
        ({"width": True}, "'width' is missing or of the wrong type"),
        ({"lower_bound": 3}, "not that of the witness"),
        ({"sequence": [[1, 2]]}, "ends with 9 vertices left"),
        ({"sequence": [[1, 2], [3, 2]]}, "step 2: vertex 2 is gone"),
        ({"sequence": [[1, 11]]}, "11 is not a vertex"),
        ({"sequence": [[True, 2]]}, "True is not a vertex"),
        ({"sequence": [[1, 2, 3], [4]]}, "must be a pair"),
        ({"sequence": [7]}, "must be a pair"),
        ({"witness": []}, "witness is missing"),
        ({"witness": [3]}, "'vertices' is missing"),
        ({"witness": [link(5)], "lower_bound": 5}, "above the sequence's width"),
        ({"witness": [link(2**31)]}, "not a whole number"),
        ({"witness": [link(vertices=range(1, 9))]}, "does not prove 4"),
        ({"witness": [link(vertices=[])]}, "does not prove 4"),
        ({"witness": [link(vertices=[1, *range(1, 11)])]}, "a vertex twice"),
        ({"witness": [link(4, "first-contraction", range(1, 10))]}, "red degree below 4"),
        ({"witness": [link(rule="subdivision")], "version": 2}, "needs a list of paths"),
        ({"witness": [link(rule="tidy"), link()], "version": 2}, "needs a list of steps"),
        ({"witness": [link(rule="tidy"), link()]}, "a vertex that its trigraph lacks"),
        ({"witness": [link(rule="closure")]}, "needs a list of bags"),
        ({"witness": [link(rule="trust")]}, "no rule 'trust'"),
        ({"witness": [link(), link()]}, "takes no further witness"),
        ({"witness": [link(rule="complement")]}, "needs a further witness of at least 4"),
        (
            {"witness": [link(rule="complement"), link(3, vertices=range(10))]},
            "needs a further witness",
        ),
        ({"witness": [link(rule="complement"), link()]}, "a vertex that its trigraph lacks"),
        ({"witness": [link(rule="complement"), link(vertices=[-1])]}, "not a whole number"),
        ({"witness": [link(), *[link(4, "complement", range(10))] * 2]}, "takes no further"),
        ({"witness": [link(4, "complement"), *[link(4, "complement", range(10))] * 200]}, "links"),
    ],
)
def test_false_claims_are_rejected_even_with_a_right_checksum(change, cause):
    with pytest.raises(InvalidCertificateError, match=cause):
        verify_certificate(PETERSEN, sealed(json.loads(SAMPLE.read_text()) | change))


@pytest.mark.parametrize("text", ['{"width": 1, ' + SAMPLE.read_text()[1:], '{"a":' + "[" * 10**5])
def test_repeated_keys_and_deep_nesting_are_rejected(text):
    with pytest.raises(InvalidCertificateError, match="damaged"):
        verify_certificate(PETERSEN, io.StringIO(text))


def test_a_sequence_inside_another_member_is_not_taken_for_the_real_one():
    document = json.loads(SAMPLE.read_text())
    steps = json.dumps(document["sequence"])
    extra = f'{{\n  "sequence": {steps},\n  "checksum": 0}}'
    text = sealed(document | {"extra": json.loads(extra), "sequence": [[1, 2]]}).read()
    text = text.replace(json.dumps(json.loads(extra)), extra)
    with pytest.raises(InvalidCertificateError, match="9 vertices left"):
        verify_certificate(PETERSEN, io.StringIO(text))


def test_the_rules_of_the_methods_are_confirmed(path, monkeypatch):
    # The graph of blocks also has a subdivided cube and a core, which would prove its bound first.
    monkeypatch.setattr("twinwidth.engines.cores.LARGEST_WIDTH", -1)
    monkeypatch.setattr("twinwidth.engines.samples.LARGEST_WIDTH", -1)
    monkeypatch.setattr(subdivisions, "SMALLEST_SUBDIVISION", math.inf)
    subdivided = nx.Graph()
    for a, b in nx.complete_bipartite_graph(4, 1026).edges:
        nx.add_path(subdivided, [a, (a, b), b])
    for graph, method, rule in [
        (subdivided, within_factor_two, "safe-copies"),
        (nx.cycle_graph(200), within_one, "width-one"),
    ]:
        bounds, run = Bounds(from_networkx(graph)), unlimited()
        first_pass(bounds, run)
        finish(method(bounds, run))
        assert bounds.witness.rule == rule
        steps, graph = bounds.sequence, bounds.graph
        write_certificate(Result(graph, bounds.upper, "auto", 0, steps, bounds.witness), path)
        assert verify_certificate(graph, path).lower_bound == bounds.lower


def test_a_witness_on_the_complement(path):
    graph = from_networkx(nx.complement(nx.cycle_graph(7)))
    inner = Witness(2, everyone(graph))
    witness = Witness(2, everyone(graph)[::-1], "complement", inner=inner)
    assert verify_certificate(graph, certificate_of(graph, witness, path)).lower_bound == 2


@pytest.mark.parametrize(("side", "seconds", "reason"), [(12, 0.1, "stopped"), (33, None, "1024")])
def test_a_bound_that_was_not_established_is_not_reported(side, seconds, reason, path):
    grid = from_networkx(nx.grid_2d_graph(side, side))
    certificate_of(grid, Witness(4, everyone(grid)), path)
    found = verify_certificate(grid, path, time_limit=seconds)
    assert not found.confirmed
    assert found.lower_bound < found.claimed_lower_bound == 4
    assert reason in found.reason


def test_progress_is_kept_and_sealed_but_claims_nothing(path):
    certificate = parse(PETERSEN, read_text(SAMPLE))
    assert certificate.progress is None
    with path.open("wb") as stream:
        save(PETERSEN, replace(certificate, progress={10: [77], 9: None}), stream)
    assert parse(PETERSEN, read_text(path)).progress == {"10": [77], "9": None}
    assert verify_certificate(PETERSEN, path).optimal
    with pytest.raises(InvalidCertificateError, match="altered"):
        verify_certificate(PETERSEN, io.StringIO(path.read_text().replace("[77]", "[78]")))


def test_a_long_witness_is_cut_into_lines_but_never_inside_a_label(monkeypatch, path):
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: f"a,\n{v}, ]")
    known = tw.solve(graph).graph
    witness = finish(refute_by_closure(known, 3, unlimited()))
    whole = certificate_of(known, witness, path).read_text()
    monkeypatch.setattr("twinwidth.formats.answers.certificate._BLOCK_BYTES", 1)
    cut = certificate_of(known, witness, path).read_text()
    assert json.loads(cut) == json.loads(whole)
    longest = [max(map(len, text.split('"sequence"')[0].splitlines())) for text in (cut, whole)]
    assert longest[0] < 100 < 300 < longest[1]
    assert verify_certificate(graph, path).lower_bound == 4


@pytest.mark.parametrize("rule", RULES_OF_VERSION_ONE)
def test_version_one_is_upgraded_once_and_then_written_unchanged(rule, path):
    old = SAMPLE.with_name(f"{rule}.gr")
    graph, again = tw.read(old), io.BytesIO()
    with path.open("wb") as stream:
        save(graph, parse(graph, read_text(old.with_suffix(".json"))), stream)
    assert json.loads(path.read_text())["version"] == 2
    assert verify_certificate(graph, path, threads=1).confirmed
    save(graph, parse(graph, read_text(path)), again)
    assert again.getvalue() == path.read_bytes()
