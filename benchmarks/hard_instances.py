"""`auto` against short models for CP-SAT, HiGHS, RC2 and xcover, on instances in no easy class.

    python benchmarks/hard_instances.py [--cap S] [--only SOLVER]... [--release] [NAME_PART]...

docs/oracles.md describes the method. It needs `pip install ortools xcover`.
With --release the only peer is `auto` of release f001a37, which needs a clone and nothing else.
"""

import argparse
import importlib.util
import io
import math
import random
import signal
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from functools import partial
from pathlib import Path

import networkx as nx
from hard_instances_peers import PEERS, xcover_covers
from small_instances import RELEASE, ROOT
from timing import cpu_seconds, median_seconds, report

import effdom
from effdom import reductions
from effdom.problems import PAPER_PROBLEMS, PROBLEMS
from effdom.processes import run_apart
from effdom.structures.kernel import forced

PUBLIC = Path(__file__).resolve().parents[2] / "shared" / "instances"
PENTOMINOES = "dlx/pentomino_4_15.xc"
FILES = [
    ("mim", "metis/power.graph"),
    ("mwis", "metis/power.graph"),
    ("mim", "edgelist/inf-euroroad.edges"),
    ("mim", "dimacs/homer.col"),
    ("mim", "dimacs/queen8_8.col"),
    ("mim", "pace/ex001.gr.xz"),
    ("mim", "graph6/cagesk7g05.g6"),
    ("mwis", "pace/exact_017.gr"),
    ("mwds", "edgelist/as20000102.txt"),
    ("xc", "pace/exact_096.hgr"),
    ("xc", PENTOMINOES),
]


def cubic(n):
    return nx.random_regular_graph(3, n, seed=1)


def torus(side):
    return nx.grid_2d_graph(side, side, periodic=True)


def weighted(name, graph):
    rng, count = random.Random(1), PROBLEMS[name](graph).item_count
    return PROBLEMS[name](graph, [rng.randint(1, 100) for _ in range(count)])


def triples(n, m):
    rng = random.Random(1)
    return effdom.ExactCover(effdom.Hypergraph([rng.sample(range(n), 3) for _ in range(m)]))


def gadget(reduction, source):
    return reduction.apply(source).target


def instances():
    ed, eed, mim, mwis, mwds = (PROBLEMS[name] for name in ("ed", "eed", "mim", "mwis", "mwds"))
    made = {
        "ed cubic 4000": lambda: ed(cubic(4000)),
        "eed cubic 4000": lambda: eed(cubic(4000)),
        "mwis cubic 180": lambda: mwis(cubic(180)),
        "mwis cubic 300, weighted": lambda: weighted("mwis", cubic(300)),
        "mim cubic 70": lambda: mim(cubic(70)),
        "mwds cubic 100": lambda: mwds(cubic(100)),
        "mwis G(120, 0.3)": lambda: mwis(nx.gnp_random_graph(120, 0.3, seed=1)),
        "ed torus grid 60": lambda: ed(torus(60)),
        "mim grid 11": lambda: mim(nx.grid_2d_graph(11, 11)),
        "mwds grid 12": lambda: mwds(nx.grid_2d_graph(12, 12)),
        "ed hypercube 9": lambda: ed(nx.hypercube_graph(9)),
        "mim hypercube 6": lambda: mim(nx.hypercube_graph(6)),
        "mwds hypercube 6, weighted": lambda: weighted("mwds", nx.hypercube_graph(6)),
        "xc gadget of 330 triples": lambda: gadget(reductions.xc_to_acyclic_xc, triples(150, 330)),
        "mwis gadget of cubic 60": lambda: gadget(reductions.mis_to_square_mis, mwis(cubic(60))),
    }
    if not PUBLIC.is_dir():
        print("The public instance files are not beside this checkout; running the others.")
        return made
    return {f"{name} {Path(file).name}": partial(read, name, file) for name, file in FILES} | made


def read(name, file):
    return PROBLEMS[name](effdom.read(PUBLIC / file))


def auto(package=effdom):
    import highspy  # noqa: F401
    import pysat.examples.rc2  # noqa: F401

    with forced("compiled"):  # As xcover's compiled code is, it is loaded before the clock starts.
        package.count(package.ExactCover(nx.complete_graph(8)))
        if package is effdom:
            effdom.count(effdom.ExactCover(nx.complete_graph(2)), "width")
        for name in PAPER_PROBLEMS:
            kind = getattr(package, PROBLEMS[name].__name__)
            package.solve(kind(nx.petersen_graph()))
            package.solve(kind(nx.cycle_graph(43)))

    def solve(problem):
        result = package.solve(problem)
        solved = result.status == "solved"
        return result.value if problem.sense and solved else solved

    solve.restate = partial(restated, package)
    return solve


def restated(package, problem):
    """The problem in the classes of `package`, with its vertices and edges in the same order."""
    instance = problem.instance
    edges, vertices = instance.members.lists(), range(instance.n)
    if isinstance(instance, effdom.Graph):
        copy = package.Graph(edges, vertices=vertices)
    else:
        copy = package.Hypergraph(edges, vertices=vertices, secondary=problem.optional)
    weights = problem.weights and problem.weights.numbers()
    return getattr(package, PROBLEMS[problem.name].__name__)(copy, weights)


def released(folder):
    """Release f001a37, imported beside this checkout under another name."""
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    spec = importlib.util.spec_from_file_location("released", Path(folder, "__init__.py"))
    sys.modules["released"] = package = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    return package


def compare_with_release(chosen, cap, clock):
    with tempfile.TemporaryDirectory() as folder:
        solvers = {"auto": auto, RELEASE: partial(auto, released(folder))}
        for prepare in solvers.values():  # Here, so that the runs inherit what is loaded.
            prepare()
        table = compare(chosen, solvers, cap, clock)
    mean = statistics.geometric_mean(row["auto"] / row[RELEASE] for row in table.values())
    report(f"auto / {RELEASE}'s, geometric mean", mean, at_most=1, detail=f"{len(table)} instances")


def timed(prepare, problem, cap, clock, _):
    solve = prepare()
    restate = getattr(solve, "restate", lambda same: same)
    solve(restate(effdom.EfficientDomination(nx.cycle_graph(6))))
    problem = restate(problem)
    signal.setitimer(signal.ITIMER_REAL, cap)  # Its signal ends this process.
    start = clock()
    return solve(problem), clock() - start


def measure(prepare, problem, cap, clock):
    """The answer and the seconds, from a process of its own: ortools and highspy may clash."""
    try:
        return run_apart(partial(timed, prepare, problem, cap, clock), math.inf)
    except effdom.SolverError as error:
        if signal.strsignal(signal.SIGALRM) not in str(error):
            raise
        return None, cap


def compare(chosen, solvers, cap, clock=time.perf_counter):
    print(f"{'seconds, counted at a cap of ' + str(cap):<34}", *(f"{n:>8}" for n in solvers))
    table = {}
    for name, build in chosen.items():
        problem = build()
        runs = {
            solver: measure(prepare, problem, cap, clock)
            for solver, prepare in solvers.items()
            if solver != "xcover" or problem.sense is None
        }
        answers = {answer for answer, _ in runs.values()} - {None}
        assert len(answers) <= 1, f"the solvers disagree on {name}: {runs}"
        table[name] = row = {solver: seconds for solver, (_, seconds) in runs.items()}
        cells = (f"{row[solver]:8.2f}" if solver in row else " " * 8 for solver in solvers)
        print(f"{name:<34}", *cells, "", *answers, flush=True)
    return table


def summarise(table):
    for peer in PEERS:
        if ratios := [row["auto"] / row[peer] for row in table.values() if peer in row]:
            mean, detail = statistics.geometric_mean(ratios), f"{len(ratios)} instances"
            report(f"auto / {peer}, geometric mean", mean, at_most=1, detail=detail)
    shares = {
        name: row["auto"] / (1.5 * min(row[peer] for peer in PEERS if peer in row) + 0.2)
        for name, row in table.items()
    }
    worst = max(shares, key=shares.get)
    for name in [name for name, share in shares.items() if share > 1] or [worst]:
        report("auto / (1.5 × the best peer + 0.2 s), worst", shares[name], at_most=1, detail=name)


def compare_counting():
    problem = read("xc", PENTOMINOES)
    counters = (lambda: effdom.count(problem), lambda: sum(1 for _ in xcover_covers(problem)))
    counts = {counter() for counter in counters}
    assert len(counts) == 1, f"the counts differ: {counts}"
    ours, theirs = (median_seconds(counter, repeats=1, warm=False) for counter in counters)
    detail = f"{counts.pop()} tilings, {ours:.2f} s and {theirs:.2f} s"
    report("count / xcover, pentomino_4_15.xc", ours / theirs, at_most=1, detail=detail)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help='run the names that hold one; "count" counts')
    parser.add_argument("--cap", type=float, default=10)
    parser.add_argument("--only", action="append", choices=["auto", *PEERS])
    parser.add_argument("--release", action="store_true", help=f"compare with {RELEASE} alone")
    parser.add_argument(
        "--cpu", action="store_true", help="with --release: CPU time, not wall time"
    )
    options = parser.parse_args()

    def is_wanted(name):
        return any(part in name for part in options.parts or [""])

    solvers = {"auto": auto, **PEERS}
    solvers = {name: solvers[name] for name in options.only or solvers}
    chosen = {name: build for name, build in instances().items() if is_wanted(name)}
    if options.release:
        compare_with_release(chosen, options.cap, cpu_seconds if options.cpu else time.perf_counter)
        return
    if chosen:
        table = compare(chosen, solvers, options.cap)
        if not options.only:
            summarise(table)
    if PUBLIC.is_dir() and is_wanted("count"):
        compare_counting()


if __name__ == "__main__":
    main()
