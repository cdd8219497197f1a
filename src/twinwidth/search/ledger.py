"""The finished parts of the proofs under way, which a checkpoint keeps for a later run.

An entry is known by what it is about, not by the route that led there. So any search that meets
the same question again can go on from it.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from twinwidth.model.graph import Graph


def question(engine: str, graph: Graph, width: int) -> str:
    """The name of an entry. The hash is trusted, as docs/chance.md says."""
    import hashlib  # only a run with a checkpoint needs it, and it is slow to load

    digest = hashlib.sha256(b"%d %d\n" % (graph.vertex_count, len(graph.black)))
    digest.update(graph.edges().astype("<i4").tobytes())
    for name, values in (b"types", graph.types), (b"sides", graph.sides):
        if values is not None:
            digest.update(name + values.astype("<i4").tobytes())
    return f"{engine} {width} {digest.hexdigest()}"


class Entry:
    """The place of one question in a ledger. Without a ledger it is empty, and keeps nothing."""

    def __init__(self, ledger: "Ledger | None", engine: str, graph: Graph, width: int) -> None:
        self._ledger, self._name = ledger, question(engine, graph, width) if ledger else ""
        self.saved = ledger.recall(self._name) if ledger else None

    def keeping(self, state: Callable[[], Any]) -> AbstractContextManager[None]:
        return self._ledger.keeping(self._name, state) if self._ledger else nullcontext()


class Ledger:
    """Entries are JSON data. Without one, a search starts from nothing."""

    def __init__(self, entries: Mapping[str, Any] | None = None) -> None:
        self._entries = dict(entries or {})
        self._under_way: dict[str, Callable[[], Any]] = {}

    def recall(self, name: str) -> Any:
        return self._entries.get(name)

    @contextmanager
    def keeping(self, name: str, state: Callable[[], Any]) -> Iterator[None]:
        """Ask `state` for the entry whenever it is saved, which is only between slices.

        The entry goes when the block ends, and stays if the search is dropped before that. After a
        fault in mid-slice, it stays as it was last saved.
        """
        self._under_way[name] = state
        try:
            yield
        except GeneratorExit:
            self._entries[name] = state()
            raise
        else:
            self._entries.pop(name, None)
        finally:
            self._under_way.pop(name, None)

    def entries(self) -> dict[str, Any]:
        self._entries |= {name: state() for name, state in self._under_way.items()}
        return dict(self._entries)

    def forget_below(self, lower_bound: int) -> None:
        """Drop the questions about widths that are refuted by now. Width 0 stands for any."""
        for name in list(self._entries):
            match name.rsplit(" ", 2):
                case [_, width, _] if width.isdecimal() and 0 < int(width) < lower_bound:
                    del self._entries[name]
