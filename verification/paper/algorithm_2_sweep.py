"""The claim algorithm-2 on whole batches of graph6 lines, in compiled code.

The kernels are those that `solve` and `check` use. A line that is not plain graph6, or on which
anything fails, goes back to the ordinary check, which explains the failure. Under each weighting,
the dual solution must prove the chosen set to be the cheapest.
"""

import zlib

import numpy as np

from ...classes.recognisers.dually_chordal import has_maximum_neighbours, neighbourhood_search
from ...formats.graphs.graph6 import from_graph6
from ...formats.graphs.graph6_batches import decode, line_bounds, room_for_a_graph
from ...oracles.engines.small_graph_search import has_ed
from ...problems.common.reach import closed_sums, count_dominators
from ...solvers.algorithm_2 import choose, mark
from ...structures.kernel import kernel, run
from ...structures.rows import Array
from ..claims.claim import BatchOutcome
from ..instances.families import WEIGHTINGS

# A failure under weighting number k is _BAD_WEIGHTING + k.
_OUTSIDE_CLASS, _YES, _NO, _RERUN, _BAD_WEIGHTING = range(5)
# Each line reads its costs from its own place in one random row for each weighting.
_PLACES, _MOST_VERTICES, _HIGHEST_COST = 1021, 64, 100
# Steps of plain Python that one byte of graph6 would cost.
_WORK_A_BYTE = 30


@kernel
def _is_right_with_costs(
    indptr: Array, indices: Array, order: Array, maximum: Array, costs: Array, solvable: bool
) -> bool:
    n, sizes = len(order), indptr[1:] - indptr[:-1] + 1
    weight = sizes.astype(np.int64) * (_HIGHEST_COST * n + 1) - costs[:n]
    marked, dual = mark(indptr, indices, order, maximum, weight)
    chosen = np.flatnonzero(choose(indptr, indices, order, maximum, marked))
    if not solvable:
        return bool(sizes[chosen].sum() != n)
    paid = np.empty_like(dual)
    closed_sums(indptr, indices, dual, paid)
    is_optimal = (paid >= weight).all() and dual.sum() == weight[chosen].sum()
    return bool(is_optimal and (count_dominators(indptr, indices, chosen) == 1).all())


@kernel
def _judge(neighbours: Array, indptr: Array, indices: Array, costs: Array) -> int:
    order, maximum = neighbourhood_search(indptr, indices)
    if not has_maximum_neighbours(indptr, indices, order, maximum):
        return _OUTSIDE_CLASS
    answer = _answer(neighbours, indptr, indices, order, maximum)
    for k in range(0 if answer == _RERUN else len(costs)):
        if not _is_right_with_costs(indptr, indices, order, maximum, costs[k], answer == _YES):
            return _BAD_WEIGHTING + k
    return answer


@kernel
def _answer(neighbours: Array, indptr: Array, indices: Array, order: Array, maximum: Array) -> int:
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
def sweep(codes: Array, bounds: Array, costs: Array) -> Array:
    outcomes = np.full(len(bounds) - 1, _RERUN, np.int8)
    masks, indptr, indices = room_for_a_graph()
    for line in range(len(outcomes)):
        n = decode(codes, bounds[line], bounds[line + 1], masks, indptr, indices)
        if n >= 0:
            own = costs[:, line % _PLACES :]
            outcomes[line] = _judge(masks[:n], indptr[: n + 1], indices[: indptr[n]], own)
    return outcomes


def algorithm_2_batch(data: bytes, oracles: tuple[str, ...]) -> BatchOutcome | None:
    if set(oracles) != {"search"}:
        return None
    codes, bounds = line_bounds(data)
    rng, shape = np.random.RandomState(zlib.crc32(data)), (WEIGHTINGS, _PLACES + _MOST_VERTICES)
    costs = rng.randint(1, _HIGHEST_COST + 1, shape, np.int64)
    outcomes = run(sweep, _WORK_A_BYTE * len(data), codes, bounds, costs)
    outside, yes, no = np.bincount(outcomes, minlength=3).tolist()[:3]
    suspects = []
    for k in np.flatnonzero(outcomes >= _BAD_WEIGHTING):
        graph = from_graph6(data[bounds[k] : bounds[k + 1] - 1].decode().strip())
        own = costs[outcomes[k] - _BAD_WEIGHTING, k % _PLACES :][: graph.n]
        suspects.append(graph.with_weights(vertices=own.tolist()))
    rerun = [data[bounds[k] : bounds[k + 1] - 1] for k in np.flatnonzero(outcomes == _RERUN)]
    met = yes + no
    consulted = ("search",) * bool(met)
    return BatchOutcome(outside + met, met, yes, no, rerun, consulted, WEIGHTINGS * met, suspects)
