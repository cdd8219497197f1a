"""Writes graphs in every layout that a table can have, with the decorations that people add."""

import networkx as nx

WORDS = "Ash Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Spruce Teak Yew".split()  # noqa: SIM905
HEADERS = ("source target", "From To", "node1 node2", "bus0 bus1", "u v", "van naar", "wer wen")
TITLES = ("My network", "Exported on Monday by the survey office", "Graph: trees")


def random_graph(rng):
    """Without isolated vertices, which a list of edges cannot hold."""
    size = rng.randrange(5, len(WORDS))
    if rng.random() < 0.2:
        graph = nx.random_regular_graph(rng.choice((2, 3, 4)), size + size % 2, rng.randrange(999))
    else:
        graph = nx.gnm_random_graph(size, rng.randrange(size, 2 * size), rng.randrange(999))
    graph.remove_nodes_from(list(nx.isolates(graph)))
    labels = rng.choice((range(14), range(1, 15), range(100, 200, 7), WORDS, "ABCDEFGHIJKLMN"))
    return nx.relabel_nodes(graph, dict(zip(graph, labels, strict=False)))


def joined(rng, rows):
    delimiter = rng.choice((" ", ",", ";", "\t", ", "))
    return [delimiter.join(map(str, row)) for row in rows]


def edge_list(rng, graph):
    extras = {
        "weight": lambda at: rng.randrange(1, 9),
        "length": lambda at: f"{rng.uniform(0.1, 9):.2f}",
        "id": lambda at: at + 1,
        "type": lambda at: rng.choice(("road", "rail")),
        "valid_from": lambda at: f"2020-0{rng.randrange(1, 9)}-01",
    }
    names = rng.sample(sorted(extras), rng.choice((0, 0, 1, 1, 2)))
    place = rng.choice((0, 0, len(names)))
    edges = list(graph.edges)
    if rng.random() < 0.5:
        rng.shuffle(edges)
    rows = [[extras[name](at) for name in names] for at in range(len(edges))]
    rows = [[*row[:place], *edge, *row[place:]] for row, edge in zip(rows, edges, strict=True)]
    if rng.random() < 0.6:
        header = [*names[:place], *rng.choice(HEADERS).split(), *names[place:]]
        if rng.random() < 0.1:
            rows.insert(len(rows) // 2, header)
        if rng.random() < 0.1:
            rows.insert(0, ["(-)" if name in names else "(node)" for name in header])
        rows.insert(0, header)
    elif rng.random() < 0.2:
        rows.insert(0, [len(graph), len(edges)])
    if rng.random() < 0.1:
        rows.append(["Total", "all", *[31] * len(names)])
    return joined(rng, rows)


def plain_lists(rng, graph):
    if rng.random() < 0.3:
        return list(nx.generate_adjlist(graph))
    header = [["node", "neighbours"]] * (rng.random() < 0.3)
    if rng.random() < 0.3:
        rows = header + [[u, " ".join(map(str, graph[u]))] for u in graph]
        return [f"{u},{others}" for u, others in rows]
    return joined(rng, header + [[u, *graph[u]] for u in graph])


def marked_lists(rng, graph):
    form = rng.choice(("{}: {}", "{}:{}", "  {} : {};", "{}: [{}]", "{} -> {}", "{}:\t{}"))
    between = rng.choice((" ", ",", ", "))
    return [form.format(u, between.join(map(str, graph[u]))) for u in graph]


def matrix(rng, graph):
    weights = {frozenset(edge): rng.randrange(1, 9) for edge in graph.edges}
    is_weighted, gap = rng.random() < 0.4, rng.choice((0, 0, 0, "inf", "0.0", "-", -1))
    has_top, has_left = rng.random() < 0.5, rng.random() < 0.5
    rows = [[rng.choice(("name", "node"))] * has_left + list(graph)] * has_top
    for u in graph:
        entries = (weights.get(frozenset((u, v))) for v in graph)
        row = [gap if entry is None else entry if is_weighted else 1 for entry in entries]
        row[list(graph).index(u)] = 0
        rows.append([u] * has_left + row)
    return joined(rng, rows)


def pasted(rng, graph):
    edges = list(graph.edges)
    form = rng.choice(("({!r}, {!r})", "{}-{}", "{} <-> {}", "{{{}, {}}}", "({!r}, {!r}, None)"))
    items = [form.format(u, v) for u, v in edges]
    return rng.choice(
        (
            items,
            [f"[{', '.join(items)}]"],
            ["G = Graph([", *(f"    {item}," for item in items), "])"],
            [f"Graph[{{{', '.join(items)}}}]"],
            [f"edge({u},{v})." for u, v in edges],
            [repr(nx.to_dict_of_lists(graph))],
            [repr(nx.to_dict_of_dicts(graph))],
            [repr(graph.edges)],
            [repr(graph.edges(data=True))],
            str(nx.to_numpy_array(graph)).splitlines(),
            repr(nx.to_numpy_array(graph, dtype=int)).splitlines(),
            [repr(nx.to_numpy_array(graph, dtype=int).tolist())],
        )
    )


WRITERS = (edge_list, plain_lists, marked_lists, matrix, pasted)


def decorated(rng, lines):
    lines = list(lines)
    if rng.random() < 0.15:
        lines[:0] = [rng.choice(TITLES), ""][: rng.choice((1, 2))]
    if rng.random() < 0.1:
        lines.insert(rng.choice((0, len(lines))), "# saved by hand, do not edit")
    if rng.random() < 0.1:
        lines += ["", rng.choice(("17 edges", "End of file"))]
    end = rng.choice(("\n", "\n", "\r\n"))
    return (end.join(lines) + end * rng.choice((0, 1, 1, 2))).encode()
