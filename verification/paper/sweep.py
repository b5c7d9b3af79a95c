"""The claim algorithm-2 on whole batches of graph6 lines, in compiled code.

The kernels are those that `solve` and `check` use. A line that is not plain graph6, or on which
anything fails, goes back to the ordinary check, which explains the failure.
"""

import numpy as np

from ...classes.dually_chordal import has_maximum_neighbours, neighbourhood_search
from ...formats.graph6_batches import decode, line_bounds, room_for_a_graph
from ...oracles.word_search import has_ed
from ...problems.reach import closed_sums, count_dominators
from ...solvers.dually_chordal import choose, mark
from ...structures.kernel import kernel, run
from ...structures.rows import Array
from ..claims import BatchOutcome

_OUTSIDE_CLASS, _YES, _NO, _RERUN = range(4)
# Steps of plain Python that one byte of graph6 would cost.
_WORK_A_BYTE = 30


@kernel
def _judge(neighbours: Array, indptr: Array, indices: Array) -> int:
    order, maximum = neighbourhood_search(indptr, indices)
    if not has_maximum_neighbours(indptr, indices, order, maximum):
        return _OUTSIDE_CLASS
    n, sizes = len(order), indptr[1:] - indptr[:-1] + 1
    marked, dual = mark(indptr, indices, order, maximum, sizes)
    chosen = np.flatnonzero(choose(indptr, indices, order, maximum, marked))
    if sizes[chosen].sum() == n:
        is_solution = (count_dominators(indptr, indices, chosen) == 1).all()
        return _YES if is_solution and has_ed(neighbours) else _RERUN
    paid = np.empty_like(dual)
    closed_sums(indptr, indices, dual, paid)
    is_certificate = dual.min() >= 0 and dual.sum() < n and (paid >= sizes).all()
    return _NO if is_certificate and not has_ed(neighbours) else _RERUN


@kernel
def sweep(codes: Array, bounds: Array) -> Array:
    outcomes = np.full(len(bounds) - 1, _RERUN, np.int8)
    masks, indptr, indices = room_for_a_graph()
    for line in range(len(outcomes)):
        n = decode(codes, bounds[line], bounds[line + 1], masks, indptr, indices)
        if n >= 0:
            outcomes[line] = _judge(masks[:n], indptr[: n + 1], indices[: indptr[n]])
    return outcomes


def algorithm_2_batch(data: bytes, oracles: tuple[str, ...]) -> BatchOutcome | None:
    if set(oracles) != {"search"}:
        return None
    codes, bounds = line_bounds(data)
    outcomes = run(sweep, _WORK_A_BYTE * len(data), codes, bounds)
    outside, yes, no, _ = np.bincount(outcomes, minlength=4).tolist()
    rerun = [data[bounds[k] : bounds[k + 1] - 1] for k in np.flatnonzero(outcomes == _RERUN)]
    return BatchOutcome(outside + yes + no, yes + no, yes, no, rerun, ("search",) * bool(yes + no))
