"""Large, nearly tied weights: where floating-point solvers err, and that effdom does not.

An item weighs a large base times its size, plus 0 to 5. The first table asks each solver alone, by
the total weight, and is the reason for the range in which its word counts. The second compares
`auto` and `ilp` with the exact `search`, on totals from 10⁶ to 10⁹.
"""

import argparse
import sys
from collections import Counter
from random import Random
from unittest.mock import patch

import networkx as nx
import pulp

import effdom
from effdom.oracles import ORACLES
from effdom.oracles.progress import Progress

ENGINES = ("HiGHS", "GLPK_CMD", "COIN_CMD")


def near_tie(seed, least, most):
    """An exact cover, MWIS or MWDS instance whose weights sum to between 10^least and 10^most."""
    rng, n = Random(seed), 10 + seed % 9
    if seed % 3 == 0:
        order = rng.sample(range(n), n)
        edges = [rng.sample(range(n), rng.randint(2, 4)) for _ in range(3 * n)]
        edges += [order[k : k + 3] for k in range(0, n, 3)]
        kind, instance, sizes = effdom.ExactCover, effdom.Hypergraph(edges), list(map(len, edges))
    else:
        instance = nx.gnp_random_graph(n, rng.uniform(0.15, 0.5), seed=seed)
        kind = effdom.MaxWeightIndependentSet if seed % 3 == 1 else effdom.MinWeightDominatingSet
        sizes = [degree + 1 for _, degree in instance.degree]
    base = max(1, (int(10 ** rng.uniform(least, most)) - 5 * len(sizes)) // sum(sizes))
    return kind(instance, [base * size + rng.randint(0, 5) for size in sizes])


def by_ilp(problem, engine):
    chosen = ORACLES["ilp"].find(problem, Progress(), engine)
    return problem.value(problem.items[item] for item in chosen)


def unconfirmed_errors(engines, count):
    print(f"Wrong optima of the solver alone, out of {count:,} for each range of totals")
    with patch("effdom.oracles.engines.highs._LARGEST_TRUSTED", 10**9):
        for power in range(4, 9):
            wrong = Counter(dict.fromkeys(engines, 0))
            for seed in range(count):
                problem = near_tie(seed, power, power + 1)
                best = ORACLES["search"].run(problem).value
                for engine in engines:
                    try:
                        wrong[engine] += by_ilp(problem, engine) != best
                    except effdom.SolverError:
                        wrong[engine] += 1
            print(f"  10^{power} to 10^{power + 1}: {dict(wrong)}", flush=True)


def disagreements(engines, count):
    asked, wrong = Counter(), Counter()
    for seed in range(count):
        problem = near_tie(seed, 6, 9)
        best = effdom.solve(problem, "search").value
        values = {method: effdom.solve(problem, method).value for method in ("auto", "ilp")}
        if seed < count // 10:
            values |= {e: effdom.solve(problem, "ilp", engine=e).value for e in engines[1:]}
        asked.update(values.keys())
        wrong.update(method for method, value in values.items() if value != best)
    for method in asked:
        print(f"{method}: {wrong[method]} of {asked[method]:,} differ from search")
    return wrong.total()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--alone", type=int, default=1000, help="instances for each range")
    parser.add_argument("--count", type=int, default=5000, help="instances for the comparison")
    options = parser.parse_args()
    available = [engine for engine in ENGINES if pulp.getSolver(engine).available()]
    if options.alone:
        unconfirmed_errors(available, options.alone)
    sys.exit(disagreements(available, options.count) > 0)
