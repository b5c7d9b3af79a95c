"""Sparse networks: MWIS against KaMIS, and answers under a time limit against the greedy rules.

It needs Linux and `pip install chszlablib`. docs/oracles.md describes the method.
A quick run: --sizes 10000 --limit 2
"""

import argparse
import math
import os
import statistics
import time
from functools import partial

import numpy as np
from network_graphs import KINDS, network
from network_greedy import GREEDY
from scipy.sparse import block_array
from timing import cpu_seconds, report

import effdom
from effdom.errors import OutOfTime
from effdom.oracles.engines.greedy import greedy
from effdom.oracles.portfolio.local_search import annealed
from effdom.oracles.progress import Progress
from effdom.problems import PROBLEMS
from effdom.processes import run_apart
from effdom.structures.kernel import forced


def clocks():
    return np.array([time.perf_counter(), cpu_seconds()])


def timed(action, _=None):
    start = clocks()
    return action(), clocks() - start


def kamis(matrix, weights, cap):
    from chszlablib import Graph, IndependenceProblems

    graph = Graph.from_csr(matrix.indptr.astype(np.int64), matrix.indices, weights)
    return lambda: IndependenceProblems.branch_reduce(graph, time_limit=2 * cap).weight


def capped(action, cap):
    """The value and both times, from a process of its own; None if it takes over `cap` seconds."""
    try:
        return run_apart(partial(timed, action), time.monotonic() + cap)
    except OutOfTime:
        return None, np.array([cap, cap])


def compare_exact(networks, cap):
    ratios = []
    for name, build in networks.items():
        matrix, weights = build()
        problem = effdom.MaxWeightIndependentSet(effdom.Graph(matrix), weights.tolist())
        theirs, their_times = capped(kamis(matrix, weights, cap), cap)
        ours, our_times = capped(lambda problem=problem: effdom.solve(problem).value, cap)
        assert None in (ours, theirs) or ours == theirs, f"{name}: {ours} but KaMIS {theirs}"
        detail = f"{our_times[0]:.2f} and {their_times[0]:.2f} s; values {ours} and {theirs}"
        report(f"MWIS / KaMIS, {name}", our_times[0] / their_times[0], detail=detail)
        if theirs is not None:
            ratios.append(our_times / their_times)
    if ratios:
        wall, cpu = map(statistics.geometric_mean, zip(*ratios, strict=True))
        detail = f"{len(ratios)} networks that it solves; {cpu:.2f} in CPU time"
        report("MWIS / KaMIS, geometric mean", wall, at_most=2, detail=detail)


def compare_limited(networks, limit):
    slowest, poorest = (0, ""), (math.inf, "")
    for name, build in networks.items():
        matrix, weights = build()
        graph = effdom.Graph(matrix)
        arrays = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64), weights
        for kind, rule in GREEDY.items():
            problem = PROBLEMS[kind](graph, None if kind == "mim" else weights.tolist())
            result, (seconds, _) = timed(partial(effdom.solve, problem, timeout=limit))
            plain = rule(*arrays)
            quality = (result.value / plain) ** (-1 if kind == "mwds" else 1)
            detail = f"{result.value} and {plain}; {result.status} in {seconds:.2f} s"
            report(f"times as good as greedy, {kind}, {name}", quality, detail=detail)
            slowest = max(slowest, (seconds, f"{kind}, {name}"))
            poorest = min(poorest, (quality, f"{kind}, {name}"))
    report(
        f"seconds with timeout={limit:g}, worst", slowest[0], at_most=limit + 1, detail=slowest[1]
    )
    report("times as good as greedy, worst", poorest[0], at_least=1, detail=poorest[1])


def two_hubs(n=20_000):
    matrix = block_array([[None, np.ones((2, n), bool)], [np.ones((n, 2), bool), None]])
    return matrix.tocsr(), np.random.default_rng(2).integers(1, 201, n + 2)


def load_kernels():
    """KaMIS is compiled and imported before the clock starts, and so are our kernels."""
    import highspy  # noqa: F401
    import pysat.solvers  # noqa: F401

    graph = effdom.Graph(network("road", 400)[0])
    with forced("compiled"):
        for kind in GREEDY:
            problem = PROBLEMS[kind](graph)
            effdom.solve(problem)
            form = problem.sparse()
            list(annealed(form, greedy(form, Progress()), Progress(), 2))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--only", choices=["exact", "limited"])
    parser.add_argument("--cap", type=float, default=60, help="seconds for an exact run")
    parser.add_argument("--limit", type=float, default=5, help="the timeout of the others")
    parser.add_argument("--cold", metavar="FOLDER", help="an empty kernel cache; load nothing")
    options = parser.parse_args()
    networks = {
        f"{kind} {n:,}": partial(network, kind, n) for n in options.sizes for kind in options.kinds
    }
    if options.cold:
        os.environ["EFFDOM_CACHE"] = options.cold
    else:
        load_kernels()
    if options.only != "limited":
        compare_exact(networks, options.cap)
    if options.only != "exact":
        compare_limited(networks | {"K(2,20000)": two_hubs}, options.limit)


if __name__ == "__main__":
    main()
