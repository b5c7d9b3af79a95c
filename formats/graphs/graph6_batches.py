"""Decoding small graph6 lines inside a kernel, for sweeps over millions of graphs."""

import numpy as np

from ...structures.kernel import inlined, kernel
from ...structures.rows import Array

# The vertices of such a graph fit in the bits of a 64-bit integer.
MOST_VERTICES = 62
_OFFSET = 63


def line_bounds(data: bytes) -> tuple[Array, Array]:
    """The bytes as an array, and where each line starts, followed by the end of the last."""
    codes = np.frombuffer(data if data.endswith(b"\n") else data + b"\n", dtype=np.uint8)
    return codes, np.append(0, np.flatnonzero(codes == ord("\n")) + 1)


@kernel
def room_for_a_graph() -> tuple[Array, Array, Array]:
    """Arrays for `decode` to fill: neighbours as bit sets, then `indptr` and `indices`."""
    n = MOST_VERTICES
    return np.empty(n, np.int64), np.empty(n + 1, np.int32), np.empty(n * n, np.int32)


@inlined
def decode(codes: Array, start: int, end: int, masks: Array, indptr: Array, indices: Array) -> int:
    """The line's number of vertices, or -1 if it is anything but plain, small, valid graph6."""
    n = np.int64(codes[start]) - _OFFSET
    if not 0 <= n <= MOST_VERTICES or end - start != 2 + (n * (n - 1) // 2 + 5) // 6:
        return -1
    for v in range(n):
        masks[v] = 0
    u, v = 0, 1
    for place in range(start + 1, end - 1):
        bits = np.int64(codes[place]) - _OFFSET
        if not 0 <= bits < 64:
            return -1
        for shift in range(5, -1, -1):
            bit = bits >> shift & 1
            if v < n:
                masks[u] |= bit << v
                masks[v] |= bit << u
            elif bit:
                return -1
            u, v = (u + 1, v) if u + 1 < v else (0, v + 1)
    indptr[0] = count = 0
    for v in range(n):
        for u in range(n):
            indices[count] = u
            count += masks[v] >> u & 1
        indptr[v + 1] = count
    return int(n)
