"""What all commands share: one line for each fault, output, and signals."""

import errno
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NoReturn

import click

from twinwidth import _core
from twinwidth.errors import InputError, InputWarning, InvalidSequenceError, MissingExtraError
from twinwidth.formats.streams.files import atomic_output

REJECTED = ANSWERED_NO = 1
BAD_INPUT = 2
NOT_PROVED = 3
SYSTEM_FAULT = 4
INTERRUPTED = 128 + signal.SIGINT
CLOSED_PIPE = 128 + 13  # as a shell reports SIGPIPE, which not every system defines

# A closed terminal, a limit on processor time, and the two ways in which job schedulers warn.
ENDING_SIGNALS = (signal.SIGHUP, signal.SIGXCPU, signal.SIGTERM, signal.SIGUSR1)
BAD_PATH = {
    *(errno.ENOENT, errno.EISDIR, errno.ENOTDIR, errno.ENAMETOOLONG, errno.ELOOP),
    *(errno.EACCES, errno.EPERM, errno.EROFS, errno.EBADF),
}


def say(message: str) -> None:
    """One line on standard error. Losing it must not cost the result."""
    with suppress(OSError):
        click.echo(message, err=True)


def fail(message: str, status: int = BAD_INPUT) -> NoReturn:
    say(f"twinwidth: {message}")
    sys.exit(status)


@contextmanager
def plain_faults() -> Iterator[None]:
    """Turn the faults that a user can cause into one line and an exit status."""
    # As an exception, a signal lets every file that is half written be removed.
    with warnings.catch_warnings(), _handling(ENDING_SIGNALS, signal.default_int_handler):
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"twinwidth: warning: {message}")
        try:
            yield
        except (InputError, InvalidSequenceError, MissingExtraError) as fault:
            fail(str(fault))
        except MemoryError:
            fail("out of memory", SYSTEM_FAULT)
        except KeyboardInterrupt:
            fail("interrupted", INTERRUPTED)
        except BrokenPipeError:
            _discard_standard_output()
            fail("the output pipe was closed", CLOSED_PIPE)
        except OSError as fault:
            _discard_standard_output()
            if fault.errno == errno.EBADF and not fault.filename:
                fail("standard output is closed")
            where = f"{os.fsdecode(fault.filename)}: " if fault.filename else ""
            status = BAD_INPUT if fault.errno in BAD_PATH else SYSTEM_FAULT
            fail(f"{where}{fault.strerror or fault}", status)


def _discard_standard_output() -> None:
    """Python flushes once more as it exits, and would report the same fault again."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def output(path: str) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears whole or not at all."""
    if path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with atomic_output(path) as stream:
            yield stream


@contextmanager
def interruptible(stop: _core.Stop) -> Iterator[None]:
    """The ENDING_SIGNALS and Ctrl-C fire `stop`. A second Ctrl-C gives up."""
    received: set[int] = set()

    def on_signal(number: int, _frame: object) -> None:
        stop.request()
        received.add(number)
        if number == signal.SIGINT:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    with _handling((signal.SIGINT, *ENDING_SIGNALS), on_signal):
        yield
    for number in received - {signal.SIGINT}:  # some come again, while the command is ending
        signal.signal(number, signal.SIG_IGN)


@contextmanager
def _handling(numbers: tuple[int, ...], handler: Callable[..., object]) -> Iterator[None]:
    """A hangup that is ignored stays so: that is how `nohup` works."""
    is_detached = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    wanted = [number for number in numbers if not (is_detached and number == signal.SIGHUP)]
    before = {number: signal.signal(number, handler) for number in wanted}
    try:
        yield
    finally:
        for number, earlier in before.items():
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, earlier)
