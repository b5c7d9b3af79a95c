"""Running a kernel as plain Python on memory views, whose cells are Python's own integers.

That is about three times as fast as on NumPy's scalars, and copies nothing.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np

Function = Callable[..., Any]


def _full(shape: Any, value: int, dtype: Any) -> memoryview:
    array = np.empty(shape, dtype)
    array.fill(value)
    return array.data


# All of NumPy that such a kernel may use.
_NUMPY = SimpleNamespace(
    empty=lambda shape, dtype: np.empty(shape, dtype).data,
    zeros=lambda shape, dtype: np.zeros(shape, dtype).data,
    zeros_like=lambda view: np.zeros(view.shape, np.asarray(view).dtype).data,
    arange=lambda count, dtype: np.arange(count, dtype=dtype).data,
    full=_full,
    searchsorted=bisect_left,
    **{name: getattr(np, name) for name in ("bool_", "int8", "int32", "int64")},
)


def on_views(function: Function, reached: Collection[Function]) -> Function:
    """`function`, which calls the kernels `reached`, with views in the place of all arrays."""
    copies = {
        each: FunctionType(each.__code__, {**each.__globals__, "np": _NUMPY}) for each in reached
    }
    for copy in copies.values():
        for name in copy.__code__.co_names:
            callee = copy.__globals__.get(name)
            if isinstance(callee, FunctionType) and callee in copies:
                copy.__globals__[name] = copies[callee]
    inner = copies[function]

    def call(*args: Any) -> Any:
        views = []
        for arg in args:
            if type(arg) is np.ndarray:
                arg = arg.data
                if arg.format not in "iIlLqQbB?":  # Python integers, or a foreign layout.
                    return function(*args)
            views.append(arg)
        result = inner(*views)
        return tuple(map(_as_array, result)) if type(result) is tuple else _as_array(result)

    return call


def _as_array(value: Any) -> Any:
    return np.asarray(value) if type(value) is memoryview else value
