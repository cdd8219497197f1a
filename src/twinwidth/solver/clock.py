"""The time that is kept back from the search, so that the whole run ends at its limit."""

from twinwidth import _core
from twinwidth.model.graph import Graph

# What lifting, replaying and writing take. The replay moves each red edge a few times, so a wide
# sequence costs more, up to a bound in the number of edges.
SECONDS_PER_VERTEX, SECONDS_PER_EDGE = 6e-7, 1e-7
SECONDS_PER_VERTEX_AND_WIDTH, MOST_SECONDS_PER_EDGE = 5e-9, 1e-6
SECONDS_PER_WITNESS_ITEM = 5e-7  # in each certificate; a closure can have millions of couples
# Before the first sequence the width may be anything. A narrow graph must still get its first pass,
# so at most this share of the time is kept back for a wide one.
SHARE_FOR_UNKNOWN_WIDTH = 0.25

# A slow machine, or a numbering that misses the cache, takes several times as long. Both show in
# the time that the graph's adjacency lists took, which is the unit of these three.
FINISHING_UNITS, CRUDE_PASS_UNITS, CERTIFICATE_UNITS = 16, 22, 4
# A crude pass that takes no longer than this is worth an overrun.
SLACK_SECONDS = 0.5


class Reserve:
    """Brings the stop forward by what is left to do after the search."""

    def __init__(self, graph: Graph, stop: _core.Stop, certificates: int) -> None:
        self._graph, self._stop, self._certificates = graph, stop, certificates
        self._seconds = 0.0
        narrow, wide = self._finishing_seconds(0), self._finishing_seconds(graph.vertex_count)
        share = SHARE_FOR_UNKNOWN_WIDTH * max(stop.seconds_left - narrow, 0)
        self._keep(narrow + max(min(wide - narrow, share), _crude_seconds(graph)))

    def fit(self, width: int, witness_items: int, saving_seconds: float) -> None:
        """To the best answer so far, and to what the last save of a checkpoint may take."""
        writing = SECONDS_PER_WITNESS_ITEM * witness_items * self._certificates
        self._keep(self._finishing_seconds(width) + writing + saving_seconds)

    def _keep(self, seconds: float) -> None:
        self._stop.bring_forward(seconds - self._seconds)
        self._seconds = seconds

    def _finishing_seconds(self, width: int) -> float:
        vertices, edges = self._graph.vertex_count, self._graph.edge_count
        by_size = (
            SECONDS_PER_VERTEX * vertices
            + SECONDS_PER_EDGE * edges
            + min(SECONDS_PER_VERTEX_AND_WIDTH * vertices * width, MOST_SECONDS_PER_EDGE * edges)
        )
        unit = self._graph.native_seconds
        return max(by_size, FINISHING_UNITS * unit) + CERTIFICATE_UNITS * unit * self._certificates


def is_too_late_for_crude_pass(graph: Graph, stop: _core.Stop) -> bool:
    """Whether more than half of the time that was kept back for it is gone."""
    needed = _crude_seconds(graph)
    return needed > 0 and -stop.seconds_left > needed / 2


def _crude_seconds(graph: Graph) -> float:
    """For what no stop cuts short: looking for repeated blocks, and finishing a first pass.

    Trees and chains are folded first, and cost little.
    """
    feedback_edges = graph.edge_count - graph.vertex_count
    unfolded = min(2 * feedback_edges / max(graph.vertex_count, 1), 1)
    return max(CRUDE_PASS_UNITS * graph.native_seconds * unfolded - SLACK_SECONDS, 0)
