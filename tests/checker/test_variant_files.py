"""Certificates and checkpoints of structures: version 3."""

import hashlib
import json
import random
import struct
from pathlib import Path

import pytest
from checker.claims import sealed
from structures import KINDS, random_structure

import twinwidth as tw
from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.model.structure import structure
from twinwidth.model.variant import PLAIN, Variant

ARCS = [(0, 1), (2, 1), (2, 3), (3, 4), (4, 5), (5, 0)]
EVERYTHING = Variant(directed=True, colors="c", bipartite=True)


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def hexagon(variant, arcs=ARCS, colors=(0, 1, 0, 0, 1, 1), names="ab", sides=(0, 1, 0, 1, 0, 1)):
    if variant.colors is None:
        colors = None
    return structure(variant, len(sides), arcs, None, colors, names, sides)


def certified(graph):
    Path("proof.json").unlink(missing_ok=True)
    tw.write_certificate(tw.solve(graph, threads=1), "proof.json")
    return json.loads(Path("proof.json").read_text())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["auto", "exact", "heuristic", "brute-force"])
def test_what_solve_proves_is_confirmed(kind, method):
    rng = random.Random(kind)
    most = 7 if method == "brute-force" else 22
    for number, size in enumerate([0, 1, 2, *(rng.randint(4, most) for _ in range(6))]):
        graph, _ = random_structure(rng, kind, size)
        result = tw.solve(graph, method=method, time_limit=0.03, threads=1)
        tw.write_certificate(result, f"{number}.json")
        found = tw.verify_certificate(graph, f"{number}.json")
        assert found.confirmed
        assert (found.width, found.lower_bound) == (result.width, result.lower_bound)


def test_only_a_structure_has_the_version_that_older_releases_refuse():
    plain = certified(hexagon(PLAIN))
    assert plain["version"] == 2 and "variant" not in plain
    for variant in KINDS.values():
        document = certified(hexagon(variant))
        assert (document["version"], document["variant"]) == (3, variant._asdict())


@pytest.mark.parametrize(
    ("written", "read", "advice"),
    [
        (KINDS["directed"], PLAIN, "directed twin-width, not plain: .* with --directed"),
        (PLAIN, KINDS["sparse"], "plain twin-width, not sparse: .* without --sparse"),
        (KINDS["colored bipartite"], PLAIN, "graph with --colors 'c' --bipartite"),
        (
            KINDS["colored bipartite"],
            KINDS["directed colored"],
            "--bipartite and without --directed",
        ),
    ],
)
def test_another_variant_is_rejected_with_the_flags_to_use(written, read, advice):
    certified(hexagon(written))
    before = Path("proof.json").read_bytes()
    with pytest.raises(InvalidCertificateError, match=advice):
        tw.verify_certificate(hexagon(read), "proof.json")
    with pytest.raises(InvalidSequenceError, match=advice):
        tw.solve(hexagon(read), initial="proof.json")
    with pytest.raises(InputError, match=f"{advice}; it cannot be resumed"):
        tw.solve(hexagon(read), checkpoint="proof.json")
    assert Path("proof.json").read_bytes() == before


@pytest.mark.parametrize("kind", KINDS)
def test_a_certificate_that_drops_its_variant_is_not_one_of_the_plain_graph(kind):
    forged = certified(hexagon(KINDS[kind])) | {"version": 2}
    with pytest.raises(InvalidCertificateError, match="another graph"):
        tw.verify_certificate(hexagon(PLAIN), sealed(forged))


@pytest.mark.parametrize(
    "variant",
    [None, "directed", {}, PLAIN._asdict() | {"directed": 1}, EVERYTHING._asdict() | {"new": True}],
)
def test_a_malformed_variant_is_rejected(variant):
    graph = hexagon(EVERYTHING)
    with pytest.raises(InvalidCertificateError, match=r"'variant'|'directed'"):
        tw.verify_certificate(graph, sealed(certified(graph) | {"variant": variant}))


@pytest.mark.parametrize(
    "change",
    [
        {"arcs": [(1, 0), *ARCS[1:]]},
        {"colors": (1, 1, 0, 0, 1, 1)},
        {"names": "ac"},
        {"sides": (0, 1, 0, 1, 0, 1, 1)},
    ],
)
def test_the_fingerprint_covers_directions_colours_and_sides(change):
    sides = {"sides": (0, 1, 0, 1, 0, 1, 0)}
    certified(hexagon(EVERYTHING, **sides))
    with pytest.raises(InvalidCertificateError, match="other edges, colours, directions, sides or"):
        tw.verify_certificate(hexagon(EVERYTHING, **sides | change), "proof.json")


def fingerprint_by_the_manual(variant, labels, arcs, sides):
    """The labels are strings, and `arcs` has the name of a colour for pairs of them."""
    ranked = sorted(labels)
    text = json.dumps(ranked).encode()
    pairs = sorted({tuple(sorted(map(ranked.index, arc))) for arc in arcs})
    parts = [struct.pack("<q", len(text)), text]
    for edges in ([], pairs) if variant.sparse else (pairs, []):
        parts += struct.pack("<q", len(edges)), *(struct.pack("<ii", *edge) for edge in edges)
    if pairs and not variant.sparse and (variant.directed or variant.colors):
        colours = sorted(set(arcs.values()))
        text = json.dumps(colours).encode()
        parts += struct.pack("<q", len(text)), text
        for u, v in pairs:
            for arc in (ranked[u], ranked[v]), (ranked[v], ranked[u]):
                parts.append(struct.pack("<i", colours.index(arcs[arc]) + 1 if arc in arcs else 0))
    if variant.bipartite:
        parts.append(bytes(int(sides[label] != sides[ranked[0]]) for label in ranked))
    return hashlib.sha256(b"".join(parts)).hexdigest()


@pytest.mark.parametrize("kind", KINDS)
def test_the_fingerprint_is_the_one_that_the_manual_defines(kind):
    """So it depends on no order, no unused colour, and not on which side is the first."""
    rng, variant = random.Random(kind), KINDS[kind]
    for _ in range(10):
        graph, arcs = random_structure(rng, kind, 7)
        labels = rng.sample("tuvwxyz", 7)
        names = rng.sample(["é", "b", "", "10", "9"], 5) if variant.colors else [""]
        graph = structure(variant, 7, list(arcs), labels, list(arcs.values()), names, graph.sides)
        named = {(labels[u], labels[v]): names[colour] for (u, v), colour in arcs.items()}
        sides = dict(zip(labels, graph.sides, strict=True)) if variant.bipartite else None
        expected = fingerprint_by_the_manual(variant, labels, named, sides)
        assert certified(graph)["graph"]["fingerprint"] == expected


def test_the_column_of_the_colours_may_be_renamed():
    certified(hexagon(Variant(colors="sign")))
    assert tw.verify_certificate(hexagon(Variant(colors="3")), "proof.json").optimal


@pytest.mark.parametrize("kind", KINDS)
def test_a_checkpoint_is_resumed_and_confirmed(kind):
    graph, _ = random_structure(random.Random(kind), kind, 16, 0.4)
    first = tw.solve(graph, checkpoint="run.json", threads=1)
    again = tw.solve(graph, checkpoint="run.json", time_limit=0)
    assert first.optimal and (again.lower_bound, again.width) == (first.width, first.width)
    assert tw.verify_certificate(graph, "run.json").optimal
