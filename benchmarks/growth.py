"""Each polynomial solver's measured growth exponent, beside its stated bound.

The exponent is the slope of time against the number of items (vertices or edges) on a log-log
scale, over three sizes. Times include recognition and the check of the answer.
"""

from functools import partial

import numpy as np
from large_instances import band, chordal_with_eed, dually_chordal, hypertree
from timing import median_seconds, peak_bytes, report

import effdom
from effdom.problems import PROBLEMS
from effdom.solvers import SOLVERS
from effdom.structures import dual
from effdom.structures.kernel import forced


def instances(solver):
    """Three instances of growing size, each with its model or None."""
    name = solver.instance_class
    if name in ("hypertree", "alpha-acyclic"):
        sizes = (
            (5_000, 20_000, 80_000) if solver.name.endswith("chain") else (20_000, 80_000, 320_000)
        )
        return [
            (dual(hypertree(n)) if name == "alpha-acyclic" else hypertree(n), None) for n in sizes
        ]
    if name in ("chordal", "dually-chordal"):
        sparse = partial(dually_chordal, "sparse", answer=False, chordal=name == "chordal")
        make = chordal_with_eed if solver.problem == "eed" else sparse
        return [(make(n), None) for n in (20_000, 80_000, 320_000)]
    on_edges = PROBLEMS[solver.problem].item == "edge"
    bands = [band(n // 2, 1) if on_edges else band(n, n // 20) for n in (60, 120, 240)]
    return [(graph, models.get(name)) for graph, models in bands]


def exponent(solver):
    counts, times = [], []
    for instance, model in instances(solver):
        problem = PROBLEMS[solver.problem](instance)
        action = partial(effdom.solve, problem, solver.name, model=model)
        result = action()
        if not result.certified:
            truth = effdom.solve(problem, "ilp")
            assert (result.status, result.value) == (truth.status, truth.value)
        counts.append(problem.item_count)
        times.append(median_seconds(action, 3, warm=False))
    slope = np.polyfit(np.log(counts), np.log(times), 1)[0]
    report(
        f"{solver.name}: exponent",
        slope,
        detail=f"{solver.time}; {times[-1]:.3f} s at {counts[-1]:,}",
    )


def stays_linear(what, kind, tails):
    costs = []
    for n in (10**5, 10**6):
        graph = effdom.Graph._from_ends(range(n + 1), tails(n), np.arange(1, n + 1))

        def action(graph=graph):
            assert effdom.solve(kind(effdom.Graph._from_adjacency(graph.adjacency))).certified

        costs.append((median_seconds(action), peak_bytes(action)))
    (time_small, bytes_small), (time_large, bytes_large) = costs
    report(f"{what}: time, 10^6 / 10^5", time_large / time_small, detail=f"{time_large:.3f} s")
    report(
        f"{what}: memory, 10^6 / 10^5",
        bytes_large / bytes_small,
        detail=f"{bytes_large / 1e6:.0f} MB",
    )


if __name__ == "__main__":
    with forced("compiled"):
        for each in SOLVERS.values():
            exponent(each)
        stays_linear("EED on a star", effdom.EfficientEdgeDomination, np.zeros)
        stays_linear("ED on a path", effdom.EfficientDomination, np.arange)
