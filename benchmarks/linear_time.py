"""The linear-time algorithms against one SciPy breadth-first search, and against general solvers.

Each timed call is the public `effdom.solve` on a built graph with nothing cached, and includes the
check of its evidence. `--plot PATH` saves the log-log plot.
"""

import argparse
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
from hard_instances_peers import cp_sat
from large_instances import SHAPES, chordal_with_eed, dually_chordal, hypertree
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order
from timing import median_seconds, paired_seconds, peak_bytes, report

import effdom
from effdom.classes import is_chordal
from effdom.problems import PROBLEMS
from effdom.structures import dual
from effdom.structures.kernel import forced
from effdom.structures.rows import Rows

SIZES = (10**4, 10**5, 10**6)


def uncached(instance):
    if isinstance(instance, effdom.Graph):
        rows = instance.adjacency
        return effdom.Graph._from_adjacency(Rows(rows.indptr, rows.indices))
    rows = instance.members
    return effdom.Hypergraph._from_members(Rows(rows.indptr, rows.indices), instance.vertices)


def solving(name, instance, answer=None):
    def run():
        result = effdom.solve(PROBLEMS[name](uncached(instance)))
        assert result.certified
        assert answer is None or (result.status == "solved") == answer

    return run


def search(graph):
    """The matrix is built beforehand, in the form that SciPy needs no copy of."""
    rows = graph.adjacency
    matrix = csr_array((np.ones(len(rows.indices)), rows.indices.copy(), rows.indptr.copy()))

    def run():
        assert len(breadth_first_order(matrix, 0, return_predecessors=False)) == graph.n

    return run


def against_search(what, action, graph, target=None):
    ours, theirs = paired_seconds(action, search(graph))
    report(
        f"{what} / search",
        ours / theirs,
        at_most=target,
        detail=f"{ours:.3f} s, search {theirs:.3f} s",
    )
    return ours, theirs


def input_bytes(graph):
    return graph.adjacency.indptr.nbytes + graph.adjacency.indices.nbytes


def efficient_domination():
    curves = {}
    for shape in SHAPES:
        for answer in (True, False):
            what, times = f"ED, {shape}, {'yes' if answer else 'no'}", []
            for n in SIZES:
                graph = dually_chordal(shape, n, answer)
                action = solving("ed", graph, answer)
                if n < SIZES[-1]:
                    times.append(paired_seconds(action, search(graph), 15))
            times.append(against_search(f"{what}, 10^6", action, graph, 5))
            ratios = [ours / theirs for ours, theirs in times]
            growth = max(ratios[1] / ratios[0], ratios[2] / ratios[1])
            report(f"{what}: worst growth for 10 times n / search's", growth, at_most=1.5)
            report(
                f"{what}: peak memory / input", peak_bytes(action) / input_bytes(graph), at_most=5
            )
            curves[shape, answer] = times
    graph = dually_chordal("sparse", 10**7, False)
    action = solving("ed", graph, False)
    against_search("ED, sparse, no, 10^7", action, graph)
    report("ED, sparse, no, 10^7: peak memory / input", peak_bytes(action) / input_bytes(graph))
    return curves


def cadical():
    from hard_instances_peers import textbook_clauses
    from pysat.solvers import Cadical195

    def solve(problem):
        with Cadical195(bootstrap_with=textbook_clauses(problem)) as solver:
            return solver.solve()

    return solve


def peer_seconds(peer, shape, answer):
    solve, problem = peer(), effdom.EfficientDomination(dually_chordal(shape, 10**5, answer))
    start = time.perf_counter()
    assert solve(problem) == answer
    return time.perf_counter() - start


def general_solvers():
    """A process of its own for each peer, since OR-Tools and HiGHS clash in one."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        for shape in SHAPES:
            for answer in (True, False):
                ours = median_seconds(
                    solving("ed", dually_chordal(shape, 10**5, answer), answer), 15
                )
                sat, cp = (
                    pool.submit(peer_seconds, peer, shape, answer).result()
                    for peer in (cadical, cp_sat)
                )
                report(
                    f"ED, {shape}, {'yes' if answer else 'no'}, 10^5: better peer / ours",
                    min(sat, cp) / ours,
                    at_least=100,
                    detail=f"{ours:.4f} s, CaDiCaL {sat:.2f} s, CP-SAT {cp:.2f} s",
                )


def recognising(graph):
    def run():
        assert is_chordal(uncached(graph))

    return run


def chordal_graphs():
    for shape in SHAPES:
        graph = dually_chordal(shape, 10**6, True, chordal=True)
        against_search(f"chordal recognition, {shape}, 10^6", recognising(graph), graph, 12)
        against_search(f"Frank's algorithm, {shape}, 10^6", solving("mwis", graph), graph, 12)
        against_search(f"EED on chordal, {shape}, 10^6", solving("eed", graph), graph, 12)
    graph = chordal_with_eed(10**6)
    against_search("EED on chordal, triangles, yes, 10^6", solving("eed", graph, True), graph, 12)
    graph = dually_chordal("sparse", 4000, True, chordal=True)
    theirs = median_seconds(partial(nx.is_chordal, graph.to_networkx()), 1, warm=False)
    ours = median_seconds(recognising(graph), 15)
    detail = f"{ours:.5f} s, networkx {theirs:.1f} s"
    report(
        "chordal recognition, 4,000: networkx / ours", theirs / ours, at_least=500, detail=detail
    )


def huge_hyperedges():
    """Three edges with half, a third and a quarter of all vertices; in the dual, busy vertices."""
    for name, turn in (("ed", uncached), ("xc", uncached), ("eed", dual), ("mim", dual)):
        plain, huge = (
            median_seconds(solving(name, turn(hypertree(10**6, huge=count))), 3) for count in (0, 3)
        )
        what = "huge hyperedges" if turn is uncached else "busy vertices"
        report(f"{name}, 10^6, with three {what} / without", huge / plain, detail=f"{huge:.2f} s")


def plot(curves, path):
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "effdom"})
    figure, panels = plt.subplots(1, 4, figsize=(10, 3.2), sharey=True, layout="constrained")
    for panel, shape in zip(panels, SHAPES, strict=True):
        (yes, bfs), (no, _) = (zip(*curves[shape, answer], strict=True) for answer in (True, False))
        panel.loglog(SIZES, yes, "o-", color="#0072B2", label="solve, yes")
        panel.loglog(SIZES, no, "s--", color="#D55E00", label="solve, no")
        panel.loglog(SIZES, bfs, "^:", color="#555555", label="SciPy search")
        panel.set(title=shape, xlabel="vertices")
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("seconds")
    panels[-1].legend(loc="upper left")
    figure.savefig(path, metadata={"Date": None})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot")
    plot_path = parser.parse_args().plot
    with forced("compiled"):
        measured = efficient_domination()
        general_solvers()
        chordal_graphs()
        huge_hyperedges()
    if plot_path:
        plot(measured, plot_path)
