"""Programs and scripts that were written for a release keep working."""

import json
import runpy

import pytest
from released.surface import breaks, described, surface
from released.usage import RELEASES

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


@each_release
def test_no_name_member_or_flag_is_lost_or_changed(release):
    assert list(breaks(json.loads((release / "surface.json").read_text()), surface())) == []


@each_release
def test_a_users_program_runs(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(release / "program.py"))


@pytest.mark.parametrize(
    ("later", "is_a_break"),
    [
        (lambda graph, seed=0, threads=1: 0, False),
        (lambda graph=None, seed=0: 0, False),
        (lambda graph: 0, True),
        (lambda graph, seed=1: 0, True),
        (lambda graph, *, seed=0: 0, True),
        (lambda graph, threads=1, seed=0: 0, True),
        (lambda graph, seed=0, *, threads: 0, True),
        (lambda network, seed=0: 0, True),
        (None, True),
    ],
)
def test_only_additions_pass(later, is_a_break):
    released = {"solve": described(lambda graph, seed=0: 0)}
    assert any(breaks(released, {"solve": described(later)} if later else {})) == is_a_break
