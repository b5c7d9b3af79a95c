"""Reading and writing instance files."""

from .reading import read, read_all
from .registry import FORMATS
from .text.byte_streams import open_bytes
from .writing import to_text, write, write_all

__all__ = ["FORMATS", "open_bytes", "read", "read_all", "to_text", "write", "write_all"]
