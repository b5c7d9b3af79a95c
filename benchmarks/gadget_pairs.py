"""Test `compare` against every small host: `python benchmarks/gadget_pairs.py [--pairs N]`.

The pairs are all of two-terminal gadgets with up to 4 vertices, N random ones with 5 to 7, and N
more of that size that agree in the hosts with up to 3 vertices, as chance pairs seldom do.
"Equivalent" meets all hosts with up to 5 vertices, by trying every set of vertices. "Different"
meets the oracle `search`.
"""

import argparse
import sys
import time
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations
from random import Random

import numpy as np

import effdom
from effdom.gadgets import Gadget, compare
from effdom.problems import PROBLEMS

NAMES = ("ed", "eed", "mim", "mwis", "mwds")


def gadget_of(n, edges):
    return Gadget(effdom.Graph(map(tuple, edges), vertices=range(n)), (0, 1))


@cache
def all_gadgets(most):
    """(n, edges) for each gadget with the terminals 0 and 1, up to isomorphism."""
    found = []
    for n in range(2, most + 1):
        pairs, seen = list(combinations(range(n), 2)), set()
        orders = [(0, 1, *rest) for rest in permutations(range(2, n))]
        for mask in range(1 << len(pairs)):
            edges = tuple(pair for k, pair in enumerate(pairs) if mask >> k & 1)
            if edges not in seen:
                found.append((n, edges))
                images = ((tuple(sorted((p[u], p[v]))) for u, v in edges) for p in orders)
                seen.update(tuple(sorted(image)) for image in images)
    return found


@cache
def host_rows(n, most):
    """The neighbours of each vertex in each host, with the host's own vertices from n on."""
    rows = np.zeros((len(all_gadgets(most)), n + most - 2), np.uint16)
    sizes = np.array([n + size - 2 for size, _ in all_gadgets(most)])
    for k, (_, edges) in enumerate(all_gadgets(most)):
        for edge in edges:
            u, v = (end if end < 2 else end + n - 2 for end in edge)
            rows[k, u] |= 1 << v
            rows[k, v] |= 1 << u
    return rows, sizes


@cache
def outcomes(n, edges, most):
    """For each problem, the optimum or the answer in each host."""
    rows, sizes = host_rows(n, most)
    rows = rows.copy()
    for u, v in edges:
        rows[:, u] |= 1 << v
        rows[:, v] |= 1 << u
    sets = np.arange(1 << rows.shape[1], dtype=np.uint16)
    present = sets < (1 << sizes)[:, None]
    good = {name: present.copy() for name in NAMES}
    for v, near in enumerate(rows.T):
        hits, inside = np.bitwise_count(near[:, None] & sets), (sets >> v & 1).astype(bool)
        absent = (v >= sizes)[:, None]
        good["ed"] &= (hits + inside == 1) | absent
        good["mwds"] &= (hits + inside >= 1) | absent
        good["mwis"] &= ~inside | (hits == 0)
        good["mim"] &= ~inside | (hits == 1)  # The set holds the ends of the chosen edges.
        good["eed"] &= hits == np.where(inside, 1, np.bitwise_count(near)[:, None])
    size = np.bitwise_count(sets)
    found = {name: good[name].any(axis=1) for name in ("ed", "eed")}
    found["mwis"], found["mim"] = ((good[name] * size).max(axis=1) for name in ("mwis", "mim"))
    found["mim"] //= 2
    found["mwds"] = np.where(good["mwds"], size, 99).min(axis=1)
    return {name: each.astype(int) for name, each in found.items()}


@cache
def by_oracle(name, graph):
    result = effdom.solve(PROBLEMS[name](graph), "search")
    return result.status == "solved" if name in ("ed", "eed") else result.value


def judged(name, first, second):
    """The status, or "wrong"."""
    gadgets = gadget_of(*first), gadget_of(*second)
    found = compare(name, *gadgets)
    if found.status == "equivalent":
        is_joined = (0, 1) in first[1] + second[1]
        allowed = [not (is_joined and (0, 1) in edges) for _, edges in all_gadgets(5)]
        moves = outcomes(*second, 5)[name] - outcomes(*first, 5)[name]
        return found.status if (moves[allowed] == found.offset).all() else "wrong"
    glued = ([by_oracle(name, each.glued(host)) for each in gadgets] for host in found.hosts)
    moves = {after - before for before, after in glued} | ({0} if "ed" in name else set())
    return found.status if len(moves) > 1 or found.status == "undecided" else "wrong"


def random_pairs(name, count, seed=0):
    rng, pool, alike = Random(seed), [], defaultdict(list)
    for _ in range(count // 2 + 2):
        n, density = rng.randint(5, 7), rng.uniform(0.15, 0.6)
        pool.append((n, tuple(e for e in combinations(range(n), 2) if rng.random() < density)))
        seen = outcomes(*pool[-1], 3)[name]
        alike[tuple(seen if "ed" in name else seen - seen[0])].append(pool[-1])
    groups = [group for group in alike.values() if len(group) > 1]
    return {
        "random": [rng.sample(pool, 2) for _ in range(count)],
        "alike": [rng.sample(rng.choice(groups), 2) for _ in range(count * bool(groups))],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=2000)
    count, wrong = parser.parse_args().pairs, 0
    print(f"{len(all_gadgets(4))} small gadgets, {len(all_gadgets(5))} hosts")
    small = list(combinations_with_replacement(all_gadgets(4), 2))
    for name in NAMES:
        for kind, pairs in {"small": small, **random_pairs(name, count)}.items():
            tally = Counter(judged(name, *pair) for pair in pairs)
            wrong += tally["wrong"]
            counts = (f"{tally[k]} {k}" for k in ("equivalent", "different", "undecided", "wrong"))
            print(f"{name:5}{kind:7}", ", ".join(counts), flush=True)
    print(f"{time.process_time():.0f} CPU seconds")
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main())
