"""Compare the branch and bound with exhaustive search on seeded graphs and trigraphs.

    python tests/engines/agreement.py COUNT [FIRST_SEED]

Each case is decided with all prunings on, all off, each one off, on three threads, in random parts,
and by the checker. The oracle is the checker's search with no shortcut, which tries every sequence;
on a share of the cases `--method brute-force`, which is far slower, must agree too. The test suite
runs a few cases.
"""

import json
import math
import random
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support import oracle, random_trigraph

from twinwidth import _core
from twinwidth.model.replay import replayed_width

PRUNINGS = ("dominated_twins", "red_paths", "barred_pairs", "counters", "symmetry", "compaction")
SETTINGS = [(), PRUNINGS, *[(name,) for name in PRUNINGS]]
NO_SHORTCUTS = {"deletion": False, "inheritance": False, "red_paths": False, "slack": False}
NEVER = _core.Stop(math.inf)


def prunings(off=()):
    """With no warm-up, so that symmetry, threads and counters come into play on small graphs."""
    chosen = _core.Prunings()
    chosen.warm_up = chosen.recount_after = 0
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


def fits_in_parts(graph, width, rng):
    """Workers of any size take parts in any order, with cuts anywhere. Reports are lost or come
    twice, and workers and their leader start again from what was saved."""

    def start():
        return _core.Decision(graph.native, width, rng.choice([1, 1, 1, 2, 3]), prunings())

    leader, workers, pace = start(), [start(), start()], 300
    while parts := leader.open_parts(rng.randint(1, 4)):
        begin, end = rng.choice(parts)
        cut = [*begin[: rng.randint(0, len(begin))], *rng.choices(range(4), k=rng.randint(1, 3))]
        if begin < cut < end:
            begin, end = rng.choice([(cut, end), (cut, end), (begin, cut)])
        worker, pace = rng.choice([leader, *workers, *workers]), 1.05 * pace
        assert worker is leader or worker.confine(leader.progress(), (begin, end))
        for _ in range(rng.randint(1, 4)):
            worker.advance(NEVER, rng.randint(1, int(pace)))
        for _ in range(rng.choice([0, 1, 1, 1, 2])):
            leader.absorb(worker.progress())
        if rng.random() < 0.1:
            saved, leader, workers[0] = json.dumps(leader.progress()), start(), start()
            leader.absorb(json.loads(saved))
    if leader.outcome == _core.Outcome.REFUTED:
        return False
    assert replayed_width(graph, leader.sequence()) <= width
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
    for below, is_refuted in (width - 1, width > 0), (width, False):
        assert _core.refute(graph.native, max(below, 0), 1, NEVER, _core.Tally()) == is_refuted, (
            seed
        )
    assert fits_in_parts(graph, width, rng), seed
    assert width == 0 or not fits_in_parts(graph, width - 1, rng), seed
    return width


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    widths = Counter(map(check, range(first, first + count)))
    print(f"{count} cases agree; by width: {dict(sorted(widths.items()))}")
