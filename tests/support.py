"""Seeded graphs and the oracle that the tests share."""

import math
from itertools import combinations

from twinwidth import _core
from twinwidth.engines.brute_force import brute_force
from twinwidth.model.graph import Graph
from twinwidth.search.bounds import Bounds
from twinwidth.search.work import Run


def unlimited(threads=1, seed=0):
    return Run(_core.Stop(math.inf), threads, seed)


def finish(work):
    """Drive a search to its end, and return its answer."""
    while True:
        try:
            next(work)
        except StopIteration as end:
            return end.value


def oracle(graph):
    """The twin-width by brute force; quick up to about 9 vertices."""
    bounds = Bounds(graph)
    finish(brute_force(bounds, unlimited()))
    return bounds.upper


def random_trigraph(rng, size, black=0.5, red=0.0):
    """Each pair is a black or a red edge with these probabilities; `rng` is a random.Random."""
    draws = [(pair, rng.random()) for pair in combinations(range(size), 2)]
    return Graph(
        size,
        [pair for pair, draw in draws if draw < black],
        [pair for pair, draw in draws if black <= draw < black + red],
    )


def from_networkx(graph):
    index = {vertex: i for i, vertex in enumerate(graph)}
    return Graph(len(index), [(index[u], index[v]) for u, v in graph.edges])


def is_grounded(snapshot, bags, vertices, is_red, cap):
    """docs/closure.md, "Grounding", word for word."""
    pieces = {frozenset([v]) for v in vertices}
    inside = [part for part in bags if any(part <= whole for whole in snapshot)]
    for _ in inside:
        for part in inside:
            met = {piece for piece in pieces if piece & part}
            reds = {v for v in vertices if v not in part and is_red(part, {v})}
            if len(met) == 2 and sum(1 for piece in pieces if piece & reds) <= cap:
                pieces = pieces - met | {frozenset().union(*met)}
    return pieces.issuperset(snapshot)
