"""Every trigraph of a sequence at once, as the lifetimes of its vertices and edges.

Each bag sits on the *site* of one of its vertices, so nothing ever moves or collides. Of two
contracted bags, the union takes the site that is nearer to its centre.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from twinwidth.drawing.positions import Floats, fitted, gaps, positions_of
from twinwidth.drawing.scene import printable, shortened
from twinwidth.drawing.styles import Styles
from twinwidth.drawing.subject import SMALL_GRAPH, Subject
from twinwidth.model.arrays import vertex_range
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph

# A bag's name lists its vertices while they fit in this many characters, and then counts them.
LONGEST_LIST = 8
LONGEST_LIST_IN_SMALL_GRAPH = 26  # all of "1,2,...,12"
MOST_VERTICES_FOR_BENDS = 60  # among more, an edge that avoids one vertex meets the next
BENDS = (0, 0.1, -0.1, 0.17, -0.17, 0.25, -0.25)  # how far an edge bows out, over its length
CLEARANCE = 0.2  # between an edge and a vertex, in typical distances between vertices


class Edge(NamedTuple):
    """Joins two sites during the steps `born <= step < dies`.

    `forwards` and `backwards` number the styles of its two arcs, or are None where it has none.
    """

    first: int
    second: int
    red: bool
    bend: float
    born: int
    dies: int
    forwards: int | None = 0
    backwards: int | None = 0


class Merge(NamedTuple):
    """The bag on site `gone` joins the one on `kept`, and the union is called `name`."""

    kept: int
    gone: int
    name: str


@dataclass(frozen=True)
class Frame:
    """One trigraph. `names` and `sizes` describe the bag on each site that is still in use."""

    names: dict[int, str]
    sizes: dict[int, int]
    edges: list[Edge]
    next_pair: tuple[int, ...]


class Film:
    def __init__(self, subject: Subject) -> None:
        graph = subject.graph
        everyone = vertex_range(graph.vertex_count)
        self.points = positions_of(graph) if subject.points is None else fitted(subject.points)
        self.labels = [printable(str(label)) for label in graph.labels_of(everyone)]
        self.names = [shortened(label) for label in self.labels]
        self.counted_names: set[str] = set()
        self._separator = "" if all(len(x) == 1 and x.isalpha() for x in self.labels) else ","
        self.styles = Styles(graph)
        self.sides: list[int] = [0] * len(everyone) if graph.sides is None else graph.sides.tolist()
        self.merges = self._merges(subject)
        self.edges = self._edges(graph)

    def frame(self, step: int) -> Frame:
        names = dict(enumerate(self.names))
        sizes = dict.fromkeys(names, 1)
        for kept, gone, name in self.merges[:step]:
            del names[gone]
            names[kept] = name
            sizes[kept] += sizes.pop(gone)
        edges = [edge for edge in self.edges if edge.born <= step < edge.dies]
        return Frame(names, sizes, edges, self.merges[step][:2] if step < len(self.merges) else ())

    def _merges(self, subject: Subject) -> list[Merge]:
        site = list(range(len(self.points)))
        bags = {vertex: [vertex] for vertex in site}
        merges = []
        for u, v in subject.pairs.tolist():
            bags[u] += bags.pop(v)
            centre = self.points[bags[u]].mean(axis=0)
            kept, gone = sorted(
                (site[u], site[v]), key=lambda at: round(np.hypot(*self.points[at] - centre), 9)
            )
            site[u] = kept
            merges.append(Merge(kept, gone, self._name(u, bags[u])))
        return merges

    def _name(self, survivor: int, bag: list[int]) -> str:
        labels = [self.labels[vertex] for vertex in bag]
        # Shorter ones first, so that numbers ascend.
        listed = self._separator.join(sorted(labels, key=lambda label: (len(label), label)))
        small = len(self.labels) <= SMALL_GRAPH
        if len(listed) <= (LONGEST_LIST_IN_SMALL_GRAPH if small else LONGEST_LIST):
            return listed
        name = f"{self.names[survivor]} ({len(bag)})"
        self.counted_names.add(name)
        return name

    def _edges(self, graph: Graph) -> list[Edge]:
        numbered = graph.unlabelled()
        numbered.labels = range(graph.vertex_count)
        trigraph = Trigraph.from_graph(numbered)
        ended: list[Edge] = []
        live: dict[tuple[int, int, bool], Edge] = {}

        def around(site: int) -> set[tuple[int, int, bool]]:
            return {
                (min(site, other), max(site, other), red)
                for red, neighbours in ((False, trigraph.black), (True, trigraph.red))
                for other in neighbours[site]
                if isinstance(other, int)
            }

        def begin(keys: set[tuple[int, int, bool]], step: int) -> None:
            for key in sorted(keys):
                live[key] = Edge(*key, self._bend(*key[:2], trigraph), step, len(self.merges) + 1)
                if trigraph.first_types and not live[key].red:
                    forwards, backwards = map(self.styles.number, trigraph.first_types[key[:2]])
                    live[key] = live[key]._replace(forwards=forwards, backwards=backwards)

        begin(set().union(*map(around, range(graph.vertex_count))), 0)
        for step, (kept, gone, _) in enumerate(self.merges, start=1):
            before = around(kept) | around(gone)
            trigraph.contract(kept, gone)
            after = around(kept)
            ended += [live.pop(key)._replace(dies=step) for key in sorted(before - after)]
            begin(after - before, step)
        return [*ended, *live.values()]  # the two sides may end with an edge

    def _bend(self, first: int, second: int, trigraph: Trigraph) -> float:
        """The slightest bow that keeps an edge from seeming to end at a third vertex."""
        if not 2 < len(trigraph) <= MOST_VERTICES_FOR_BENDS:
            return 0
        others = self.points[np.array([v for v in trigraph.bags if v not in (first, second)])]
        enough = CLEARANCE / np.sqrt(len(self.points))
        room = {}
        for bend in BENDS:
            trace = traced(self.points[first], self.points[second], bend)
            room[bend] = gaps(others, trace[:-1], trace[1:]).min()
            if room[bend] >= enough:
                break
        return max(room, key=room.__getitem__)


def traced(start: Floats, end: Floats, bend: float, count: int = 9) -> Floats:
    """Points along an edge, which is a parabola."""
    share = np.linspace(0, 1, count)[:, None]
    return np.asarray(
        start + share * (end - start) + 4 * share * (1 - share) * bow(start, end, bend)
    )


def bow(start: Floats, end: Floats, bend: float) -> Floats:
    """From the middle of the straight edge to the middle of the bent one."""
    return np.array([bend * (start[1] - end[1]), bend * (end[0] - start[0])])
