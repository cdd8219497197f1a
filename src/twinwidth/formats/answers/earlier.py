"""An answer that goes back in: a plain sequence, a certificate, or what `solve --json` wrote."""

import json
from dataclasses import dataclass
from itertools import chain

from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.formats.answers.certificate import FORMAT, is_certificate, parse
from twinwidth.formats.answers.fingerprint import Names
from twinwidth.formats.answers.sequences import check_legal, read_sequence
from twinwidth.formats.answers.variants import require_variant, variant_named
from twinwidth.formats.streams.files import NamedBytes, Source
from twinwidth.formats.streams.text import Text, read_text
from twinwidth.model.arrays import Pairs, as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness


@dataclass(frozen=True, eq=False)
class Answer:
    """A complete sequence. The `width` and the `witness` are what the file claims, if anything."""

    sequence: Pairs
    width: int | None = None
    witness: Witness | None = None


def read_answer(graph: Graph, source: Source) -> Answer:
    """Raises InvalidSequenceError unless the source holds a complete sequence of the graph."""
    return parse_answer(graph, read_text(source))


def parse_answer(graph: Graph, text: Text) -> Answer:
    if not is_certificate(text):
        return Answer(read_sequence(graph, NamedBytes(text.data, text.name)))
    try:
        if is_report(text):
            answer = _report(graph, json.loads(text.data))
        else:
            found = parse(graph, text)
            answer = Answer(found.sequence, found.width, found.witness)
        check_legal(graph, answer.sequence)
    except InvalidCertificateError as fault:
        raise InvalidSequenceError(str(fault)) from None
    except (InputError, InvalidSequenceError) as fault:
        raise InvalidSequenceError(f"{text.name}: {fault}") from None
    except (ValueError, RecursionError) as fault:
        raise InvalidSequenceError(f"{text.name}: damaged or cut short: {fault}") from None
    return answer


def is_report(text: Text) -> bool:
    """Whether this is the output of `solve --json`, whose lower bound comes without evidence."""
    has_key = b'"optimal"' in text.data and FORMAT.encode() not in text.data
    return has_key and is_certificate(text)


def _report(graph: Graph, report: dict[str, object]) -> Answer:
    require_variant(graph.variant, variant_named(report.get("variant", "plain")), "answer")
    size = report.get("vertices"), report.get("edges")
    if size != (graph.vertex_count, graph.edge_count):
        raise InputError(
            f"the answer belongs to another graph, with {size[0]} vertices and {size[1]} edges"
        )
    steps, width = report.get("sequence"), report.get("width")
    if not isinstance(steps, list) or not isinstance(width, int):
        raise InputError("the sequence or its width is missing")
    if not all(isinstance(step, list) and len(step) == 2 for step in steps):
        raise InputError("each step of the sequence must be a pair of vertices")
    names = Names(graph)
    sequence = as_pairs(names.vertices(list(chain.from_iterable(steps))))
    match report:
        case {"lower_bound": int(bound), "witness": list(vertices), "rule": str(rule)}:
            return Answer(sequence, width, Witness(bound, names.vertices(vertices), rule))
    return Answer(sequence, width)
