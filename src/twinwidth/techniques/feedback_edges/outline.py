"""Rule R1: a trigraph as its core, with every dangling tree folded to a leaf or a stump."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from twinwidth import _core
from twinwidth.model.arrays import Indices, Pairs, as_pairs
from twinwidth.model.graph import Graph

ABSENT = -1


@dataclass(frozen=True, eq=False)
class Outline:
    """What is left of `graph` after `contractions`, in the graph's own numbering.

    Core vertex u carries `leaf[u]` and the stump u - `middle[u]` - `tip[u]`, each perhaps ABSENT.
    `red_ends` are the pendant vertices whose edge has turned red. The core consists of `branches`
    and of the chains `chain_vertices[chain_offsets[i]:chain_offsets[i + 1]]` between them.
    """

    graph: Graph
    contractions: Pairs
    leaf: Indices
    middle: Indices
    tip: Indices
    red_ends: Indices
    branches: Indices
    chain_vertices: Indices
    chain_offsets: Indices

    def with_pendants(self, hosts: Indices) -> Indices:
        """These core vertices and all that hangs on them, in ascending order."""
        found = np.concatenate([hosts, self.leaf[hosts], self.middle[hosts], self.tip[hosts]])
        return np.sort(found[found != ABSENT])

    def spike_contractions(self, hosts: Indices, into: Indices | None = None) -> Pairs:
        """For one host after the other, make its spike and contract that `into` a vertex."""
        leaf, middle = self.leaf[hosts], self.middle[hosts]
        steps = [middle, leaf, middle, self.tip[hosts]]
        if into is not None:
            steps += [into, np.where(middle == ABSENT, leaf, middle)]
        pairs = as_pairs(np.column_stack(steps))
        return as_pairs(pairs[(pairs[:, 0] != ABSENT) & (pairs[:, 1] != ABSENT)])

    def with_spikes(self, hosts: Indices) -> Outline:
        """Each of the hosts carries at most one vertex, at the price of a red edge."""
        hosts = hosts[self.middle[hosts] != ABSENT]
        leaf, middle, tip = self.leaf.copy(), self.middle.copy(), self.tip.copy()
        leaf[hosts], middle[hosts], tip[hosts] = middle[hosts], ABSENT, ABSENT
        return replace(
            self,
            contractions=np.concatenate([self.contractions, self.spike_contractions(hosts)]),
            leaf=leaf,
            middle=middle,
            tip=tip,
            red_ends=np.concatenate([self.red_ends, leaf[hosts]]),
        )

    def outside_chains_of(self, length: int) -> Indices:
        """The core vertices that lie in no chain with that many vertices or more."""
        lengths = np.diff(self.chain_offsets)
        short = self.chain_vertices[np.repeat(lengths < length, lengths)]
        return np.concatenate([self.branches, short])


def fold_trees(graph: Graph) -> Outline:
    """Rule R1, in linear time. A vertex with a red edge is never part of a dangling tree."""
    contractions, leaf, middle, tip, red_stumps, *core = _core.outline(graph.native)
    return Outline(graph, contractions, leaf, middle, tip, tip[red_stumps], *core)
