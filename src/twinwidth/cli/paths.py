"""The files that a command is given, checked before any work is spent on them."""

import fcntl
import os
import stat
import sys
from collections.abc import Hashable, Mapping
from contextlib import suppress

import click

from twinwidth.errors import InputError
from twinwidth.formats.streams.files import check_writable, name_of

output_option = click.option(
    "-o",
    "--output",
    "path",
    callback=lambda _context, _option, path: "-" if path is None else path,
    metavar="FILE",
    help="Write here, not to standard output.",
)


def check_paths(inputs: Mapping[str, str | None], outputs: Mapping[str, str | None]) -> None:
    """Refuse an output that cannot be written, or is also an input or another output.

    The keys are what messages call the files. "-" is the standard stream, and None is no file.
    """
    taken = {_identity(path, 0): role for role, path in inputs.items() if path is not None}
    for role, path in outputs.items():
        if path is None:
            continue
        if path != "-":
            check_writable(path)
        elif not _is_open_for_writing():
            raise InputError("standard output is closed")
        identity = _identity(path, 1)
        if identity is not None and identity in taken:
            name = "standard output" if path == "-" else name_of(path)
            raise InputError(f"{name}: {taken[identity]} and {role} need different files")
        taken[identity] = role


def _identity(path: str, descriptor: int) -> Hashable:
    """The same for all names of one file; None for a device that any number may share."""
    is_standard = path in ("-", f"/dev/fd/{descriptor}", ("/dev/stdin", "/dev/stdout")[descriptor])
    try:
        status = os.stat(descriptor if is_standard else path)
    except OSError:
        return os.path.realpath(path)
    if stat.S_ISREG(status.st_mode) or stat.S_ISFIFO(status.st_mode):
        return status.st_dev, status.st_ino
    return descriptor if is_standard else None


def _is_open_for_writing() -> bool:
    with suppress(OSError):  # a stream in memory has no descriptor
        return fcntl.fcntl(sys.stdout.fileno(), fcntl.F_GETFL) & os.O_ACCMODE != os.O_RDONLY
    return True
