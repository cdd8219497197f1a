import random

import networkx as nx
import numpy as np
import pytest
from support import from_networkx, random_trigraph

from twinwidth.drawing.curve import telling_steps
from twinwidth.drawing.film import Film, traced
from twinwidth.drawing.filmstrip import still
from twinwidth.drawing.positions import gaps, positions_of
from twinwidth.drawing.scene import RED, Disc, Scene, Strokes, Text
from twinwidth.drawing.subject import Subject
from twinwidth.drawing.tikz import MOST_LINES, to_tikz
from twinwidth.errors import InputError
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph
from twinwidth.model.trigraph import Trigraph


def at_random(rng, graph):
    left, pairs = list(range(graph.vertex_count)), []
    while len(left) > 1:
        rng.shuffle(left)
        pairs.append((left[0], left.pop()))
    return Subject(graph, as_pairs(pairs))


@pytest.mark.parametrize("seed", range(6))
def test_every_frame_is_the_trigraph_of_its_step(seed):
    rng = random.Random(seed)
    graph = random_trigraph(rng, rng.randint(3, 11), black=0.4, red=0.1)
    subject = at_random(rng, graph)
    film = Film(subject)
    trigraph = Trigraph.from_graph(graph)
    for step, pair in enumerate(graph.labelled_pairs(subject.pairs)):
        frame = film.frame(step)
        bag = {site: frozenset(map(int, name.split(","))) for site, name in frame.names.items()}
        assert set(bag.values()) == set(trigraph.bags.values())
        assert all(site + 1 in members for site, members in bag.items())
        assert {bag[site] for site in frame.next_pair} == {trigraph.bags[v] for v in pair}
        for red, edges in ((False, trigraph.black_edges()), (True, trigraph.red_edges())):
            drawn = [frozenset([bag[e.first], bag[e.second]]) for e in frame.edges if e.red == red]
            assert len(drawn) == len(edges)
            assert set(drawn) == {frozenset(trigraph.bags[v] for v in edge) for edge in edges}
        trigraph.contract(*pair)


@pytest.mark.parametrize("size", [13, 14, 30, 120])
def test_a_long_sequence_shows_its_start_and_its_peak(size):
    rng = random.Random(size)
    for _ in range(20):
        subject = at_random(rng, random_trigraph(rng, size, black=3 / size))
        steps = subject.chosen_steps()
        assert steps[0] == 0
        assert len(set(steps)) == 6
        assert subject.degrees[steps].max() == subject.degrees.max()


def test_the_thinned_curve_keeps_a_spike_of_one_step():
    size = 20_000
    pairs = [(0, v) for v in range(4, 7001)] + [(1, 2), (1, 3)]
    pairs += [(0, v) for v in (1, *range(7001, size))]
    subject = Subject(Graph(size, [(1, 3)]), as_pairs(pairs))
    assert np.flatnonzero(subject.degrees).tolist() == [6998]
    steps = telling_steps(subject)
    assert 6998 in steps
    assert len(steps) < size / 10


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(7),
        nx.star_graph(20),
        nx.empty_graph(9),
        nx.complete_bipartite_graph(2, 8),
        nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(4)),
        nx.hypercube_graph(4),
    ],
)
def test_no_two_vertices_share_a_spot(graph):
    points = positions_of(from_networkx(graph))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    assert distances[np.triu_indices(len(points), 1)].min() > 0.04


def test_an_edge_bends_around_a_vertex_in_its_way():
    path = from_networkx(nx.path_graph(5))
    film = Film(Subject(path, as_pairs([(0, 4), (0, 1), (0, 2), (0, 3)])))
    frame = film.frame(1)
    for edge in frame.edges:
        trace = traced(film.points[edge.first], film.points[edge.second], edge.bend)
        others = film.points[[site for site in frame.names if site not in edge[:2]]]
        assert gaps(others, trace[:-1], trace[1:]).min() > 0.05


def test_a_picture_that_tex_cannot_hold_is_refused():
    lines = [[(0, 0), (1, 1)]] * (MOST_LINES + 1)
    with pytest.raises(InputError, match="fewer steps"):
        to_tikz(Scene(1, 1, "", [Strokes(lines, RED, 1)]))


def test_red_edges_differ_by_more_than_colour_and_all_stays_on_the_page():
    rng = random.Random(1)
    scene = still(at_random(rng, random_trigraph(rng, 6)))
    strokes = [shape for shape in scene.shapes if isinstance(shape, Strokes)]
    assert {(shape.colour == RED, bool(shape.dash)) for shape in strokes} == {
        (True,) * 2,
        (False,) * 2,
    }
    for shape in scene.shapes:
        if isinstance(shape, Disc | Text):
            x, y = shape.centre if isinstance(shape, Disc) else shape.at
            assert 0 < x < scene.width and 0 < y < scene.height
