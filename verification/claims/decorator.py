"""A user's function as a claim."""

import inspect
import linecache
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from ...errors import InputError, NotInClassError
from ...problems import PROBLEMS, Problem, Result, Status
from ...structures import Instance, Numbers
from ..campaigns.settings import DEFAULT_EFFORT, as_names
from ..campaigns.trials import places
from ..campaigns.verify import verify
from ..instances.families import USUAL_SIZES, Case, Family, instance_of
from ..instances.parameters import Parameters, Parametrised
from ..instances.problem_families import family_for
from ..user_code.inspection import can_assert, digest_of_code
from ..user_code.loading import file_of, shown_path
from .claim import Claim, Origin, Part, PremiseNotMet, Telling, Violation
from .margins import Margin
from .referee import BY_SIZE, Referee

Function = Callable[..., Any]


def claim(
    on: str | Family | type[Problem] | Function = "graph",
    *,
    premise: Callable[[Any], object] | None = None,
    planted: str | None = None,
    weighted: Literal["vertex", "edge"] | None = None,
    sizes: tuple[int, int] = USUAL_SIZES,
    expected: Literal["holds", "refuted"] = "holds",
    oracles: Sequence[str] = (BY_SIZE,),
    id: str | None = None,
    telling: Mapping[str, Callable[[Any], object]] | None = None,
) -> Function:
    """Turn a function of one networkx graph, or hypergraph, into a claim about the class `on`.

    The function returns True or False, or `at_most(a, b)` to guide the search, or it asserts. With
    a second parameter it gets the oracles: `oracles.solve(problem)`. Instances that fail `premise`
    do not count. `planted` names a problem whose yes-instances should be common, and are counted.
    `on` may be an expression such as "cubic & connected", `over(...)`, a `Family` of your own,
    or a problem, for the instances that it is defined on.
    `telling` names tests for the cases that matter most; these are sought out and counted.

    Give the result to `effdom.verify`. It is also a test that pytest collects.

    >>> @claim("chordal", premise=lambda graph: len(graph) > 0)
    ... def few_edges(graph):
    ...     return graph.number_of_edges() < len(graph)
    >>> verify(few_edges)
    <few-edges: refuted by Graph(n=3, m=3)>
    """
    if isinstance(on, type) and issubclass(on, Problem):
        on = replace(family_for(on, on.usually_on, "none", sizes), planted=planted)
    bare, on = (on, "graph") if callable(on) else (None, on)
    if expected not in ("holds", "refuted"):
        raise InputError(f'expected is "holds" or "refuted", not {expected!r}')
    tests = dict(telling) if isinstance(telling, Mapping) else {}
    if (telling and not tests) or not all(map(callable, tests.values())):
        raise InputError(f"telling maps names to functions of an instance, not {telling!r}")
    family = _family(on, planted, weighted, sizes)

    def decorate(function: Function) -> Function:
        name, file = function.__name__, file_of(function)
        reachable = function.__qualname__ == name != "<lambda>"
        words = ("verify", f"{shown_path(file)}:{name}") if file and reachable else ()
        cases = tuple(Telling(str(key), _Occurs(test, family)) for key, test in tests.items())
        builder = family.generator if isinstance(family, Parametrised) else None
        check = _Check(function, family)
        digest = digest_of_code(function, premise, *tests.values(), builder)
        part = Part(family, check, premise and _Premise(premise, family), telling=cases)
        stated = Claim(
            id or name.removeprefix("test_").replace("_", "-"),
            " ".join((inspect.getdoc(function) or name.replace("_", " ")).split()),
            (part,),
            expected,
            as_names(oracles),
            Origin(words, f"effdom.verify({name}", file, digest),
            effort=DEFAULT_EFFORT,
        )
        return _as_test(stated, function)

    return decorate if bare is None else decorate(bare)


def _family(on: str | Family, planted: Any, weighted: Any, sizes: tuple[int, int]) -> Family:
    """An option of the claim takes the place of the family's own."""
    if not isinstance(on, Family):
        return Family(on, planted, weighted, sizes, varied=True)
    options = {"planted": planted, "weighted": weighted, "sizes": sizes}
    given = {key: each for key, each in options.items() if each and each is not USUAL_SIZES}
    if isinstance(on, Parametrised) and (idle := sorted(given.keys() - {"planted"})):
        raise InputError(f"{idle[0]} does not apply to over, whose function makes the instances")
    return replace(on, **given) if given else on


def _as_test(stated: Claim, function: Function) -> Function:
    def test(**options: Any) -> None:
        __tracebackhide__ = True
        verdict = verify(stated, **options)
        if verdict.counterexample is not None and not verdict.as_expected:
            raise AssertionError(f"{stated.id} is refuted: {verdict.counterexample}")
        if verdict.timed_out is not None:
            raise AssertionError(f"{stated.id} could not be checked: {verdict.timed_out}")
        if not verdict.as_expected:
            raise AssertionError(f"{verdict!r}, but it was expected to be {stated.expected!r}")

    # Not functools.wraps: pytest would follow it, and take the parameters for fixtures.
    for key in ("__module__", "__name__", "__qualname__", "__doc__"):
        setattr(test, key, getattr(function, key))
    vars(test).update(vars(function), claim=stated, __test__=True)
    vars(test).pop("__wrapped__", None)
    return test


class _Call:
    """Calls a user's function with what it has parameters for."""

    def __init__(self, function: Function, family: Family) -> None:
        self.function, self.weighted = function, family.weighted
        self.wanted: list[str] = []
        try:
            parameters = inspect.signature(function).parameters.values()
        except ValueError:  # Some built-ins have no signature.
            self.arity = 1
        else:
            positional = (each for each in parameters if each.kind < each.VAR_POSITIONAL)
            self.arity = max(1, sum(each.default is each.empty for each in positional))
            if isinstance(family, Parametrised):
                listed = list(parameters)
                self.arity = 0 if listed and family.has_plain_values(listed[0].name) else 1
                self.wanted = _wanted(listed[self.arity :], [name for name, _ in family.values])

    def __call__(self, case: Case, referee: Referee) -> Any:
        handed, named = self._filled(instance_of(case)).handed(), {}
        extra = case[1:] if isinstance(case, tuple) else ()
        if isinstance(case, Numbers) and self.arity > 1:
            handed, extra = handed[0], handed[1:]
        if extra and isinstance(extra[0], Parameters):
            named = {name: extra[0].get(name, referee) for name in self.wanted}
        try:
            return self.function(*(handed, *extra, referee)[: self.arity], **named)
        except NotInClassError as error:  # The wrong method for an instance refutes nothing.
            raise InputError(str(error)).with_traceback(error.__traceback__) from None
        except Exception as error:
            # `nx.is_connected` and its like leave the empty graph undefined.
            if type(error).__name__ == "NetworkXPointlessConcept" and not instance_of(case).n:
                raise PremiseNotMet from None
            raise

    def _filled(self, instance: Instance) -> Instance:
        """In a weighted family, an instance without weights has all weights 1."""
        if self.weighted == "vertex" and instance.vertex_weights is None:
            return instance.with_weights(vertices=[1] * instance.n, edges=instance.edge_weights)
        if self.weighted == "edge" and instance.edge_weights is None:
            return instance.with_weights(vertices=instance.vertex_weights, edges=[1] * instance.m)
        return instance


def _wanted(rest: list[inspect.Parameter], names: list[str]) -> list[str]:
    """The keywords that a function takes besides the instance.

    Values go to the parameters of the same names, and the oracles to `oracles`.
    """
    wanted = [each.name for each in rest if each.name in names]
    variadic = [each for each in rest if each.kind in (each.VAR_KEYWORD, each.VAR_POSITIONAL)]
    others = [
        each.name
        for each in rest
        if each.name not in names and each.default is each.empty and each not in variadic
    ]
    if unknown := [name for name in others if name not in ("oracles", "referee", "_")]:
        raise InputError(
            f"over gives no value for {unknown[0]!r}; its parameters are {', '.join(names)}, "
            "and the oracles go to one called oracles"
        )
    return [*(names if any(e.kind == e.VAR_KEYWORD for e in variadic) else wanted), *others]


class _Premise(_Call):
    def __call__(self, case: Case, referee: Referee) -> bool:
        returned = super().__call__(case, referee)
        if callable(returned) or isinstance(returned, Iterator):
            raise InputError(f"the premise returned {returned!r}, which is always true")
        if isinstance(returned, Result):
            raise InputError(
                "the premise returned a result, which is true even if it says infeasible; "
                'write result.status == "solved"'
            )
        if isinstance(returned, tuple) and len(returned) == 2 and isinstance(returned[0], bool):
            raise InputError(  # As `nx.check_planarity` does.
                f"the premise returned a pair ({returned[0]}, ...), which is always true; "
                "take its first entry"
            )
        return bool(returned)


class _Occurs:
    def __init__(self, function: Function, family: Family) -> None:
        self.test = _Premise(function, family)

    def __call__(self, case: Case) -> bool:
        try:
            return self.test(case, Referee([BY_SIZE]))
        except PremiseNotMet:
            return False


class _Check(_Call):
    def __init__(self, function: Function, family: Family) -> None:
        super().__init__(function, family)
        self.planted, self.asserts = family.planted, can_assert(function)

    def __call__(self, case: Case, referee: Referee) -> bool | None:
        try:
            returned = super().__call__(case, referee)
        except AssertionError as error:
            raise Violation(_failed_assertion(error)) from None
        if returned is None and sys.flags.optimize:
            raise InputError("python -O skips assertions, so the claim must return True or False")
        if returned is None and not self.asserts:
            raise InputError(
                f"{self.function.__name__} returned None and holds no assert, so it could not "
                "fail; return True or False on every path"
            )
        if not isinstance(returned, bool | np.bool_ | Margin | None):
            raise InputError(f"a claim returns True or False, or asserts; it returned {returned!r}")
        if returned is not None and not returned:
            why = f", as {returned} does not hold" if isinstance(returned, Margin) else ""
            raise Violation(f"{self.function.__name__} returns False{why}")
        if self.planted is None or not PROBLEMS[self.planted].can_be_infeasible:
            return None
        return referee.solve(PROBLEMS[self.planted](instance_of(case))).status == Status.SOLVED


def _failed_assertion(error: AssertionError) -> str:
    *_, (file, line) = places(error)
    linecache.checkcache(file)
    text = linecache.getline(file, line).strip()
    return str(error) or f"line {line} fails: {text or 'an assertion'}"
