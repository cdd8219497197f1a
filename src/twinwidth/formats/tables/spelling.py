"""The labels of a table, which declares no vertices: a slip in a cell would add one in silence."""

import re
import unicodedata
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from twinwidth.formats.graphs.listing import Direction, Listing, Vertices, numbered_listing
from twinwidth.formats.streams.text import shown, warn
from twinwidth.formats.tables.cells import is_number
from twinwidth.model.arrays import Pairs, as_indices

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_SHORT_DECIMAL = re.compile(r"-?(?:0|[1-9][0-9]{0,17})(?:\.[0-9]{1,20})?(?:[eE][+-][0-9]{1,2})?")
_MISSING_VALUES = {"NA", "N/A", "#N/A", "NaN", "NULL", "null", "\\N"}
_FEW_WORDS = 3  # among numbers, so few are more likely a total or a missing value than vertices


def as_integers(labels: list[str]) -> NDArray[np.int64] | None:
    """The labels as numbers, if that loses nothing of their spelling."""
    if not all(map(_PLAIN_INTEGER.fullmatch, labels)):
        return None
    return np.array(list(map(int, labels)), dtype=np.int64)


def spelled_listing(name: str, labels: list[str], pairs: Pairs, direction: Direction) -> Listing:
    """Spellings that surely mean the same are one vertex; those that might get a warning."""
    numbers = as_integers(labels)
    if numbers is None and (numbers := _as_mixed_integers(labels)) is not None:
        warn(f"{name}: labels such as 7 and 7.0 are read as the same integer")
    if numbers is not None:
        return numbered_listing(numbers[pairs.ravel()], direction)
    if not all(map(str.isascii, labels)):
        # Unicode has two ways to write an accent. The first that the file uses is kept.
        vertices = Vertices()
        merged = as_indices([vertices[unicodedata.normalize("NFC", label)] for label in labels])
        labels = [labels[first] for first in np.unique(merged, return_index=True)[1].tolist()]
        pairs = merged[pairs]
    _warn_of_lookalikes(name, labels)
    words = [label for label in labels if not is_number(label)]
    if len(words) <= _FEW_WORDS and len(labels) > 2 * len(words) > 0:
        warn(f"{name}: {shown(words[0])} is read as a vertex, although most are numbers")
    elif missing := _MISSING_VALUES.intersection(words):
        warn(f"{name}: {min(missing)!r} is read as a vertex, not as a missing value")
    return Listing(len(labels), pairs, labels, direction)


def _as_mixed_integers(labels: list[str]) -> NDArray[np.int64] | None:
    """For integers of which some come in two spellings, as when one column held floats."""
    if not all(map(_SHORT_DECIMAL.fullmatch, labels)):
        return None
    values = list(map(Decimal, labels))
    if len(set(values)) == len(values) or any(value != int(value) for value in values):
        return None
    return as_integers([str(int(value)) for value in values])


def _warn_of_lookalikes(name: str, labels: list[str]) -> None:
    spellings: dict[str, str] = {}
    for label in labels:
        other = spellings.setdefault(_skeleton(label), label)
        if other != label:
            warn(f"{name}: {shown(other)} and {shown(label)} are kept as different vertices")
            return


def _skeleton(label: str) -> str:
    """A label without its letter case, spacing, leading zeros and final full stop."""
    if len(label) == 1:  # a and A are usually meant to differ
        return label
    plain = unicodedata.normalize("NFKC", label).casefold()
    return " ".join(plain.split()).removesuffix(".").removesuffix(".0").lstrip("0") or "0"
