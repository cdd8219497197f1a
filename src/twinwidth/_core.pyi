"""The hot loops. Private: nothing here is part of the public interface."""

from collections.abc import Sequence
import enum
from typing import Annotated

import numpy
from numpy.typing import NDArray


class Adjacency:
    """Row v is targets[offsets[v]:offsets[v + 1]], sorted."""

    @property
    def offsets(self) -> Annotated[NDArray[numpy.int64], dict(shape=(None,), writable=False)]: ...

    @property
    def targets(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None,), writable=False)]: ...

class Trigraph:
    def __init__(self, size: int, black: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)], red: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)], types: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)] | None = None, sides: Annotated[NDArray[numpy.uint8], dict(shape=(None,), order='C', device='cpu', writable=False)] | None = None) -> None: ...

    def types_of(self, edges: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]:
        """Of black edges, at both ends."""

    @property
    def black(self) -> Adjacency: ...

    @property
    def red(self) -> Adjacency: ...

def simple_edges(size: int, pairs: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]:
    """Each edge once as (smaller, larger), sorted, and without loops."""

def named_by_least(size: int, sequence: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]:
    """The same contractions, each bag named after its least vertex."""

def restriction(size: int, sequence: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)], vertices: Annotated[NDArray[numpy.int32], dict(shape=(None,), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]:
    """The sequence, restricted to an induced subtrigraph."""

class Stop:
    """Ends a run after `seconds`, or on request."""

    def __init__(self, seconds: float) -> None: ...

    def request(self) -> None: ...

    def bring_forward(self, seconds: float) -> None: ...

    @property
    def seconds_left(self) -> float: ...

    @property
    def fired(self) -> bool: ...

class Bounds:
    def __init__(self) -> None: ...

    @property
    def upper(self) -> int: ...

    @property
    def floor(self) -> int: ...

    @property
    def enough(self) -> int: ...

    @property
    def closed(self) -> bool: ...

    @property
    def witness_bound(self) -> int: ...

    @property
    def target(self) -> int: ...

    @target.setter
    def target(self, arg: int, /) -> None: ...

    def raise_floor(self, width: int) -> None: ...

    def offer(self, width: int, sequence: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> bool: ...

    def sequence(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

    def witness(self) -> tuple[int, Annotated[NDArray[numpy.int32], dict(shape=(None,))], str]: ...

def available_vector_paths() -> list[str]: ...

def vector_path() -> str: ...

MOST_VERTICES_TO_REFUTE: int = 1024

class Tally:
    """Counts the states that a check has searched."""

    def __init__(self) -> None: ...

    @property
    def states(self) -> int: ...

def refute(graph: Trigraph, width: int, threads: int, stop: Stop, tally: Tally, symmetries: Sequence[Sequence[int]] = (), deletion: bool = True, inheritance: bool = True, red_paths: bool = True, slack: bool = True) -> bool | None:
    """
    Whether every sequence exceeds the width; None if the stop fired first.
    """

class Closedness(enum.Enum):
    CLOSED = 0

    LACKS_BAG = 1

    LACKS_COUPLE = 2

    NOT_SYMMETRIC = 3

    UNDECIDED = 4

    STOPPED = 5

def check_closed(graph: Trigraph, width: int, threads: int, stop: Stop, tally: Tally, symmetries: Sequence[Sequence[int]], bags: Sequence[Sequence[int]], couples: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> tuple[Closedness, int, int]:
    """The verdict and, for a lack, the two bags whose merge shows it."""

def recount_first_contraction(graph: Trigraph, stop: Stop) -> int | None:
    """The width that the first step forces; None if the stop fired first."""

def every_run_fails(graph: Trigraph, stop: Stop) -> bool | None:
    """The premise of the rule width-one; None if the stop fired first."""

class Closure:
    """Refutes a cap by the bags that can form under it."""

    def __init__(self, graph: Trigraph, cap: int, threads: int, symmetry: bool = True, bounds: bool = True, news: bool = True, grounding: bool = True, all_pairs_up_to: int = 300) -> None: ...

    def advance(self, stop: Stop, effort: int) -> int:
        """Works until the effort is spent or a round ends."""

    @property
    def is_open(self) -> bool: ...

    @property
    def refuted(self) -> bool: ...

    @property
    def rounds(self) -> int: ...

    @property
    def is_clean(self) -> bool:
        """The round is full, and has learnt nothing yet."""

    @property
    def converges(self) -> bool: ...

    @property
    def snowballs(self) -> bool: ...

    def bags(self) -> list[list[int]]: ...

    def couples(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

    def heat(self) -> Annotated[NDArray[numpy.int64], dict(shape=(None,))]: ...

    def symmetries(self) -> list[list[int]]: ...

    def pending(self) -> list[int]:
        """The units of this round that are not yet done."""

    def learn(self, bags: Sequence[Sequence[int]], couples: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> None: ...

    def set_round(self, units: Sequence[int], is_clean: bool) -> None: ...

def automorphisms(graph: Trigraph, stop: Stop) -> list[list[int]]:
    """Those that the exact search finds, with the same bounded effort."""

class Outcome(enum.Enum):
    OPEN = 0

    SOLVED = 1

    REFUTED = 2

    TOO_LARGE = 3

class Prunings:
    def __init__(self) -> None: ...

    @property
    def dominated_twins(self) -> bool: ...

    @dominated_twins.setter
    def dominated_twins(self, arg: bool, /) -> None: ...

    @property
    def red_paths(self) -> bool: ...

    @red_paths.setter
    def red_paths(self, arg: bool, /) -> None: ...

    @property
    def barred_pairs(self) -> bool: ...

    @barred_pairs.setter
    def barred_pairs(self, arg: bool, /) -> None: ...

    @property
    def counters(self) -> bool: ...

    @counters.setter
    def counters(self, arg: bool, /) -> None: ...

    @property
    def symmetry(self) -> bool: ...

    @symmetry.setter
    def symmetry(self, arg: bool, /) -> None: ...

    @property
    def compaction(self) -> bool: ...

    @compaction.setter
    def compaction(self, arg: bool, /) -> None: ...

    @property
    def warm_up(self) -> int: ...

    @warm_up.setter
    def warm_up(self, arg: int, /) -> None: ...

    @property
    def recount_after(self) -> int: ...

    @recount_after.setter
    def recount_after(self, arg: int, /) -> None: ...

def refutation_effort(graph: Trigraph, cap: int, seed: int, stop: Stop, effort: int) -> float:
    """A guess, for about that much effort."""

class Decision:
    """Branch and bound for a sequence of width <= cap."""

    def __init__(self, graph: Trigraph, cap: int, threads: int, prunings: Prunings) -> None: ...

    def advance(self, stop: Stop, effort: int) -> int: ...

    @property
    def outcome(self) -> Outcome: ...

    def progress(self) -> tuple[list[tuple[int, int]], int, list[tuple[list[int], list[int]]]]:
        """
        The steps of the solved components, the tree, and the finished parts of the next.
        """

    def absorb(self, progress: tuple[Sequence[tuple[int, int]], int, Sequence[tuple[Sequence[int], Sequence[int]]]]) -> None: ...

    def open_parts(self, pieces: int) -> list[tuple[list[int], list[int]]]: ...

    def confine(self, progress: tuple[Sequence[tuple[int, int]], int, Sequence[tuple[Sequence[int], Sequence[int]]]], part: tuple[Sequence[int], Sequence[int]]) -> bool: ...

    def sequence(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

def spanning_forest(size: int, edges: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]]:
    """
    The least vertex of each vertex's component, and the edges outside a spanning forest.
    """

def breadth_first_ball(graph: Trigraph, start: int, count: int) -> Annotated[NDArray[numpy.int32], dict(shape=(None,))]:
    """The first `count` vertices that a search meets."""

def outline(graph: Trigraph) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))]]:
    """The fields of feedback_edges::Outline."""

class WidthOne:
    def __init__(self, graph: Trigraph) -> None: ...

    def advance(self, allowance: int, stop: Stop) -> int: ...

    @property
    def finished(self) -> bool: ...

    def contractions(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

def scan_pairs(data: bytes, start: int, *, low: int, high: tuple[int, int], fields: tuple[int, int] = (2, 2), columns: tuple[int, int] = (0, 1), comments: str = '', tags: str = '', delimiter: str = ' ', valued: bool = False, plain: bool = False) -> tuple[Annotated[NDArray[numpy.int64], dict(shape=(None,))], int, int]:
    """
    The ends of the pairs, the number of their lines, and where the first misfit starts.
    """

def scan_rows(data: bytes, start: int, comments: str, most_rows: int) -> tuple[Annotated[NDArray[numpy.int64], dict(shape=(None,))], Annotated[NDArray[numpy.int64], dict(shape=(None,))], int]:
    """
    The numbers, the offsets of their rows, and where the first misfit starts.
    """

def format_pairs(ends: Annotated[NDArray[numpy.int64], dict(shape=(None,), order='C', device='cpu', writable=False)], before: str, between: str, after: str) -> bytes: ...

def number_labels(numbers: Annotated[NDArray[numpy.int64], dict(shape=(None,), order='C', device='cpu', writable=False)]) -> tuple[Annotated[NDArray[numpy.int64], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))]]:
    """
    The distinct numbers in ascending order, and the place of each among them.
    """

def arc_keys(pairs: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.uint64], dict(shape=(None,))]: ...

def distinct_edges(sorted_keys: Annotated[NDArray[numpy.uint64], dict(shape=(None,), order='C', device='cpu', writable=False)]) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], int]:
    """The sorted edges, and the number of distinct arcs."""

def graph6_edges(body: bytes, size: int) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

def digraph6_arcs(body: bytes, size: int) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

def sparse6_edges(body: bytes, size: int) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...

def first_passes(graph: Trigraph, offsets: Annotated[NDArray[numpy.int32], dict(shape=(None,), order='C', device='cpu', writable=False)], seed: int, threads: int, stop: Stop) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], Annotated[NDArray[numpy.int32], dict(shape=(None,))]]: ...

class Strategies:
    def __init__(self) -> None: ...

    @property
    def varied_passes(self) -> bool: ...

    @varied_passes.setter
    def varied_passes(self, arg: bool, /) -> None: ...

    @property
    def repair(self) -> bool: ...

    @repair.setter
    def repair(self, arg: bool, /) -> None: ...

    @property
    def annealing(self) -> bool: ...

    @annealing.setter
    def annealing(self, arg: bool, /) -> None: ...

    @property
    def beam(self) -> bool: ...

    @beam.setter
    def beam(self, arg: bool, /) -> None: ...

    @property
    def fronts(self) -> bool: ...

    @fronts.setter
    def fronts(self, arg: bool, /) -> None: ...

    @property
    def behind(self) -> bool: ...

    @behind.setter
    def behind(self, arg: bool, /) -> None: ...

    @property
    def breadth_first(self) -> bool: ...

    @breadth_first.setter
    def breadth_first(self, arg: bool, /) -> None: ...

    @property
    def separators(self) -> bool: ...

    @separators.setter
    def separators(self, arg: bool, /) -> None: ...

    @property
    def reshaping(self) -> bool: ...

    @reshaping.setter
    def reshaping(self, arg: bool, /) -> None: ...

class HeuristicSearch:
    def __init__(self, graph: Trigraph, bounds: Bounds, threads: int, seed: int, strategies: Strategies) -> None: ...

    @property
    def finished(self) -> bool: ...

    @property
    def closes_in(self) -> bool: ...

    def advance(self, stop: Stop, allowance: int) -> int: ...

class Growth:
    """Proves lower bounds on hard induced subtrigraphs."""

    def __init__(self, graph: Trigraph, bounds: Bounds, threads: int, seed: int) -> None: ...

    def advance(self, stop: Stop, effort: int) -> int: ...

    def take_leads(self) -> list[tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], float]]:
        """
        Undecided samples, each with the effort that a search may need, or 0 if it is new.
        """

class Peeling:
    """Deletes vertices until no cheap pair is left."""

    def __init__(self, graph: Trigraph, cost: int, degree: int) -> None: ...

    def advance(self, stop: Stop, effort: int) -> int: ...

    @property
    def finished(self) -> bool: ...

    def vertices(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None,))]: ...

def degeneracy(graph: Trigraph) -> int: ...

def induced_edges(graph: Trigraph, vertices: Annotated[NDArray[numpy.int32], dict(shape=(None,), order='C', device='cpu', writable=False)]) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]]:
    """Black and red, at a cost that does not depend on the rest."""

class SubdivisionSearch:
    def __init__(self, graph: Trigraph, seed: int) -> None: ...

    def advance(self, stop: Stop, effort: int) -> int: ...

    def found(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None,))]: ...

def split(graph: Trigraph, stop: Stop) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], Annotated[NDArray[numpy.int32], dict(shape=(None, 2))], bool, Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]]:
    """The fields of a Split, in the order of native/modules/split.hpp."""

def replay(graph: Trigraph, sequence: Annotated[NDArray[numpy.int32], dict(shape=(None, 2), order='C', device='cpu', writable=False)]) -> Annotated[NDArray[numpy.int32], dict(shape=(None,))]:
    """
    The largest red degree after 0, 1, ... steps, up to the first illegal one.
    """

class SmallSolver:
    """Solves lines of graph6 and sparse6 up to 16 vertices."""

    def __init__(self, end: bool = True, twins: bool = True, bars: bool = True, nodes: int = 200000) -> None: ...

    def solve(self, line: bytes) -> tuple[int, int, int, str] | None:
        """The vertices, edges, width and JSON sequence, unless the line is left."""

    def sift(self, lines: bytes, least: int, most: int, exact: bool, prime: bool, minimal: bool, stop: Stop) -> Annotated[NDArray[numpy.int32], dict(shape=(None,))]:
        """A verdict for each line, as in native/small/solver.hpp."""

SMALL_REJECTED: int = -1

SMALL_LEFT: int = -2

def small_replay(line: bytes, sequence: Sequence[tuple[int, int]]) -> int:
    """The replay that SmallSolver runs on each sequence."""

def integrity_separator(graph: Trigraph, stop: Stop, effort: int | None) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], int, int]:
    """A separator, its value, and a lower bound."""

def block_repetition(graph: Trigraph, marks: Annotated[NDArray[numpy.uint64], dict(shape=(None,), order='C', device='cpu', writable=False)]) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))]]:
    """For each vertex: how many look like it, and its most alike neighbours."""

def twin_blocks(graph: Trigraph, in_separator: Annotated[NDArray[numpy.bool_], dict(shape=(None,), order='C', device='cpu', writable=False)], marks: Annotated[NDArray[numpy.uint64], dict(shape=(None,), order='C', device='cpu', writable=False)], copies: int, stop: Stop) -> tuple[Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))], Annotated[NDArray[numpy.int32], dict(shape=(None,))]]:
    """
    The sizes, counts and vertices of the classes of more than `copies` blocks.
    """

SAFE_SEARCH_MOST_VERTICES: int = 1024

class SafeGoal(enum.Enum):
    SAFE = 0

    ABSORBING = 1

    OPENING = 2

class SafeSearch:
    @staticmethod
    def create(graph: Trigraph, classes: Sequence[Sequence[Sequence[int]]], width: int, goal: SafeGoal, seed: int) -> SafeSearch: ...

    def advance(self, stop: Stop, effort: int) -> int:
        """Searches on, and returns the effort spent."""

    @property
    def finished(self) -> bool: ...

    @property
    def found(self) -> bool: ...

    def steps(self) -> Annotated[NDArray[numpy.int32], dict(shape=(None, 2))]: ...
