"""The time that is kept back from the search, so that the whole run ends at its limit."""

from twinwidth import _core
from twinwidth.model.graph import Graph

# What lifting, replaying and writing take. The replay moves each red edge a few times, so a wide
# sequence costs more, up to a bound in the number of edges.
SECONDS_PER_VERTEX, SECONDS_PER_EDGE = 6e-7, 1e-7
SECONDS_PER_VERTEX_AND_WIDTH, MOST_SECONDS_PER_EDGE = 5e-9, 1e-6
# A certificate hashes the graph and lists the sequence once more.
CERTIFICATE_SECONDS_PER_ITEM = 1e-7
# Before the first sequence the width may be anything. A narrow graph must still get its first pass,
# so at most this share of the time is kept back for a wide one.
SHARE_FOR_UNKNOWN_WIDTH = 0.25


class Reserve:
    """Brings the stop forward by what is left to do after the search."""

    def __init__(self, graph: Graph, stop: _core.Stop, certificates: int) -> None:
        self._graph, self._stop, self._certificates = graph, stop, certificates
        self._seconds = 0.0
        narrow, wide = self._finishing_seconds(0), self._finishing_seconds(graph.vertex_count)
        self._keep(min(wide, narrow + SHARE_FOR_UNKNOWN_WIDTH * max(stop.seconds_left - narrow, 0)))

    def fit(self, width: int) -> None:
        """The best sequence now has this width."""
        self._keep(self._finishing_seconds(width))

    def _keep(self, seconds: float) -> None:
        self._stop.bring_forward(seconds - self._seconds)
        self._seconds = seconds

    def _finishing_seconds(self, width: int) -> float:
        vertices, edges = self._graph.vertex_count, self._graph.edge_count
        return (
            SECONDS_PER_VERTEX * vertices
            + SECONDS_PER_EDGE * edges
            + min(SECONDS_PER_VERTEX_AND_WIDTH * vertices * width, MOST_SECONDS_PER_EDGE * edges)
            + CERTIFICATE_SECONDS_PER_ITEM * (vertices + edges) * self._certificates
        )
