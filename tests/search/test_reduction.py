from dataclasses import dataclass

import numpy as np
from support import finish, unlimited

from twinwidth import families
from twinwidth.engines.exact import ascend
from twinwidth.model.graph import Graph
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.reduction import Reduction, Subgraph, through
from twinwidth.search.shares import pass_effort

GRAPH = families.paley(13)
STEPS = np.array([(0, v) for v in range(1, 13)], dtype=np.int32)


@dataclass
class Counted(Reduction):
    kernel: Graph = GRAPH
    lifts: int = 0

    def lift(self, sequence):
        self.lifts += 1
        return sequence


def falling(widths, effort):
    def route(bounds, run):
        for width in widths:
            bounds.accept(width, STEPS)
            yield effort

    return route


def test_a_subgraph_gives_its_lower_bound_in_the_names_of_the_input_and_no_sequence():
    bounds, vertices = Bounds(GRAPH), np.arange(3, 13, dtype=np.int32)
    finish(through(Subgraph(GRAPH.induced(vertices), vertices), ascend, bounds, unlimited()))
    assert bounds.lower == 3
    assert bounds.witness.vertices.tolist() == vertices.tolist()
    assert not bounds.has_sequence


def test_a_lower_bound_stays_behind_unless_the_reduction_carries_it():
    bounds = Bounds(GRAPH)
    finish(through(Counted(), ascend, bounds, unlimited()))
    assert (bounds.lower, bounds.upper) == (0, 6)


def test_a_lift_waits_until_the_search_has_spent_as_much_but_the_last_is_never_lost():
    for effort, lifts in (1, 1), (pass_effort(GRAPH), 4):
        bounds, reduction = Bounds(GRAPH), Counted()
        finish(through(reduction, falling([12, 11, 10, 9], effort), bounds, unlimited()))
        assert (reduction.lifts, bounds.upper) == (lifts, 9)


def test_a_lift_is_made_at_once_near_the_floor_or_when_the_run_stops():
    stopped = unlimited()
    stopped.stop.request()
    for floor, run in (11, unlimited()), (0, stopped):
        bounds = Bounds(GRAPH, floor=floor)
        next(through(Counted(), falling([12, 11], 1), bounds, run))
        assert bounds.upper == 12


def test_the_floor_follows_the_input_but_is_never_claimed():
    bounds, inner = Bounds(GRAPH, floor=2), Bounds(GRAPH)
    work = through(Subgraph(GRAPH, np.arange(13)), falling([12, 11], 1), bounds, unlimited(), inner)
    next(work)
    assert (inner.floor, bounds.lower) == (2, 0)
    bounds.prove(Witness(5, np.arange(13)))
    next(work)
    assert (inner.floor, inner.lower) == (5, 0)
