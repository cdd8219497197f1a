"""`Trigraph` as users get it: the model's class, which here takes any library's graph."""

from typing import Any, Self

from twinwidth.formats import as_graph, variant_of
from twinwidth.model import trigraph


class Trigraph(trigraph.Trigraph):
    """A graph whose edges are black or red, on any hashable vertices.

    `black[v]` and `red[v]` are the neighbours of v by colour, and `bags[v]` the original vertices
    that were contracted into v. That of a directed, coloured or bipartite graph also has `types` or
    `sides`.

    Parameters
    ----------
    vertices
        The vertices, in order. The ends of the edges need not be listed.
    black, red
        The edges of each colour, as pairs of vertices.

    Examples
    --------
    >>> from twinwidth import Trigraph
    >>> trigraph = Trigraph(black=["ab", "bc"], red=["cd"])
    >>> trigraph.black["c"], trigraph.red["c"]
    ({'b'}, {'d'})
    """

    @classmethod
    def from_graph(
        cls,
        graph: Any,
        *,
        directed: bool = False,
        colors: str | None = None,
        bipartite: bool = False,
        sparse: bool = False,
    ) -> Self:
        """The trigraph on the labels of a graph.

        Parameters
        ----------
        graph
            Anything that `solve` accepts.
        directed, colors, bipartite, sparse
            As in `solve`.

        Examples
        --------
        >>> import networkx as nx, twinwidth as tw
        >>> tw.Trigraph.from_graph(nx.path_graph(3))
        Trigraph([0, 1, 2], black=[(0, 1), (1, 2)], red=[])
        """
        return super().from_graph(as_graph(graph, variant_of(directed, colors, bipartite, sparse)))
