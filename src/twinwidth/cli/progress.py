"""A line on the terminal that is rewritten as the work goes on."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Yields a function that replaces the line by its text, if standard error is a terminal."""
    on_terminal = sys.stderr is not None and sys.stderr.isatty()

    def show(text: str) -> None:
        if on_terminal:
            with suppress(OSError):
                sys.stderr.write(f"\r\x1b[K{text[: shutil.get_terminal_size().columns - 1]}")
                sys.stderr.flush()

    try:
        yield show
    finally:
        show("")
