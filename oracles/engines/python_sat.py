"""Calling python-sat's solvers so that they heed a deadline and Ctrl-C."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

from ...errors import InputError, SolverError
from ..progress import Progress, Solution

DECIDING_ENGINE = "cadical195"
# Many short calls under assumptions suit Glucose better.
OPTIMISING_ENGINE = "glucose3"
_FIRST_CONFLICTS = 300
_PATIENT_SECONDS = 5


def require_sat_engine(name: str) -> None:
    from pysat.solvers import SolverNames

    known = {key: names for key, names in vars(SolverNames).items() if not key.startswith("_")}
    if not any(name in names for names in known.values()):
        listed = ", ".join(key if key in names else names[-1] for key, names in known.items())
        raise InputError(f"unknown SAT engine {name!r}; choose from {listed}")
    if name in SolverNames.cryptosat and not find_spec("pycryptosat"):
        raise InputError(f"the engine {name} needs a package of its own: pip install pycryptosat")


@contextmanager
def sat_errors(engine: str) -> Iterator[None]:
    from pysat.solvers import pysolvers

    try:
        yield
    except pysolvers.error as error:
        if "keyboard interrupt" in str(error):
            raise KeyboardInterrupt from None
        raise SolverError(f"{engine} failed: {error}") from None
    except (NotImplementedError, AssertionError) as error:  # How python-sat says "unsupported".
        raise InputError(f"the engine {engine} cannot be used here: {error}") from None


@contextmanager
def sat_solver(engine: str, clauses: list[list[int]], *, proof: bool = False) -> Iterator[Any]:
    from pysat.solvers import Solver

    with sat_errors(engine), Solver(engine, clauses, with_proof=proof) as solver:
        yield solver


def satisfiable(solver: Any, progress: Progress, assumptions: Sequence[int] = ()) -> bool:
    """Solve in slices, since CaDiCaL cannot be interrupted. Slices grow while time is plentiful."""
    conflicts = _FIRST_CONFLICTS
    while True:
        progress.tick()
        solver.conf_budget(conflicts)
        answer: bool | None = solver.solve_limited(assumptions)
        if answer is not None:
            return answer
        if progress.seconds_left > _PATIENT_SECONDS:
            conflicts = min(2 * conflicts, 50_000)
        else:
            conflicts = 3 * _FIRST_CONFLICTS


def chosen_in(literals: Sequence[int], size: int) -> Solution:
    """The variables below `size` that a solver's assignment sets."""
    return [literal - 1 for literal in literals[:size] if 0 < literal <= size]
