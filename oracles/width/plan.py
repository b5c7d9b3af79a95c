"""An elimination order as steps on tables, with a bound on each table and nothing built.

A table stands for some of the terms. Its scope is the nodes that have terms both inside and
outside it, and a state gives each of them a number: a variable's value, or a row's sum so far.
A step pairs the states of two tables, adds the terms that have come within its scope, and drops
the nodes whose terms are all in. Scopes are the bags of a tree decomposition.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import prod
from typing import NamedTuple

from ..progress import Progress
from .incidence import Incidence

# In place of an earlier step: the table of one empty state, and that of a variable's two values.
UNIT, BRANCH = -1, -2


class Step(NamedTuple):
    left: int
    right: int
    variable: int  # That of a BRANCH.
    shared: list[int]  # The nodes in both scopes.
    terms: list[tuple[int, int]]  # Each a variable and a row.
    dropped: list[int]
    states: int
    pairs: int


@dataclass
class _Table:
    step: int = UNIT
    states: int = 1
    # For each node in the scope, how many of its terms are in.
    scope: dict[int, int] = field(default_factory=dict)
    # For each row, the variables in the scope that it has counted; and the rows that have more.
    counted: dict[int, set[int]] = field(default_factory=dict)
    deep: set[int] = field(default_factory=set)


class OverBudgetError(Exception):
    """The plan would pair more states than it may."""


class Plan:
    """`steps` end in a table with an empty scope. `pairs` bounds their work in all."""

    def __init__(self, graph: Incidence, order: list[int], budget: int, progress: Progress) -> None:
        self.graph, self.budget, self.pairs = graph, budget, 0
        self.steps: list[Step] = []
        self._pending = [set(terms) for terms in graph.terms]
        self._is_dropped = [False] * len(graph.terms)
        turn = {node: place for place, node in enumerate(order)}
        waiting: defaultdict[int, list[_Table]] = defaultdict(list)
        done = None
        for node in order:
            if self._is_dropped[node]:
                continue
            progress.tick()
            table = self._eliminate(node, waiting.pop(node, []))
            if table.scope:
                waiting[min(table.scope, key=turn.__getitem__)].append(table)
            else:
                done = table if done is None else self._step(done, table)
        if done is None:
            self._step(_Table(), _Table())

    def _eliminate(self, node: int, tables: list[_Table]) -> _Table:
        is_variable = node < self.graph.variables
        table, *others = sorted(tables, key=lambda each: -each.states) or [_Table()]
        for other in others:
            is_last = is_variable and other is others[-1]
            table = self._step(table, other, self._pending[node] if is_last else ())
        if not is_variable:
            for variable in sorted(self._pending[node]):
                table = self._step(table, self._branch(variable), [node])
        elif not self._is_dropped[node]:
            other = _Table() if tables else self._branch(node)
            table = self._step(table, other, self._pending[node])
        return table

    def _branch(self, variable: int) -> _Table:
        return _Table(BRANCH, 2, {variable: 0})

    def _step(self, table: _Table, other: _Table, rows: Iterable[int] = ()) -> _Table:
        """Merge `other` into `table`, with `rows` entering the scope."""
        graph, scope, counted, pending = self.graph, table.scope, table.counted, self._pending
        shared = [node for node in other.scope if node in scope]
        pairs = table.states * other.states
        if agreed := {node for node in shared if node < graph.variables}:
            for one, two in ((table, other), (other, table)):
                free = prod(graph.cap[node] + 1 for node in two.scope if node not in agreed)
                pairs = min(pairs, one.states * free)
        self.pairs += pairs
        if self.pairs > self.budget:
            raise OverBudgetError
        touched = dict.fromkeys(sorted(rows), 0) | other.scope
        for node, inside in touched.items():
            scope[node] = scope.get(node, 0) + inside
            if node >= graph.variables:
                counted.setdefault(node, set()).update(other.counted.get(node, ()))
        table.deep |= other.deep

        terms, present = [], set(scope)
        for node in touched:
            for mate in pending[node] & present:
                variable, row = min(node, mate), max(node, mate)
                terms.append((variable, row))
                counted[row].add(variable)
                pending[node].remove(mate)
                pending[mate].remove(node)
                scope[node] += 1
                scope[mate] += 1
        dropped = [node for node, inside in scope.items() if inside == len(graph.terms[node])]
        for node in dropped:
            self._is_dropped[node] = True
            del scope[node]
            if counted.pop(node, None) is None:
                for row in counted.keys() & graph.terms[node].keys():
                    counted[row].remove(node)
                    table.deep.add(row)
            table.deep.discard(node)

        table.states = min(pairs, self._most_states(table)) if pairs > 2 else pairs
        variable = next(iter(other.scope)) if other.step == BRANCH else -1
        self.steps.append(
            Step(table.step, other.step, variable, shared, terms, dropped, table.states, pairs)
        )
        table.step = len(self.steps) - 1
        return table

    def _most_states(self, table: _Table) -> int:
        """A bound from the scope alone: a product over disjoint groups of its nodes.

        A row that is not deep follows from the variables. A row of cap 1 is full if a variable
        counts in it, which leaves three states to the two. If it does not saturate, each further
        variable adds only one.
        """
        graph, counted = self.graph, table.counted
        free = table.scope.keys() - counted.keys()
        groups = dict.fromkeys(counted, 1)
        for row in sorted(table.deep, key=lambda row: len(counted[row])):
            groups[row] = graph.cap[row] + 1
            if groups[row] == 2 and (own := counted[row] & free):
                free.remove(min(own))
                groups[row] = 3
        for row, variables in counted.items():
            if graph.cap[row] == 1 and not graph.saturates[row]:
                groups[row] += len(variables & free)
                free -= variables
        return prod(groups.values()) << len(free)
