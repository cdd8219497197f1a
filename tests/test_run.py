"""What `./run` redoes and what it reuses, with its slow steps replaced by a record of them."""

import runpy
import shutil
from pathlib import Path

import pytest

EVERYTHING = ["make_environment", "forget_the_build", "build"]


class Clone:
    def __init__(self, root):
        self.root = root
        for name in "CMakeLists.txt", "pyproject.toml", "requirements-dev.lock", "src/a.py":
            self.edit(name)
        shutil.copy(Path(__file__).parents[1] / "run", root)
        (root / "build/run/venv").mkdir(parents=True)

    def edit(self, name):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a") as file:
            file.write("more")

    def steps_taken(self, interrupted=None):
        taken = []

        def recorder(name):
            def step():
                taken.append(name)
                if name == interrupted:
                    raise KeyboardInterrupt

            step.__name__ = name
            return step

        update = runpy.run_path(str(self.root / "run"))["bring_up_to_date"]
        update.__globals__.update({name: recorder(name) for name in EVERYTHING})
        update()
        return taken


@pytest.fixture
def clone(tmp_path):
    return Clone(tmp_path)


@pytest.mark.parametrize(
    ("edited", "redone"),
    [
        ("src/a.py", []),
        ("src/new.py", ["build"]),
        ("native/new/new.hpp", ["build"]),
        ("CMakeLists.txt", ["build"]),
        ("requirements-dev.lock", EVERYTHING),
    ],
)
def test_an_edit_redoes_only_what_depends_on_it(clone, edited, redone):
    assert clone.steps_taken() == EVERYTHING
    clone.edit(edited)
    assert clone.steps_taken() == redone
    assert clone.steps_taken() == []


def test_another_compiler_starts_the_build_afresh(clone, monkeypatch):
    clone.steps_taken()
    monkeypatch.setenv("CXX", "another")
    assert clone.steps_taken() == ["forget_the_build", "build"]


@pytest.mark.parametrize("index", range(len(EVERYTHING)))
def test_an_interrupted_step_is_taken_up(clone, index):
    clone.steps_taken()
    clone.edit("requirements-dev.lock")
    with pytest.raises(KeyboardInterrupt):
        clone.steps_taken(interrupted=EVERYTHING[index])
    assert clone.steps_taken() == EVERYTHING[index:]
