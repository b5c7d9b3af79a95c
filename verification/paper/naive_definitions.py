"""Naive helpers that the paper's claims share. They are slow and plain on purpose."""

from collections import defaultdict
from collections.abc import Callable, Set
from random import Random
from typing import Any

from ...classes import is_member
from ...dispatch import solve
from ...errors import CheckError
from ...generators.registry import MODELLED, MODELLED_PLANTED, PLANTED
from ...oracles.search import feasible_sets
from ...problems import PROBLEMS, Problem
from ...reductions import Reduction
from ...solvers import SOLVERS
from ...structures import Graph, Instance, line_graph, square, two_section
from ..claims.claim import Check, Part, Violation, require
from ..claims.reduction_promises import keeps_its_promises
from ..claims.referee import Referee
from ..instances.families import Family

Solutions = set[frozenset[int]]


def closed_neighbourhoods(graph: Graph) -> list[set[int]]:
    return [{v, *row} for v, row in enumerate(graph.adjacency.lists())]


def within_two(graph: Graph) -> list[set[int]]:
    """For each vertex, those at distance 0, 1 or 2."""
    near = closed_neighbourhoods(graph)
    return [{w for u in around for w in near[u]} for around in near]


def maximum_neighbours(near: list[set[int]], v: int, left: Set[int]) -> set[int]:
    """The maximum neighbours of v in the graph induced by `left`."""
    reached = {x for w in near[v] & left for x in near[w] & left}
    return {u for u in near[v] & left if reached <= near[u]}


def meeting(sets: list[list[int]]) -> list[set[int]]:
    """For each set, itself and those that share an element with it."""
    holders = defaultdict(set)
    for place, each in enumerate(sets):
        for element in each:
            holders[element].add(place)
    return [{place}.union(*(holders[x] for x in each)) for place, each in enumerate(sets)]


# A complete or an empty graph is in most classes, so a claim of closure says nothing unless the
# derived graph is first held against its definition.


def true_square(graph: Graph) -> Graph:
    return _as_defined(square(graph), within_two(graph), "the square")


def true_line_graph(instance: Instance) -> Graph:
    return _as_defined(line_graph(instance), meeting(instance.members.lists()), "the line graph")


def true_two_section(instance: Instance) -> Graph:
    return _as_defined(two_section(instance), meeting(instance.incident.lists()), "the 2-section")


def line_square(instance: Instance) -> Graph:
    return true_square(true_line_graph(instance))


def _as_defined(derived: Graph, near: list[set[int]], what: str) -> Graph:
    require(closed_neighbourhoods(derived) == near, f"{what} differs from its definition")
    return derived


def solutions(problem: Problem) -> Solutions:
    return set(map(frozenset, feasible_sets(problem)))


def require_same_sets(views: dict[str, Solutions]) -> None:
    (first_name, first), *others = views.items()
    for name, other in others:
        for odd in first ^ other:
            inside, outside = (first_name, name) if odd in first else (name, first_name)
            require(False, f"the set at positions {sorted(odd)} is {inside} but not {outside}")


def equivalent(views: dict[str, bool]) -> bool:
    """Require the named statements to be all true or all false, and return which."""
    true = [name for name, value in views.items() if value]
    false = [name for name, value in views.items() if not value]
    require(not true or not false, f"{' and '.join(true)}, but not: {', '.join(false)}")
    return bool(true)


def agrees_with_oracles(*methods: str) -> Check:
    """A check that the polynomial algorithms called `methods` give the oracles' answer."""

    def check(case: Instance | tuple[Instance, object], referee: Referee) -> bool | None:
        instance, model = case if isinstance(case, tuple) else (case, None)
        problem = PROBLEMS[SOLVERS[methods[0]].problem].posed(instance)
        answers = [referee.confirm(problem, solve(problem, each, model=model)) for each in methods]
        return answers[0]

    return check


def solved_by(*methods: str, largest: int = 30, **limits: Any) -> Part:
    """The part that tests these algorithms, all for one problem and class, on that class."""
    check, solver = agrees_with_oracles(*methods), SOLVERS[methods[0]]
    if solver.instance_class in ("weakly-chordal", "hole-free"):
        check = _also_with_ties(check, PROBLEMS[solver.problem])
    return Part(family_for(methods[0], largest), check, **limits)


def _also_with_ties(check: Check, problem: type[Problem]) -> Check:
    """Try an unweighted instance with weights 1 and 2 too: merging two-pairs turns on ties."""

    def check_both(instance: Instance, referee: Referee) -> bool | None:
        answer = check(instance, referee)
        if instance.weights_on(problem.item) is None:
            rng, count = Random(str(instance.members.lists())), problem(instance).item_count
            tied = instance.with_weights_on(problem.item, rng.choices((1, 2), k=count))
            try:
                check(tied, referee)
            except (Violation, CheckError) as error:
                raise Violation(str(error), instance=tied) from None
        return answer

    return check_both


def reduction_part(family: Family, reduction: Reduction) -> Part:
    """A part that tests a reduction's promises. It is capped, as it maps many solutions."""
    return Part(family, keeps_its_promises(reduction), exhaustive_limit=6, random_share=0.5)


def family_for(method: str, largest: int) -> Family:
    """The class that `method` is for, with weights, and with planted solutions where they help."""
    solver = SOLVERS[method]
    name, key, item = (
        solver.instance_class,
        (solver.problem, solver.instance_class),
        PROBLEMS[solver.problem].item,
    )
    if not solver.takes_model:
        planted = solver.problem if key in PLANTED else None
        return Family(name, planted, item, (4, largest), secondary=solver.problem == "xc")
    makers = [MODELLED[name], MODELLED_PLANTED.get(key, MODELLED[name])]
    return Family(name, None, item, (4, largest), lambda n, rng: rng.choice(makers)(n, rng))


def implies_class(derive: Callable[[Any], Instance], name: str, what: str) -> Check:
    """A check that `derive(instance)`, called `what`, is in the class `name`."""

    def check(instance: Instance, _: Referee) -> None:
        require(is_member(derive(instance), name), f"{what} is not in the class {name}")

    return check
