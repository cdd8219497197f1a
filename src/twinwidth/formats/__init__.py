"""Graphs from files and from other libraries, and sequences to and from files."""

import importlib
from collections.abc import Sequence
from typing import Any

from twinwidth.errors import InputError
from twinwidth.formats.graphs.detection import detect
from twinwidth.formats.graphs.listing import Listing
from twinwidth.formats.graphs.objects import as_graph, as_plain_graph, variant_of
from twinwidth.formats.streams.files import Source
from twinwidth.formats.streams.text import Text, read_text, shown, warn
from twinwidth.model.graph import Graph

__all__ = ["FORMATS", "as_graph", "as_plain_graph", "read", "variant_of"]

# The module that parses each format. Importing them all would slow every start.
_MODULES = {
    "pace": "graphs.pace",
    "dimacs": "graphs.pace",
    "cnf": "graphs.cnf",
    "metis": "graphs.metis",
    "edgelist": "tables",
    "csv": "tables",
    "tsv": "tables",
    "adjlist": "tables",
    "matrix": "tables",
    "graph6": "graphs.graph6",
    "sparse6": "graphs.graph6",
    "mtx": "graphs.matrix_market",
    "gml": "graphs.gml",
    "graphml": "graphs.xml_graphs",
    "gexf": "graphs.xml_graphs",
    "pajek": "graphs.pajek",
    "dot": "graphs.dot",
    "json": "graphs.node_link",
    "nauty": "graphs.printed",
    "plantri": "graphs.printed",
    "tgf": "graphs.sections",
    "lgl": "graphs.sections",
    "sif": "graphs.sections",
    "multiline": "graphs.sections",
    "kernel": "answers.kernel",
}

_EASILY_MISTAKEN = ("metis", "graph6", "pajek", "nauty", "plantri", "tgf", "lgl", "sif")
_UNDECLARED = {
    "metis": "METIS",
    "tgf": "the Trivial Graph Format",
    "lgl": "the Large Graph Layout format",
    "multiline": "NetworkX's multiline lists",
    "plantri": "plantri's ASCII code",
    "nauty": "the output of nauty's showg or listg",
}

FORMATS = tuple(_MODULES)


def read(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    directed: bool = False,
    colors: str | None = None,
    bipartite: bool = False,
    sparse: bool = False,
) -> Graph:
    """The graph in a file, with the file's own labels.

    It is simple and undirected, unless a keyword asks for more. A CNF formula is bipartite, with
    its signs as colours.

    Parameters
    ----------
    source
        A path, an open file, or "-" for standard input. It may be compressed.
    format
        One of pace, dimacs, cnf, metis, graph6, sparse6, mtx, gml, graphml, gexf, pajek, dot, json,
        nauty, plantri, tgf, lgl, sif, multiline, edgelist, csv, tsv, adjlist, matrix and kernel.
        By default the content and the name decide.
    encoding
        For a file that is not Unicode and does not declare its encoding.
    delimiter
        What separates the cells of a table: one character, "tab" or "space".
    columns
        The two columns of a table that hold the ends of an edge, by name or counted from 1.
    header
        Whether the first row of a table names its columns.
    directed, colors, bipartite, sparse
        As in `solve`. The graph remembers them, so that no other function needs them again.

    Raises
    ------
    InputError
        If the content is damaged, ambiguous or past a limit. The message names the cause.
    OSError
        If the file cannot be opened or read.
    MemoryError
        If it declares more vertices than the memory has room to work on.

    Warns
    -----
    InputWarning
        Once each for ignored directions, loops and repeated edges, and for every guess.

    Examples
    --------
    >>> import twinwidth as tw
    >>> with open("roads.csv", "w") as file:
    ...     print("km,from,to", "135,Brno,Wien", "205,Brno,Praha", sep="\\n", file=file)
    >>> graph = tw.read("roads.csv", columns=["from", "to"])
    >>> graph.edge_count, sorted(graph.labels)
    (2, ['Brno', 'Praha', 'Wien'])
    """
    flags = {"directed": directed, "colors": colors, "bipartite": bipartite, "sparse": sparse}
    return read_with_layout(source, format, encoding, delimiter, columns, header, **flags)[0]


def read_with_layout(
    source: Source,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    **flags: Any,
) -> tuple[Graph, str | None]:
    """As `read`, and what the file was read as, unless it or an argument declares that."""
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"{shown(format)} is not one of the formats {', '.join(FORMATS)}")
    variant = variant_of(**flags)
    text = read_text(source, encoding, variant)
    if not text.data or text.data.isspace():
        raise text.error("the file is empty")
    name = format.lower() if format else detect(text)
    if not format and name in _UNDECLARED and (delimiter, columns, header) != (None, None, None):
        name = "edgelist"
    parser = importlib.import_module(f"{__name__}.{_MODULES[name]}")
    if name == "kernel":
        trigraph: Graph = parser.parse_trigraph(text.data, text.name)
        return as_graph(trigraph, variant), None
    parse = getattr(parser, f"parse_{name}", None) or parser.parse
    table_options = (name, delimiter, columns, header) if _MODULES[name] == "tables" else ()
    try:
        listing: Listing = parse(text, *table_options)
    except InputError as error:
        if text.encoding_guessed:
            raise InputError(f"{error} (the file is not UTF-8, and may need --encoding)") from None
        if not format and name in _EASILY_MISTAKEN:
            raise InputError(f"{error} (read as {name}; --format names another)") from None
        raise
    for guess in text.guesses:
        warn(guess)
    if text.encoding_guessed:
        _warn_of_encoding(text, listing)
    file_name = text.name
    del text  # so that it does not add to the peak of memory
    layout = listing.layout or (None if format else _UNDECLARED.get(name))
    if (listing.variant or variant).is_plain:
        return listing.simplified(file_name), layout
    from twinwidth.formats.graphs.structured import structured

    kind = f"this file, read as {listing.layout or name},"
    return structured(listing, file_name, variant, kind), layout


def _warn_of_encoding(text: Text, listing: Listing) -> None:
    labels = listing.labels if isinstance(listing.labels, list) else []
    if doubtful := next((label for label in labels if not str(label).isascii()), None):
        warn(
            f"{text.name}: this is not UTF-8, so it is read as Windows-1252; "
            f"if {shown(doubtful)} is spelled wrongly, name the code page with --encoding"
        )
