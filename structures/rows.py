"""Lists of integer lists in two flat arrays (CSR), the storage behind every structure."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from itertools import accumulate, chain, pairwise
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .small import FEW_ENTRIES, MOST_ENTRIES, MOST_ROWS, is_small, remembered

Array = NDArray[Any]
T = TypeVar("T")

# From this many entries on, SciPy's linear transposition repays its import.
_WORTH_SCIPY = 200_000


def index_array(values: ArrayLike) -> Array:
    """A read-only view of `values` as 32-bit positions, the one type that kernels are built for."""
    if isinstance(values, list):
        array = np.array(values, dtype=np.int32)
    else:
        array = np.ascontiguousarray(values, dtype=np.int32).view()
    array.setflags(write=False)
    return array


def unsigned(*arrays: Array) -> tuple[Array, ...]:
    """Views of positions that spare a kernel its test for a negative index at every access."""
    return tuple([array.view(np.uint32) for array in arrays])


class cached_property(functools.cached_property[T]):  # noqa: N801
    """Without the lock of Python 3.11's, which takes longer than most values here do."""

    if not TYPE_CHECKING:

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            value = instance.__dict__[self.attrname] = self.func(instance)
            return value


class Immutable:
    """Refuses assignment. Constructors and `cached_property` fill `__dict__` directly."""

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} is immutable; build a new one instead")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)


class Rows(Immutable):
    """Row `i` is `indices[indptr[i]:indptr[i + 1]]`, ascending and without repeats."""

    indptr: Array
    indices: Array
    # What small rows are remembered by; None for large ones.
    _content: tuple[bytes, bytes] | None
    _is_sorted = False

    def __init__(self, indptr: ArrayLike, indices: ArrayLike) -> None:
        starts, entries = index_array(indptr), index_array(indices)
        fits = len(starts) <= MOST_ROWS + 1 and len(entries) <= MOST_ENTRIES
        content = (starts.tobytes(), entries.tobytes()) if fits else None
        self.__dict__.update(indptr=starts, indices=entries, _content=content)

    @classmethod
    def from_lists(cls, rows: Iterable[Iterable[int]]) -> Rows:
        lists = [sorted(set(row)) for row in rows]
        entries = list(chain.from_iterable(lists))
        built = cls([0, *accumulate(map(len, lists))], entries)
        built.__dict__["_is_sorted"] = min(entries, default=0) >= 0
        return built

    @classmethod
    def from_matrix(cls, matrix: Array) -> Rows:
        """The inverse of `matrix`."""
        owners, columns = matrix.nonzero()
        return cls(owners.searchsorted(np.arange(len(matrix) + 1)), columns)

    @classmethod
    def from_pairs(cls, rows: ArrayLike, columns: ArrayLike, height: int) -> Rows:
        """Put `columns[k]` into row `rows[k]`, merging repeats."""
        keys = np.asarray(rows, dtype=np.int64) << 32
        keys |= np.asarray(columns, dtype=np.int32)
        return cls._from_keys(keys, height)

    @classmethod
    def symmetric(cls, tails: Array, heads: Array, height: int) -> Rows:
        """Like `from_pairs` with each pair taken both ways, but without copying the pairs."""
        keys = np.concatenate([tails, heads], dtype=np.int64)
        keys <<= 32
        keys[: len(tails)] |= heads
        keys[len(tails) :] |= tails
        return cls._from_keys(keys, height)

    @classmethod
    def _from_keys(cls, keys: Array, height: int) -> Rows:
        keys.sort()
        repeated = keys[1:] == keys[:-1]
        if np.count_nonzero(repeated):
            keys = keys[np.append(True, ~repeated)]
        starts = keys.searchsorted(np.arange(0, (height + 1) << 32, 1 << 32, dtype=np.int64))
        return cls(starts, keys.astype(np.int32))

    def __len__(self) -> int:
        return len(self.indptr) - 1

    def __getitem__(self, row: int) -> Array:
        return self.indices[self.indptr[row] : self.indptr[row + 1]]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Rows)
            and np.array_equal(self.indptr, other.indptr)
            and np.array_equal(self.indices, other.indices)
        )

    def __hash__(self) -> int:
        return hash((self.indptr.tobytes(), self.indices.tobytes()))

    def __reduce__(self) -> tuple[type[Rows], tuple[Array, Array]]:
        return Rows, (self.indptr, self.indices)

    @cached_property
    def sizes(self) -> Array:
        return index_array(self.indptr[1:] - self.indptr[:-1])

    def is_well_formed(self) -> bool:
        """Whether the arrays keep this class's promise, which the constructor takes on trust."""
        if self._is_sorted:
            return True
        if not (self.indptr.ndim == self.indices.ndim == 1 and len(self.indptr)):
            return False
        if self.indptr[0] or self.indptr[-1] != len(self.indices) or (self.sizes < 0).any():
            return False
        rises = (np.diff(self.indices) > 0) | (np.diff(self.owners()) > 0)
        return bool(rises.all() and (self.indices >= 0).all())

    def owners(self) -> Array:
        """The row of each entry of `indices`."""
        return np.arange(len(self.indptr) - 1, dtype=np.int32).repeat(self.sizes)

    def lists(self) -> list[list[int]]:
        flat = self.indices.tolist()
        return [flat[start:end] for start, end in pairwise(self.indptr.tolist())]

    def shared_lists(self) -> list[list[int]]:
        """`lists` for those who only read. Small rows keep them."""
        lists: list[list[int]] = self.__dict__.get("_lists") or self.lists()
        if self._content is not None and len(self.indices) <= FEW_ENTRIES:
            self.__dict__["_lists"] = lists
        return lists

    def matrix(self, width: int) -> Array:
        """Whether each row holds each column; for small rows."""
        held = np.zeros((len(self.indptr) - 1, width), dtype=bool)
        held[self.owners(), self.indices] = True
        return held

    def transposed(self, width: int) -> Rows:
        return _transposed(self, width) if width <= MOST_ROWS else self._transposed(width)

    def _transposed(self, width: int) -> Rows:
        if len(self.indices) <= FEW_ENTRIES and width <= MOST_ROWS and is_small(self):
            columns: list[list[int]] = [[] for _ in range(width)]
            for place, row in enumerate(self.lists()):
                for column in row:
                    columns[column].append(place)
            return Rows([0, *accumulate(map(len, columns))], list(chain.from_iterable(columns)))
        if len(self.indices) < _WORTH_SCIPY:
            return Rows.from_pairs(self.indices, self.owners(), width)
        from scipy.sparse import csr_array

        entries = np.ones(len(self.indices), dtype=bool)
        matrix = csr_array((entries, self.indices, self.indptr), shape=(len(self), width)).tocsc()
        return Rows(matrix.indptr, matrix.indices)

    def take(self, rows: Array) -> Rows:
        """The given rows, in the given order."""
        starts = self.indptr[rows]
        sizes = self.indptr[rows + 1] - starts
        indptr = np.zeros(len(sizes) + 1, dtype=np.int64)
        sizes.cumsum(out=indptr[1:])
        places = (starts - indptr[:-1]).repeat(sizes) + np.arange(indptr[-1])
        return Rows(indptr, self.indices[places])

    def sums(self, values: Array) -> Array:
        """For each row, the sum of `values` at its entries."""
        totals = np.zeros(len(self), dtype=object if values.dtype == object else np.int64)
        filled = self.sizes > 0
        totals[filled] = np.add.reduceat(
            values[self.indices], self.indptr[:-1][filled], dtype=totals.dtype
        )
        return totals


_transposed = remembered(Rows._transposed)
