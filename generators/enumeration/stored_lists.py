"""Lists of graphs that are kept in memory, and in the cache folder if they took work.

A file is named for its conditions and for the source that made it, and starts with a checksum.
One that is missing, damaged or cannot be written only means that the list is made again.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...formats.text.atomic_writes import write_atomically
from ...structures.kernel import cache_root
from ...structures.rows import Array
from ..conditions import Conditions
from .masks import code_length

_WORTH_A_FILE = 100


class TooLargeError(Exception):
    """The cost of a list is above the limit."""


class Listing(NamedTuple):
    """Canonical graph6 codes, and the least limit that allows making them, cached or not."""

    codes: Array
    cost: int


Maker = Callable[[Conditions, int, int], Listing]


@cache
def _source_digest() -> bytes:
    package = Path(__file__).parents[2]
    files = [*Path(__file__).parent.glob("*.py"), *(package / "classes").rglob("*.py")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(files))).digest()


def _sealed(name: str, body: bytes) -> bytes:
    return hashlib.sha256(name.encode() + body).digest() + body


def _load(path: Path, n: int) -> Listing | None:
    with suppress(OSError):
        data = path.read_bytes()
        if data == _sealed(path.name, data[32:]):
            codes = np.frombuffer(data[40:], f"S{code_length(n)}")
            return Listing(codes, int.from_bytes(data[32:40]))
    return None


def _save(path: Path, listing: Listing) -> None:
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        body = listing.cost.to_bytes(8) + listing.codes.tobytes()
        write_atomically(path, _sealed(path.name, body))


@lru_cache(maxsize=512)
def _slot(path: Path) -> list[Listing]:
    return []


def remembered(make: Maker) -> Maker:
    """`make(conditions, n, limit)`, whose result may depend on the limit only by refusing."""

    def fetch(asked: Conditions, n: int, limit: int) -> Listing:
        key = hashlib.sha256(_source_digest() + f"{make.__name__}{asked}".encode()).hexdigest()
        path = cache_root() / "graphs" / f"{n}-{key[:24]}"
        if not (slot := _slot(path)):
            if (listing := _load(path, n)) is None:
                listing = make(asked, n, limit)
                if listing.cost >= _WORTH_A_FILE:
                    _save(path, listing)
            slot.append(listing)
        if slot[0].cost > limit:
            raise TooLargeError
        return slot[0]

    return fetch
