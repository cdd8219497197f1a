"""Checking all that a certificate claims."""

from dataclasses import dataclass

from twinwidth import _core
from twinwidth.checker.rules import establish
from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.formats.answers.certificate import parse
from twinwidth.formats.streams.text import Text
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width
from twinwidth.search.work import Run


@dataclass(frozen=True)
class Verification:
    """What the check itself established: `lower_bound <= twin-width <= width`.

    If that is less than the certificate claims, `reason` says why the check fell short.
    """

    width: int
    lower_bound: int
    claimed_lower_bound: int
    reason: str | None

    @property
    def confirmed(self) -> bool:
        """Whether all that the certificate claims was established."""
        return self.lower_bound == self.claimed_lower_bound

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.width


def check(graph: Graph, text: Text, run: Run, tally: _core.Tally) -> Verification:
    """The sequence is always replayed in full; `run.stop` limits only the lower bound."""
    certificate = parse(graph, text)
    claimed = certificate.witness.bound
    try:
        width = replayed_width(graph, certificate.sequence)
        if width != certificate.width:
            raise InputError(f"the sequence has width {width}, not {certificate.width}")
        if claimed > width:
            raise InputError(f"the lower bound {claimed} is above the sequence's width {width}")
        established = establish(graph, certificate.witness, run, tally)
    except (InputError, InvalidSequenceError) as fault:
        raise InvalidCertificateError(f"{text.name}: {fault}") from None
    return Verification(width, established.bound, claimed, established.reason)
