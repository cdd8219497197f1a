"""Compare every engine with the definition on seeded structures of every kind.

    python tests/engines/structure_agreement.py COUNT [FIRST_SEED]

Branch and bound runs with all prunings on, all off, each one off, on three threads and in random
parts. The test suite runs a few cases.
"""

import random
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from engines.agreement import NEVER, SETTINGS, fits, fits_in_parts
from engines.lower_agreement import SEARCHES
from structures import KINDS, random_structure, width_by_definition
from support import finish, unlimited

import twinwidth as tw
from twinwidth import _core
from twinwidth.engines.heuristic import first_pass, improve
from twinwidth.model.replay import replayed_width
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import MILLISECOND, limited

CLOSURE_SHORTCUTS = [
    {},
    {"symmetry": False},
    {"bounds": False},
    {"grounding": False},
    {"all_pairs_up_to": 0},
]


def closure_refutes(graph, width, shortcuts):
    closure = _core.Closure(graph.native, width, 1, **shortcuts)
    closure.advance(NEVER, 2**60)
    return closure.refuted


def check_branch_and_bound(graph, width, rng):
    for off, threads in [*((off, 1) for off in SETTINGS), ((), 3)]:
        assert fits(graph, width, off, threads), off
        assert width == 0 or not fits(graph, width - 1, off, threads), off
    assert fits_in_parts(graph, width, rng)
    assert width == 0 or not fits_in_parts(graph, width - 1, rng)


def check_lower_bounds(graph, arcs, width, seed):
    for shortcuts in CLOSURE_SHORTCUTS:
        assert not closure_refutes(graph, width, shortcuts), shortcuts
    for search in SEARCHES:
        bounds = Bounds(graph)
        finish(limited(MILLISECOND // 4, search(bounds, unlimited(seed=seed))))
        assert bounds.lower <= width, search
        if 0 < len(vertices := bounds.witness.vertices.tolist()) < graph.vertex_count:
            place = {v: index for index, v in enumerate(vertices)}
            kept = {(place[u], place[v]): c for (u, v), c in arcs.items() if {u, v} <= {*place}}
            assert bounds.lower <= width_by_definition(graph.induced(vertices), kept), search


def check_heuristic(graph, width, seed):
    bounds, run = Bounds(graph), unlimited(seed=seed)
    first_pass(bounds, run)
    finish(limited(MILLISECOND // 2, improve(bounds, run)))
    assert width <= bounds.upper == replayed_width(graph, bounds.sequence)


def check(seed):
    """Returns the width of the seed's structure."""
    rng = random.Random(seed)
    kind = list(KINDS)[seed % len(KINDS)]
    size = rng.randint(2, 10) if KINDS[kind].bipartite else rng.randint(2, 8)
    graph, arcs = random_structure(rng, kind, size)
    width = width_by_definition(graph, arcs)
    try:
        check_branch_and_bound(graph, width, rng)
        check_lower_bounds(graph, arcs, width, seed)
        check_heuristic(graph, width, seed)
        for method in ("auto", "exact"):
            result = tw.solve(graph, method=method, threads=1, seed=seed)
            assert (result.lower_bound, result.width) == (width, width), method
    except Exception as error:
        error.add_note(f"seed {seed}, {kind}")
        raise
    return width


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    widths = Counter(map(check, range(first, first + count)))
    print(f"{count} cases agree; by width: {dict(sorted(widths.items()))}")
