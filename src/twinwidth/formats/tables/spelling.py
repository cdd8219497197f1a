"""The labels of a table, which declares no vertices: a slip in a cell would add one in silence."""

import re
import unicodedata
from dataclasses import replace
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from twinwidth.formats.graphs.listing import Listing, Vertices
from twinwidth.formats.streams.text import Text, is_number, shown
from twinwidth.model.arrays import as_indices

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_SHORT_DECIMAL = re.compile(r"-?(?:0|[1-9][0-9]{0,17})(?:\.[0-9]{1,20})?(?:[eE][+-][0-9]{1,2})?")
_NO_VERTICES = {"NA", "N/A", "#N/A", "NaN", "NULL", "null", "\\N", "Total", "TOTAL", "Subtotal"}
_LIST_START = re.compile(r"[(\[{]?(\w+)(?:[,;|:(]\w|, \d)|[(\[{]?(\d+)(?: \d|$)")
_FEW_WORDS = 3  # among numbers, so few are more likely a total or a missing value than vertices


def respelled(text: Text, listing: Listing) -> Listing:
    """Spellings that surely mean the same are one vertex; those that might get a warning."""
    labels = list(map(str, listing.labels or ()))
    if (numbers := _as_integers(labels)) is not None:
        return replace(listing, labels=numbers)
    if (numbers := _as_mixed_integers(labels)) is not None:
        text.note_guess("labels such as 7 and 7.0 are read as the same integer")
        numbers, places = np.unique(numbers, return_inverse=True)
        return replace(
            listing,
            vertex_count=len(numbers),
            pairs=as_indices(places)[listing.pairs],
            labels=numbers,
        )
    if not all(map(str.isascii, labels)):
        # Unicode has two ways to write an accent. The first that the file uses is kept.
        vertices = Vertices()
        merged = as_indices([vertices[unicodedata.normalize("NFC", label)] for label in labels])
        labels = [labels[first] for first in np.unique(merged, return_index=True)[1].tolist()]
        listing = replace(
            listing, vertex_count=len(labels), pairs=merged[listing.pairs], labels=labels
        )
    spellings: dict[str, str] = {}
    for label in labels:
        if (other := spellings.setdefault(_skeleton(label), label)) != label:
            text.note_guess(f"{shown(other)} and {shown(label)} are kept as different vertices")
            break
    words = [label for label in labels if not is_number(label)]
    # A list, or a label with its weight: 2,3 or 2(5) or 2:5.
    starts = (_LIST_START.match(word) for word in words)
    if joined := next(
        (s.string for s in starts if s and _skeleton(s[1] or s[2]) in spellings), None
    ):
        text.note_guess(f"{shown(joined)} is read as one vertex, although it starts with another")
    elif len(words) <= _FEW_WORDS and len(labels) > 2 * len(words) > 0:
        text.note_guess(f"{shown(words[0])} is read as a vertex, although most are numbers")
    elif odd := _NO_VERTICES.intersection(words):
        text.note_guess(f"{min(odd)!r} is read as a vertex, not as a missing value or a total")
    return listing


def _as_integers(labels: list[str]) -> NDArray[np.int64] | None:
    """The labels as numbers, if that loses nothing of their spelling."""
    is_plain = all(map(_PLAIN_INTEGER.fullmatch, labels))
    return np.array(list(map(int, labels)), dtype=np.int64) if is_plain else None


def _as_mixed_integers(labels: list[str]) -> NDArray[np.int64] | None:
    """For integers of which some come in two spellings, as when one column held floats."""
    if not all(map(_SHORT_DECIMAL.fullmatch, labels)):
        return None
    values = list(map(Decimal, labels))
    if len(set(values)) == len(values) or any(value != int(value) for value in values):
        return None
    return _as_integers([str(int(value)) for value in values])


def _skeleton(label: str) -> str:
    """A label without its letter case, spacing, leading zeros and final full stop."""
    if len(label) == 1:  # a and A are usually meant to differ
        return label
    plain = unicodedata.normalize("NFKC", label).casefold()
    return " ".join(plain.split()).removesuffix(".").removesuffix(".0").lstrip("0") or "0"
