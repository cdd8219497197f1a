"""Secret keys differ from process to process, and must not show in a search (docs/chance.md)."""

import subprocess
import sys

SEARCH = """
import math
import networkx as nx
from twinwidth import _core
from twinwidth.model.graph import Graph

graph = Graph(40, list(nx.random_regular_graph(4, 40, seed=1).edges))
for table in (True, False):
    prunings = _core.Prunings()
    prunings.table = table
    decision = _core.Decision(graph.native, 4, 1, prunings)
    print(decision.advance(_core.Stop(math.inf), 2 * 10**7), decision.outcome)
"""


def test_the_table_steers_a_search_alike_in_every_process():
    command = [sys.executable, "-c", SEARCH]
    first, second = (subprocess.check_output(command, text=True) for _ in range(2))
    assert first == second
    with_table, without = first.splitlines()
    assert with_table != without
