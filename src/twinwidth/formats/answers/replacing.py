"""A certificate may have cost a night, so a weaker answer never takes its place in silence."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from twinwidth.errors import InputError, InvalidCertificateError
from twinwidth.formats.streams.files import atomic_output, chunks, is_replaced
from twinwidth.formats.streams.text import read_text, warn
from twinwidth.model.graph import Graph

if TYPE_CHECKING:
    from twinwidth.formats.answers.certificate import Certificate


def holds_certificate(path: str | os.PathLike[str]) -> bool:
    """Whether writing to the path would replace what may be a certificate."""
    if path != "-" and is_replaced(path):
        with suppress(OSError, InputError):
            return next(chunks(path), b"").lstrip().startswith(b"{")
    return False


@contextmanager
def sparing_certificate(
    path: str | os.PathLike[str], graph: Graph, lower_bound: int, width: int
) -> Iterator[None]:
    """Around the writing of an answer with these bounds: a better certificate is copied aside."""
    old = _certificate_at(path, graph)
    if old is None or (old.witness.bound <= lower_bound and width <= old.width):
        yield
        return
    stem, extension = os.path.splitext(path)
    aside = f"{stem}.{old.witness.bound}-{old.width}{extension}"
    with open(path, "rb") as source, atomic_output(aside) as copy:
        copy.writelines(source)
    yield
    warn(
        f"{os.fspath(path)} held a certificate for {old.witness.bound}..{old.width}, and now "
        f"proves only {lower_bound}..{width}; the old one is kept as {aside}"
    )


def _certificate_at(path: str | os.PathLike[str], graph: Graph) -> Certificate | None:
    if holds_certificate(path):
        from twinwidth.formats.answers.certificate import parse  # most runs start sooner without it

        with suppress(InputError, InvalidCertificateError):
            return parse(graph, read_text(path))
    return None
