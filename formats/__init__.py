"""Reading instance files."""

from .reading import FORMATS, read, read_all

__all__ = ["FORMATS", "read", "read_all"]
