"""Passing on the refusal of a wider class as that of a narrower one."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import NotInClassError


@contextmanager
def needed_for(summary: str) -> Iterator[None]:
    """Give a refusal inside the block this summary. Its witness stays unbuilt."""
    try:
        yield
    except NotInClassError as error:
        cause = error
        raise NotInClassError(summary, lambda: cause.witness) from None
