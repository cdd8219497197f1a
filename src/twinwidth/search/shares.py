"""Who gets the time, and why. All amounts are efforts, as work.py counts them.

A weight is relative to those of the searches that it takes turns with.
"""

from twinwidth.model.graph import Graph
from twinwidth.search.rewards import Terms
from twinwidth.search.work import MILLISECOND, SECOND


def pass_effort(graph: Graph) -> int:
    """What one linear pass over the graph counts as, such as a lift or an induced subgraph."""
    return 40 * (graph.vertex_count + graph.edge_count + 1)


def favoured(effort: int) -> int:
    """What a search is charged that is about to move a bound. It wins time from all others."""
    return effort // 16 + 1


PER_SUBGRAPH = 100_000  # of cutting one out, in Python

# Pieces. A narrower piece cannot improve the sequence, but may be where a lower bound is easy.
NARROWER_PIECE = 0.02
# From this size on, a reduction gives the first sequence sooner and narrower than a greedy pass.
LARGE_PIECE = 10_000

# Branch and bound alone settles a trigraph this small sooner than anything else is set up.
TINY, TINY_ALLOWANCE = 24, 2 * MILLISECOND

# Proving, against 1 for the heuristic. It leads while it has a chance: on a small trigraph, or once
# the bounds are close. On a large one the heuristic gains from every second, and proving gets just
# enough for a useful bound.
SMALL, CLOSE = 256, 2
LEADING, MINOR, TOKEN = 1.5, 0.3, 0.06
# The heuristic on a small trigraph. Once it stalls, it usually has the optimum. But where no proof
# comes either, a rare sequence is as good a bet.
NARROWING = Terms(gaining=1, stalled=0.35, late=0.6, effort_per_weight=200 * MILLISECOND)
FIRST_NARROWING = 10 * MILLISECOND
# Whatever the size, proving keeps the middle weight for as long as it gains.
PROOFS = Terms(gaining=MINOR, stalled=0)
# A search for a proof counts as gaining at first, for this many passes over the graph. All together
# also do so for a fixed effort.
FIRST_PASSES, FIRST_PROOFS = 15, 500 * MILLISECOND
# Against 1 for hard parts. A larger trigraph is seldom refuted whole before one of its parts is.
PROMISING_SIZE, LONG_SHOT = 100, 0.15
# A smaller one is whittled down if its search outlasts the first and is guessed to need the second.
BEFORE_WHITTLING, WORTH_WHITTLING = 100 * MILLISECOND, 2 * SECOND
# For the first guess at each deletion, and for a sequence that would show one to go too far.
GUESS, SEQUENCE_OF_PART = MILLISECOND // 2, 80 * MILLISECOND
# On whittled parts the closure tends to end far sooner than the search, or never. So it goes first,
# until this share of the search's guess is spent.
BEFORE_SEARCH = 1 / 3
# A search is in reach if it is guessed to need at most this many times what it has had. Whittling
# can make up for much more. Otherwise either is a LONG_SHOT.
REACH, WHITTLING_REACH = 100, 10**5
# Against 1 for hard parts. Where there are subdivisions, one is usually found at once.
SUBDIVISIONS = 0.25
# The choices of a witness, against each other. Peeling raises the bound in strides, or not at all.
# Samples settle most small graphs within a second, and the closure those that are left.
SAMPLES = Terms(gaining=2, stalled=1)
PEELING = Terms(gaining=4, stalled=0.5)
CLOSING = Terms(gaining=4, stalled=0.15, late=2, effort_per_weight=100 * MILLISECOND)
# For peeling and the closure, at widths that are too low for the closure to be of much use.
EARLY_CORES = 0.15
# A closure is favoured only past this. Many short ones seem to converge, and then snowball.
LONG_CLOSURE = 50 * MILLISECOND
# The closure's allowance on a core that is to be repaired, and how often that is doubled.
FIRST_REPAIR, REPAIR_TURNS = 10 * MILLISECOND, 12
# Against 1 for the growth of samples: the closure on each new lead, and the search of the best one.
FRESH_LEADS, PER_FRESH_LEAD, LONG_LEAD = 0.2, 20 * MILLISECOND, 2
# Against 1 for the heuristic, which only serves trigraphs whose whole formula would be too large.
SAT = 4

# Making the witness smaller afterwards, as a fraction of the search. The least is enough for the
# small witnesses that papers print, and is not noticed beside the start of the command.
SHRINKING, SHRINKING_AT_LEAST = 0.1, 4 * MILLISECOND

# Square root. The method promises no search, so its lower bound gets only a glance.
GLANCE = 20 * MILLISECOND

# Feedback edges. The width-2 kernel is the smallest trigraph, and most optimal sequences are found
# there. On a large kernel the paths seldom decide the width, so longer ones get only a TOKEN.
SHORTEST_PATHS, WIDTH_TWO, AROUND_H, LONGER_PATHS = 4, 2, 1, 1
# What is left for H and the shortest paths, once they can at best save a little time.
PAST_THEIR_USE = 0.2
# What a length of the paths gets before they are doubled, per vertex of one path.
PER_PATH_VERTEX = 50 * MILLISECOND
# With this share of the vertices of R, shorter paths are no easier, and R itself is searched.
NEARLY_ALL = 0.75
# For one sample of width 2. Most need far less, and another sample is usually the better bet.
FIRST_SAMPLE, MORE_PER_SAMPLE = 50 * MILLISECOND, 5 * MILLISECOND
# Little next to the time of reading the graph, and often enough to turn "+1" into "optimal".
GRACE, GRACE_PER_EDGE = 20 * MILLISECOND, 500

# Vertex integrity. Most inputs end within the head start, which also lets an induced witness, the
# easier to check, come before a safe bound.
HEAD_START = 200 * MILLISECOND
# What the method spends on reaching the optimum before it settles for a factor 2.
STEERING = SECOND
# The kernels, against 1 for the opening, which alone gives sequences on a large kernel.
SMALL_KERNELS, LARGE_KERNELS = 4.0, 0.25
# The safe bound, as a fraction of the kernels' weight: it serves only classes of very many copies.
SAFETY = 0.25
# This keeps a safe bound within reach of its plain check, which is a hundred times slower.
SAFETY_ALLOWANCE = 200 * MILLISECOND
# Of one width in the absorbing search, which resumes at no cost.
ABSORBING_TURN = 2 * MILLISECOND
# An opening is found at once or not at all, so each width gets a moment.
OPENING_ALLOWANCE = 10 * MILLISECOND
# Any separator keeps the guarantee, so the best one is worth little time.
SEPARATOR_ALLOWANCE = 200 * MILLISECOND
