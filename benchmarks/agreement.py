"""Each polynomial solver against SAT and ILP, on every member of its class up to 7 vertices and on
500 random ones with up to 40. Hypergraphs are exhaustive up to n + m = 8. Arguments pick solvers.
"""

import sys
from functools import cache
from itertools import product

import networkx as nx

import effdom
from effdom.classes import FilamentModel, IntervalBigraphModel
from effdom.generators import all_graphs
from effdom.solvers import SOLVERS
from effdom.verification import Claim
from effdom.verification.claims.referee import Referee
from effdom.verification.paper.naive_definitions import agrees_with_oracles, solved_by


def interval_systems(graph, may_meet, may_overlap):
    """Every order of starts and ends in which neighbours meet and the two tests pass."""
    near = [set(row) for row in graph.adjacency.lists()]
    stack = [({}, {})]
    while stack:
        starts, ends = stack.pop()
        time, opened = len(starts) + len(ends), starts.keys() - ends.keys()
        if len(ends) == graph.n:
            yield {v: (starts[v], ends[v]) for v in starts}
        for v in set(range(graph.n)) - starts.keys():
            if all(u in near[v] or may_meet(u, v) for u in opened):
                stack.append((starts | {v: time}, ends))
        for v in opened:
            crossed = {u for u in opened if starts[u] > starts[v]}
            if near[v] <= starts.keys() and (may_overlap or crossed <= near[v]):
                stack.append((starts, ends | {v: time}))


def candidate_models(graph, name):
    if name == "interval-filament":
        yield from map(FilamentModel, interval_systems(graph, lambda u, v: True, False))
    elif nx.is_bipartite(graph.to_networkx()):
        for side in product((0, 1), repeat=graph.n):
            if all(side[u] != side[v] for u, v in graph.edges):
                for system in interval_systems(graph, lambda u, v, s=side: s[u] == s[v], True):
                    halves = ({v: system[v] for v in system if side[v] == k} for k in (0, 1))
                    yield IntervalBigraphModel(*halves)


@cache
def small_members(name):
    """effdom does not recognise these classes, so search for a model of each small graph."""
    members = []
    for graph in all_graphs(7):
        for model in candidate_models(graph, name):
            try:
                model.validate(graph)
            except effdom.InputError:
                continue
            members.append((graph, model))
            break
    return members


if __name__ == "__main__":
    for method in sys.argv[1:] or SOLVERS:
        claim = Claim(method, "agrees with SAT and ILP", (solved_by(method, largest=40),))
        verdict = effdom.verify(claim, exhaustive=7, random=500)
        assert verdict.status == "holds", verdict.counterexample
        cases = small_members(SOLVERS[method].instance_class) if SOLVERS[method].takes_model else []
        for case in cases:
            agrees_with_oracles(method)(case, Referee(claim.oracles))
        print(f"{method:<26} agreed on {verdict.premise_met + len(cases):,} instances", flush=True)
