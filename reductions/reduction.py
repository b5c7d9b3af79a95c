"""Reductions as values, and what comes of applying one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ..classes import is_member
from ..classes.registry import class_named
from ..display import Displayable
from ..errors import CheckError, InputError, NotInClassError
from ..problems import Problem, Result, Status, check
from ..problems.results.checking import checked_result
from ..structures.graph import Graph
from ..structures.labels import Selection
from .construction import Construction
from .size import SizeBound

Kind = Literal["graph", "hypergraph", "formula", "numbers", "value"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Reduction(Displayable):
    """A map from one problem to another, with its promises. `a >> b` applies a, then b.

    `source_kind` and `source_class` restrict the input, if set. Every target is a `target_kind`
    within `size`, and in `target_class` if that is set. `keeps` holds the promises that depend on
    the input: a source in the key's class gives a target in the value's class. `makes_weights` says
    that the target has weights even if the source has none. `proved` says that a finite check has
    settled all graphs.
    """

    name: str
    summary: str
    citation: str
    source: type[Problem]
    target: type[Problem]
    target_kind: Kind
    size: SizeBound
    source_kind: Kind | None = None
    source_class: str | None = None
    target_class: str | None = None
    keeps: Mapping[str, str] = field(default_factory=dict)
    takes_weights: bool = True
    makes_weights: bool = False
    proved: bool = False
    construct: Callable[[Any], Construction] | None = None
    parts: tuple[Reduction, ...] = ()

    @property
    def pieces(self) -> tuple[Reduction, ...]:
        """The basic reductions that this one applies, in order."""
        return self.parts or (self,)

    def promise(self, source_class: str | None) -> str | None:
        """The class of the target when the source is in `source_class`."""
        return self.keeps.get(source_class or "", self.target_class)

    def __rshift__(self, later: Reduction) -> Reduction:
        if not isinstance(later, Reduction):
            return NotImplemented
        mismatch = self._mismatch(later)
        if mismatch:
            raise InputError(f"cannot compose {self.name} with {later.name}: {mismatch}")
        return Reduction(
            name=f"{self.name},{later.name}",
            summary=f"{self.summary}; then {later.summary}",
            citation="; ".join(dict.fromkeys([*self.citation.split("; "), later.citation])),
            source=self.source,
            source_kind=self.source_kind,
            source_class=self.source_class,
            target=later.target,
            target_kind=later.target_kind,
            target_class=later.promise(self.target_class),
            keeps={
                given: promised
                for given, middle in self.keeps.items()
                if (promised := later.promise(middle))
            },
            size=self.size.then(later.size),
            takes_weights=self.takes_weights and later.takes_weights,
            makes_weights=self.makes_weights or later.makes_weights,
            proved=self.proved and later.proved,
            parts=self.pieces + later.pieces,
        )

    def _mismatch(self, later: Reduction) -> str | None:
        if not issubclass(self.target, later.source):
            return f"the first gives {self.target.title} but the second takes {later.source.title}"
        if later.source_kind == "graph" and self.target_kind != "graph":
            return "the first gives a hypergraph but the second takes a graph"
        return None

    def apply(self, problem: Problem) -> Step:
        """Build the target of `problem`."""
        source, stages = problem, []
        for piece in self.pieces:
            piece._require_fit(problem)
            if piece.construct is None:
                raise InputError(f"the reduction {piece.name} has no construction")
            stages.append(Stage(piece, problem, piece.construct(problem)))
            problem = stages[-1].construction.target
        return Step(self, source, problem, tuple(stages))

    def _require_fit(self, problem: Problem) -> None:
        if not isinstance(problem, self.source):
            raise InputError(
                f"{self.name} takes {self.source.__name__}(...), not {type(problem).__name__}"
            )
        if self.source_kind == "graph" and not isinstance(problem.given, Graph):
            raise InputError(f"{self.name} takes a graph, not a hypergraph")
        if problem.weights is not None and not self.takes_weights:
            raise NotInClassError(f"{self.name} takes no weights")
        if self.source_class and not is_member(problem.given, self.source_class):
            kind = class_named(self.source_class).kind
            raise NotInClassError(f"{self.name} needs the {kind} to be {self.source_class}")

    def __repr__(self) -> str:
        proved = ", proved" * self.proved
        return f"<Reduction {self.name}: {self.source.name} -> {self.target.name}{proved}>"


@dataclass(frozen=True, eq=False)
class Stage:
    """One basic reduction applied to one problem."""

    reduction: Reduction
    source: Problem
    construction: Construction

    def lift(self, result: Result, method: str) -> Result:
        """`result` has been checked against the target."""
        status, chosen = result.status, None
        if result.solution is not None:
            solution = self.construction.target.selection(result.solution)
            chosen = self.construction.lift(solution.positions)
            if chosen is None and status == Status.SOLVED:
                status = Status.INFEASIBLE  # Even the best target solution stands for none.
            elif chosen is not None and self.source.sense is None:
                return checked_result(self.source, Status.SOLVED, method, chosen)
        certificate = result.certificate and self.construction.lift_certificate(result.certificate)
        return checked_result(self.source, status, method, chosen, certificate)


@dataclass(frozen=True, eq=False, repr=False)
class Step(Displayable):
    """A reduction applied to a problem: its `target`, and the way there and back."""

    reduction: Reduction
    source: Problem
    target: Problem
    stages: tuple[Stage, ...]

    def lift(self, answer: Result | Iterable[Any]) -> Result:
        """The source's result, from a result or a bare solution of the target. Both are checked.

        A bare solution makes no claim to be optimal. So if the target has an objective, it never
        lifts to "no" or to "optimal".
        """
        if not isinstance(answer, Result):
            status = Status.SOLVED if self.target.sense is None else Status.UNKNOWN
            answer = Result(status, self.target.selection(answer), method="given")
        check(self.target, answer)
        solution = None if answer.solution is None else self.target.selection(answer.solution)
        result = Result(answer.status, solution, certificate=answer.certificate)
        for stage in reversed(self.stages):
            result = stage.lift(result, f"{self.reduction.name},{answer.method}")
        return result

    def push(self, solution: Iterable[Any] | None) -> Any:
        """The target's solution that stands for this solution of the source."""
        if solution is None:
            raise CheckError("there is no solution to push")
        selection = self.source.selection(solution)
        self.source.check_solution(selection)
        for stage in self.stages:
            target = stage.construction.target
            selection = Selection(target.items, stage.construction.push(selection.positions))
            target.check_solution(selection)
        return self.target.spelled(selection)

    def __repr__(self) -> str:
        return f"<Step {self.reduction.name}: {self.source!r} -> {self.target!r}>"
