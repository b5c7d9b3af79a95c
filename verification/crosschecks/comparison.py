"""`crosscheck`: a user's solver against the oracles."""

import math
import os
import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ...classes.registry import class_named
from ...display import Displayable
from ...errors import CheckError, InputError, SolverError
from ...formats.registry import OTHER_FORMATS, Format, format_named
from ...problems import PAPER_PROBLEMS, PROBLEMS, ExactCover, Problem, Result, Status
from ...structures import Instance
from ..campaigns.campaign import run_campaign
from ..campaigns.conclusion import smallest, with_replay
from ..campaigns.settings import Input, Settings, as_names
from ..campaigns.trials import failure_on
from ..claims.claim import Claim, Origin, Part, Violation
from ..claims.questions import on_each_question
from ..claims.referee import BY_SIZE, Referee, describe
from ..claims.verdict import Counterexample, Verdict
from ..instances.families import WeightRange
from ..instances.problem_families import family_for
from ..user_code.arguments import problem_class, weight_range
from ..user_code.loading import file_of, name_in_file, shown_path
from .function_solver import FunctionContender
from .program_solver import ProgramContender
from .user_solver import Attempt, Contender

DEFAULT_TIMEOUT = 10.0

# Starting a program costs as much as a hundred calls of a function.
_EXHAUSTIVE_FOR_PROGRAMS = 5
# Formulas are many, and a threshold asks several questions an instance.
_EXHAUSTIVE_FOR_OTHERS = 6
_EFFORT_FOR_PROGRAMS = 600
# An optimum takes the oracle far longer than a yes or a no, and has several weightings.
_EFFORT_TO_DECIDE, _EFFORT_TO_OPTIMISE = 8_000, 2_000


@dataclass(frozen=True, repr=False)
class Comparison(Displayable):
    """How a solver fared. It is true if the solver agreed; `verdict` has the details."""

    verdict: Verdict

    @property
    def status(self) -> str:
        """Either "agree" or "disagree", or "inconclusive" if there was nothing to compare on."""
        return {"holds": "agree", "refuted": "disagree"}.get(self.verdict.status, "inconclusive")

    @property
    def checked(self) -> int:
        return self.verdict.premise_met

    @property
    def fault(self) -> str | None:
        """wrong-yes, wrong-no, invalid-solution, suboptimal, crash or time-out."""
        return self.verdict.fault

    @property
    def counterexample(self) -> Counterexample | None:
        return self.verdict.counterexample

    def __bool__(self) -> bool:
        return self.status == "agree"

    def to_json(self) -> dict[str, Any]:
        data = self.verdict.to_json()
        for key in ("claim", "expected", "premise_met"):
            del data[key]
        return {**data, "status": self.status, "checked": self.checked, "fault": self.fault}

    def __repr__(self) -> str:
        if self.counterexample is not None:
            return f"<disagree: {self.fault} on {self.counterexample.instance!r}>"
        return f"<agree on {self.verdict.extent}>" if self else "<inconclusive on 0 instances>"


def crosscheck(
    problem: str | type[Problem],
    solver: Callable[[Any], Any] | str | None = None,
    *,
    command: str | Sequence[str] | None = None,
    format: str | None = None,
    on: str | None = None,
    weights: WeightRange | None = None,
    secondary: bool = False,
    connected: bool = False,
    min_vertices: int = 0,
    max_vertices: int | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    exhaustive: int | None = None,
    random: int | None = None,
    seed: int = 0,
    oracles: Sequence[str] = (),
    input: Input | None = None,
    shrink: bool = True,
    progress: Callable[[int], None] | None = None,
    effort: int | None = None,
    time: float | None = None,
) -> Comparison:
    """Compare a solver with the oracles on small and random instances of the class `on`.

    `solver` is a function, or "FILE.py:FUNCTION". It gets a networkx graph or a `Hypergraph` and
    returns a solution, or None for "no". Or `command` starts a program, with `{}` for a file in
    `format` (without `{}`, that is its standard input); it prints a solution in PACE style or JSON.
    Either has `timeout` seconds for an instance. `weights` is "none", "positive" or "any".
    With `secondary`, exact cover instances have secondary vertices too.
    The options from `exhaustive` on are those of `verify`.

    >>> crosscheck("mwis", lambda graph: list(graph)[:1])
    <disagree: suboptimal on Graph(n=2, m=0)>
    """
    kind = problem_class(problem)
    if (solver is None) == (command is None):
        raise InputError("give either a solver function or a command")
    if not 0 < timeout < math.inf:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout}")
    if secondary and not issubclass(kind, ExactCover):
        raise InputError(f"only exact cover has secondary items; {kind.name} has none")
    given = {
        "format": format,
        "on": on,
        "weights": weights,
        "secondary": secondary or None,
        "connected": connected or None,
        "min_vertices": min_vertices or None,
        "max_vertices": max_vertices,
        "timeout": None if timeout == DEFAULT_TIMEOUT else timeout,
    }
    on = on or kind.usually_on
    contender: Contender
    if command is not None:
        file_format, weights = _format_and_weights(kind, on, format, weights, secondary)
        contender = ProgramContender(command, file_format, timeout)
    elif format is not None:
        raise InputError("a format goes with a command; a function gets the instance itself")
    else:
        contender, weights = FunctionContender(solver, timeout), weight_range(kind, weights)

    def suits(instance: Instance) -> bool:
        fits = min_vertices <= instance.n <= (math.inf if max_vertices is None else max_vertices)
        return fits and (not connected or _is_connected(instance))

    usual = max(kind.sampled_up_to, 2 * min_vertices)
    most = usual if max_vertices is None else max_vertices
    sizes = max(min_vertices, min(4, most)), most
    family = family_for(kind, on, weights, sizes, suits, secondary)
    cap = None if command is None else _EXHAUSTIVE_FOR_PROGRAMS
    cap = cap or (None if kind.name in PAPER_PROBLEMS else _EXHAUSTIVE_FOR_OTHERS)
    part = Part(family, _agrees(kind, contender, weights), exhaustive_limit=cap)
    origin = _origin(kind, solver, command, {k: v for k, v in given.items() if v is not None})
    # MaxSAT is slow on many different weights.
    oracle = "sat" if kind.can_be_infeasible else "ilp"
    oracle = oracle if kind.name in PAPER_PROBLEMS else BY_SIZE
    statement = f"the solver is right on {kind.title}"
    claim = Claim(f"crosscheck-{kind.name}", statement, (part,), oracles=(oracle,), origin=origin)
    is_quick = kind.can_be_infeasible and kind.name in PAPER_PROBLEMS
    usual = _EFFORT_TO_DECIDE if is_quick else _EFFORT_TO_OPTIMISE
    claim = replace(claim, effort=usual if command is None else _EFFORT_FOR_PROGRAMS)
    settings = Settings(
        exhaustive=exhaustive,
        random=random,
        seed=seed,
        oracles=as_names(oracles),
        input=input,
        shrink=False,
        effort=effort,
        time=time,
    )
    report = None if progress is None else lambda _, count: progress(count)
    try:
        (verdict,) = run_campaign([claim], settings, report)
        if verdict.counterexample is not None and shrink:
            found = _shrunk(verdict, verdict.counterexample, settings, contender)
            verdict = replace(verdict, counterexample=with_replay(claim, part, found, settings))
    finally:
        contender.stop()
    return Comparison(verdict)


def _agrees(
    kind: type[Problem], contender: Contender, weights: WeightRange
) -> Callable[[Instance, Referee], bool | None]:
    def check(instance: Instance, referee: Referee) -> bool | None:
        instance = kind.posed(instance).stated(weights != "none")
        if kind.takes_threshold and not contender.takes_k:
            return check_one(referee, kind.posed(instance))
        return on_each_question(kind, instance, referee, partial(check_one, referee))

    def check_one(referee: Referee, asked: Problem) -> bool | None:
        attempt, instance = contender.attempt(asked), asked.instance
        problem, truth = attempt.problem, referee.solve(attempt.problem)
        fault, complaint = _judged(attempt, truth)
        if fault is None:
            return truth.status == Status.SOLVED if kind.can_be_infeasible else None
        answers = {} if attempt.fault else {"solver": _spelled(attempt.solution)}
        answers = {**attempt.notes, **answers, truth.method: describe(problem, truth)}
        # A numbered format renames the vertices, and the report should use the same names.
        renamed = problem.instance if problem.instance.members == instance.members else None
        raise Violation(complaint, fault, answers, renamed)

    return check


def _judged(attempt: Attempt, truth: Result) -> tuple[str | None, str]:
    problem, solution = attempt.problem, attempt.solution
    if attempt.fault is not None:
        return attempt.fault, attempt.complaint
    if solution is None:
        right = truth.solution is None
        return None if right else "wrong-no", "the solver answers no, but there is a solution"
    try:
        problem.check_solution(solution)
    except CheckError as error:
        if truth.solution is None:
            return "wrong-yes", f"there is no solution; in the solver's, {error}"
        return "invalid-solution", str(error)
    value, sign = problem.value(solution), {"max": 1, "min": -1, None: 0}[problem.sense]
    if truth.value is None or sign * (value - truth.value) > 0:
        raise SolverError(f"the oracle {truth.method} is wrong: the solver's {solution} is better")
    if sign and value != truth.value:
        return "suboptimal", f"the solution has the value {value}, but the optimum is {truth.value}"
    return None, ""


def _shrunk(
    verdict: Verdict, found: Counterexample, settings: Settings, contender: Contender
) -> Counterexample:
    """The smallest failure, if a fresh start of the solver repeats it."""
    claim, timeout, coverage = verdict.claim, contender.timeout, verdict.coverage
    (part,), size = claim.parts, coverage.complete_to_n_plus_m
    passed = coverage.complete_to if size is None else size - 1
    # Each hang costs the whole limit, so the search waits less, and only for so long.
    hangs = found.fault == "time-out"
    contender.timeout = min(timeout, max(0.25, timeout / 20)) if hangs else timeout
    small = smallest(claim, 0, found, settings, passed, max(30, 3 * timeout) if hangs else math.inf)
    contender.timeout = timeout
    for candidate in dict.fromkeys([small.instance, found.instance]):
        contender.stop()
        again = failure_on(part, candidate, Referee(settings.oracles or claim.oracles))
        if again is not None:
            return replace(again, first_found=found.instance)
    note = "a fresh start of the solver does not repeat this, so it keeps state or is random"
    return replace(found, reason=f"{found.reason} ({note})")


def _format_and_weights(
    kind: type[Problem], on: str, name: str | None, weights: WeightRange | None, secondary: bool
) -> tuple[Format, WeightRange]:
    """PACE's formats unless more is asked for; weights only if the format can hold them."""
    if kind.usually_on not in ("graph", "hypergraph"):
        fitting = [each for each in OTHER_FORMATS.values() if each.kind == kind.usually_on]
        if (
            not fitting
            or (name and format_named(name) not in fitting)
            or weights not in (None, "none")
        ):
            hint = (
                f"{fitting[0].name}, without weights" if fitting else "no format; check a function"
            )
            raise InputError(f"an instance of {kind.name} is written as {hint}")
        return fitting[0], "none"
    structure = class_named(on).kind
    plain, weighted = ("pace-hs", "hif") if structure == "hypergraph" else ("pace", "dimacs")
    plain = weighted if secondary else plain
    format = format_named(name or (plain if weights in (None, "none") else weighted))
    if format.kind != structure:
        raise InputError(
            f"{format.name} is no format for {structure}s; name another class or format"
        )
    if secondary and not format.secondary:
        raise InputError(f"{format.name} cannot hold secondary items; dlx and hif can")
    if format.vertex_weights if kind.item == "vertex" else format.edge_weights:
        return format, weight_range(kind, weights)
    if weights not in (None, "none"):
        raise InputError(f"{format.name} cannot hold {kind.item} weights; {weighted} can")
    return format, "none"


def _origin(
    kind: type[Problem], solver: object, command: str | Sequence[str] | None, given: dict[str, Any]
) -> Origin:
    file, name = file_of(solver), name_in_file(solver, solver)
    if command is not None:
        text = command if isinstance(command, str) else shlex.join(map(os.fspath, command))
        words, argument = ["--command", text], f"command={text!r}"
    elif isinstance(solver, str):
        words, argument = ["--solver", solver], repr(solver)
    else:
        words = ["--solver", f"{shown_path(file)}:{name}"] if file and name else []
        argument = name or "solver"
    for key, value in given.items() if words else ():
        words += [f"--{key.replace('_', '-')}", *([] if value is True else [str(value)])]
    if kind.name not in PROBLEMS:  # A command reaches it only through its file.
        check = getattr(kind, "functions", {}).get("check")
        home, variable = file_of(check), name_in_file(kind, check)
        problem = f"{shown_path(home)}:{variable}" if home and variable else ""
    else:
        problem = kind.name
    arguments = [
        repr(problem) if problem else kind.__name__,
        argument,
        *(f"{key}={value!r}" for key, value in given.items()),
    ]
    call = f"effdom.crosscheck({', '.join(arguments)}"
    return Origin(("crosscheck", problem, *words) if words and problem else (), call)


def _spelled(solution: list[Any] | None) -> str:
    return "no" if solution is None else repr(solution)


def _is_connected(instance: Instance) -> bool:
    import networkx as nx

    return instance.n > 0 and bool(nx.is_connected(instance.to_networkx()))
