"""What `solve` says about its result, to people and as JSON."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, BinaryIO

from twinwidth.formats.answers.sequences import json_labels, write_json_sequence
from twinwidth.formats.streams.text import counted
from twinwidth.solver.result import Progress, Result

if TYPE_CHECKING:
    from twinwidth.solver.checkpoint import Checkpoint

PROMISES = {
    "optimal": "optimal",
    "+1": "within 1 of optimal",
    "2x": "within a factor 2 of optimal",
    None: "not proved optimal",
}
ANSWERS = {
    True: "yes, the {} is at most {}",
    False: "no, the {} is more than {}",
    None: "undecided whether the {} is at most {}",
}


def live(progress: Progress) -> str:
    return f"{progress.lower_bound} <= twin-width <= {progress.width}   {progress.seconds:.1f} s"


def summary(result: Result, wants_minimal: bool, checkpoint: Checkpoint | None) -> str:
    graph, witness = result.graph, result.proof
    kind = graph.variant.prefix
    found = f"{kind}width {result.width}, lower bound {result.lower_bound}"
    if result.optimal:
        found = f"{kind}twin-width {result.width}"
    if result.at_most is not None:
        found = f"{ANSWERS[result.answer].format(f'{kind}twin-width', result.at_most)}: {found}"
    parts = [
        f"{found} ({PROMISES[result.guarantee]})",
        f"{graph.vertex_count:,} vertices, {graph.edge_count:,} edges, {result.seconds:.2f} s",
    ]
    if witness.bound:
        noun = "minimal witness" if result.witness_is_minimal else "witness"
        parts.append(f"{noun} of {len(witness.vertices):,} vertices, by the rule {witness.rule}")
        if wants_minimal and not result.witness_is_minimal:
            parts[-1] += ", not proved minimal"
    if checkpoint and checkpoint.taken_over:
        lower, width, entries = checkpoint.taken_over
        proofs = counted(sum(map(bool, entries.values())), "unfinished proof")
        parts.append(f"took over width {width}, lower bound {lower} and {proofs}")
    return "; ".join(parts)


def write_report(result: Result, stream: BinaryIO) -> None:
    """The object of `--json`."""
    report = result.summary()
    if result.at_most is not None:
        report |= {"at_most": result.at_most, "answer": result.answer}
    report["rule"] = result.proof.rule if result.lower_bound else None
    report["witness_is_minimal"] = result.witness_is_minimal
    report["witness"] = json_labels(result.graph, result.proof.vertices)
    stream.write(json.dumps(report).removesuffix("}").encode() + b', "sequence": ')
    write_json_sequence(result.graph, result.contractions, stream)
    stream.write(b"}\n")
