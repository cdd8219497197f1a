"""Lemmas 14 and 15: from a sequence of H of width w to one of H with its paths.

While H is contracted, the paths that end in one bag are zipped into a binary tree, so that the bag
has a single red edge to the outside. Then each path is laid onto the tree, and the tree folded. The
width is at most max(w + 1, 4).
"""

import heapq
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from twinwidth.model.arrays import Indices, Pairs, as_indices, as_pairs
from twinwidth.search.work import Finding
from twinwidth.techniques.feedback_edges.tidy import Tidy

Step = tuple[int, int]

EFFORT_PER_STEP = 1000  # in Python
STEPS_PER_SLICE = 20_000


def sufficient_length(path_count: int) -> int:
    """The vertices with which a path suits every sequence of H; the paper takes 8m."""
    return 4 * path_count - 1


def with_shallow_joins(tidy: Tidy, steps: Pairs) -> Pairs:
    """Complete a partial sequence of H so that its zip tree is as shallow as it can be."""
    height = dict.fromkeys(range(tidy.h.vertex_count), 0)
    height |= dict.fromkeys(tidy.attachments.ravel().tolist(), 1)

    def merge(u: int, v: int) -> None:
        lower, higher = sorted((height[u], height.pop(v)))
        height[u] = higher + (lower > 0)

    for u, v in steps.tolist():
        merge(u, v)
    heap, joins = sorted((tall, bag) for bag, tall in height.items()), []
    while len(heap) > 1:
        v, u = heapq.heappop(heap)[1], heap[0][1]
        merge(u, v)
        heapq.heapreplace(heap, (height[u], u))
        joins.append((u, v))
    return np.concatenate([steps, as_pairs(joins)])


class ZipTree:
    """The order in which a sequence of H brings the ends of the paths together.

    Path i has the ends 2i and 2i + 1, which are the leaves. Inner nodes follow as they arise, so
    the root is last. `first_end[t]` is the leftmost leaf under t; the root has `depth` 1.
    """

    def __init__(self, attachments: Pairs, sequence: Pairs) -> None:
        self.sequence = sequence
        self.ends = attachments.size
        self.first_end = list(range(self.ends))
        self.children: dict[int, Step] = {}
        self.node_of_step: dict[int, int] = {}
        top = {vertex: end for end, vertex in enumerate(attachments.ravel().tolist())}
        for step, (u, v) in enumerate(sequence.tolist()):
            if v in top and u in top:
                node = self.node_of_step[step] = len(self.first_end)
                self.children[node] = top[u], top.pop(v)
                self.first_end.append(self.first_end[top[u]])
                top[u] = node
            elif v in top:
                top[u] = top.pop(v)
        self.root = len(self.first_end) - 1
        self.parent = [self.root] * len(self.first_end)
        self.depth = [1] * len(self.first_end)
        for node in reversed(self.children):
            for child in self.children[node]:
                self.parent[child], self.depth[child] = node, self.depth[node] + 1

    def route(self, path: int) -> list[int]:
        """The inner nodes on the way from one end of a path to the other."""
        up, down = [self.parent[2 * path]], [self.parent[2 * path + 1]]
        while up[-1] != down[-1]:
            deeper = up if self.depth[up[-1]] >= self.depth[down[-1]] else down
            deeper.append(self.parent[deeper[-1]])
        return up + down[-2::-1]

    def needs(self, lengths: Indices) -> Indices:
        """The vertices that each path needs: one for each node above either end, and its route.

        Where the first two alone exceed `lengths` the route is left out, which bounds the time.
        """
        needs = []
        for path, length in enumerate(lengths.tolist()):
            zipped = self.depth[2 * path] + self.depth[2 * path + 1] - 2
            needs.append(zipped if zipped > length else zipped + len(self.route(path)))
        return as_indices(needs)


def extend(tidy: Tidy, tree: ZipTree) -> Finding[Pairs]:
    """Corollary 16: a sequence of `tidy.kernel`, whose paths meet their needs."""
    if tree.ends == 0:
        return tree.sequence
    # arms[end][d] is the vertex at level d + 1 on the way from that end.
    arms = [arm for path in tidy.paths() for arm in (path, path[::-1])]
    steps = chain(_contract_h(tree, arms), _contract_paths(tree, arms))
    done = []
    while batch := list(islice(steps, STEPS_PER_SLICE)):
        done.append(as_pairs(batch))
        yield EFFORT_PER_STEP * len(batch)
    return np.concatenate(done)


def _contract_h(tree: ZipTree, arms: list[range]) -> Iterator[Step]:
    """Lemma 14. Before two bags with trees merge, each fork moves one level down, the deepest
    first, which makes room for the new fork at level 1."""
    for step, (u, v) in enumerate(tree.sequence.tolist()):
        if step in tree.node_of_step:
            forks = [(tree.node_of_step[step], 0)]
            for node, level in forks:  # grows while it is read
                forks += [(t, level + 1) for t in tree.children[node] if t in tree.children]
            for node, level in reversed(forks):
                left, right = (arms[tree.first_end[t]] for t in tree.children[node])
                yield left[level], right[level]
        yield u, v


def _contract_paths(tree: ZipTree, arms: list[range]) -> Iterator[Step]:
    """Lemma 15. What is left of each path shrinks to the length of its route and merges into
    that; then the tree is folded from its leaves."""

    def vertex(node: int) -> int:
        return arms[tree.first_end[node]][tree.depth[node] - 1]

    for path in range(tree.ends // 2):
        arm, route = arms[2 * path], tree.route(path)
        rest = arm[tree.depth[2 * path] - 1 : len(arm) - tree.depth[2 * path + 1] + 1]
        spare = len(rest) - len(route)
        yield from ((rest[spare], extra) for extra in reversed(rest[:spare]))
        yield from zip(map(vertex, route), rest[spare:], strict=True)
    for node in range(tree.ends, tree.root):
        yield vertex(tree.parent[node]), vertex(node)
    yield int(tree.sequence[-1, 0]), vertex(tree.root)
