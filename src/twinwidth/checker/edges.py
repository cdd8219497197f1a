"""A trigraph's edges by number, for the rules that name paths. A long path is one array step."""

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.model.graph import Graph


class Edges:
    def __init__(self, graph: Graph) -> None:
        self._vertex_count = graph.vertex_count
        keys = self._keys_of(graph.edges())
        order = np.argsort(keys, kind="stable")
        self._keys = keys[order]
        self.ends = graph.edges()[order]
        self.is_red = order >= len(graph.black)
        self.is_present = np.ones(len(keys), dtype=bool)
        self.degree = graph.degrees()

    def along(self, path: list[int]) -> NDArray[np.intp]:
        """The edges between consecutive vertices. All but the two ends must have degree 2."""
        vertices = np.array(path, dtype=np.int32)
        keys = self._keys_of(np.column_stack([vertices[:-1], vertices[1:]]))
        edges = np.searchsorted(self._keys, keys)
        if not (
            (edges < len(self._keys)).all()
            and (self._keys[edges] == keys).all()
            and self.is_present[edges].all()
            and (self.degree[vertices[1:-1]] == 2).all()
        ):
            raise InputError("its vertices form no path with inner vertices of degree 2")
        return edges

    def remove(self, edges: NDArray[np.intp]) -> None:
        self.is_present[edges] = False
        np.subtract.at(self.degree, self.ends[edges].ravel(), 1)

    def _keys_of(self, pairs: NDArray[np.int32]) -> NDArray[np.int64]:
        u, v = pairs.T.astype(np.int64)
        keys: NDArray[np.int64] = np.minimum(u, v) * self._vertex_count + np.maximum(u, v)
        return keys
