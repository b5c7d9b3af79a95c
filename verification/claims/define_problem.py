"""A user's functions as a problem, which works wherever a built-in one does."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterable
from random import Random
from typing import Any, ClassVar, Literal

from ...errors import InputError, require_type
from ...problems import PROBLEMS, Problem
from ...problems.common.defined import DefinedProblem
from ...structures import Graph, Hypergraph
from ...structures.graph import is_networkx
from ..campaigns.trials import explain
from ..instances.families import Family
from ..user_code.calling import call_with, takes
from ..user_code.loading import file_of
from .margins import Margin

_PARAMETERS = {"items": (), "check": ("chosen",), "constraints": ("x",)}


def define_problem(
    name: str,
    *,
    items: Callable[..., Iterable[Any]],
    check: Callable[..., bool],
    constraints: Callable[..., Iterable[Any]] | None = None,
    goal: Literal["min", "max"] | None = None,
    on: str | Family = "graph",
) -> type[Problem]:
    """A problem whose solutions are the sets of `items(instance)` that `check(instance, chosen)`.

    With `check` alone, the only oracle is exhaustive search. `constraints(instance, x)` adds SAT
    and ILP: it lists linear comparisons in `x[item]`, which is 1 if the item is chosen and else 0.
    Any other key of `x` is an auxiliary variable, as is `x.integer(key, least, most)`.
    `effdom.verify(problem)` tests the constraints against the check. `goal` asks for the smallest
    or the largest solution. `on` is "graph", "hypergraph", "formula", or a `Family` whose generator
    makes any other kind of instance.

    >>> Matching = define_problem(
    ...     "perfect-matching",
    ...     items=lambda graph: graph.edges,
    ...     check=lambda graph, chosen: sorted(v for e in chosen for v in e) == sorted(graph),
    ...     constraints=lambda graph, x: [sum(x[e] for e in graph.edges(v)) == 1 for v in graph],
    ... )
    >>> import effdom
    >>> effdom.count(Matching([(0, 1), (1, 2), (2, 3), (3, 0)]))
    2
    """
    require_type("the first argument", name, str, 'a name, such as "total-code"')
    require_type("on", on, str | Family, '"graph", "hypergraph", "formula" or a Family')
    if not name or name in PROBLEMS:
        raise InputError(f"the name {name!r} is not free; choose another, such as 'my-{name}'")
    if goal not in (None, "min", "max"):
        raise InputError(f'goal is "min", "max", or None if any solution will do, not {goal!r}')
    family = on if isinstance(on, Family) else None
    kind = _kind_of(on)
    functions = {"items": items, "check": check, "constraints": constraints}
    for role, function in functions.items():
        count = 1 + len(_PARAMETERS[role])
        is_usable = callable(function) and (kind == "value" or takes(function, count))
        if not is_usable and (function is not None or role != "constraints"):
            parameters = ", ".join([kind.replace("value", "instance"), *_PARAMETERS[role]])
            raise InputError(f"{role} must be a function; write {role}=lambda {parameters}: ...")
    fields = {
        "__module__": __name__,
        "__doc__": check.__doc__,
        "name": name,
        "title": name.replace("-", " "),
        "goal": goal,
        "usually_on": kind,
        "only_on": on if isinstance(on, str) and on != kind else None,
        "has_constraints": constraints is not None,
        "functions": functions,
        "family": family,
    }
    return type("".join(map(str.capitalize, name.split("-"))), (OwnProblem,), fields)


class OwnProblem(DefinedProblem):
    functions: ClassVar[dict[str, Any]]
    family: ClassVar[Family | None]

    @classmethod
    def call(cls, role: str, given: Any, *more: Any) -> Any:
        function = cls.functions[role]
        try:
            returned = call_with(function, (given,), *more)
            if isinstance(returned, Margin):
                return returned == 1
            # A generator's errors belong here too. From a check, it is a mistake of its own.
            return list(returned) if role != "check" and hasattr(returned, "__next__") else returned
        except Exception as error:
            why = explain(error, file_of(function))
            if "Frozen graph" in why:
                why = "an error, since it changes the graph; work on graph.copy()"
            if role == "check" and not more[0]:
                why += "; the empty set is tried too"
            raise InputError(f"{cls.name}: {role} raises {why}") from error

    def __reduce__(self) -> tuple[Any, ...]:
        """Plain pickle cannot send the functions to a new interpreter."""
        from ..user_code.pickling import packed

        return _unpacked, (packed((type(self), self.instance, self.weights)),)


def _unpacked(data: bytes) -> Problem:
    kind, instance, weights = pickle.loads(data)
    problem: Problem = kind(instance, weights)
    return problem


def _kind_of(on: str | Family) -> str:
    if isinstance(on, str):
        return on if on in ("graph", "hypergraph", "formula") else Family(on).kind
    if on.generator is None:
        return on.kind
    made = on.generator(on.sizes[0], Random(0))
    if is_networkx(made) or isinstance(made, Graph):
        return "graph"
    return str(getattr(made, "kind", "hypergraph")) if isinstance(made, Hypergraph) else "value"
