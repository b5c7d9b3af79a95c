"""The family on which a problem's solvers, reductions and constraints are tested."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from ...classes.registry import class_named
from ...errors import InputError
from ...problems import PROBLEMS, Problem
from ...structures import Instance, Value
from .families import Family, WeightRange
from .other_kinds import OTHER_CLASSES


def family_for(
    problem: type[Problem],
    name: str,
    weights: WeightRange,
    sizes: tuple[int, int],
    member: Callable[[Instance], object] | None = None,
    secondary: bool = False,
) -> Family:
    """The varied instances on which users' solvers and reductions meet `problem`."""
    own: Family | None = getattr(problem, "family", None)
    if own is not None and name == problem.usually_on:
        return _narrowed(own, problem, member)
    if problem.only_on not in (None, name):
        is_plain = name == problem.usually_on
        name = str(problem.only_on) if is_plain else f"{name} & {problem.only_on}"
    kind = OTHER_CLASSES.get(name) or class_named(name).kind
    if kind != problem.usually_on and not {kind, problem.usually_on} <= {"graph", "hypergraph"}:
        raise InputError(f"the instances of {problem.name} are not in the class {name}")
    is_planted = problem.name in PROBLEMS and not problem.takes_threshold
    return Family(
        name,
        planted=problem.name if is_planted and problem.can_be_infeasible else None,
        weighted=None if weights == "none" else problem.item,
        sizes=sizes,
        member=member,
        positive=weights == "positive",
        varied=True,
        secondary=secondary,
    )


def _narrowed(
    own: Family, problem: type[Problem], member: Callable[[Instance], object] | None
) -> Family:
    """The family that a user has defined `problem` on. Its functions speak of plain values."""

    def admits(instance: Instance) -> bool:
        given = instance.handed() if isinstance(instance, Value) else instance
        return bool((not member or member(instance)) and (not own.member or own.member(given)))

    generator = own.generator and partial(_generated, problem, own.generator)
    return replace(own, generator=generator, member=admits if own.recognisable else None)


def _generated(
    problem: type[Problem], generator: Callable[[int, Random], Any], n: int, rng: Random
) -> Instance:
    return problem.instance_from(generator(n, rng))
