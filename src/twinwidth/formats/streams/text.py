"""The one place where bytes become text: every parser sees UTF-8 with LF line ends."""

import codecs
import os
import re
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from types import FrameType
from typing import NamedTuple

from twinwidth import errors
from twinwidth.errors import InputError, InputWarning
from twinwidth.formats.streams.files import Source, name_of, read_all
from twinwidth.model.variant import PLAIN, Variant

HEAD_BYTES = 1 << 16
"""What is looked at to tell encodings and formats apart."""

DOS_END = b"\x1a"
"""The mark with which DOS ends a text file."""

_SHOWN_CHARACTERS = 60
_NUMBER = re.compile(r"[+-]?(?:[0-9]++\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
# The UTF-32 marks come first, as one of them starts like a UTF-16 mark.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED_ENCODING = re.compile(
    rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)"""
    rb"""|(?s:.*?)\bcharset\s*=\s*"?([\w.-]+)"""
)
# Windows-1252, with its five unused bytes kept apart, so that distinct labels stay distinct.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAYS = {0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}  # as surrogateescape has them
_OTHER_KINDS = {
    rb"\x28\xb5\x2f\xfd": "packed with zstd; unpack it first",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\x00 ]": "an archive; unpack it first",
    rb"\x1f\x8b|BZh[1-9]1AY&SY|\xfd7zXZ": "packed twice; unpack it first",
    rb"\xd0\xcf\x11\xe0": "a workbook or document; save the edges as CSV",
    rb"%PDF-|\{\\rtf": "a document, not plain text",
}
_PACKAGE = os.path.dirname(errors.__file__) + os.sep


def warn(message: str) -> None:
    """Issue an InputWarning that points at the caller of the library."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def shown(value: object) -> str:
    """A piece of the input, short and printable enough for a message."""
    if isinstance(value, bytes):
        value = value[: 4 * _SHOWN_CHARACTERS].decode(errors="replace").strip()
    text = repr(value).replace("\n", " ")
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


class Row(NamedTuple):
    position: int
    cells: list[str]
    """Without padding, and without the empty cells at the end."""


@dataclass(frozen=True)
class Text:
    """The content of a file. Positions are offsets into `data`."""

    name: str
    data: bytes
    encoding_guessed: bool = False
    guesses: list[str] = field(default_factory=list)
    """Warnings that wait until the file is accepted, so that a refusal stays one message."""
    variant: Variant = PLAIN
    """What it is to be read as, so that a parser gathers colours and sides only on demand."""

    def line_number(self, position: int) -> int:
        return self.data.count(b"\n", 0, position) + 1

    def place(self, position: int) -> str:
        return f"line {self.line_number(position)}"

    def line_at(self, position: int) -> bytes:
        """From `position` to the end of its line."""
        end = self.data.find(b"\n", position)
        return self.data[position : end if end >= 0 else None]

    def lines(self, start: int = 0, comments: bytes = b"") -> Iterator[tuple[int, bytes]]:
        """The position and text of each line that is not blank and starts no comment."""
        content = re.compile(rb"^[ \t]*+[^\n%s].*" % re.escape(comments), re.MULTILINE)
        return ((match.start(), match[0]) for match in content.finditer(self.data, start))

    def error(self, cause: str, position: int | None = None) -> InputError:
        if position is None:
            return InputError(f"{self.name}: {cause}")
        return self.error_in_line(cause, self.line_number(position))

    def note_guess(self, guess: str, position: int | None = None) -> None:
        if (message := str(self.error(guess, position))) not in self.guesses:
            self.guesses.append(message)

    def note_skipped(self, positions: list[int], noun: str, advice: str = "") -> None:
        if positions:
            first = shown(self.line_at(positions[0]))
            self.note_guess(
                f"skipped {counted(len(positions), noun)}, starting with {first}{advice}"
            )

    def error_in_line(self, cause: str, line: int) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}")


def read_text(source: Source, encoding: str | None = None, variant: Variant = PLAIN) -> Text:
    """Unpack and decode. A byte order mark overrides `encoding`."""
    name = name_of(source)
    data = read_all(source)
    for magic, kind in _OTHER_KINDS.items():
        if re.match(magic, data):
            raise InputError(f"{name}: this file is {kind}")
    data, guessed = _as_utf8(name, data, encoding)
    if b"\r" in data:
        # CR CR LF is what CRLF becomes when Windows translates it a second time.
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        # Joining files leaves their marks at the start of lines.
        data = data.replace(b"\n" + codecs.BOM_UTF8, b"\n").removeprefix(codecs.BOM_UTF8)
    text = Text(name, data.removesuffix(DOS_END), guessed, variant=variant)
    if (position := data.find(b"\0")) >= 0:
        raise text.error("a zero byte: this is not text, or it needs --encoding", position)
    return text


def marked_encoding(head: bytes) -> tuple[str | None, int]:
    """The encoding that a byte order mark or the zero bytes give away, and the mark's length."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding, len(mark)
    even, odd = head[0:HEAD_BYTES:2].count(0), head[1:HEAD_BYTES:2].count(0)
    # Separators and line ends alone put a zero into one unit in twenty, always on the same side.
    if max(even, odd) > max(4 * min(even, odd), min(len(head), HEAD_BYTES) // 40):
        return "utf-16-le" if odd > even else "utf-16-be", 0
    return None, 0


def _as_utf8(name: str, data: bytes, encoding: str | None) -> tuple[bytes, bool]:
    marked, mark_length = marked_encoding(data)
    encoding = marked if mark_length else encoding or marked
    data = data[mark_length:]
    if encoding is not None:
        try:
            return data.decode(encoding).encode(), False
        except LookupError:
            raise InputError(f"{encoding!r} is not a known text encoding") from None
        except UnicodeError as error:
            before = data[: getattr(error, "start", 0)]
            line = before.count(b"\n") + 1
            raise InputError(f"{name}, line {line}: this is not valid {encoding}") from None
    if data.isascii():
        return data, False
    # UTF-8 goes before a declaration, which editors leave as it is when they convert a file.
    declared = _DECLARED_ENCODING.match(data[:HEAD_BYTES])
    for candidate in ["utf-8", *([(declared[1] or declared[2]).decode()] if declared else [])]:
        try:
            if "<a>".encode(candidate) == b"<a>":
                return data.decode(candidate).encode(), False
        except (LookupError, UnicodeError):
            continue
    # Where UTF-8 explains most of the bytes, the others are strays that were pasted in.
    mixed = data.decode(errors="surrogateescape")
    strays = len(data) - len(mixed.encode(errors="ignore"))
    if len(data) - len(mixed) >= strays:
        return mixed.translate(_STRAYS).encode(), True
    return codecs.charmap_decode(data, "strict", _WESTERN)[0].encode(), True
