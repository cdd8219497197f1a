import json
import os
import random
import signal
import time
from dataclasses import replace

import networkx as nx
import pytest
from support import random_trigraph

import twinwidth as tw
from twinwidth.engines import exact
from twinwidth.formats.answers.certificate import parse, write
from twinwidth.formats.streams.text import read_text
from twinwidth.model.witness import Witness
from twinwidth.search.bounds import Bounds
from twinwidth.search.ledger import Ledger, question
from twinwidth.solver import checkpoint

HARD = random_trigraph(random.Random(0), 100)  # its bounds never meet


def stored(graph, path):
    return parse(graph, read_text(path))


def bounds_in(graph, path):
    found = stored(graph, path)
    assert tw.width(graph, path) == found.width
    return found.witness.bound, found.width


def rewrite(graph, path, **changes):
    changed = replace(stored(graph, path), **changes)
    with open(path, "wb") as stream:
        write(graph, changed, stream)


@pytest.fixture
def eager(monkeypatch):
    """Saves after every slice, and even the shortest search."""
    monkeypatch.setattr(exact, "HEAD_START", 1)
    monkeypatch.setattr(checkpoint, "BOUND_SECONDS", 0)
    monkeypatch.setattr(checkpoint, "PROOF_SECONDS", 0)
    monkeypatch.setattr(checkpoint, "MOST_SHARE", 2)


def ends_before_the_kill(graph, path, seconds):
    if (child := os.fork()) == 0:
        try:
            tw.solve(graph, method="exact", threads=1, checkpoint=path)
            os._exit(0)
        finally:
            os._exit(1)
    time.sleep(seconds)
    os.kill(child, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL)
    return status == 0


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("seed", [1, 2])
def test_killed_at_random_moments_it_ends_as_an_unbroken_run(seed, tmp_path, eager):
    rng, path = random.Random(seed), tmp_path / "run.json"
    graph = random_trigraph(random.Random(0), 36, 0.5)  # its last refutation takes many slices
    unbroken = tw.solve(graph, method="exact", threads=1)
    # The lives start far shorter than the run, and grow so that it ends on any machine.
    life, kills, seen = unbroken.seconds / 20, 0, [(0, 36)]
    unfinished = 0
    while not ends_before_the_kill(graph, path, life * rng.uniform(0.2, 1.8)):
        life, kills = 1.15 * life, kills + 1
        if path.exists():
            seen.append(bounds_in(graph, path))
            unfinished += any(stored(graph, path).progress["entries"].values())
    seen.append(bounds_in(graph, path))
    lower, upper = zip(*seen, strict=True)
    assert kills >= 5 and unfinished >= 1 and len(set(seen)) >= 3
    assert list(lower) == sorted(lower) and list(upper) == sorted(upper, reverse=True)
    assert seen[-1] == (unbroken.lower_bound, unbroken.width)


def test_a_rerun_with_no_time_keeps_both_bounds_and_verify_accepts_the_file(tmp_path):
    graph, path = nx.dodecahedral_graph(), tmp_path / "run.json"
    tw.solve(graph, checkpoint=path)
    shuffled = nx.Graph(random.Random(0).sample(list(graph.edges), 30))
    again = tw.solve(shuffled, checkpoint=path, time_limit=0)
    assert (again.lower_bound, again.width) == (4, 4) == (4, tw.width(graph, again))
    assert tw.verify_certificate(graph, path).optimal


def test_a_certificate_serves_as_a_start(tmp_path):
    graph, path = nx.dodecahedral_graph(), tmp_path / "proof.json"
    tw.write_certificate(tw.solve(graph), path)
    assert tw.solve(graph, checkpoint=path, time_limit=0).optimal


def test_ctrl_c_leaves_the_latest_bounds(tmp_path):
    path, seen = tmp_path / "run.json", []

    def interrupt(progress):
        seen.append(progress)
        if progress.lower_bound >= 5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tw.solve(HARD, checkpoint=path, progress=interrupt)
    assert bounds_in(HARD, path) == (seen[-1].lower_bound, seen[-1].width)


def test_a_run_does_not_undo_what_another_has_saved(tmp_path):
    graph, path = nx.dodecahedral_graph(), tmp_path / "run.json"
    late = tw.solve(
        graph, checkpoint=path, time_limit=0, progress=lambda _: tw.solve(graph, checkpoint=path)
    )
    assert late.optimal and tw.verify_certificate(graph, path).optimal


def test_saving_keeps_to_its_share(tmp_path, monkeypatch):
    """On a clock that a save moves by 1 s, and a slice by 0.1 s."""
    now, saves = [0.0], []
    monkeypatch.setattr(checkpoint.time, "monotonic", lambda: now[0])
    kept = checkpoint.Checkpoint(tmp_path / "run.json", HARD)
    monkeypatch.setattr(kept, "save", lambda: (saves.append(now[0]), now.append(now.pop() + 1)))
    while now[0] < 1000:
        kept.keep_up(Bounds(HARD))
        now[0] += 0.1
    assert 1000 / 60 < len(saves) <= 0.03 * 1000


DAMAGE = {
    "cut short": lambda graph, path: path.write_bytes(path.read_bytes()[:200]),
    "not a twin-width certificate": lambda graph, path: path.write_text("{}"),
    "damaged": lambda graph, path: path.write_text(""),
    "altered": lambda graph, path: path.write_text(path.read_text().replace("[[", "[[1")),
    "another graph": lambda graph, path: tw.write_certificate(tw.solve([(1, 2)]), path),
    "contradicts": lambda graph, path: rewrite(graph, path, width=5),
    "contradicts its": lambda graph, path: rewrite(graph, path, witness=Witness(9, graph.black[0])),
    "newer twinwidth": lambda graph, path: rewrite(
        graph, path, progress={"version": 2, "entries": {}}
    ),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_bad_checkpoint_is_refused_and_left_as_it_is(cause, tmp_path):
    graph, path = tw.families.named("petersen"), tmp_path / "run.json"
    tw.solve(graph, checkpoint=path)
    DAMAGE[cause](graph, path)
    before = path.read_bytes()
    with pytest.raises(tw.InputError, match=f"{cause}.*left as it is"):
        tw.solve(graph, checkpoint=path)
    assert path.read_bytes() == before and os.listdir(tmp_path) == ["run.json"]


def test_proofs_under_way_are_handed_on_until_their_width_is_refuted(tmp_path):
    graph, path = tw.families.named("petersen"), tmp_path / "run.json"
    tw.solve(graph, checkpoint=path)
    entries = {question("other", graph, width): [width] for width in (0, 3, 4)}
    rewrite(graph, path, progress={"version": 1, "entries": entries})
    tw.solve(graph, checkpoint=path)
    assert sorted(json.loads(path.read_text())["progress"]["entries"].values()) == [[0], [4]]


def test_an_entry_outlasts_a_fault_and_not_its_answer():
    ledger, state = Ledger(), [1]
    with pytest.raises(MemoryError), ledger.keeping("a", state.copy):
        ledger.entries()
        state.append("half done")
        raise MemoryError
    assert ledger.entries() == {"a": [1]}
    with ledger.keeping("a", state.copy):
        ledger.entries()
    assert ledger.entries() == {}
