"""Checking all that a certificate claims."""

from dataclasses import dataclass

from twinwidth import _core
from twinwidth.checker.job import Limits
from twinwidth.checker.rules import establish
from twinwidth.errors import InputError
from twinwidth.formats.answers.certificate import Certificate
from twinwidth.model.graph import Graph
from twinwidth.model.replay import replayed_width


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


def confirm(
    graph: Graph, certificate: Certificate, limits: Limits, tally: _core.Tally
) -> Verification:
    """Raises InputError or InvalidSequenceError if a claim is false.

    The sequence is always replayed in full; `limits.stop` ends only the check of the lower bound.
    """
    claimed = certificate.witness.bound
    width = replayed_width(graph, certificate.sequence)
    if width != certificate.width:
        raise InputError(f"the sequence has width {width}, not {certificate.width}")
    if claimed > width:
        raise InputError(f"the lower bound {claimed} is above the sequence's width {width}")
    established = establish(graph, certificate.witness, limits, tally)
    return Verification(width, established.bound, claimed, established.reason)
