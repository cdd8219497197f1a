"""Write random graphs in every format, damage them, and report all but the documented exception.

    python tests/formats/fuzz.py SECONDS [SEED] [--native]

The test suite runs a few rounds. `--native` calls the C++ scanners directly, which suits a core
built with -DTWINWIDTH_SANITIZE=address,undefined; see docs/formats.md.
"""

import bz2
import csv
import gzip
import io
import json
import lzma
import random
import sys
import time
import warnings
import zipfile
from contextlib import suppress

import networkx as nx
import numpy as np

from twinwidth import _core, formats
from twinwidth.errors import InputError, InvalidSequenceError
from twinwidth.formats.answers.sequences import read_sequence
from twinwidth.model.graph import Graph

SCRAPS = (
    *(bytes([byte]) for byte in b"\"'\\\n\r\t ,;:|#%*-+.~?&<>[]{}()=019cep\0\xff\xa0"),
    *b"99999999999999999999 9223372036854775807 -9223372036854775808 4294967297 1e999 nan".split(),
    *b'null true [] {} "id" "nodes" "data" -- -> /* &x; \\ud800 *Matrix *Arcslist'.split(),
    *("²٣\u2028\ufeff".encode(), b"\n\n", b"source,target\n", b"% bip\n", b"sep=;\n", b"9" * 5000),
)


def numbered(graph, form):
    number = {vertex: at for at, vertex in enumerate(graph, start=1)}
    return "".join(form.format(number[u], number[v]) for u, v in graph.edges)


def write_metis(graph):
    rows = (" ".join(str(v + 1) for v in graph[u]) + "\n" for u in graph)
    return f"{len(graph)} {graph.size()}\n{''.join(rows)}"


def write_csv(graph):
    text = io.StringIO()
    csv.writer(text).writerows([("Target", "Source"), *graph.edges])
    return text.getvalue()


def write_dot(graph):
    def quoted(label):
        return '"' + str(label).replace('"', '\\"') + '"'

    nodes = "".join(f"{quoted(v)} [shape=box];\n" for v in graph)
    edges = "".join(f"{quoted(u)} -- {{{quoted(v)}}}\n" for u, v in graph.edges)
    return f"graph g {{\n{nodes}{edges}}}\n"


def write_matrix(graph):
    rows = ([u, *(int(v in graph[u]) for v in graph)] for u in graph)
    return "".join(",".join(map(str, row)) + "\n" for row in [["", *graph], *rows])


def joined(generate):
    return lambda graph: "\n".join(generate(graph)) + "\n"


WRITERS = {
    "pace": lambda g: f"p tww {len(g)} {g.size()}\n" + numbered(g, "{} {}\n"),
    "dimacs": lambda g: f"c x\np edge {len(g)} {g.size()}\n" + numbered(g, "e {} {}\n"),
    "metis": write_metis,
    "mtx": lambda g: (
        f"%%MatrixMarket matrix coordinate real symmetric\n{len(g)} {len(g)} {g.size()}\n"
        + numbered(g, "{1} {0} 0.5\n")
    ),
    "graph6": lambda g: nx.to_graph6_bytes(g, header=False).decode(),
    "sparse6": lambda g: nx.to_sparse6_bytes(g, header=False).decode(),
    "edgelist": joined(nx.generate_edgelist),
    "adjlist": joined(nx.generate_adjlist),
    "matrix": write_matrix,
    "csv": write_csv,
    "gml": joined(nx.generate_gml),
    "graphml": joined(nx.generate_graphml),
    "gexf": joined(nx.generate_gexf),
    "pajek": joined(nx.generate_pajek),
    "dot": write_dot,
    "json": lambda g: json.dumps(
        {"nodes": [{"id": v} for v in g], "links": [{"source": u, "target": v} for u, v in g.edges]}
    ),
}
FURTHER_SEEDS = (
    b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    b"3 2 011 2\n1 1 2 5\n1 1 1 5 3 5\n1 1 2 5\n",
    b"*Vertices 3 1\n*Matrix\n1 0\n*Edgeslist\n1 2 3\n",
    b"Title\n\nid;node 1;node 2\n1;a;b\n2;'b';\"c\"\n",
    b"% bip\n1 1\n1 2\n",
    b"&AW\n",
    b"Graph 1, order 3.\n  0 : 1 2;\n  1 : 0;\n  2 : 0;\n",
    b"Graph 1, order 3.\n3 2\n0 1  0 2\n",
    b"4 bcd,adc,abd,acb\n",
    b"1 Ash\n2 Elm\n#\n1 2\n",
    b"Lists\n1: 2, 3\n2: 1\n3: 1\nGirth: 0\n",
    b"G = Graph({0: [1, 2], 1: [(0, 1)]})\n",
    b"{1 <-> 2, 2 <-> 3}\n",
    b"0 1 0\n0 1\n0\n",
    b"from,to,km\n(-),(-),(km)\n1,2,5\n2,3,6\nTotal,,11\n",
    b'{"nodes": [{"name": "a"}, {"name": "b"}], "links": [[0, 1]]}',
    b'{"nodes": [{"id": 1}, {"id": [2]}], "adjacency": [[{"id": [2]}], []]}',
    b'{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]}',
    b'{"a": ["b"], "b": {"a": {}}}',
    b"c x\np cnf 3 3\n1 -2 0\n2 -2\n3 0 0\n%\n0\n",
    b"from,to,c\na,x,1\nb,x,2.0\n",
    b"1 4 -1\n2 4 7\n",
    b"a x {'c': 1}\nb x {'c': [2]}\n",
    b",x,y,z\na,1,0,2\nb,0,3,0\nd,0,0,1\n",
    b"%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n2 1 1D0 -2\n1 1 0 0\n",
    b"p ocr 1 2 2\ne 1 2 5\ne 1 3 6\n",
    b"*Vertices 3 1\n*Arcs :1\n1 2 1 c x\n*Edges\n1 3 2 c y\n",
    b"digraph { edge [c=x]; node [bipartite=0] a; { node [bipartite=1] a -> b -- d [c=y] } }",
    b'<graphml><key id="k" attr.name="c"><default>x</default></key><graph edgedefault="directed">'
    b'<edge source="a" target="b"><data key="k">y</data></edge></graph></graphml>',
    b'{"nodes": [{"id": 1, "bipartite": 0}, {"id": 2, "bipartite": 1}], "links": [[1, 2, 3]]}',
    b"twinwidth-kernel 1\nvertices 3\nblack 1\n1 2\nred 1\n2 3\n",
)


def zipped(data):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.writestr(zipfile.ZipInfo("g"), data, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


PACKERS = (
    lambda data: gzip.compress(data, mtime=0),
    lambda data: bz2.compress(data, 1),
    lambda data: lzma.compress(data, preset=0),
    lambda data: data.decode().encode("utf-16"),
    zipped,
)


def seeds(rng):
    for size in (2, 4, 7):
        graph = nx.gnm_random_graph(size, size, rng.randrange(1000))
        yield from (write(graph).encode() for write in WRITERS.values())
    yield WRITERS["edgelist"](nx.relabel_nodes(graph, "v{}".format)).encode()
    yield from FURTHER_SEEDS


def damaged(rng, data):
    for _ in range(rng.choice((1, 1, 2, 4))):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice((0, 0, 1, 1, 3, 12, len(data)))
        source = rng.randrange(len(data) + 1)
        patch = rng.choice((b"", rng.choice(SCRAPS), rng.randbytes(1), data[source : source + 15]))
        data = data[:start] + patch + data[end:]
    return data


def read_damaged(rng, data):
    data = damaged(rng, rng.choice(PACKERS)(data) if rng.random() < 0.1 else data)
    options = {
        "format": rng.choice(formats.FORMATS),
        "header": rng.random() < 0.5,
        "columns": rng.choice(((2, 1), (1, 3), ("source", "target"))),
        "delimiter": rng.choice(" ,;\t"),
    }
    options = {key: value for key, value in options.items() if rng.random() < 0.1}
    flags = {"directed": True, "colors": rng.choice("cc3"), "bipartite": True, "sparse": True}
    options |= rng.sample(sorted(flags.items()), rng.choice((0, 0, 0, 1, 1, 2)))
    try:
        with warnings.catch_warnings(action="ignore"), suppress(InputError):
            graph = formats.read(io.BytesIO(data), **options)
            assert len(graph.labels) == graph.vertex_count
            assert graph.edges().max(initial=-1) < graph.vertex_count
            assert graph.edges().min(initial=0) >= 0
            assert graph.vertex_count > 1000 or len(graph.index) == graph.vertex_count
        with suppress(InputError, InvalidSequenceError):
            graph = Graph(3, labels=rng.choice((None, ["1", "2", "3"])))
            read_sequence(graph, io.BytesIO(damaged(rng, b"c x\n1 2\n3 1\n")))
    except Exception as error:
        error.add_note(f"reading {data[:2000]!r} with {options}")
        raise


def scan_damaged(rng, data):
    data = damaged(rng, data)
    start = rng.choice((0, data.find(b"\n") + 1, rng.randrange(len(data) + 3)))
    ends, lines, stop = _core.scan_pairs(
        data,
        start,
        low=-(2**63),
        high=(2**63 - 1, 2**63 - 1),
        fields=(2, rng.choice((2, 9))),
        columns=rng.choice(((0, 1), (2, 0))),
        comments="c%",
        tags=rng.choice(("", "", "e")),
        delimiter=rng.choice("  ,"),
        valued=rng.random() < 0.3,
        plain=rng.random() < 0.5,
    )
    assert len(ends) <= 2 * lines and stop <= len(data)
    numbers, offsets, _ = _core.scan_rows(data, start, "%p", rng.randrange(12))
    assert offsets[-1] == len(numbers)
    scattered = [rng.getrandbits(rng.choice((6, 63))) for _ in range(rng.choice((0, 0, 40)))]
    numbers = np.concatenate([ends, numbers, np.array(scattered, np.int64)])
    labels, vertices = _core.number_labels(numbers)
    assert labels.tolist() == sorted(set(numbers.tolist()))
    assert np.array_equal(labels[vertices], numbers)
    assert _core.format_pairs(ends, "", " ", " ").split() == [b"%d" % end for end in ends]
    pairs = vertices[: len(vertices) // 2 * 2].reshape(-1, 2)
    edges, _ = _core.distinct_edges(np.sort(_core.arc_keys(pairs)))
    assert np.array_equal(edges, Graph(len(labels), pairs).black)
    size = rng.choice((0, 1, 2, 7, 64, 2**31 - 1))
    for decode in (_core.graph6_edges, _core.digraph6_arcs, _core.sparse6_edges):
        assert decode(data[:50], size).max(initial=-1) < size


def main():
    seconds, seed, *_ = [int(word) for word in sys.argv[1:] if word.isdigit()] + [0]
    attempt = scan_damaged if "--native" in sys.argv else read_damaged
    rng = random.Random(seed)
    samples = list(seeds(rng))
    rounds, faults = 0, set()
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        rounds += 1
        try:
            attempt(rng, rng.choice(samples))
        except Exception as error:
            if (fault := repr(error)[:40]) not in faults:
                sys.excepthook(type(error), error, error.__traceback__)
            faults.add(fault)
    print(f"{rounds} rounds in {time.process_time():.0f} CPU seconds, {len(faults)} kinds of fault")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
