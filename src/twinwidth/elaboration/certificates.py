"""Certificates of the current version, from the solver's witnesses or from older files."""

from dataclasses import replace
from typing import IO

from twinwidth.elaboration import elaborate
from twinwidth.formats.answers.certificate import VERSION, Certificate, write
from twinwidth.model.graph import Graph


def upgraded(graph: Graph, certificate: Certificate) -> Certificate:
    return replace(certificate, witness=elaborate(graph, certificate.witness), version=VERSION)


def save(graph: Graph, certificate: Certificate, stream: IO[bytes]) -> None:
    """Its witness is the solver's, or one that was parsed."""
    write(graph, upgraded(graph, certificate), stream)
