"""Trigraphs with a width that takes thousands of states to refute."""

import random

import networkx as nx
from structures import random_structure
from support import from_networkx, random_trigraph

LONG_REFUTATIONS = {
    "dense": (random_trigraph(random.Random(1), 40), 12),
    "red edges": (random_trigraph(random.Random(2), 34, 0.25, 0.03), 8),
    "sparse": (from_networkx(nx.random_regular_graph(4, 40, 1)), 4),
    "two words": (random_trigraph(random.Random(4), 66), 21),
    "sparse, in two words": (from_networkx(nx.random_regular_graph(6, 70, 3)), 6),
    "types": (random_structure(random.Random(1), "directed", 36, 0.3)[0], 9),
    "sides": (random_structure(random.Random(3), "colored bipartite", 50, 0.4)[0], 8),
}
