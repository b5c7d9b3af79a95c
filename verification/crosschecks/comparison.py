"""`crosscheck`: a user's solver against the oracles."""

import math
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from numbers import Integral, Real
from typing import Any, get_args

from ...display import Displayable
from ...errors import InputError, require_type
from ...problems import PAPER_PROBLEMS, ExactCover, Problem
from ...structures import Instance
from ..campaigns.settings import Input, Settings, as_names
from ..claims.claim import Claim, Part
from ..claims.referee import BY_SIZE, Referee
from ..claims.verdict import Counterexample, Verdict
from ..instances.families import WeightRange
from ..instances.problem_families import family_for
from ..user_code.arguments import problem_class, weight_range
from ..user_code.calling import call_with
from ..user_code.loading import load_name, split_reference
from .function_solver import FunctionContender
from .invocation import format_and_weights, origin_of
from .judging import Judge, exact_ratio
from .passes import run_passes
from .program_solver import ProgramContender
from .user_solver import Answers, Contender

DEFAULT_TIMEOUT = 10.0

# Starting a program costs as much as a hundred calls of a function.
_EXHAUSTIVE_FOR_PROGRAMS = 5
# Formulas are many, and a threshold asks several questions an instance.
_EXHAUSTIVE_FOR_OTHERS = 6
_EFFORT_FOR_PROGRAMS = 600
# An optimum takes the oracle far longer than a yes or a no, and has several weightings.
_EFFORT_TO_DECIDE, _EFFORT_TO_OPTIMISE = 8_000, 2_000
# Most counters go through the solutions one by one, and must not time out for that.
_LARGEST_COUNTED, _MOST_SOLUTIONS = 16, {"count": 20_000, "all": 1_000}


@dataclass(frozen=True, repr=False)
class Comparison(Displayable):
    """How a solver fared. It is true if the solver agreed; `verdict` has the details.

    `counterexamples` has one for each kind of fault that was found. A run that kept going
    `gave_up` if the solver hung or died too often.
    """

    verdict: Verdict
    counterexamples: tuple[Counterexample, ...] = ()
    gave_up: bool = False

    @property
    def status(self) -> str:
        """Either "agree" or "disagree", or "inconclusive" if there was nothing to compare on."""
        return {"holds": "agree", "refuted": "disagree"}.get(self.verdict.status, "inconclusive")

    @property
    def checked(self) -> int:
        return self.verdict.premise_met

    @property
    def fault(self) -> str | None:
        """The first that was found, such as wrong-no, suboptimal or crash."""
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
        data |= {"status": self.status, "checked": self.checked, "fault": self.fault}
        data["faults"] = [each.fault for each in self.counterexamples]
        data["counterexamples"] = [each.to_json() for each in self.counterexamples]
        return {**data, "gave_up": self.gave_up}

    def __repr__(self) -> str:
        if self.counterexample is not None:
            found = self.counterexamples or [self.counterexample]
            return (
                f"<disagree: {', '.join(f'{each.fault} on {each.instance!r}' for each in found)}>"
            )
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
    answers: Answers = "solution",
    ratio: float | Fraction | str | None = None,
    premise: Callable[..., object] | str | None = None,
    keep_going: bool = False,
    jobs: int | None = 1,
) -> Comparison:
    """Compare a solver with the oracles on small and random instances of the class `on`.

    `solver` is a function, or "FILE.py:FUNCTION". It gets a networkx graph or a `Hypergraph` and
    returns a solution, or None for "no". Or `command` starts a program, with `{}` for a file in
    `format` (without `{}`, that is its standard input); it prints a solution in PACE style or JSON.
    Either has `timeout` seconds for an instance. `weights` is "none", "positive" or "any".
    With `secondary`, exact cover instances have secondary vertices too.

    `answers` says what the solver gives in place of a solution: a "decision", the optimal "value",
    a "count" or "all" solutions. A heuristic may be off by the factor `ratio`. Only instances that
    meet `premise` are tried. `keep_going` finds a smallest case for each kind of fault.
    The other options are those of `verify`.

    >>> crosscheck("mwis", lambda graph: list(graph)[:1])
    <disagree: suboptimal on Graph(n=2, m=0)>
    """
    kind = problem_class(problem)
    if (solver is None) == (command is None):
        raise InputError("give either a solver function or a command")
    require_type("command", command, str | Sequence | None, "a text or a list of words")
    require_type("min_vertices", min_vertices, Integral, "a whole number")
    require_type("max_vertices", max_vertices, Integral | None, "a whole number")
    if not isinstance(timeout, Real) or not 0 < float(timeout) < math.inf:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout!r}")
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
        "answers": None if answers == "solution" else answers,
        "ratio": None if ratio is None else str(ratio),
        "premise": premise,
        "keep_going": keep_going or None,
    }
    on = on or kind.usually_on
    if command is not None:
        file_format, weights = format_and_weights(kind, on, format, weights, secondary)
    elif format is not None:
        raise InputError("a format goes with a command; a function gets the instance itself")
    else:
        weights = weight_range(kind, weights)
    _require_sense(kind, answers, ratio is not None, weights)
    bound = None if ratio is None else exact_ratio(ratio, kind)
    meets = None if premise is None else partial(_meets, _premise(premise), kind, weights)

    def suits(instance: Instance) -> bool:
        fits = min_vertices <= instance.n <= (math.inf if max_vertices is None else max_vertices)
        return fits and (not connected or _is_connected(instance))

    usual = min(kind.sampled_up_to, _LARGEST_COUNTED if answers in _MOST_SOLUTIONS else 2**30)
    usual = max(usual, 2 * min_vertices)
    most = usual if max_vertices is None else max_vertices
    sizes = max(min_vertices, min(4, most)), most
    family = family_for(kind, on, weights, sizes, suits, secondary)
    cap = None if command is None else _EXHAUSTIVE_FOR_PROGRAMS
    cap = cap or (None if kind.name in PAPER_PROBLEMS else _EXHAUSTIVE_FOR_OTHERS)
    origin = origin_of(kind, solver, command, {k: v for k, v in given.items() if v is not None})
    # MaxSAT is slow on many different weights.
    oracle = "sat" if kind.can_be_infeasible else "ilp"
    oracle = oracle if kind.name in PAPER_PROBLEMS else BY_SIZE
    statement = f"the solver is right on {kind.title}"
    claim = Claim(f"crosscheck-{kind.name}", statement, (), oracles=(oracle,), origin=origin)
    is_quick = (
        kind.can_be_infeasible and kind.name in PAPER_PROBLEMS and answers not in _MOST_SOLUTIONS
    )
    usual = _EFFORT_TO_DECIDE if is_quick else _EFFORT_TO_OPTIMISE
    claim = replace(claim, effort=usual if command is None else _EFFORT_FOR_PROGRAMS)
    settings = Settings(
        exhaustive=exhaustive,
        random=random,
        seed=seed,
        oracles=as_names(oracles),
        input=input,
        shrink=shrink,
        jobs=jobs,
        effort=effort,
        time=time,
    )
    report = None if progress is None else lambda _, count: progress(count)
    most_solutions = _MOST_SOLUTIONS.get(answers, math.inf) if input is None else math.inf
    with ExitStack() as stack:
        contender: Contender
        if command is None:
            contender = FunctionContender(solver, answers, timeout)
        else:  # One folder for all workers, since one that is ended cannot tidy up.
            folder = tempfile.TemporaryDirectory(prefix="effdom-", ignore_cleanup_errors=True)
            scratch = stack.enter_context(folder)
            contender = ProgramContender(command, file_format, answers, timeout, scratch)
        stack.callback(contender.stop)
        if answers == "decision" and kind.takes_threshold and not contender.takes_k:
            raise InputError(f"a yes or no for {kind.name} needs {{k}} in the command")
        if (answers == "value" or bound) and command and kind.takes_threshold and contender.takes_k:
            raise InputError("a value or a ratio speaks of the optimum; leave {k} out")
        judge = Judge(kind, contender, weights, answers, bound, most_solutions, not oracles)
        claim = replace(claim, parts=(Part(family, judge, meets, exhaustive_limit=cap),))
        verdict, found, gave_up = run_passes(claim, judge, settings, keep_going, report)
    return Comparison(verdict, tuple(found), gave_up)


def _require_sense(kind: type[Problem], answers: str, has_ratio: bool, weights: str) -> None:
    """Refuse a question to which every answer, or none, would be right."""
    if answers not in get_args(Answers):
        raise InputError(f"answers is one of {', '.join(get_args(Answers))}, not {answers!r}")
    if has_ratio and answers not in ("solution", "value"):
        raise InputError(f"a ratio goes with a solution or a value, not with {answers}")
    if answers == "decision" and not kind.can_be_infeasible:
        raise InputError(f"{kind.name} always has a solution; ask for its value")
    if (has_ratio or answers == "value") and kind.goal is None and weights == "none":
        raise InputError(f"without weights, {kind.name} has no optimum; ask for a decision")


def _premise(given: object) -> Callable[..., object]:
    if isinstance(given, str) and (reference := split_reference(given)) and reference[1]:
        given = load_name(reference[0], reference[1])
    if not callable(given):
        raise InputError(f"the premise must be a function or FILE.py:FUNCTION, not {given!r}")
    return given


def _meets(
    premise: Callable[..., object], kind: type[Problem], weights: str, case: Instance, _: Referee
) -> bool:
    """The premise gets what the solver gets, without a threshold."""
    problem = kind.posed(kind.posed(case).stated(weights != "none"))
    returned = call_with(premise, problem.handed()[: 1 if kind.takes_threshold else None])
    if callable(returned) or isinstance(returned, Iterator):
        raise InputError(f"the premise returned {returned!r}, which is always true")
    return bool(returned)


def _is_connected(instance: Instance) -> bool:
    import networkx as nx

    return instance.n > 0 and bool(nx.is_connected(instance.to_networkx()))
