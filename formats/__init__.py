"""Reading and writing instance files."""

from .reading import FORMATS, read, read_all
from .streams import open_bytes

__all__ = ["FORMATS", "open_bytes", "read", "read_all"]
