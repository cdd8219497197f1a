"""Certificates: a result in a file that others can check without the search that found it."""

import os
from typing import IO, Any

from twinwidth import _core
from twinwidth.api.solving import checked_run
from twinwidth.checker.certificate import Verification, check
from twinwidth.formats import as_graph
from twinwidth.formats.answers.certificate import Certificate, write
from twinwidth.formats.streams.files import Source, atomic_output
from twinwidth.formats.streams.text import read_text
from twinwidth.solver.result import Result

__all__ = ["Verification", "verify_certificate", "write_certificate"]


def write_certificate(result: Result, path: str | os.PathLike[str]) -> None:
    """Save the result's sequence and the witness of its lower bound, as JSON."""
    with atomic_output(path) as stream:
        write_to(result, stream)


def write_to(result: Result, stream: IO[bytes]) -> None:
    write(result.graph, Certificate(result.width, result.contractions, result.proof), stream)


def verify_certificate(
    graph: Any, certificate: Source, *, time_limit: float | None = None, threads: int | None = None
) -> Verification:
    """Replay a certificate's sequence on `graph`, and establish its lower bound again.

    `certificate` is a path or an open file. If `time_limit` seconds do not suffice, the answer is
    not `confirmed`, and its `lower_bound` is only what was established until then.

    Raises InvalidCertificateError if the certificate was altered, belongs to another graph or
    claims something false.
    """
    run = checked_run("exact", time_limit, threads, seed=0)
    return check(as_graph(graph), read_text(certificate), run, _core.Tally())
