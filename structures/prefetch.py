"""Hints that hide the wait for memory when a kernel visits a large graph in a given order.

They change no result and do nothing in plain Python, so a reader can skip them.
"""

from typing import Any

from .kernel import compiled_as, inlined
from .rows import Array


def _prefetch_instruction() -> Any:
    from llvmlite import ir
    from numba import types
    from numba.core import cgutils
    from numba.extending import intrinsic

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        address = builder.bitcast(builder.gep(array.data, [arguments[1]]), cgutils.voidptr_t)
        word = ir.IntType(32)
        shape = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, word, word, word])
        hint = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
        builder.call(hint, [address, word(0), word(3), word(1)])

    instruction = intrinsic(lambda context, array, index: (types.void(array, index), generate))
    return lambda array, index: instruction(array, index)


@compiled_as(_prefetch_instruction)
def prefetch(array: Array, index: int) -> None:
    """Start loading `array[index]`. An index out of range is harmless."""


@inlined
def look_ahead(indptr: Array, indices: Array, order: Array, i: int, by_vertex: Array) -> None:
    """At step `i` of `order`, load the rows and the entries that the coming steps will read."""
    if i + 24 < len(order):
        prefetch(indptr, order[i + 24])
        prefetch(by_vertex, order[i + 24])
        prefetch(indices, indptr[order[i + 12]])
