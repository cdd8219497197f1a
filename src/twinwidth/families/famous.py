"""Graphs that have a name. NetworkX builds them."""

from twinwidth.errors import InputError
from twinwidth.formats import as_graph
from twinwidth.model.graph import Graph

NAMES = (
    *("bull", "chvatal", "cubical", "davis-southern-women", "desargues", "diamond"),
    *("dodecahedral", "florentine-families", "frucht", "heawood", "hoffman-singleton", "house"),
    *("house-x", "icosahedral", "karate-club", "krackhardt-kite", "les-miserables"),
    *("moebius-kantor", "octahedral", "pappus", "petersen", "sedgewick-maze", "tetrahedral"),
    *("truncated-cube", "truncated-tetrahedron", "tutte"),
)


def named(name: str) -> Graph:
    """A famous graph, numbered in the order in which NetworkX lists its vertices.

    Parameters
    ----------
    name
        Such as "petersen" or "moebius-kantor". The error for an unknown one lists them all.

    Examples
    --------
    >>> from twinwidth import families
    >>> families.named("heawood")
    <Graph with 14 vertices and 21 edges>
    """
    import networkx as nx

    spelled = name.lower().replace("_", "-")
    if spelled not in NAMES:
        raise InputError(f"no graph is named {name!r}; choose from {', '.join(NAMES)}")
    graph = as_graph(getattr(nx, f"{spelled.replace('-', '_')}_graph")())
    return Graph(graph.vertex_count, graph.black)
