"""The numbers that certificates and witnesses are made of, from whatever types they come in."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array, index_array
from ..common.weights import extremes, integer_array

_POSITION_LIMIT = 2**31


def integer(value: Any, what: str) -> int:
    """`value` as a Python integer. Nothing is rounded, and true is not 1."""
    if type(value) is int:
        return value
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    try:
        if is_number and int(value) == value:
            return int(value)
    except (ValueError, OverflowError):  # NaN and infinity.
        pass
    raise CheckError(f"{what} must be an integer, not {value!r}")


def listed(values: Any, what: str) -> list[Any]:
    values = values.tolist() if isinstance(values, np.ndarray) else values
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise CheckError(f"{what} must be a list, not {values!r}")
    return list(values)


def integers(values: Any, what: str) -> Array:
    """A copy of `values` in which no sum overflows, even if it is doubled."""
    if _is_flat_and_whole(values):
        return integer_array(values.copy(), headroom=2)
    entry = f"each entry of {what}"
    return integer_array((integer(value, entry) for value in listed(values, what)), headroom=2)


def positions(values: Any, what: str, least: int = 0) -> Array:
    """`values` as 32-bit positions, none of which has wrapped around."""
    array = values if _is_flat_and_whole(values) else integers(values, what)
    lowest, highest = extremes(array)
    if len(array) and not least <= lowest <= highest < _POSITION_LIMIT:
        raise CheckError(f"{what} must lie between {least} and {_POSITION_LIMIT - 1}")
    return index_array(array)


def position_lists(rows: Any, what: str) -> list[list[int]]:
    return [positions(row, what).tolist() for row in listed(rows, what)]


def _is_flat_and_whole(values: object) -> bool:
    # A subclass, such as a masked array, may sum to less than it holds.
    return type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "iu"
