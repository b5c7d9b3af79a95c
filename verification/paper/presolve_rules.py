"""Not in the paper: each rule of presolve, held against the plain oracles.

An optimum of what the rules leave must lift to an optimum, of the gain that they promise. A rule
counts as a telling case where it has fired.
"""

from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import Any

import numpy as np

from ...generators.unstructured import shuffled_graph
from ...oracles.engines.core_guided import solve_by_cores
from ...oracles.portfolio.presolve import covers, independent_sets, packings
from ...oracles.portfolio.presolve.shrunk import Shrunk
from ...oracles.progress import Progress
from ...oracles.registry import final_result
from ...problems import PROBLEMS
from ...structures import Graph, Instance
from ..claims.claim import Claim, Part, Telling, require
from ..claims.referee import Referee
from ..instances.families import Family


def _network(item: str, n: int, rng: Random) -> Graph:
    """A small network with triangles, squares and twins. Weights are often tied or far apart."""
    near: list[set[int]] = [set()]
    most = rng.choice([2, 2, 3] if item == "edge" else [2, 3, 4, 5])
    for v in range(1, n):
        own = set(rng.sample(range(v), min(v, rng.randint(max(most - 2, 1), most))))
        near.append(set(near[rng.randrange(v)]) if v > 0.7 * n and rng.random() < 0.6 else own)
        for u in near[v]:
            near[u].add(v)
    graph = shuffled_graph(n, [(u, v) for v, row in enumerate(near) for u in row if u < v], rng)
    if item == "edge" and rng.random() < 0.3:  # On a long cycle no edge is simplicial.
        graph = shuffled_graph(n, [(v, (v + 1) % n) for v in range(n)] + [(0, n // 2)], rng)
    choices = rng.choice(
        [(1, 2, 3), (2, 3, 4, 5), range(1, 30), (1, 1, 1, 2, 3, 20), (1,) * 7 + (30,)]
    )
    count = graph.m if item == "edge" else n
    return graph.with_weights_on(item, [rng.choice(choices) for _ in range(count)])


def _claim(
    name: str,
    shrink: Callable[[Any, Progress], Shrunk],
    rules: Sequence[str],
    sizes: tuple[int, int],
) -> Claim:
    def check(instance: Instance, referee: Referee) -> bool | None:
        problem = PROBLEMS[name].posed(instance)
        if not problem.item_count or (whole := problem.sparse()) is None:
            return None
        shrunk = shrink(whole, Progress())
        rest = shrunk.rest
        solved = solve_by_cores(rest.constraints(), Progress()) if rest.size else []
        require(solved is not None, "the rules leave no solution")
        chosen = np.array([v for v in solved or () if v < rest.size], np.intp)
        lifted, promised = shrunk.lift(chosen, whole.size), shrunk.offset + rest.gain(chosen)
        require(whole.gain(lifted) == promised, "the lifted solution has another gain")
        for rule, times in shrunk.fired.items():
            if times:
                referee.tell(rule)
        return referee.confirm(problem, final_result(problem, "presolve", lifted.tolist()))

    kind = PROBLEMS[name]
    family = Family(
        "graph", weighted=kind.item, sizes=sizes, generator=partial(_network, kind.item)
    )
    return Claim(
        f"remark-presolve-{name}",
        f"each rule of presolve for {kind.title} keeps an optimum",
        (Part(family, check, None, 4, telling=tuple(map(Telling, rules))),),
        oracles=("search",),
    )


CLAIMS = (
    _claim("mwis", independent_sets.shrink_graph, independent_sets.RULES, (10, 24)),
    _claim("mwds", covers.shrink_cover, covers.RULES, (7, 14)),
    _claim("mim", packings.shrink_packing, packings.RULES, (8, 16)),
)
