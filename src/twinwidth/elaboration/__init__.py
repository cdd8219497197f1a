"""Turns the solver's terse witness into the full record that the checker reads.

A certificate of version 1 holds a terse witness too, so this is also its upgrade. Nothing here is
trusted: a fault can make the checker reject a true claim, but never confirm a false one.
"""

import math
from dataclasses import replace

from twinwidth import _core
from twinwidth.checker.complement import complement
from twinwidth.checker.job import UnconfirmedError
from twinwidth.checker.rules import MOST_LINKS, subtrigraph
from twinwidth.elaboration.paths import subdivision_paths
from twinwidth.elaboration.steps import with_steps
from twinwidth.model.graph import Graph
from twinwidth.model.witness import COMPLEMENT, SEARCH, SHORT_PATHS, SUBDIVISION, TIDY, Witness


def elaborate(graph: Graph, witness: Witness, links: int = 1) -> Witness:
    """The same claim with all its details. A link that has them is left as it is.

    Raises InputError if the witness is malformed.
    """
    rule, details, inner = witness.rule, witness.details, witness.inner
    if rule == SEARCH and "symmetries" not in details:
        found = _core.automorphisms(subtrigraph(graph, witness).native, _core.Stop(math.inf))
        return replace(witness, details={"symmetries": found})
    if rule == SUBDIVISION and "paths" not in details:
        return replace(witness, details={"paths": subdivision_paths(subtrigraph(graph, witness))})
    if inner is None or links > MOST_LINKS:
        return witness
    if rule in (TIDY, SHORT_PATHS) and "steps" not in details:
        part = subtrigraph(graph, witness)
        return with_steps(part, witness, lambda kernel: elaborate(kernel, inner, links + 1))
    if rule == COMPLEMENT:
        try:
            other_side = complement(subtrigraph(graph, witness), witness)
        except UnconfirmedError:  # the checker will say so
            return witness
        return replace(witness, inner=elaborate(other_side, inner, links + 1))
    return witness
