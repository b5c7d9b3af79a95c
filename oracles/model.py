"""Each problem's definition as rows of items, for the SAT and ILP encodings."""

from dataclasses import dataclass, field

from ..problems import ExactCover, MaxWeightIndependentSet, Problem
from ..structures.graph import Graph
from ..structures.instance import Instance


@dataclass(frozen=True)
class Model:
    """Choose items so that each row holds as many of them as its field says."""

    exactly_one: list[list[int]] = field(default_factory=list)
    at_most_one: list[list[int]] = field(default_factory=list)
    at_least_one: list[list[int]] = field(default_factory=list)
    never: list[int] = field(default_factory=list)


def model_of(problem: Problem) -> Model:
    instance = problem.instance
    if isinstance(problem, ExactCover):
        primary, rows = problem.is_primary.tolist(), instance.incident.lists()
        edges = enumerate(instance.members.lists())
        return Model(
            exactly_one=[row for v, row in enumerate(rows) if primary[v]],
            at_most_one=[row for v, row in enumerate(rows) if not primary[v]],
            never=[e for e, edge in edges if not any(primary[v] for v in edge)],
        )
    if isinstance(problem, MaxWeightIndependentSet):
        return Model(at_most_one=_cliques_on_all_edges(instance))
    groups_of, items_of = instance.incident.lists(), instance.members.lists()
    if problem.item == "edge":
        groups_of, items_of = items_of, groups_of
    dominators = [
        sorted({item}.union(*(items_of[group] for group in groups)))
        for item, groups in enumerate(groups_of)
    ]
    if problem.kind == "partition":
        return Model(exactly_one=dominators)
    return (
        Model(at_most_one=dominators)
        if problem.kind == "packing"
        else Model(at_least_one=dominators)
    )


def _cliques_on_all_edges(instance: Instance) -> list[list[int]]:
    """Greedy maximal cliques that cover every edge; they bound the optimum better than edges."""
    if not isinstance(instance, Graph):
        return instance.members.lists()
    neighbours = [set(row) for row in instance.adjacency.lists()]
    uncovered = [set(row) for row in neighbours]
    cliques = []
    for v in range(instance.n):
        while uncovered[v]:
            clique, candidates = [v], set(neighbours[v])
            while candidates:
                clique.append(min(candidates & uncovered[v] or candidates))
                candidates &= neighbours[clique[-1]]
            for member in clique:
                uncovered[member].difference_update(clique)
            cliques.append(clique)
    return cliques
