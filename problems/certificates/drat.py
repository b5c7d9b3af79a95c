"""The certificate that the SAT oracle leaves behind: a DRAT proof.

For "no" it refutes the problem's formula. For "optimal" it confirms a list of *cores*, sets of
losses of which every solution suffers one, and exact arithmetic on those gives the bound. One
clause "better than the optimum" would be simpler, but is hopeless for a SAT solver past about 60
items, and for large weights.
"""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from types import ModuleType
from typing import Any, Self

from ...errors import CheckError, InputError
from ..common.problem import Problem
from ..common.weights import Number
from ..encodings.cnf import Formula
from ..encodings.constraints import Constraints, rows_through
from .certificate import Certificate
from .fields import position_lists

ENCODING = 1


class Losses:
    """Keeps this true for every solution: gain = `bound` - the weight of the losses it suffers.

    Loss `i` is at first that variable `i` takes its worse value. Each step appends new losses.
    """

    def __init__(self, gains: list[int]) -> None:
        self.weights = [abs(gain) for gain in gains]
        self.bound = sum(gain for gain in gains if gain > 0)
        self.cliques: list[list[int]] = []
        self.cores: list[list[int]] = []

    def pay_clique(self, clique: list[int]) -> int:
        """All but one of these losses are suffered. Returns the new loss, "all of them"."""
        self.cliques.append(clique)
        return self._pay(clique, len(clique) - 1)

    def pay_core(self, core: list[int]) -> int:
        """One of these is suffered. Returns the first new loss: "two of them", "three", ..."""
        self.cores.append(core)
        return self._pay(core, 1)

    def _pay(self, losses: list[int], certain: int) -> int:
        first = len(self.weights)
        if not losses or len(set(losses)) < len(losses) or min(losses) < 0 or max(losses) >= first:
            raise CheckError("a core or clique must list losses that exist, each once")
        weight = min(self.weights[loss] for loss in losses)
        for loss in losses:
            self.weights[loss] -= weight
        self.bound -= certain * weight
        self.weights += [weight] * (len(losses) - certain)
        return first


def loss_literals(gains: list[int]) -> dict[int, int]:
    """For each variable, the literal that gives it its worse value."""
    return {i: -i - 1 if gain > 0 else i + 1 for i, gain in enumerate(gains)}


def doubting_formula(
    constraints: Constraints, cliques: Sequence[list[int]], cores: Sequence[list[int]]
) -> tuple[Formula, int]:
    """A formula that says "some solution escapes one of the cores", and the bound if none does.

    Its last clause has one variable for each core.
    """
    formula, losses = Formula(constraints), Losses(constraints.gains)
    literal = loss_literals(constraints.gains)
    exclusive = constraints.exactly_one + constraints.at_most_one
    through = [set(rows) for rows in rows_through(exclusive, constraints.size)]
    for clique in cliques:
        new = losses.pay_clique(clique)
        gainful = all(i < constraints.size and constraints.gains[i] > 0 for i in clique)
        if not gainful or not set.intersection(*(through[i] for i in clique)):
            raise CheckError("a clique must hold gainful items from one at-most-one row")
        literal[new] = formula.all_of([literal[i] for i in clique])
    used, escapes = {loss for core in cores for loss in core}, []
    for core in cores:
        first = losses.pay_core(core)
        escapes.append(formula.fresh())
        formula.clauses += ([-escapes[-1], -literal[loss]] for loss in core)
        wanted = [new for new in range(first, len(losses.weights)) if new in used]
        if wanted:
            outputs = formula.count([literal[loss] for loss in core], wanted[-1] - first + 2)
            literal.update(enumerate(outputs[1:], start=first))
    formula.clauses.append(escapes)
    return formula, losses.bound


def digest_of(formula: Formula) -> str:
    return hashlib.sha256(formula.dimacs().encode()).hexdigest()


def proof_checker() -> ModuleType:
    try:
        import dratify
    except ImportError:
        raise InputError('proofs need a checker: in a clone, pip install ".[proofs]"') from None
    return dratify


@dataclass(frozen=True, eq=False, repr=False)
class DratProof(Certificate):
    """`steps` refutes the formula with the digest `sha256`, which the checker builds anew.

    `cores` is None in a proof of "no".
    """

    kind = "drat"

    steps: str
    sha256: str
    cliques: Sequence[list[int]] = ()
    cores: Sequence[list[int]] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.steps, str) or not isinstance(self.sha256, str):
            raise CheckError("the certificate's proof and digest must be text")
        self.__dict__["cliques"] = position_lists(self.cliques, "the certificate's cliques")
        if self.cores is not None:
            self.__dict__["cores"] = position_lists(self.cores, "the certificate's cores")
        elif self.cliques:
            raise CheckError("the certificate has cliques, which go with cores")

    def formula(self, problem: Problem) -> Formula:
        """The formula to refute, made from `problem` and not from the certificate."""
        if self.cores is None:
            return Formula(problem.constraints())
        return doubting_formula(problem.constraints(), self.cliques, self.cores)[0]

    def check_infeasible(self, problem: Problem) -> None:
        if self.cores is not None:
            raise CheckError('the proof is of an optimum, not of a "no"')
        self._check_refutes(self.formula(problem))

    def check_optimal(self, problem: Problem, value: Number) -> None:
        if self.cores is None or problem.sense is None:
            raise CheckError("the proof does not bound this problem's value")
        formula, gain = doubting_formula(problem.constraints(), self.cliques, self.cores)
        bound = problem.value_of(gain)
        if bound != value:
            raise CheckError(f"the certificate bounds the optimum by {bound}, not by {value}")
        self._check_refutes(formula)

    def _check_refutes(self, formula: Formula) -> None:
        if digest_of(formula) != self.sha256:
            raise CheckError("the proof was made for another instance")
        if self.steps.rstrip().rpartition("\n")[2] != "0":
            raise CheckError("the proof is cut short: it does not end with the empty clause")
        dratify = proof_checker()
        replay = partial(dratify.check_proof, dratify.parse_dimacs(formula.dimacs()), self.steps)
        # Never RAT steps and deletions together: dratify keeps a literal true after its reason is
        # deleted, then takes the negation as RAT, and so accepts a refutation of any formula.
        try:
            verdict = replay(check_rat=False)
            if not verdict.ok:
                verdict = replay(apply_deletions=False)
        except ValueError as error:
            raise CheckError(f"the proof cannot be read: {error}") from None
        if not (verdict.ok and verdict.reached_empty):
            raise CheckError(f"the proof fails: {verdict.reason}")

    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"encoding": ENCODING, "sha256": self.sha256}
        if self.cores is not None:
            fields |= {"cliques": list(self.cliques), "cores": list(self.cores)}
        return fields | {"proof": self.steps}

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        if fields["encoding"] != ENCODING:
            raise InputError(
                f"the proof has encoding {fields['encoding']!r}; this effdom reads {ENCODING}"
            )
        steps = [fields[key] for key in ("cliques", "cores") if "cores" in fields]
        return cls(fields["proof"], fields["sha256"], *steps)
