"""Compare the branch and bound with exhaustive search on seeded graphs and trigraphs.

    python tests/engines/agreement.py COUNT [FIRST_SEED]

Each case is decided with all prunings on, all off, each one off, and on three threads. The oracle
is the checker's search with no shortcut, which tries every sequence; on a share of the cases
`--method brute-force`, which is far slower, must agree too. The test suite runs a few cases.
"""

import math
import random
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support import oracle, random_trigraph

from twinwidth import _core
from twinwidth.model.replay import replayed_width

PRUNINGS = ("dominated_twins", "red_paths", "barred_pairs", "table", "symmetry", "compaction")
SETTINGS = [(), PRUNINGS, *[(name,) for name in PRUNINGS]]
NO_SHORTCUTS = {"deletion": False, "inheritance": False, "red_paths": False}
NEVER = _core.Stop(math.inf)


def prunings(off=()):
    """With no warm-up, so that symmetry and threads come into play on small graphs too."""
    chosen = _core.Prunings()
    chosen.warm_up = 0
    for name in off:
        setattr(chosen, name, False)
    return chosen


def fits(graph, width, off=(), threads=1):
    decision = _core.Decision(graph.native, width, threads, prunings(off))
    decision.advance(NEVER, 2**60)
    if decision.outcome == _core.Outcome.REFUTED:
        return False
    assert replayed_width(graph, decision.sequence()) <= width
    return True


def check(seed):
    """Returns the width of the seed's trigraph."""
    rng = random.Random(seed)
    size = rng.randint(4, 10)
    graph = random_trigraph(rng, size, rng.uniform(0.15, 0.65), rng.choice([0, 0, 0.08, 0.2]))
    width = 0
    while _core.refute(graph.native, width, 1, NEVER, _core.Tally(), **NO_SHORTCUTS):
        width += 1
    assert size > 8 or seed % 20 or oracle(graph) == width, seed
    for off, threads in [*((off, 1) for off in SETTINGS), ((), 3)]:
        assert fits(graph, width, off, threads), (seed, off, threads)
        assert width == 0 or not fits(graph, width - 1, off, threads), (seed, off, threads)
    return width


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    widths = Counter(map(check, range(first, first + count)))
    print(f"{count} cases agree; by width: {dict(sorted(widths.items()))}")
