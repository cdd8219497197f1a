"""What the recording and the tests share: the command, and the batch runs that are stored."""

import csv
import json
from pathlib import Path

import networkx as nx
from click.testing import CliRunner

import twinwidth as tw
from twinwidth.cli import main

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


def command(*arguments, given=None):
    """Standard output of a `twinwidth` command that must succeed."""
    ran = CliRunner().invoke(main, list(map(str, arguments)), input=given)
    assert ran.exit_code == 0, ran.output
    return ran.stdout


def objects():
    """Stored rows hold a hash of each of these graphs, so none of them may ever change."""
    return {
        "trigraph": tw.Graph(5, [(4, 0), (2, 1), (0, 1)], red=[(3, 4), (2, 3)], labels="vwxyz"),
        "tuples": nx.grid_2d_graph(2, 3),
        "mixed labels": [("é", 2), (2, "2"), ("2", -1), (-1, "é"), (7, 2)],
        "=unlabelled": tw.Graph(4, [(3, 2), (0, 3), (1, 0)]),
        "cut off": nx.cycle_graph(6),
    }


def run_batch(results, arguments):
    """Without arguments, the graphs are `objects()`. Standard input is the file `stream.g6`."""
    if arguments:
        stream = Path("stream.g6").read_bytes()
        command("batch", *arguments, "--workers", 1, "-o", results, given=stream)
    else:
        tw.batch(objects(), results, time_limit=9, workers=1)


def widths(results):
    """The name and width of each row, in the order of the names."""
    lines = Path(results).read_text("utf-8").splitlines()
    if str(results).endswith(".csv"):
        rows = [
            row | {"width": json.loads(row["width"] or "null")} for row in csv.DictReader(lines)
        ]
    else:
        rows = list(map(json.loads, lines))
    return sorted([row["name"], row["width"]] for row in rows)
