"""Outside programs, started without a shell."""

import shlex
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..errors import InputError
from .exits import kill_group


def split_command(command: str, platform: str = sys.platform) -> list[str]:
    """The words of a command. On Windows a backslash is part of a path, and only " quotes."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if platform == "win32":
        words.escape, words.quotes = "", '"'
    try:
        return list(words)
    except ValueError as error:
        raise InputError(f"the command cannot be split into words: {error}") from None


@contextmanager
def running(words: Sequence[str], **streams: Any) -> "Iterator[subprocess.Popen[bytes]]":
    """A program that ends with the block, as does all that it started."""
    try:
        process = subprocess.Popen(words, start_new_session=True, **streams)
    except OSError as error:
        raise InputError(f"{words[0]} cannot be run: {error.strerror}") from None
    with process:
        try:
            yield process
        finally:
            kill_group(process.pid)
            process.kill()
