"""`twinwidth info`, and what every command says of the graph that it read."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from twinwidth.cli import main

TABLE = "km,from,to\n5,a,b\n7,b,c\n"
EDGE_LIST = 'an edge list, columns "from" and "to"'


def run(command, data):
    result = CliRunner().invoke(main, command.split(), input=data)
    assert result.exit_code == 0, result.stderr
    return result


@pytest.mark.parametrize(
    ("flags", "data", "layout"),
    [
        ("", TABLE, EDGE_LIST),
        ("", "1 2\n2 3\n", "an edge list, columns 1 and 2"),
        ("", "1: 2\n2: 3\n", "lists of neighbours"),
        ("", "0 1 0\n1 0 1\n0 1 0\n", "a matrix"),
        ("", "3 2\n2\n1 3\n2\n", "METIS"),
        ("", "p tww 3 2\n1 2\n2 3\n", None),
        ("--columns from,to", TABLE, None),
        ("--format adjlist", "2 1 3\n", None),
    ],
)
def test_an_inferred_layout_is_named(flags, data, layout):
    result = run(f"info --json {flags}", data)
    facts = json.loads(result.stdout)
    assert (facts["vertices"], facts["edges"], facts.get("read_as")) == (3, 2, layout)
    assert result.stderr == (f"read as {layout}\n" if layout else "")
    last = run(f"info {flags}", data).stdout.splitlines()[-1]
    assert last == (f"read as               {layout}" if layout else "vertex integrity      2")


def test_the_summary_of_solve_starts_with_what_was_read():
    layout, summary = run("solve --threads 1", TABLE).stderr.splitlines()
    assert layout == f"read as {EDGE_LIST}"
    assert summary.startswith("twin-width 0")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
def test_more_vertices_than_memory_holds_are_refused_before_the_work():
    script = 'ulimit -v 4000000; OPENBLAS_NUM_THREADS=1 exec "$0" -m twinwidth solve'
    command = ["sh", "-c", script, sys.executable]
    done = subprocess.run(command, input="p tww 100000000 1\n1 2\n", capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (4, "")
    assert "100,000,000 vertices need about 10.0 GB of memory" in done.stderr
