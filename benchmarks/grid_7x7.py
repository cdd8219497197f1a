"""Show that the 7x7 grid has twin-width 4.

    python benchmarks/grid_7x7.py

Without its corners the grid still needs width 4, and has far fewer states to refute. `solve` does
not pick that subgraph by itself.
"""

import math
import time

import networkx as nx

from twinwidth import _core, solve
from twinwidth.api import available_cores
from twinwidth.formats import as_graph


def main() -> None:
    grid = nx.grid_2d_graph(7, 7)
    print("a replayed sequence has width", solve(grid, target=4).width, flush=True)
    grid.remove_nodes_from([(0, 0), (0, 6), (6, 0), (6, 6)])
    start = time.monotonic()
    decision = _core.Decision(as_graph(grid).native, 3, available_cores(), _core.Prunings())
    decision.advance(_core.Stop(math.inf), 2**60)
    print(f"width 3 without the corners: {decision.outcome.name}, {time.monotonic() - start:.0f} s")


if __name__ == "__main__":
    main()
