"""Graphs with known twin-width or structure. The vertices are labelled 1..n."""

from twinwidth.families.blocks import blocks, nested_blocks
from twinwidth.families.famous import named
from twinwidth.families.finite_fields import paley, paley_sequence
from twinwidth.families.plain import clique, grid, subdivision
from twinwidth.families.sparse import tree_like

__all__ = [
    "blocks",
    "clique",
    "grid",
    "named",
    "nested_blocks",
    "paley",
    "paley_sequence",
    "subdivision",
    "tree_like",
]
