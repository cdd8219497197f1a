"""Opening, unpacking and safely writing files."""

import errno
import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any, BinaryIO, TypeAlias

from twinwidth.errors import InputError
from twinwidth.formats.streams import limits

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
"""A path, "-" for standard input, or an open file."""

_CHUNK_BYTES = 1 << 20
_MAGIC_BYTES = 10
_PACKINGS = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zip": rb"PK\x03\x04",
}


class NamedBytes(io.BytesIO):
    """Bytes to be read as if they were the file `name`."""

    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(data)
        self.name = name


def name_of(source: Source) -> str:
    """What messages call the source."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    if not isinstance(name, str | os.PathLike):
        return "the input"
    return "standard input" if name in ("-", "<stdin>") else os.fsdecode(name)


def read_all(source: Source) -> bytes:
    """The unpacked content, within the limits on size."""
    content = io.BytesIO()
    line_length = 0
    for chunk in chunks(source, most_bytes=limits.MAX_BYTES):
        content.write(chunk)
        line_length = check_line_length(source, line_length, chunk)
    return content.getvalue()


def check_line_length(source: Source, length: int, chunk: bytes) -> int:
    """The length of the unfinished line once `chunk` follows its first `length` bytes."""
    line_end = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
    length = length + len(chunk) if line_end < 0 else len(chunk) - line_end - 1
    if length > limits.MAX_LINE_BYTES:
        raise InputError(
            f"{name_of(source)}: a line is longer than the limit of {limits.MAX_LINE_BYTES:,} bytes"
        )
    return length


def chunks(source: Source, most_bytes: int | None = None) -> Iterator[bytes]:
    """The unpacked content, piece by piece, as soon as it arrives."""
    name = name_of(source)
    too_large = f"{name}: larger than the limit of {most_bytes or 0:,} bytes"
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike) and source != "-":
            stream: IO[Any] = stack.enter_context(open(source, "rb"))
            if most_bytes and os.fstat(stream.fileno()).st_size > most_bytes:
                raise InputError(too_large)
        elif isinstance(source, str):
            if sys.stdin is None:
                raise InputError("standard input is closed")
            stream = sys.stdin.buffer
        else:
            stream = source
        packed = _Counted(stream, name)
        size = 0
        for chunk in _unpacked(packed, name):
            size += len(chunk)
            if most_bytes and size > most_bytes:
                raise InputError(too_large)
            if size > max(limits.EXPANSION_GRACE_BYTES, limits.MAX_EXPANSION * packed.count):
                raise InputError(
                    f"{name}: it unpacks to more than {limits.MAX_EXPANSION} times its size, "
                    "which is the limit; if that is right, unpack it first"
                )
            yield chunk


class _Counted(io.RawIOBase):
    """A stream whose first bytes are known before they are read, and which counts the rest."""

    def __init__(self, stream: IO[Any], name: str) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self._name = name
        self.count = 0
        self.pending = b""
        # No signature holds a line end, and a pipe's first line must not wait for its second.
        while len(self.pending) < _MAGIC_BYTES and b"\n" not in self.pending:
            if not (chunk := self.next_chunk()):
                break
            self.pending += chunk

    def next_chunk(self) -> bytes:
        try:
            chunk: bytes | str = self._read(_CHUNK_BYTES)
            data = chunk.encode() if isinstance(chunk, str) else chunk
        except UnicodeError as error:
            raise InputError(f"{self._name}: {error}; open it in binary mode") from None
        self.count += len(data)
        return data

    def readinto(self, buffer: Any) -> int:
        data = memoryview(self.pending or self.next_chunk())
        size = min(len(buffer), len(data))
        buffer[:size] = data[:size]
        self.pending = bytes(data[size:])
        return size

    def readable(self) -> bool:
        return True


def _unpacked(packed: _Counted, name: str) -> Iterator[bytes]:
    packing = next((key for key, magic in _PACKINGS.items() if re.match(magic, packed.pending)), "")
    if not packing:
        yield packed.pending
        yield from iter(packed.next_chunk, b"")
        return
    import lzma
    import zipfile

    try:
        with _unpacker(packing, io.BufferedReader(packed, _CHUNK_BYTES), name) as stream:
            yield from iter(lambda: stream.read(_CHUNK_BYTES), b"")
    except InputError:
        raise
    except EOFError:
        raise InputError(f"{name}: the {packing} data is cut short") from None
    except (OSError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as e:
        if isinstance(e, OSError) and e.errno is not None:
            raise
        raise InputError(f"{name}: the {packing} data is damaged ({e})") from None


def _unpacker(packing: str, stream: BinaryIO, name: str) -> io.BufferedIOBase | IO[bytes]:
    import bz2
    import gzip
    import lzma
    import zipfile

    if packing == "gzip":
        return gzip.GzipFile(fileobj=stream, mode="rb")
    if packing == "bzip2":
        return bz2.BZ2File(stream)
    if packing == "xz":
        return lzma.LZMAFile(stream)
    whole = io.BytesIO()
    while whole.tell() <= limits.MAX_BYTES and whole.write(stream.read(_CHUNK_BYTES)):
        pass
    archive = zipfile.ZipFile(whole)
    members = [m for m in archive.namelist() if not (m.endswith("/") or m.startswith("__MACOSX/"))]
    if {"[Content_Types].xml", "content.xml"} & set(members):
        raise InputError(f"{name}: this is a workbook or document; save the edges as CSV")
    if len(members) != 1:
        raise InputError(f"{name}: the zip archive holds {len(members)} files; unpack it first")
    return archive.open(members[0])


@contextmanager
def atomic_output(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A binary stream whose content replaces the file at `path` only if the block succeeds.

    A symbolic link stays a link, and an existing file keeps its permissions. Devices, pipes and
    open descriptors such as /dev/stdout cannot be replaced, and are written to directly.
    """
    path = os.fspath(path)
    if not is_replaced(path):
        # A copy of a descriptor shares its position, so a shell's >> keeps working.
        number = _descriptor(path)
        with _blaming(path), open(path if number is None else os.dup(number), "wb") as direct:
            yield direct
        return
    with _draft(path) as (stream, scratch):
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
        if not os.path.exists(scratch):
            # Only with a descriptor does Python ask the system to follow the link.
            number = stream.fileno()
            os.link(f"/proc/self/fd/{number}", scratch, src_dir_fd=number)
        os.replace(scratch, os.path.realpath(path))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raise now what `atomic_output` would raise after the work. It leaves nothing behind."""
    path = os.fspath(path)
    if is_replaced(path):
        with _draft(path):
            return
    with _blaming(path):
        if (number := _descriptor(path)) is not None:
            os.fstat(number)
        elif path.endswith(os.sep) or os.path.isdir(path):
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        else:  # opening a named pipe would end its reader's input
            _require_access(path)


def is_replaced(path: str | os.PathLike[str]) -> bool:
    """Whether writing makes a new ordinary file. Raises at a name that no file can have."""
    path = os.fspath(path)
    if not path:
        raise InputError("the name of an output file is empty")
    if _descriptor(path) is not None or path.endswith(os.sep):
        return False
    try:
        return stat.S_ISREG(os.stat(path).st_mode)
    except FileNotFoundError:
        return True


def _descriptor(path: str) -> int | None:
    path = {"/dev/stdout": "/dev/fd/1", "/dev/stderr": "/dev/fd/2"}.get(path, path)
    number = re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,9})", path)
    return int(number[1]) if number else None


@contextmanager
def _draft(path: str) -> Iterator[tuple[BinaryIO, str]]:
    """A new file beside `path`, and the name that it has or can be given. Both end with the block.

    Where the system allows it the file has no name yet, so that even a kill leaves nothing.
    """
    folder = os.path.dirname(os.path.realpath(path))
    scratch = os.path.join(folder, f".twinwidth-{os.urandom(6).hex()}.part")
    try:
        with _blaming(path, scratch), _nameless_file(folder) or open(scratch, "xb") as stream:
            if os.path.exists(path):
                _require_access(path)
                os.fchmod(stream.fileno(), stat.S_IMODE(os.stat(path).st_mode))
            yield stream, scratch
    finally:
        with suppress(OSError):
            os.unlink(scratch)


def _nameless_file(folder: str) -> BinaryIO | None:
    if hasattr(os, "O_TMPFILE") and os.path.isdir("/proc/self/fd"):
        with suppress(OSError):
            return open(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None


def _require_access(path: str) -> None:
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)


@contextmanager
def _blaming(path: str, scratch: str | None = None) -> Iterator[None]:
    """A fault of the system names the path that the user gave."""
    try:
        yield
    except OSError as error:
        is_ours = error.filename in (None, scratch) or (scratch and error.filename2 == scratch)
        if error.errno is not None and is_ours:
            raise OSError(error.errno, error.strerror, path) from None
        raise
