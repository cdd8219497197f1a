"""Writes the folder of the installed release: `python -m released.record NAME`, from `tests/`."""

import json
import os
import sys
from pathlib import Path

import networkx as nx
from released.surface import surface
from released.usage import command, run_batch, widths

import twinwidth as tw
from twinwidth import families, kernels

NAMES = ["Łódź", "two words", 'a "b"', "x,y", "08", "8", "%", "京都"]
TOWNS = [(NAMES[u], NAMES[v]) for u, v in nx.circulant_graph(8, [1, 4]).edges]
RED = (
    "twinwidth-kernel 1\nvertices 9\nblack 7\n1 2\n2 3\n3 4\n4 5\n1 6\n6 7\n8 9\nred 2\n1 5\n3 8\n"
)
TABLE_FLAGS = ["--format=csv", "--delimiter=|", "--columns=from,to", "--header", "--encoding=utf-8"]
BATCHES = {
    "stream.csv": ["-"],
    "stream.jsonl": ["-", "--method", "exact", "--threads", "2"],
    "folder.csv": ["tables", "--time-limit", "20", "--seed", "4", "--target", "0", *TABLE_FLAGS],
    "folder.jsonl": ["tables", "--columns", "3,2", "--time-limit", "inf"],
    "objects.csv": [],
    "objects.jsonl": [],
}


def stored(name, graph):
    """Write a graph file, and return its name."""
    if isinstance(graph, str):
        Path(name).write_text(graph, "utf-8")
    else:
        if isinstance(graph, nx.Graph):
            graph = tw.Graph(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
        edges = "".join(f"{u + 1} {v + 1}\n" for u, v in graph.black.tolist())
        command(
            "convert", "-o", name, given=f"p tww {graph.vertex_count} {graph.edge_count}\n{edges}"
        )
    return name


def certificates():
    """Which rule proves a bound depends on the graph, so seeds are tried until it fits."""
    long_k4 = families.subdivision(families.clique(4), 2)
    for rule, method, family in [
        ("search", "exact", lambda _: nx.frucht_graph()),
        ("first-contraction", "heuristic", lambda _: families.paley(17)),
        ("complement", "feedback-edges", lambda _: nx.complement(nx.cycle_graph(50))),
        ("width-one", "feedback-edges", lambda _: nx.cycle_graph(50)),
        ("tidy", "feedback-edges", lambda seed: families.tree_like(45, 9, seed=seed)),
        (
            "short-paths",
            "feedback-edges",
            lambda seed: families.tree_like(120, 1, seed=seed, base=long_k4),
        ),
        ("subdivision", "auto", lambda _: families.subdivision(nx.hypercube_graph(3), 2)),
        ("safe-copies", "vertex-integrity", lambda seed: families.blocks(3, 1, 2, 40, seed)),
    ]:
        for seed in range(1, 200):
            entry = certificate(f"{rule}.json", stored(f"{rule}.gr", family(seed)), method=method)
            if json.loads(Path(entry["file"]).read_text())["witness"][0]["rule"] == rule:
                yield entry
                break
        else:
            sys.exit(f"no graph gave a witness with the rule {rule}")
    yield certificate("gap.json.gz", stored("gap.gr", families.grid(9, 9)), target=9)
    yield certificate("towns.json", "towns.graph.json")
    yield certificate("red.json", "red.kernel")
    yield certificate("tuples.json", None)


def certificate(file, graph_file, **options):
    graph = tw.read(graph_file) if graph_file else nx.grid_2d_graph(2, 5)
    result = tw.solve(graph, threads=1, time_limit=2, **options)
    tw.write_certificate(result, file)
    claims = {"width": result.width, "lower_bound": result.lower_bound}
    return {"file": file, "graph": graph_file, **claims}


def kernel_files():
    blocks = stored("blocks.gr", families.blocks(3, 2, 2, 6, seed=5))
    for file, graph, *flags in [
        ("chains.kernel", "short-paths.gr", "feedback-edges"),
        ("tree.kernel.xz", stored("tree.gr", families.tree_like(40, 0, seed=3)), "feedback-edges"),
        ("of-red.kernel", "red.kernel", "feedback-edges"),
        ("towns.kernel", "towns.graph.json", "feedback-edges"),
        ("blocks.kernel", blocks, "vertex-integrity"),
        ("three-copies.kernel", blocks, "vertex-integrity", "--copies", 3),
    ]:
        command("kernel", graph, "--by", *flags, "-o", file)
        sequence = f"{file.partition('.')[0]}.tww"
        command("solve", file, "--threads", 1, "--time-limit", 1, "-o", sequence)
        kernel = kernels.load(file, tw.read(graph))
        lift = kernel.lift(
            map(int, line.split()) for line in Path(sequence).read_text().splitlines()
        )
        yield {
            "file": file,
            "graph": graph,
            "sequence": sequence,
            "by": kernel.by,
            "size": [
                kernel.trigraph.vertex_count,
                len(kernel.trigraph.black),
                len(kernel.trigraph.red),
            ],
            "kernel_width": lift.kernel_width,
            "width": lift.width,
        }


def batches():
    long_line = nx.to_graph6_bytes(nx.path_graph(60), header=False).decode()  # stored as its hash
    stored("stream.g6", f"Ch\n@\nno graph\n{long_line}:DaY_~\nEhEG\n")
    Path("tables/inner").mkdir(parents=True)
    for name, size in ("a path", 4), ("inner/longer", 6), ("last", 3):
        rows = "".join(f"0.5|p{i}|p{i + 1}\n" for i in range(size - 1))
        stored(f"tables/{name}.csv", f"weight|from|to\n{rows}")
    for file, arguments in BATCHES.items():
        run_batch(file, arguments)
        yield {"file": file, "arguments": arguments, "widths": widths(file)}
        Path(file).write_bytes(Path(file).read_bytes()[:-30])  # as after a crash


def answers():
    graph = "towns.graph.json"
    command("solve", graph, "--threads", 1, "-o", "labelled.tww")
    command("convert", graph, "-o", "numbered.gr")
    command("solve", "numbered.gr", "--threads", 1, "-o", "numbered.tww")
    outputs = {"solve": [graph], "info": [graph], "verify": [graph, "towns.json"]}
    for name, arguments in outputs.items():
        answer = json.loads(command(name, *arguments, "--json"))
        yield {"arguments": [name, *arguments, "--json"], "answer": answer}


def record(folder):
    (folder / "files").mkdir(parents=True)
    write_json(folder / "surface.json", surface())
    os.chdir(folder / "files")
    stored("towns.graph.json", json.dumps(TOWNS, ensure_ascii=False) + "\n")
    stored("red.kernel", RED)
    kinds = certificates, kernel_files, batches, answers
    write_json(folder / "expected.json", {kind.__name__: list(kind()) for kind in kinds})


def write_json(path, content):
    """One line for each entry."""

    def written(value):
        if isinstance(value, dict):
            return json.dumps(value)
        return "[\n" + ",\n".join(f"  {json.dumps(entry)}" for entry in value) + "\n ]"

    members = ",\n".join(f" {json.dumps(key)}: {written(value)}" for key, value in content.items())
    path.write_text(f"{{\n{members}\n}}\n")


if __name__ == "__main__":
    record(Path(__file__).resolve().with_name(sys.argv[1]))
