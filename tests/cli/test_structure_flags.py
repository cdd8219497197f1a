import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from twinwidth.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
TOURNAMENT = str(EXAMPLES / "tournament.csv")
FORMULA = str(EXAMPLES / "pigeons.cnf")


def run(*arguments, text=None):
    return CliRunner().invoke(main, arguments, input=text)


@pytest.mark.parametrize(
    ("text", "flags", "variant", "width", "steps"),
    [
        ("1 2\n2 3\n3 1\n", ["--directed"], "directed", 1, 2),
        ("1 2 a\n2 3 b\n3 1 c\n", ["--colors", "3"], "colored", 1, 2),
        ("1 3\n2 4\n", ["--bipartite"], "bipartite", 2, 2),
        ("1 2\n2 3\n3 1\n", ["--sparse"], "sparse", 2, 2),
        ("p cnf 2 1\n1 -2 0\n", [], "colored bipartite", 1, 1),
    ],
)
def test_every_answer_names_the_variant(text, flags, variant, width, steps):
    done = run("solve", "--json", *flags, text=text)
    report = json.loads(done.stdout)
    assert (report["variant"], report["width"], len(report["sequence"])) == (variant, width, steps)
    assert f"{variant} twin-width {width} (optimal)" in done.stderr
    asked = run("solve", "--at-most", "0", *flags, text=text)
    assert f"no, the {variant} twin-width is more than 0" in asked.stderr
    assert json.loads(run("info", "--json", *flags, text=text).stdout)["variant"] == variant
    assert f"variant               {variant}\n" in run("info", *flags, text=text).stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ["convert", FORMULA],
        ["convert", TOURNAMENT, "--directed"],
        ["kernel", TOURNAMENT, "--directed", "--by", "feedback-edges"],
        ["lift", FORMULA, TOURNAMENT, TOURNAMENT],
    ],
)
def test_commands_for_plain_graphs_refuse_a_structure(arguments):
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert "plain graphs, and this one is" in done.stderr


def test_count_names_the_command_that_keeps_directions():
    assert "batch --directed" in run("count", "--workers", "1", text="&BP_\n").stderr
