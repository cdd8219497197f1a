"""Which format a file has. What its content shows goes before what its name suggests."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from twinwidth.errors import InputError
from twinwidth.formats.streams.limits import MAX_VERTICES
from twinwidth.formats.streams.text import HEAD_BYTES, Text

_DOT_GAP = rb"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_DOT_NAME = rb'(?:"(?:[^"\\]|\\.)*+"|<[^>]*+>|[\w.\x80-\xff-]++)'
_GML_KEY_AND_VALUE = rb'(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[^\s"]++)'
_SIGNATURES = {
    "pace": rb"(?:\s++|c(?!\S).*+)*+p tww ",
    "kernel": rb"twinwidth-kernel ",
    "mtx": rb"\s*%+ *MatrixMarket",
    "sparse6": rb"\s*>>sparse6<<",
    "graph6": rb"\s*>>(?:di)?graph6<<",
    "gexf": rb"\s*+(?=<)(?s:.{0,2000}?)<(?:\w+:)?gexf[\s>]",
    "graphml": rb"\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|html)[\s>/])",
    # Python's lists are JSON only if they hold no tuple, single quote, None or bare space.
    "json": rb'\s*(?:\{\s*(?:"(?![^"]*"\s*[-<\\])|\}\s*$)|\[\s*(?:\]|\{\s*["}]|\[(?![^"\]]{0,200}?'
    + rb"(?:['(]|(?-i:None|True|False|inf)|\d\.?\s+\d|\d\.[,\]]))))",
    "nauty": rb"\s*(?:Graph \d+, order \d|!Graph \d|;n\d+g|n=\d+ (?:\$=\d+ )?d?g\n|g\d+ := Graph<"
    rb"|graphs := \[\s*rec\( isGraph|NAME ?:.*\n(?:.*\n){0,5}?TYPE ?: ?HCP"
    rb"|\d+\n +\d+ : [\d\s]*;|\d+ \d+\n(?:\d+ \d+  )+\d+ \d+\n)",
    "plantri": rb"\s*\d{1,2} (?-i:[b-z]+(?:,[a-z]+){2,},*)\s*(?:$|\n\d{1,2} [b-z]+,[a-z]+,)",
    "pajek": rb"(?:\s++|[%#].*+)*+\* *(?:vertices|network)\b",
    "dot": _DOT_GAP.join([b"", rb"(?:strict\b)?", rb"(?:di)?graph\b", _DOT_NAME + b"?", rb"\{"])
    + rb"(?!'|\}\s*\S)",  # as NetworkX writes an edge from a vertex that is called graph
    "gml": rb"(?:\s++|#.*+|%s){0,1000}+graph\s*\[" % _GML_KEY_AND_VALUE
    + rb"(?!\s*\{|(?-i:[A-Z])\w*\[)",  # as Mathematica writes a graph
}
_SUFFIXES = {
    "pace": ".gr",
    "dimacs": ".col .clq .dimacs",
    "cnf": ".cnf .wcnf .qdimacs .qcnf",
    "metis": ".graph .metis .chaco",
    "edgelist": ".edges .edgelist .el .konect .ncol",
    "csv": ".csv",
    "tsv": ".tsv .tab",
    "adjlist": ".adjlist",
    "graph6": ".g6 .graph6 .d6",
    "sparse6": ".s6 .sparse6",
    "mtx": ".mtx .mm",
    "gml": ".gml",
    "graphml": ".graphml .xml",
    "gexf": ".gexf",
    "pajek": ".net .paj .pajek",
    "dot": ".dot .gv",
    "json": ".json .cyjs",
    "tgf": ".tgf",
    "lgl": ".lgl",
    "sif": ".sif",
}
_PACKED_SUFFIX = re.compile(r"\.(gz|bz2|xz|zip)$")
_PROBLEM_LINE = re.compile(rb"^[ \t]*p[ \t]+(?:tww|tw|edges?|col)[ \t]+[-+]?\d", re.I | re.M)
_OTHER_PROBLEM_LINE = re.compile(rb"\s*p\s+(?:tww\b|[a-z]+\s+\d+\s+\d[\s\d]*$)", re.IGNORECASE)
_DIMACS_EDGE = re.compile(rb"e[ \t]+\d+[ \t]+\d+\s*")
_CODE = re.compile(rb"\s*[:&?-~][^\s,;:(>\xe2-]*\s*")
_BARS = re.compile(rb"[\w.-]+(?:\|[\w.-]+)+")
_UNSUPPORTED = {
    rb"version https://git-lfs": "a Git LFS pointer, not the data; run `git lfs pull`",
    rb"(?i)\s*nodedef>": "in the GDF format; export it as GraphML, GEXF or CSV",
    rb"(?i)\s*dl\s+n\s*=": "in UCINET's DL format; export it as Pajek or CSV",
    rb"\s*LEDA\.GRAPH|\s*@nodes|\s*\(tlp |33D32945 STP": "in a format that cannot be read",
}
_SIGNS = {
    # Vertices with names that are not like the ids, and then a lone #. The group is atomic, as
    # a loop fits two of its branches and would double the work of every later line.
    "tgf": rb"\s*+(?>(\S++)(?:[ \t]++\1|(?<=\d)[ \t]++(?!\d++\s).*+|(?<!\d)[ \t]++\S.++)?[ \t]*+\n)"
    rb"+?#[ \t]*\n",
    # A neighbour that later heads a list, or lists whose rows are unlike edges.
    "lgl": rb"(?=# \S++\n)(?:(?:.*\n){1,50}?([^\s#]++).*\n(?:.*\n){0,500}?# \1\n(?!\1\s)"
    rb"|(?:# \S++\n(?:(?:[^\d\s#]\S*+ [\d.]++|[^\s#]++(?: \d*\.\d++)?)\n)++){2})",
    "multiline": rb"(?:#.*\n|\S++ 0\n)*+\S++ \d++\n\S++(?: \{.*\})?\n",
}
_LINES_COMPARED = 20


def detect(text: Text) -> str:
    for name, signature in _SIGNATURES.items():
        if re.match(signature, text.data, re.IGNORECASE):
            return name
    for signature, kind in _UNSUPPORTED.items():
        if re.match(signature, text.data):
            raise text.error(f"this file is {kind}")
    named = _format_of_name(text.name)
    lines = [line for _, line in islice(text.lines(comments=b"#%"), _LINES_COMPARED)]
    first = next(text.lines(comments=b"cC#%"), (0, b""))[1]
    if _PROBLEM_LINE.search(text.data, 0, HEAD_BYTES) or _OTHER_PROBLEM_LINE.match(first):
        return "pace"  # whose parser passes a formula on
    if first.startswith(b"h ") and re.fullmatch(rb"h(?: +-?[1-9]\d*){2,} +0 *", first):
        return "cnf"  # a hard clause of a weighted formula, which has no header
    if named is not None:
        return _small_format(text) or named if named == "adjlist" else named
    uncommented = [line for line in lines if not line.startswith(b"c ")]
    if uncommented and all(map(_DIMACS_EDGE.fullmatch, uncommented)):
        return "dimacs"
    if lines and all(map(_CODE.fullmatch, lines)) and not _is_barred(lines):
        return "sparse6" if lines[0].startswith(b":") else "graph6"
    return "metis" if _is_metis(text, lines) else _small_format(text) or "edgelist"


def _format_of_name(name: str) -> str | None:
    suffix = os.path.splitext(_PACKED_SUFFIX.sub("", name.lower()))[1]
    return next((key for key, suffixes in _SUFFIXES.items() if suffix in suffixes.split()), None)


def _small_format(text: Text) -> str | None:
    """One of those that pass for an edge list, if it accounts for the whole file."""
    from twinwidth.formats.graphs import sections

    for name, sign in _SIGNS.items():
        if re.match(sign, text.data[: 16 * HEAD_BYTES]):
            with suppress(InputError):
                getattr(sections, f"parse_{name}")(replace(text, guesses=[]))
                if name == "lgl":
                    text.note_guess("took the # lines for vertices; --format edgelist skips them")
                return name
    return None


def _is_barred(lines: list[bytes]) -> bool:
    """Rows such as a|b use only bytes that graph6 uses, but do not have the length it demands."""
    size = lines[0][0] - ord("?")
    return all(map(_BARS.fullmatch, lines)) and len(lines[0]) != 1 + (size * (size - 1) + 11) // 12


def _is_metis(text: Text, lines: list[bytes]) -> bool:
    """An edge list passes by chance only if its rows mirror each other and the counts agree."""
    from twinwidth.formats.graphs import metis

    header = metis.HEADER.fullmatch(lines[0]) if lines else None
    if header is None or len(header[1]) > len(str(MAX_VERTICES)):
        return False
    size = int(header[1])
    start = text.data.find(lines[0]) + len(lines[0])
    rows = text.data.count(b"\n", start) - text.data.endswith(b"\n")
    if len(lines) == 1:  # an edge such as 5 0, unless the blank lines of five vertices follow
        return header[2] == b"0" and rows == size > 1
    is_ragged = len({len(line.split()) for line in lines[1:]}) > 1
    if not is_ragged and len(text.data) > HEAD_BYTES and abs(rows - size) > _LINES_COMPARED:
        return False  # without reading a long edge list twice
    try:
        metis.parse(text)
    except InputError:
        return is_ragged and size in (rows, rows - text.data.endswith(b"\n\n"))
    return True
