"""A certificate that is kept up to date during a run, and from which the next run starts."""

import os
import stat
import time
import warnings
from typing import Any

from twinwidth.elaboration.certificates import upgraded
from twinwidth.errors import InputError, InvalidCertificateError, InvalidSequenceError
from twinwidth.formats.answers.certificate import Certificate, parse, write
from twinwidth.formats.streams.files import atomic_output, check_writable
from twinwidth.formats.streams.text import read_text
from twinwidth.model.graph import Graph
from twinwidth.search.ledger import Ledger
from twinwidth.solver.best import Best
from twinwidth.solver.methods import Standing

PROGRESS_VERSION = 1

# The pause after a save, if a bound has moved since and if none has.
BOUND_SECONDS, PROOF_SECONDS = 1.0, 5.0
# Of the run's time. On a graph so large that a save takes long, this makes the pauses longer.
MOST_SHARE = 0.028
GROWTH = 2  # of the time that a save takes, from one to the next


class Checkpoint:
    """`best` starts as what the file holds, if it exists, and is saved there from then on.

    Raises InputError if the file is damaged or belongs to another graph.
    """

    def __init__(self, path: str | os.PathLike[str], graph: Graph) -> None:
        self.path, self.best = os.fspath(path), Best(graph)
        self.fault: OSError | None = None
        """Why the latest save failed."""
        self._stamp: tuple[int, ...] | None = None  # of the file as we last saw it
        self._saved: tuple[int, int, dict[str, Any]] | None = None
        self._witness = self._detailed = self.best.witness  # as the run has it, and as it was saved
        check_writable(self.path)
        self._load()
        self.taken_over = self._saved
        """The lower bound, the width and the ledger's entries of the earlier run."""
        self.ledger = Ledger(self._saved[2] if self._saved else None)
        self._began = time.monotonic()
        self._spent = self._cost = 0.0  # the seconds of all saves, and of the latest
        self._latest = self._began - PROOF_SECONDS

    @property
    def next_cost(self) -> float:
        """A guess at the seconds of the next save, for which the proofs under way have grown."""
        return GROWTH * self._cost

    def keep_up(self, standing: Standing) -> None:
        """Save, if that is due. Call it between slices."""
        now, best = time.monotonic(), self.best
        has_moved = self._saved is None or best.bounds_with(standing) != self._saved[:2]
        is_due = now - self._latest >= (BOUND_SECONDS if has_moved else PROOF_SECONDS)
        if is_due and self._spent + self._cost <= MOST_SHARE * (now - self._began):
            best.take(standing)
            self.save()
            self._latest = time.monotonic()
            self._cost = self._latest - now
            self._spent += self._cost

    def save(self) -> None:
        """A failure leaves the old file, and costs the run only a warning."""
        try:
            if self._stamp != _stamp(self.path):  # another run has written, and may be ahead
                self._load()
            self._write()
            self.fault = None
        except (OSError, InputError) as fault:
            is_news = self.fault is None
            self.fault = fault if isinstance(fault, OSError) else OSError(str(fault))
            if is_news:
                cause = self.fault.strerror or fault
                message = f"{self.path}: the checkpoint could not be saved: {cause}"
                warnings.warn(message, RuntimeWarning, stacklevel=1)

    def _write(self) -> None:
        best = self.best
        self.ledger.forget_below(best.witness.bound)
        entries = self.ledger.entries()
        state = best.witness.bound, best.width, entries
        if not entries and state == self._saved and best.witness is self._witness:
            return
        if best.sequence is None or best.width < best.witness.bound:  # the run reports the latter
            return
        progress = {"version": PROGRESS_VERSION, "entries": entries}
        witness = self._detailed if best.witness is self._witness else best.witness
        full = upgraded(best.graph, Certificate(best.width, best.sequence, witness, progress))
        with atomic_output(self.path) as stream:
            write(best.graph, full, stream)
        self._detailed = full.witness  # which spares the next save from working it out again
        self._saved, self._witness, self._stamp = state, best.witness, _stamp(self.path)

    def _load(self) -> None:
        self._saved = None
        if (stamp := _stamp(self.path)) is None:
            return
        if not stat.S_ISREG(os.stat(self.path).st_mode):
            raise InputError(f"{self.path}: a checkpoint must be an ordinary file")
        try:
            found = parse(self.best.graph, read_text(self.path))
            entries = self._checked_entries(found)
        except (InputError, InvalidCertificateError) as fault:
            raise InputError(f"{fault}; it cannot be resumed, and is left as it is") from None
        self.best.prove(found.witness)
        self._saved = found.witness.bound, found.width, entries
        self._witness, self._detailed, self._stamp = found.witness, found.witness, stamp

    def _checked_entries(self, found: Certificate) -> dict[str, Any]:
        """Replays the sequence, and keeps it. The witness is trusted."""
        try:
            width = self.best.offer(found.sequence)
        except InvalidSequenceError as fault:
            raise InputError(f"{self.path}: {fault}") from None
        if width != found.width or self.best.width < found.witness.bound:
            raise InputError(f"{self.path}: a replay contradicts its bounds")
        match found.progress:
            case None:  # a plain certificate
                return {}
            case {"version": version, "entries": dict(entries)} if version == PROGRESS_VERSION:
                return entries
        raise InputError(f"{self.path}: its proofs under way may need a newer twinwidth")


def _stamp(path: str) -> tuple[int, ...] | None:
    try:
        status = os.stat(path)
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns
