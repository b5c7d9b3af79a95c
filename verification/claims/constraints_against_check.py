"""The claim that a problem's constraints allow just the sets that its check accepts."""

from collections.abc import Iterator
from functools import partial
from itertools import islice, product
from random import Random

from ...errors import InputError
from ...oracles.engines.python_sat import DECIDING_ENGINE, chosen_in, sat_solver
from ...oracles.search import feasible_sets
from ...problems import Problem
from ...problems.encodings.cnf import Formula
from ...structures import Instance
from ...structures.labels import Selection
from ..instances.problem_families import family_for
from ..user_code.inspection import digest_of_code
from ..user_code.loading import file_of, name_in_file, shown_path
from .claim import Claim, Origin, Part, Telling, Violation
from .questions import on_each_question
from .referee import Referee
from .relaxations import nearly_allowed

_MOST_ITEMS_FOR_EVERY_SET = 10
_IN_FULL = "every set compared"
_MODELS, _SWAPS = 4, 40
_SIZES, _EXHAUSTIVE_LIMIT, _EFFORT = (3, 8), 6, 400


def constraints_claim(kind: type[Problem], origin: Origin | None = None) -> Claim:
    if not kind.has_constraints:
        raise InputError(
            f"{kind.name} has no constraints to test against its check; "
            "give define_problem constraints=lambda instance, x: [...]"
        )
    family = family_for(kind, kind.usually_on, "none", _SIZES)
    part = Part(
        family, partial(_check, kind), None, _EXHAUSTIVE_LIMIT, telling=(Telling(_IN_FULL),)
    )
    statement = f"the constraints of {kind.name} allow just what its check accepts"
    origin = origin or _origin(kind)
    return Claim(kind.name, statement, (part,), oracles=("sat",), origin=origin, effort=_EFFORT)


def _origin(kind: type[Problem]) -> Origin:
    functions = getattr(kind, "functions", {})
    file, name = file_of(functions.get("check")), name_in_file(kind, functions.get("check"))
    words = ("verify", f"{shown_path(file)}:{name}") if file and name else ()
    call = f"effdom.verify({name or kind.__name__}"
    return Origin(words, call, file, digest_of_code(*functions.values()))


def _check(kind: type[Problem], instance: Instance, referee: Referee) -> bool | None:
    referee.consulted.add("sat")
    return on_each_question(kind, instance, referee, partial(_compare, referee))


def _compare(referee: Referee, problem: Problem) -> bool:
    """With few items, on every set. With more, on some that the constraints allow or nearly do."""
    constraints = problem.constraints()
    count, formula = problem.item_count, Formula(constraints)

    def literals(chosen: list[int]) -> list[int]:
        return [item + 1 if item in chosen else -item - 1 for item in range(count)]

    def is_accepted(chosen: list[int]) -> bool:
        return problem.is_solution(Selection(problem.items, chosen))

    def fault(name: str, text: str, chosen: list[int]) -> Violation:
        return Violation(text.format(Selection(problem.items, chosen)), f"constraints-too-{name}")

    # A spare variable that is true, so that no clause is empty.
    spare = formula.fresh()
    clauses = [[spare], *(clause or [-spare] for clause in formula.clauses)]
    with sat_solver(DECIDING_ENGINE, clauses) as solver:

        def require_allowed(chosen: list[int]) -> None:
            if not solver.solve(literals(chosen)):
                raise fault("strong", "the check accepts {}, but the constraints forbid it", chosen)

        def strike_out(chosen: list[int]) -> None:
            solver.add_clause([-spare, *(-literal for literal in literals(chosen))])

        accepted = []
        if count <= _MOST_ITEMS_FOR_EVERY_SET:
            accepted = list(feasible_sets(problem))
            referee.tell(_IN_FULL)
        else:
            for chosen in filter(is_accepted, nearly_allowed(constraints, count)):
                require_allowed(chosen)
        for chosen in accepted:
            require_allowed(chosen)
            strike_out(chosen)
        for _ in range(_MODELS):
            if not solver.solve():
                break
            chosen = chosen_in(solver.get_model(), count)
            if not is_accepted(chosen):
                raise fault("weak", "the constraints allow {}, but the check rejects it", chosen)
            for other in filter(is_accepted, _near(chosen, count)):
                if other not in accepted:
                    require_allowed(other)
            accepted.append(chosen)
            strike_out(chosen)
    return bool(accepted)


def _near(chosen: list[int], count: int) -> Iterator[list[int]]:
    """With one item more or less, or with one swapped."""
    swaps = list(islice(product(chosen, {*range(count)} - {*chosen}), 100 * _SWAPS))
    some = Random(0).sample(swaps, min(len(swaps), _SWAPS))
    return (sorted({*chosen} ^ {*change}) for change in [*zip(range(count)), *some])
