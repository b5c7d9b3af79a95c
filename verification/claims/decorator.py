"""A user's function as a claim."""

import inspect
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np

from ...errors import InputError, NotInClassError
from ...problems import PROBLEMS, Status
from ...structures import Instance
from ..campaigns.settings import as_names
from ..campaigns.verify import verify
from ..instances.families import Case, Family, instance_of
from ..user_code.inspection import can_assert, digest_of_code
from ..user_code.loading import file_of, shown_path
from .claim import Claim, Origin, Part, PremiseNotMet, Telling, Violation
from .referee import BY_SIZE, Referee

Function = Callable[..., Any]


def claim(
    on: str | Family | Function = "graph",
    *,
    premise: Callable[[Any], object] | None = None,
    planted: str | None = None,
    weighted: Literal["vertex", "edge"] | None = None,
    sizes: tuple[int, int] = (4, 24),
    expected: Literal["holds", "refuted"] = "holds",
    oracles: Sequence[str] = (BY_SIZE,),
    id: str | None = None,
    telling: Mapping[str, Callable[[Any], object]] | None = None,
) -> Function:
    """Turn a function of one networkx graph, or hypergraph, into a claim about the class `on`.

    The function returns True or False, or asserts. With a second parameter it gets the oracles:
    `oracles.solve(problem)`. Instances that fail `premise` do not count. `planted` names a problem
    whose yes-instances should be common, and are counted. `on` may be a `Family` of your own.
    `telling` names tests for the cases that matter most; these are sought out and counted.

    Give the result to `effdom.verify`. It is also a test that pytest collects.

    >>> @claim("chordal", premise=lambda graph: len(graph) > 0)
    ... def few_edges(graph):
    ...     return graph.number_of_edges() < len(graph)
    >>> verify(few_edges)
    <few-edges: refuted by Graph(n=3, m=3)>
    """
    if callable(on):
        bare: Function = claim()(on)
        return bare
    if expected not in ("holds", "refuted"):
        raise InputError(f'expected is "holds" or "refuted", not {expected!r}')
    tests = dict(telling) if isinstance(telling, Mapping) else {}
    if (telling and not tests) or not all(map(callable, tests.values())):
        raise InputError(f"telling maps names to functions of an instance, not {telling!r}")
    family = on if isinstance(on, Family) else Family(on, planted, weighted, sizes, varied=True)

    def decorate(function: Function) -> Function:
        name, file = function.__name__, file_of(function)
        reachable = function.__qualname__ == name != "<lambda>"
        words = ("verify", f"{shown_path(file)}:{name}") if file and reachable else ()
        cases = tuple(Telling(str(key), _Occurs(test, family)) for key, test in tests.items())
        check, digest = _Check(function, family), digest_of_code(function, premise, *tests.values())
        part = Part(family, check, premise and _Premise(premise, family), telling=cases)
        stated = Claim(
            id or name.removeprefix("test_").replace("_", "-"),
            " ".join((inspect.getdoc(function) or name.replace("_", " ")).split()),
            (part,),
            expected,
            as_names(oracles),
            Origin(words, f"effdom.verify({name}", file, digest),
        )
        return _as_test(stated, function)

    return decorate


def _as_test(stated: Claim, function: Function) -> Function:
    def test(**options: Any) -> None:
        __tracebackhide__ = True
        verdict = verify(stated, **options)
        if verdict.counterexample is not None and not verdict.as_expected:
            raise AssertionError(f"{stated.id} is refuted: {verdict.counterexample}")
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
        try:
            parameters = inspect.signature(function).parameters.values()
        except ValueError:  # Some built-ins have no signature.
            self.arity = 1
        else:
            positional = (each for each in parameters if each.kind < each.VAR_POSITIONAL)
            self.arity = max(1, sum(each.default is each.empty for each in positional))

    def __call__(self, case: Case, referee: Referee) -> Any:
        extra = case[1:] if isinstance(case, tuple) else ()
        arguments = self._filled(instance_of(case)).handed(), *extra, referee
        try:
            return self.function(*arguments[: self.arity])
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


class _Premise(_Call):
    def __call__(self, case: Case, referee: Referee) -> bool:
        returned = super().__call__(case, referee)
        if callable(returned) or isinstance(returned, Iterator):
            raise InputError(f"the premise returned {returned!r}, which is always true")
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
        if not isinstance(returned, bool | np.bool_ | None):
            raise InputError(f"a claim returns True or False, or asserts; it returned {returned!r}")
        if returned is not None and not returned:
            raise Violation(f"{self.function.__name__} returns False")
        if self.planted is None or not PROBLEMS[self.planted].can_be_infeasible:
            return None
        return referee.solve(PROBLEMS[self.planted](instance_of(case))).status == Status.SOLVED


def _failed_assertion(error: AssertionError) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return str(error) or f"line {frame.lineno} fails: {frame.line or 'an assertion'}"
