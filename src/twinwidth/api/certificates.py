"""Certificates: a result in a file that others can check without the search that found it."""

import os
from typing import IO, Any

from twinwidth import _core
from twinwidth.api.solving import checked_run
from twinwidth.checker.claims import Verification, confirm
from twinwidth.elaboration.certificates import save, upgraded
from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.formats import as_graph, variant_of
from twinwidth.formats.answers.certificate import TERSE, Certificate, parse
from twinwidth.formats.answers.replacing import sparing_certificate
from twinwidth.formats.streams.files import Source, atomic_output
from twinwidth.formats.streams.text import Text, read_text
from twinwidth.model.graph import Graph
from twinwidth.search.work import Run
from twinwidth.solver.result import Result

__all__ = ["Verification", "verify_certificate", "write_certificate"]


def write_certificate(result: Result, path: str | os.PathLike[str]) -> None:
    """Save a result's sequence and the witness of its lower bound, for others to check.

    Parameters
    ----------
    result
        What `solve` returned.
    path
        Where the JSON file goes. It appears whole or not at all. A better certificate of the same
        graph that stood there is copied aside, with a warning.

    Examples
    --------
    >>> import twinwidth as tw
    >>> path = [(1, 2), (2, 3), (3, 4)]
    >>> tw.write_certificate(tw.solve(path), "path.json")
    >>> tw.verify_certificate(path, "path.json").confirmed
    True
    """
    sparing = sparing_certificate(path, result.graph, result.lower_bound, result.width)
    with sparing, atomic_output(path) as stream:
        write_to(result, stream)


def write_to(result: Result, stream: IO[bytes]) -> None:
    save(result.graph, Certificate(result.width, result.contractions, result.proof), stream)


def check(graph: Graph, text: Text, run: Run, tally: _core.Tally) -> Verification:
    certificate = parse(graph, text)
    try:
        if certificate.version == TERSE:
            certificate = upgraded(graph, certificate)
        return confirm(graph, certificate, run, tally)
    except (InputError, InvalidSequenceError) as fault:
        raise InvalidCertificateError(f"{text.name}: {fault}") from None


def verify_certificate(
    graph: Any,
    certificate: Source,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
) -> Verification:
    """Replay a certificate's sequence, and establish its lower bound again.

    Parameters
    ----------
    graph
        The graph that the certificate is about, with the same labels.
    certificate
        A path or an open file.
    time_limit
        Seconds for the lower bound; by default there is no limit. If they do not suffice, the
        answer is not `confirmed`, and its `lower_bound` is only what was established until then.
    threads
        By default, the cores available.
    directed, colors, bipartite, sparse
        As in `solve`. They must be those that the certificate was made with.

    Raises
    ------
    InvalidCertificateError
        If the certificate was altered, is for another graph or variant, or claims something false.

    Examples
    --------
    >>> import twinwidth as tw
    >>> graph = tw.families.paley(9)
    >>> tw.write_certificate(tw.solve(graph), "paley.json")
    >>> found = tw.verify_certificate(graph, "paley.json", time_limit=60)
    >>> found.width, found.lower_bound, found.optimal
    (4, 4, True)
    """
    run = checked_run("exact", time_limit, threads, seed=0)
    known = as_graph(graph, variant_of(directed, colors, bipartite, sparse))
    return check(known, read_text(certificate), run, _core.Tally())
