"""Which twin-width is asked for. docs/structures.md has the definitions."""

from typing import NamedTuple


class Variant(NamedTuple):
    """How the input was read. The searches never ask: they see only types, sides and red edges."""

    directed: bool = False
    colors: str | None = None
    """The column or attribute that holds them."""
    bipartite: bool = False
    sparse: bool = False

    @property
    def is_plain(self) -> bool:
        return self == PLAIN

    @property
    def prefix(self) -> str:
        """What stands before "width" in a sentence: the name and a space, or nothing if plain."""
        return "" if self.is_plain else f"{self.name} "

    @property
    def name(self) -> str:
        flags = self.directed, self.colors is not None, self.bipartite, self.sparse
        words = "directed", "colored", "bipartite", "sparse"
        return " ".join(word for word, flag in zip(words, flags, strict=True) if flag) or "plain"


PLAIN = Variant()
