"""A user's three functions as a `Reduction`, which composes with the built-in ones."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, get_args

from ...classes.registry import class_named
from ...errors import EffdomWarning, InputError, NotInClassError, own_warnings, require_type
from ...problems import Problem
from ...reductions import Reduction
from ...reductions.construction import Block, Construction
from ...reductions.reduction import Kind
from ...reductions.size import Polynomial, SizeBound
from ...structures import Hypergraph, as_hypergraph, as_instance
from ...structures.labels import Selection
from ...structures.rows import Array
from ..campaigns.trials import explain
from ..instances.families import WeightRange, family_for
from ..user_code.arguments import problem_class, weight_range
from ..user_code.inspection import digest_of_code
from ..user_code.loading import file_of, name_in_file, shown_path
from .claim import Claim, Origin, Part
from .reduction_promises import MapError, keeps_its_promises

Map = Callable[[Any, set[Any]], Any]

# One size further would be six times the instances, each with twice the solutions.
_EXHAUSTIVE_LIMIT = 6
# An instance costs as much as twenty of a plain claim.
_EFFORT = 2_000


def define_reduction(
    source: str | type[Problem],
    target: str | type[Problem],
    *,
    build: Callable[[Any], Any],
    push: Map,
    lift: Map,
    name: str | None = None,
    on: str | None = None,
    into: str | None = None,
    size: Callable[[int, int], tuple[float, float]] | None = None,
    weights: WeightRange | None = None,
) -> Reduction:
    """A reduction from three functions over networkx graphs, or hypergraphs for exact cover.

    `build(graph)` returns the target's instance. `push(graph, solution)` returns the target's
    solution. `lift(graph, solution)` returns the source's, or None if `solution` stands for none.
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
    if size is not None and not _is_pair_of_numbers(_call("size", size, 4, 4)):
        raise InputError("size(n, m) must return two numbers: the most vertices and the most edges")
    source_kind, source_class = _kind_and_class(on or source.usually_on)
    target_kind, target_class = _kind_and_class(into or target.usually_on)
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
    reduction: Reduction, sizes: tuple[int, int] = (4, 16), origin: Origin | None = None
) -> Claim:
    """The claim that `reduction` keeps all its promises."""
    own = [each.construct for each in reduction.pieces if isinstance(each.construct, _Functions)]
    handled = {"any", *(each.weights for each in own)}
    weights = next(each for each in get_args(WeightRange) if each in handled)
    on = reduction.source_class or reduction.source_kind or reduction.source.usually_on
    # A built-in reduction that names no kind takes graphs and hypergraphs alike.
    names = [on] if reduction.source_class or reduction.source_kind else [on, "hypergraph"]
    check = keeps_its_promises(reduction, every_solution=True, one_to_one=False)
    parts = tuple(
        Part(family_for(reduction.source, name, weights, sizes), check, None, _EXHAUSTIVE_LIMIT)
        for name in dict.fromkeys(names)
    )
    origin = origin or _origin(reduction, own)
    return Claim(
        reduction.name, reduction.summary, parts, oracles=("sat",), origin=origin, effort=_EFFORT
    )


def _origin(reduction: Reduction, own: list[_Functions]) -> Origin:
    build = own[0].build if own else None
    digest = digest_of_code(*(f for each in own for f in (each.build, each.push, each.lift)))
    file, name = file_of(build), name_in_file(reduction, build)
    words = ("verify", f"{shown_path(file)}:{name}") if file and name else ()
    return Origin(words, f"effdom.check_reduction({name or 'reduction'}", file, digest)


def _is_pair_of_numbers(value: object) -> bool:
    return isinstance(value, tuple | list) and [isinstance(x, Real) for x in value] == [True] * 2


def _kind_and_class(name: str) -> tuple[Kind, str | None]:
    found = class_named(name)
    return found.kind, found.name if found.atoms else None


@dataclass(frozen=True)
class _Functions:
    name: str
    target: type[Problem]
    source_kind: Kind
    target_kind: Kind
    weights: WeightRange
    build: Callable[[Any], Any]
    push: Map
    lift: Map

    def __call__(self, source: Problem) -> Construction:
        self._require_suitable(source)
        instance = source.stated(self.weights != "none")
        given = as_hypergraph(instance) if self.source_kind == "hypergraph" else instance
        target = self._target(_call("build", self.build, given.handed()))

        def mapped(role: str, start: Problem, end: Problem, chosen: Array) -> Any:
            solution = set(Selection(start.items, chosen))
            image = _call(role, getattr(self, role), given.handed(), solution)
            return None if image is None and role == "lift" else end.selection(image).positions

        return Construction(
            target,
            (Block("target", None, range(target.instance.n)),),
            lambda chosen: mapped("lift", target, source, chosen),
            lambda chosen: mapped("push", source, target, chosen),
        )

    def _require_suitable(self, source: Problem) -> None:
        """What the functions were never told about, they would get wrong without a word."""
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
                if self.target_kind == "hypergraph" and isinstance(built, Mapping | list):
                    built = Hypergraph(built)
                return self.target.posed(as_instance(built))
        except (InputError, EffdomWarning) as error:
            raise MapError(f"build returns no proper instance: {error}") from None


def _call(role: str, function: Callable[..., Any], *arguments: object) -> Any:
    try:
        returned = function(*arguments)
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
