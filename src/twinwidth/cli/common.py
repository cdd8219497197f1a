"""What all commands share: one line for each fault, output, and signals."""

import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NoReturn

import click

from twinwidth import _core
from twinwidth.errors import InputError, InputWarning, InvalidSequenceError, MissingExtraError
from twinwidth.formats.streams.files import atomic_output

REJECTED = 1
BAD_INPUT = 2
NOT_PROVED = 3
SYSTEM_FAULT = 4
INTERRUPTED = 128 + signal.SIGINT
CLOSED_PIPE = 128 + 13  # as a shell reports SIGPIPE, which not every system defines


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
    with warnings.catch_warnings():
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
            bad_path = FileNotFoundError | IsADirectoryError | NotADirectoryError | PermissionError
            where = f"{os.fsdecode(fault.filename)}: " if fault.filename else ""
            status = BAD_INPUT if isinstance(fault, bad_path) else SYSTEM_FAULT
            fail(f"{where}{fault.strerror or fault}", status)


def _discard_standard_output() -> None:
    """Python flushes once more as it exits, and would report the same fault again."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def output(path: str | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears whole or not at all."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with atomic_output(path) as stream:
            yield stream


@contextmanager
def interruptible(stop: _core.Stop) -> Iterator[None]:
    """SIGTERM and Ctrl-C fire `stop`. A second Ctrl-C gives up."""

    def on_signal(number: int, _frame: object) -> None:
        stop.request()
        if number == signal.SIGINT:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    before = {
        number: signal.signal(number, on_signal) for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
