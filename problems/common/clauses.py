"""What the problems on formulas share."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any, ClassVar

from ...errors import CheckError, InputError
from ...structures.labels import Selection
from ...structures.other_kinds import Formula
from ..encodings.constraints import Constraints
from .problem import Problem


class FormulaProblem(Problem):
    """Choose the true variables so that each clause has from 1 to `most_true` true literals."""

    item, can_be_infeasible, usually_on = "vertex", True, "formula"
    searched_up_to, sampled_up_to = 20, 20
    longest_clause: ClassVar[int | None] = None
    most_true: ClassVar[int | None] = None

    instance: Formula

    @classmethod
    def instance_from(cls, data: Any) -> Formula:
        formula = Formula.of(data)
        for number, clause in enumerate(formula.clauses if cls.longest_clause else (), 1):
            if len(clause) > (cls.longest_clause or 0):
                raise InputError(
                    f"clause {number} has {len(clause)} literals, "
                    f"but {cls.name} allows at most {cls.longest_clause}"
                )
        return formula

    @property
    def noun(self) -> str:
        return "variable"

    def selection(self, solution: Iterable[Any]) -> Selection:
        if isinstance(solution, Mapping):  # Its keys would all pass for true.
            raise CheckError("a solution is the set of the true variables, not a dictionary")
        return super().selection(solution)

    def parameters(self) -> tuple[Hashable, ...]:
        return self.instance.numbered

    def true_literals(self, chosen: Iterable[int]) -> Iterator[tuple[int, list[int]]]:
        """Each clause's number, from 1, with its true literals."""
        true = set(Selection(self.items, list(chosen)))
        for number, clause in enumerate(self.instance.clauses, 1):
            yield number, [literal for literal in clause if (abs(literal) in true) == (literal > 0)]

    def constraints(self) -> Constraints:
        constraints = Constraints(self.gains())
        for clause in self.instance.numbered:
            terms, negated = Counter[int](), sum(literal < 0 for literal in clause)
            for literal in clause:  # A negation counts as 1 - x.
                terms[abs(literal) - 1] += 1 if literal > 0 else -1
            most = self.most_true and self.most_true - negated
            constraints.add(terms, 1 - negated, most)
        return constraints

    def own_search(self, tick: Callable[[], None]) -> Iterator[int]:
        """Backtracking that branches in the unsettled clause with the fewest open literals."""
        variables = range(1, self.item_count + 1)
        stack = [frozenset[int]()]
        while stack:
            tick()
            true = stack.pop()
            unsettled = []
            for clause in self.instance.numbered:
                count = sum(literal in true for literal in clause)
                left = [x for x in clause if x not in true and -x not in true]
                if not (count or left) or count > (self.most_true or count):
                    break
                if left and (self.most_true or not count):
                    unsettled.append((0 if count else len(left), left[0]))
            else:
                if len(true) == len(variables):
                    yield sum(1 << v - 1 for v in true if v > 0)
                    continue
                free = ((0, v) for v in variables if v not in true and -v not in true)
                _, literal = min(unsettled) if unsettled else next(free)
                stack += [true | {-literal}, true | {literal}]
