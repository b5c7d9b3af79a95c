"""The method `width` on narrow instances, randomly relabelled, against Ganak and their own length.

    python benchmarks/narrow_instances.py [--quick]

It needs `pip install pyganak`. `--quick` leaves Ganak out, and times each job once.
"""

import argparse
import random
import time
from functools import partial

import networkx as nx
from timing import median_seconds, paired_seconds, peak_bytes, report

import effdom
from effdom.oracles import ORACLES
from effdom.problems.encodings.cnf import Formula
from effdom.structures.kernel import forced


def relabelled(graph, seed=1):
    rng = random.Random(seed)
    number = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    shuffled = nx.empty_graph(len(graph))
    edges = [(number[u], number[v]) for u, v in graph.edges]
    shuffled.add_edges_from(rng.sample(edges, len(edges)))
    return shuffled


def matchings(rows, columns):
    return effdom.ExactCover(relabelled(nx.grid_2d_graph(rows, columns)))


def domination(rows, columns):
    return effdom.MinWeightDominatingSet(relabelled(nx.grid_2d_graph(rows, columns)))


def induced_matching_of_tree(n):
    return effdom.MaxInducedMatching(relabelled(nx.barabasi_albert_graph(n, 1, seed=1)))


def optimum(problem, method):
    return effdom.solve(problem, method).value


def known_values():
    """The values come from a separate transfer-matrix program."""
    for name, problem, ask, expected in [
        ("perfect matchings of 10 × 10", matchings(10, 10), effdom.count, 258_584_046_368),
        ("perfect matchings of 12 × 12", matchings(12, 12), effdom.count, 53_060_477_521_960_000),
        ("perfect matchings of 2 × 100", matchings(2, 100), effdom.count, 573147844013817084101),
        ("γ of 8 × 100", domination(8, 100), optimum, 189),
    ]:
        for method in ("width", "auto"):
            start, cpu = time.perf_counter(), time.process_time()
            value = ask(problem, method)
            seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
            assert value == expected, f"{method} gives {value} for {name}"
            report(f"{name}, {method}, seconds", seconds, at_most=10, detail=f"{cpu:.2f} s of CPU")


def against_ganak(repeats):
    import pyganak

    problem, counts = matchings(10, 10), set()

    def ganak():
        counter = pyganak.Counter()
        counter.add_clauses(Formula(problem.constraints()).clauses)
        counts.add(counter.count())

    ours = median_seconds(lambda: counts.add(effdom.count(problem)), repeats)
    theirs = median_seconds(ganak, 1, warm=False)
    assert len(counts) == 1, f"the counts differ: {counts}"
    detail = f"{theirs:.1f} s and {ours:.3f} s"
    report("Ganak / count, perfect matchings of 10 × 10", theirs / ours, at_least=20, detail=detail)


def growth(repeats):
    # `solve` may work in a child process, whose memory would not be seen.
    solve = ORACLES["width"].run
    for name, make, length, ask in [
        ("γ of 6 × n", partial(domination, 6), 50, solve),
        ("perfect matchings of 6 × n", partial(matchings, 6), 50, count),
        ("MIM of a tree with hubs", induced_matching_of_tree, 300, solve),
    ]:
        jobs = [partial(ask, make(n)) for n in (length, 10 * length)]
        what = f"{name}, n = {length} to {10 * length}"
        short, long = paired_seconds(*jobs, repeats)
        report(f"{what}, time", long / short, at_most=15, detail=f"{short:.2f} s, {long:.2f} s")
        short, long = (peak_bytes(job) / 1e6 for job in jobs)
        report(f"{what}, memory", long / short, at_most=15, detail=f"{short:.1f} MB, {long:.1f} MB")


def count(problem):
    return effdom.count(problem, "width")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true")
    quick = parser.parse_args().quick
    with forced("compiled"):
        count(matchings(2, 2))
        effdom.count(matchings(2, 2))
    known_values()
    growth(1 if quick else 5)
    if not quick:
        against_ganak(5)


if __name__ == "__main__":
    main()
