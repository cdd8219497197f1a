"""Limits on input, far above real use. Past one, a file is refused instead of filling memory."""

MAX_VERTICES = 100_000_000
"""Thirty times the largest graph of the PACE 2023 challenge."""

MAX_BYTES = 4 << 30
"""Of a file, unpacked: some 250 million edges."""

MAX_EXPANSION = 200
"""Unpacked size over packed size. Even the edge lists of grids stay far below this."""

EXPANSION_GRACE_BYTES = 256 << 20
"""Up to this unpacked size any expansion is fine: a sparse graph in graph6 packs very well."""

MAX_LINE_BYTES = 256 << 20
"""Enough for 56,000 vertices in graph6, or millions of edges in JSON without line ends."""

MAX_ROW_BYTES = 16 << 20
"""Of a line in a table: a vertex with two million neighbours."""

MAX_NESTING = 100
"""Of elements, lists and subgraphs. Real files stay under 20."""

TOO_DEEP = f"this is nested deeper than the limit of {MAX_NESTING} levels"

MAX_IMPLIED_EDGES = 20_000_000
"""That DOT statements such as {a b c} -> {d e f} stand for: their number grows quadratically."""
