"""A user's three functions as a `Reduction`, which composes with the built-in ones."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any, cast, get_args

from ...classes.registry import class_named
from ...errors import (
    CheckError,
    EffdomWarning,
    InputError,
    NotInClassError,
    own_warnings,
    require_type,
)
from ...problems import PAPER_PROBLEMS, Problem
from ...problems.common.clauses import FormulaProblem
from ...reductions import Reduction
from ...reductions.construction import Block, Construction
from ...reductions.reduction import Kind
from ...reductions.size import Polynomial, SizeBound
from ...structures import Hypergraph, as_hypergraph, as_instance
from ...structures.labels import Selection
from ...structures.other_kinds import OtherInstance
from ...structures.rows import Array
from ..campaigns.trials import explain
from ..instances.families import WeightRange
from ..instances.problem_families import family_for
from ..user_code.arguments import problem_class, weight_range
from ..user_code.calling import call_with, takes
from ..user_code.inspection import digest_of_code
from ..user_code.loading import file_of, name_in_file, shown_path
from .claim import Check, Claim, Origin, Part, Violation
from .reduction_promises import MapError, keeps_its_promises
from .referee import BY_SIZE, Referee

Map = Callable[..., Any]

USUAL_SIZES = (4, 16)
# A formula has four clauses a variable, and a threshold asks several questions an instance.
_SMALLER_SIZES, _SMALLER_EFFORT = {"formula": (3, 6), "numbers": (2, 10)}, 300

# One size further would be six times the instances, each with twice the solutions.
_EXHAUSTIVE_LIMIT = 6
# An instance costs as much as twenty of a plain claim.
_EFFORT = 2_000
_ROLES = {"malformed-target": "build", "bad-push": "push", "bad-lift": "lift"}


def define_reduction(
    source: str | type[Problem],
    target: str | type[Problem],
    *,
    build: Map,
    push: Map,
    lift: Map,
    name: str | None = None,
    on: str | None = None,
    into: str | None = None,
    size: Callable[[int, int], tuple[float, float]] | None = None,
    weights: WeightRange | None = None,
) -> Reduction:
    """A reduction from three functions over the problems' instances, such as networkx graphs.

    `build(graph)` returns the target's instance. `push(graph, solution)` returns the target's
    solution. `lift(graph, solution)` returns the source's, or None if `solution` stands for none.
    A threshold problem's instance is a pair, as in `build(graph, k)` or `return graph, k`.
    `on` and `into` are class expressions for the source and the target, such as "cubic".
    `size(n, m)` bounds the target's vertices and edges. `weights` are those that `build` handles.

    >>> same = lambda graph, solution: solution
    >>> copy = define_reduction("ed", "ed", build=lambda g: g, push=same, lift=same, name="copy")
    >>> from effdom.reductions import ed_to_xc
    >>> copy >> ed_to_xc
    <Reduction copy,ed-to-xc: ed -> xc>
    """
    require_type("on", on, str | None, "the name of a class")
    require_type("into", into, str | None, "the name of a class")
    source, target = problem_class(source), problem_class(target)
    for role, function in (("build", build), ("push", push), ("lift", lift), ("size", size or len)):
        if not callable(function):
            raise InputError(f"{role} must be a function, not {function!r}")
    if size is not None and not _is_pair_of_numbers(_call("size", size, (4,), 4)):
        raise InputError("size(n, m) must return two numbers: the most vertices and the most edges")
    source_kind, source_class = _kind_and_class(source, on)
    target_kind, target_class = _kind_and_class(target, into)
    name = name or getattr(build, "__name__", "reduction").replace("_", "-")
    bound = size or (lambda n, m: (math.inf, math.inf))
    return Reduction(
        name=name,
        summary=(build.__doc__ or f"{source.title} to {target.title}").strip().splitlines()[0],
        citation="",
        source=source,
        source_kind=source_kind,
        source_class=source_class,
        target=target,
        target_kind=target_kind,
        target_class=target_class,
        size=SizeBound(*(_Formula.part_of(bound, side) for side in (0, 1))),
        construct=_Functions(
            name, target, source_kind, target_kind, weight_range(source, weights), build, push, lift
        ),
    )


def as_claim(
    reduction: Reduction, sizes: tuple[int, int] = USUAL_SIZES, origin: Origin | None = None
) -> Claim:
    """The claim that `reduction` keeps all its promises."""
    own = [each.construct for each in reduction.pieces if isinstance(each.construct, _Functions)]
    handled = {"any", *(each.weights for each in own)}
    handled |= set() if reduction.takes_weights else {"none"}
    is_papers = {reduction.source.name, reduction.target.name} <= set(PAPER_PROBLEMS)
    is_papers &= not reduction.proved  # Its targets are large, and tables have settled them.
    if sizes is USUAL_SIZES and not is_papers:
        sizes = _SMALLER_SIZES.get(reduction.source.usually_on, (4, 10))
    weights = next(each for each in get_args(WeightRange) if each in handled)
    on = reduction.source_class or reduction.source_kind or reduction.source.usually_on
    # A built-in reduction that names no kind takes graphs and hypergraphs alike.
    is_named = reduction.source_class or reduction.source_kind
    names = [on] if is_named or reduction.source.name not in PAPER_PROBLEMS else [on, "hypergraph"]
    check = keeps_its_promises(reduction, every_solution=True, one_to_one=False)
    if reduction.source.takes_threshold and isinstance(reduction.construct, _Functions):
        check = partial(_minding_k, check, reduction.construct)
    parts = tuple(
        Part(
            family_for(reduction.source, name, weights, sizes),
            check,
            None,
            _EXHAUSTIVE_LIMIT - (not is_papers),
        )
        for name in dict.fromkeys(names)
    )
    origin = origin or _origin(reduction, own)
    oracle, effort = ("sat", _EFFORT) if is_papers else (BY_SIZE, _SMALLER_EFFORT)
    return Claim(
        reduction.name, reduction.summary, parts, "holds", (oracle,), origin, effort=effort
    )


def _minding_k(check: Check, own: _Functions, instance: Any, referee: Referee) -> bool | None:
    """A function that takes the pair whole is more likely to have forgotten k."""
    try:
        return check(instance, referee)
    except Violation as error:
        role = _ROLES.get(error.fault or "")
        if role is None or takes(getattr(own, role), 2 + (role != "build")):
            raise
        written = f"{role}({own.source_kind}, k{', solution' * (role != 'build')})"
        complaint = f"{error}; {role} gets the pair ({own.source_kind}, k) as one argument"
        complaint += f", unless you write {written}"
        raise Violation(complaint, error.fault, error.answers, error.instance) from None


def _origin(reduction: Reduction, own: list[_Functions]) -> Origin:
    build = own[0].build if own else None
    digest = digest_of_code(*(f for each in own for f in (each.build, each.push, each.lift)))
    file, name = file_of(build), name_in_file(reduction, build)
    words = ("verify", f"{shown_path(file)}:{name}") if file and name else ()
    return Origin(words, f"effdom.check_reduction({name or 'reduction'}", file, digest)


def _is_pair_of_numbers(value: object) -> bool:
    return isinstance(value, tuple | list) and [isinstance(x, Real) for x in value] == [True] * 2


def _kind_and_class(problem: type[Problem], name: str | None) -> tuple[Kind, str | None]:
    if problem.usually_on not in ("graph", "hypergraph"):
        if name not in (None, problem.usually_on, problem.only_on):
            raise InputError(f"{name} is no class of instances of {problem.name}; leave it out")
        return cast(Kind, problem.usually_on), None
    found = class_named(name or problem.usually_on)
    return found.kind, found.name if found.atoms else None


@dataclass(frozen=True)
class _Functions:
    name: str
    target: type[Problem]
    source_kind: Kind
    target_kind: Kind
    weights: WeightRange
    build: Map
    push: Map
    lift: Map

    def __call__(self, source: Problem) -> Construction:
        self._require_suitable(source)
        instance = source.stated(self.weights != "none")
        given = as_hypergraph(instance) if self.source_kind == "hypergraph" else instance

        def call(role: str, *more: Any) -> Any:
            """Each call gets its own copy of the source."""
            handed = given.arguments() if isinstance(given, OtherInstance) else (given.handed(),)
            return _call(
                role, getattr(self, role), handed + (source.k,) * source.takes_threshold, *more
            )

        target = self._target(built := call("build"))
        sets = built[0] if self.target.takes_threshold and isinstance(built, tuple) else built

        def mapped(role: str, start: Problem, end: Problem, chosen: Array) -> Any:
            solution = start.spelled(Selection(start.items, chosen))
            image = call(role, solution if isinstance(solution, dict) else set(solution))
            if isinstance(end, FormulaProblem) and isinstance(image, Set | list):
                # A variable that occurs in no clause may be true too.
                image = [v for v in image if v in end.items or not (type(v) is int and v > 0)]
            try:
                return None if image is None and role == "lift" else end.selection(image).positions
            except CheckError as error:
                side = "the source" if role == "lift" else "the target"
                raise CheckError(str(error).replace("the instance", side, 1)) from None

        return Construction(
            target,
            (Block("target", None, range(target.instance.n)),),
            lambda chosen: mapped("lift", target, source, chosen),
            lambda chosen: mapped("push", source, target, chosen),
            has_implicit_elements=self.target_kind == "hypergraph"
            and isinstance(sets, Mapping | list),
        )

    def _require_suitable(self, source: Problem) -> None:
        """What the functions were never told about, they would get wrong without a word."""
        if source.takes_threshold and source.k is None:
            raise NotInClassError(f"{self.name} needs a threshold k")
        if source.optional:
            raise NotInClassError(f"{self.name} takes no secondary vertices")
        if source.weights is not None and self.weights == "none":
            raise NotInClassError(f"{self.name} takes no weights")
        if self.weights == "positive" and (source.item_weights.scaled <= 0).any():
            raise NotInClassError(f"{self.name} takes positive weights only")

    def _target(self, built: Any) -> Problem:
        try:
            with own_warnings("error"):
                if isinstance(built, Problem):
                    return built
                if self.target.name not in PAPER_PROBLEMS:
                    return self.target.from_handed(built)
                if self.target_kind == "hypergraph" and isinstance(built, Mapping | list):
                    built = Hypergraph(built)
                return self.target.posed(as_instance(built))
        except (InputError, EffdomWarning) as error:
            raise MapError(f"build returns no proper instance: {error}") from None


def _call(role: str, function: Map, given: tuple[Any, ...], *more: object) -> Any:
    try:
        returned = call_with(function, given, *more)
        return list(returned) if isinstance(returned, Iterator) else returned
    except (Exception, SystemExit) as error:
        raise MapError(f"{role} raises {explain(error, file_of(function))}") from error


@dataclass(frozen=True)
class _Formula(Polynomial):
    """A size bound given as any function. It stands in for a polynomial, so bounds compose."""

    value: Callable[[Any, Any], Any]

    @staticmethod
    def part_of(size: Callable[[Any, Any], tuple[Any, Any]], side: int) -> _Formula:
        return _Formula((), lambda n, m: size(n, m)[side])

    def __call__(self, n: int, m: int) -> Any:
        if math.inf in (n, m):
            return math.inf
        return self.value(n, m)

    def __add__(self, other: Polynomial | int) -> Polynomial:
        return _Formula((), lambda n, m: self(n, m) + Polynomial.of(other)(n, m))

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        def product(n: int, m: int) -> Any:
            factors = self(n, m), Polynomial.of(other)(n, m)
            return math.prod(factors) if all(factors) else 0  # Not infinity times zero.

        return _Formula((), product)

    __radd__ = __add__
    __rmul__ = __mul__

    def substituted(self, n: Polynomial, m: Polynomial) -> Polynomial:
        return _Formula((), lambda a, b: self(n(a, b), m(a, b)))

    def __str__(self) -> str:
        return "size(n, m)"
