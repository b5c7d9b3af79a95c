"""Not in the paper: the method `auto`, held against the plain oracles.

`auto` settles a small instance by search at once. So each part also runs it without its brief
tries, and presolve, parity and the race have to do the work.
"""

import math
from contextlib import suppress
from dataclasses import replace
from random import Random

from ...dispatch import solve
from ...dispatch.auto import STEPS
from ...generators.unstructured import shuffled_graph
from ...oracles.portfolio.race import DECLINED, Reports, solve_by_components
from ...oracles.progress import News, Progress, Strategy
from ...oracles.registry import final_result
from ...problems import PROBLEMS
from ...problems.encodings.constraints import Constraints
from ...structures import Graph, Instance
from ..claims.claim import Claim, Part, Telling
from ..claims.referee import Referee
from ..instances.families import Family

_PRESOLVE, _PARITY, _RACE = (f"settled by {step}" for step in ("presolve", "parity", "the race"))


def _lift_of_clique(n: int, rng: Random) -> Graph:
    """A cover of K4 or K5, in which each fibre is an e.d. set; mostly with two edges switched.

    It is regular and its order is a multiple of |N[v]|, so little is left to presolve.
    """
    size = rng.choice([4, 5])
    fibre = max(2, n // size)
    edges = [
        (a * fibre + k, b * fibre + image)
        for b in range(size)
        for a in range(b)
        for k, image in enumerate(rng.sample(range(fibre), fibre))
    ]
    for _ in range(rng.choice([0, 1, 2])):
        i, j = rng.sample(range(len(edges)), 2)
        (u, v), (x, y) = edges[i], edges[j]
        if len({u, v, x, y}) == 4:
            edges[i], edges[j] = (u, x), (v, y)
    return shuffled_graph(size * fibre, edges, rng)


def _in_turn(strategies: list[Strategy], constraints: Constraints, _: float) -> Reports:
    """A race without processes or chance: all the news first, and the size picks the winner."""
    endings = []
    for place, strategy in enumerate(strategies):
        heard: list[News] = []
        with suppress(*DECLINED):
            endings.append((place, "done", strategy(constraints, Progress(listener=heard.append))))
        yield from ((place, "news", news) for news in heard)
    yield endings[constraints.size % len(endings)]


def _part(name: str, family: Family, share: float, *brief_tries: str) -> Part:
    tried = ("presolve", *brief_tries)
    kept = (s for s in STEPS if s.stage == "race" or (s.stage != "whole" and s.method in tried))
    steps = [replace(step, seconds=math.inf) for step in kept]

    def check(instance: Instance, referee: Referee) -> bool | None:
        problem = PROBLEMS[name].posed(instance)
        method, chosen = solve_by_components(problem, Progress(), steps, _in_turn)
        referee.confirm(problem, final_result(problem, method, chosen))
        referee.tell(
            _PRESOLVE if method == "presolve" else _PARITY if method in brief_tries else _RACE
        )
        return referee.confirm(problem, solve(problem))

    # Running every contender is too slow for all small instances.
    cases = tuple(map(Telling, (_PRESOLVE, _PARITY, _RACE)))
    return Part(family, check, None, 4, share, telling=cases)


_COVERS = Family("graph", weighted="vertex", sizes=(12, 40), generator=_lift_of_clique)

CLAIMS = (
    Claim(
        "remark-auto",
        "presolve, parity and the race of the method auto answer as the plain oracles do",
        (
            _part("ed", _COVERS, 0.25, "parity"),
            _part("ed", _COVERS, 0.05),
            _part("ed", Family("graph", "ed", "vertex", (6, 30)), 0.25, "parity"),
            _part("eed", Family("graph", "eed", "edge", (6, 14)), 0.15),
            _part("xc", Family("hypergraph", "xc", "edge", (6, 20), secondary=True), 0.25),
            _part("mwis", Family("graph", None, "vertex", (10, 24)), 0.2),
            _part("mwds", Family("graph", None, "vertex", (8, 16)), 0.15),
            _part("mim", Family("graph", None, "edge", (6, 10)), 0.15),
        ),
        oracles=("sat", "search"),
    ),
)
