"""Paley graphs, which show that the square-root bound is tight (the paper's Proposition 9).

An element of GF(p^e) is a polynomial over the integers mod p, modulo an irreducible one of degree
e. Its coefficients are the digits, in base p, of its vertex's index.
"""

from itertools import product
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from twinwidth.errors import InputError
from twinwidth.families.sizes import require_room, whole_number
from twinwidth.model.graph import Graph


def paley(q: int) -> Graph:
    """The Paley graph, which has twin-width (q - 1) / 2.

    Two elements of the field GF(q) are adjacent if their difference is a square.

    Parameters
    ----------
    q
        A prime power with q mod 4 = 1.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.paley(9)
    <Graph with 9 vertices and 18 edges>
    """
    field = _Field(q)
    edges = []
    for square in field.squares():
        other = field.index(field.elements + field.elements[square])
        lesser = np.flatnonzero(np.arange(q) < other)
        edges.append(np.column_stack([lesser, other[lesser]]).astype(np.int32))
    return Graph(q, np.concatenate(edges))


def paley_sequence(q: int) -> list[tuple[int, int]]:
    """An optimal sequence of `paley(q)`: each element with its negative, then the rest into 0.

    Parameters
    ----------
    q
        A prime power with q mod 4 = 1.

    Examples
    --------
    >>> import twinwidth as tw
    >>> tw.width(tw.families.paley(13), tw.families.paley_sequence(13))
    6
    """
    field = _Field(q)
    negatives = field.index(-field.elements).tolist()
    pairs = [(x + 1, minus + 1) for x, minus in enumerate(negatives) if x < minus]
    return pairs + [(1, x) for x, _ in pairs]


class _Field:
    def __init__(self, q: int) -> None:
        q = whole_number("q", q, 5)
        require_room(q, q * (q - 1) // 4)
        self.prime = next((p for p in range(2, isqrt(q) + 1) if q % p == 0), q)
        self.degree = next(e for e in range(1, q) if self.prime**e >= q)
        if self.prime**self.degree != q or q % 4 != 1:
            raise InputError(f"a Paley graph needs a prime power q with q mod 4 = 1, not {q}")
        self.places = self.prime ** np.arange(self.degree)
        self.elements = np.arange(q)[:, None] // self.places % self.prime

    def index(self, coefficients: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.asarray(coefficients % self.prime @ self.places)

    def squares(self) -> NDArray[np.int64]:
        """The non-zero squares, modulo the first polynomial that is irreducible.

        Modulo any other, some x != 0 has x * x = 0 or some square has more than two roots.
        """
        every_modulus = map(self._squares_modulo, product(range(self.prime), repeat=self.degree))
        half = len(self.elements) // 2
        return next(found for found in every_modulus if len(found) == half and found[0] != 0)

    def _squares_modulo(self, lower_terms: tuple[int, ...]) -> NDArray[np.int64]:
        x, degree = self.elements[1:], self.degree
        square = np.zeros((len(x), 2 * degree - 1), dtype=np.int64)
        for power in range(degree):
            square[:, power : power + degree] += x * x[:, [power]]
        for power in range(2 * degree - 2, degree - 1, -1):
            square[:, power - degree : power] -= square[:, [power]] % self.prime * lower_terms[::-1]
        return np.unique(self.index(square[:, :degree]))
