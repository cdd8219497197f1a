"""Certificate files: a sequence and a witness as JSON, in the graph's labels.

Reading checks that the file is whole and belongs to the graph, but none of its claims.
"""

import hashlib
import io
import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import IO, Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from twinwidth import _core
from twinwidth.errors import InputError, InvalidCertificateError
from twinwidth.formats.answers.fingerprint import Names
from twinwidth.formats.answers.sequences import json_labels, write_json_sequence
from twinwidth.formats.answers.variants import require_variant
from twinwidth.formats.streams.text import Text, shown
from twinwidth.model.arrays import INT64, Indices, Pairs, as_indices, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.variant import PLAIN, Variant
from twinwidth.model.witness import Witness

FORMAT = "twinwidth-certificate"
TERSE, VERSION = 1, 2
# Version 2 with the member "variant". A release that would overlook the member refuses the number.
WITH_VARIANT = 3

_LARGEST_NUMBER = 2**31 - 1
_BLOCK_BYTES = 1 << 20
_OPENING = re.compile(rb'\s*\{\s*"')

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Certificate:
    """The claim `witness.bound <= twin-width <= width`, with its evidence."""

    width: int
    sequence: Pairs
    witness: Witness
    progress: Any = None
    """In a checkpoint: JSON data on the proofs under way. It claims nothing."""
    version: int = TERSE
    """A witness as the solver gives it is one of version 1. `elaboration` makes it one of 2."""


def is_certificate(text: Text) -> bool:
    """Whether the file opens as a JSON object does, which no plain sequence does."""
    return _OPENING.match(text.data) is not None


def write(graph: Graph, certificate: Certificate, stream: IO[bytes]) -> None:
    sequence = _Blocks()
    write_json_sequence(graph, certificate.sequence, cast(IO[bytes], sequence))
    head = {
        "format": FORMAT,
        "version": certificate.version,
        "graph": _description(graph, Names(graph)),
        "width": certificate.width,
        "lower_bound": certificate.witness.bound,
        "witness": list(_links(graph, certificate.witness)),
    }
    if not graph.variant.is_plain:
        head |= {"version": WITH_VARIANT, "variant": graph.variant._asdict()}
    if certificate.progress is not None:
        head["progress"] = _with_text_keys(certificate.progress)
    members = {key: _canonical_blocks(value) for key, value in head.items()}
    members["sequence"] = sequence.blocks
    stream.write(b"{\n")
    for key, blocks in members.items():
        # Blocks get a line each, as readers limit the length of a line.
        stream.writelines([b'  "%s": ' % key.encode(), b"\n".join(blocks), b",\n"])
    stream.write(b'  "checksum": "%s"\n}\n' % _checksum(members).encode())


def parse(graph: Graph, text: Text) -> Certificate:
    """Raises InvalidCertificateError if the text is not an unaltered certificate of `graph`."""
    names = Names(graph)
    try:
        return _certificate(graph, names, _document(text.data))
    except InputError as fault:
        raise InvalidCertificateError(f"{text.name}: {fault}") from None


class _Blocks(io.RawIOBase):
    """A stream that keeps each write apart."""

    def __init__(self) -> None:
        self.blocks: list[bytes] = []

    def write(self, block: Any) -> int:
        self.blocks.append(block)
        return len(block)


def _canonical(value: Any, comma: str = ", ") -> bytes:
    text = json.dumps(value, sort_keys=True, check_circular=False, separators=(comma, ": "))
    return text.encode()


def _with_text_keys(value: Any) -> Any:
    """So that keys sort as they will on reading. Lists can be huge, and are left as they are."""
    if not isinstance(value, dict):
        return value
    return {str(key): _with_text_keys(item) for key, item in value.items()}


def _canonical_blocks(value: Any) -> list[bytes]:
    """The canonical text, cut only between items."""
    # A line end marks each place to cut, since JSON escapes those inside strings.
    text = _canonical(value, comma=",\n")
    cuts = [0]
    while (cut := text.find(b"\n", cuts[-1] + _BLOCK_BYTES)) >= 0:
        cuts.append(cut)
    return [text[a:b].replace(b"\n", b" ") for a, b in pairwise([*cuts, len(text)])]


def _checksum(members: dict[str, list[bytes]]) -> str:
    """The hash of the canonical text of the object that has these canonical members."""
    digest = hashlib.sha256(b"{")
    for position, key in enumerate(sorted(members)):
        digest.update(b"%s%s: " % (b", " if position else b"", _canonical(key)))
        for block in members[key]:
            digest.update(block)
    digest.update(b"}")
    return digest.hexdigest()


def _description(graph: Graph, names: Names) -> dict[str, Any]:
    return {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "fingerprint": names.fingerprint(),
    }


def _links(graph: Graph, witness: Witness) -> Iterator[dict[str, Any]]:
    """The chain from the outside in. Only its first link has vertices of the input."""
    link: Witness | None = witness
    while link is not None:
        vertices = json_labels(graph, link.vertices) if link is witness else link.vertices.tolist()
        details = _with_text_keys(dict(link.details))
        yield {"bound": link.bound, "rule": link.rule, "details": details, "vertices": vertices}
        link = link.inner


def _without_repeats(members: list[tuple[str, Any]]) -> dict[str, Any]:
    unique = dict(members)
    if len(unique) < len(members):
        raise ValueError("an object has the same key twice")
    return unique


def _loads(data: bytes) -> tuple[dict[str, Any], dict[str, list[bytes]]]:
    """The object, and the canonical text of its members."""
    document = json.loads(data, object_pairs_hook=_without_repeats)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("this is not a twin-width certificate")
    return document, {
        key: [_canonical(item)] for key, item in document.items() if key != "checksum"
    }


def _scan_steps(steps: bytes) -> NDArray[np.int64] | None:
    """The numbers in the canonical text of a list of pairs of integers; None for any other text."""
    lines = steps.translate(bytes.maketrans(b"[,]", b"  \n"))
    ends, _, _ = _core.scan_pairs(lines, 0, low=INT64.min, high=(INT64.max, INT64.max))
    return ends if b"[%s]" % _core.format_pairs(ends, ", [", ", ", "]")[2:] == steps else None


def _loads_quickly(data: bytes) -> tuple[dict[str, Any], dict[str, list[bytes]]]:
    """As `_loads`, but numeric steps as `write` lays them out become a flat array, not objects."""
    head, opening, rest = data.partition(b'\n  "sequence": ')
    steps, closing, tail = rest.partition(b',\n  "checksum"')
    steps = steps.replace(b"]\n", b"]")
    if (ends := _scan_steps(steps)) is None:
        return _loads(data)
    marker = os.urandom(16).hex()  # shows that the text cut out was the top-level member
    document, members = _loads(head + opening + _canonical(marker) + closing + tail)
    if document.get("sequence") != marker:
        return _loads(data)
    return document | {"sequence": ends}, members | {"sequence": [steps]}


def _document(data: bytes) -> dict[str, Any]:
    try:
        document, members = _loads_quickly(data)
    except InputError:
        raise
    except (ValueError, RecursionError) as fault:
        raise InputError(f"the certificate is damaged or cut short: {fault}") from None
    if document.get("checksum") != _checksum(members):
        raise InputError("the certificate was altered: its checksum does not match")
    if (version := _number(document, "version")) not in (TERSE, VERSION, WITH_VARIANT):
        raise InputError(f"this release cannot read certificates of version {version}: upgrade it")
    return document


def _certificate(graph: Graph, names: Names, document: dict[str, Any]) -> Certificate:
    require_variant(graph.variant, _variant(document), "certificate")
    stated, actual = _member(document, "graph", dict), _description(graph, names)
    if stated != actual:
        size = _number(stated, "vertices"), _number(stated, "edges")
        how = f"with {size[0]} vertices and {size[1]} edges"
        if size == (graph.vertex_count, graph.edge_count):
            more = ", colours" * (graph.variant.colors is not None)
            more += ", directions" * graph.variant.directed + ", sides" * graph.variant.bipartite
            how = f"of the same size but with other edges{more} or labels"
        raise InputError(f"the certificate belongs to another graph, {how}")
    sequence = as_pairs(names.vertices(_ends(document)))
    witness = _witness(names, _member(document, "witness", list))
    if witness.bound != _number(document, "lower_bound"):
        raise InputError("the lower bound is not that of the witness")
    width, version = _number(document, "width"), _number(document, "version")
    return Certificate(width, sequence, witness, document.get("progress"), version)


def _variant(document: dict[str, Any]) -> Variant:
    if document["version"] != WITH_VARIANT:
        return PLAIN
    record = _member(document, "variant", dict)
    if record.keys() != set(Variant._fields):
        raise InputError(f"'variant' must have just the members {', '.join(Variant._fields)}")
    return Variant(
        _member(record, "directed", bool),
        None if record["colors"] is None else _member(record, "colors", str),
        _member(record, "bipartite", bool),
        _member(record, "sparse", bool),
    )


def _ends(document: dict[str, Any]) -> list[Any] | NDArray[np.int64]:
    if isinstance(scanned := document.get("sequence"), np.ndarray):
        return scanned
    steps = _member(document, "sequence", list)
    if not set(map(type, steps)) <= {list} or not set(map(len, steps)) <= {2}:
        raise InputError("each step of the sequence must be a pair of vertices")
    return list(chain.from_iterable(steps))


def _witness(names: Names, links: list[Any]) -> Witness:
    witness = None
    for depth, link in reversed(list(enumerate(links))):
        vertices = _member(link, "vertices", list)
        witness = Witness(
            _number(link, "bound"),
            _indices(vertices) if depth else names.vertices(vertices),
            _member(link, "rule", str),
            _member(link, "details", dict),
            witness,
        )
    if witness is None:
        raise InputError("the witness is missing")
    return witness


def _member(record: Any, key: str, kind: type[T]) -> T:
    value = record.get(key) if isinstance(record, dict) else None
    if type(value) is not kind:
        raise InputError(f"{key!r} is missing or of the wrong type")
    return value


def _checked(number: Any) -> int:
    if type(number) is not int or not 0 <= number <= _LARGEST_NUMBER:
        raise InputError(f"{shown(number)} is not a whole number from 0 to {_LARGEST_NUMBER}")
    return number


def _number(record: Any, key: str) -> int:
    return _checked(_member(record, key, int))


def _indices(numbers: list[Any]) -> Indices:
    return as_indices(np.fromiter(map(_checked, numbers), dtype=np.int32))
