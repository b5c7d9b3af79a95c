"""A plan as arrays for the kernel: states as bit fields, and tables on a stack."""

from itertools import accumulate
from typing import Literal

import numpy as np

from ...structures.rows import Array
from .plan import BRANCH, Plan, Step

Aim = Literal["optimum", "count", "ranking"]

_WORD = 62
# Bytes for an arc; for a state on the stack; for one in the hash tables; for an exact count.
_ARC, _STACKED, _HASHED, _COUNT = 12, 16, 40, 48


class Layout:
    """`steps` are in postorder, so a step finds its tables on top of the stack.

    `owned[s]` is the variable whose gain and value step s accounts for, or -1. One optimum
    needs one best way to each state; the other aims keep all `ties`. `bytes` bounds the memory.
    """

    def __init__(self, plan: Plan, aim: Aim) -> None:
        ties = aim != "optimum"
        self.graph, self.ties, self.pairs = plan.graph, ties, plan.pairs
        self.steps = steps = _postorder(plan.steps)
        owners = {step.variable: place for place, step in enumerate(steps) if step.right == BRANCH}
        self.owned = [-1] * len(steps)
        for variable, place in owners.items():
            self.owned[place] = variable
        self.masks = [(1 << cap.bit_length()) - 1 for cap in self.graph.cap]
        self.shifts, bits = self._fields()
        gain_bits = sum(map(abs, self.graph.gains)).bit_length()
        self.key_type = np.int64 if bits < _WORD else object
        self.gain_type = np.int64 if gain_bits < _WORD else object

        held = self.stacked = 2
        for step in steps:
            self.stacked = max(self.stacked, held + step.states)
            held += step.states - sum(steps[each].states for each in step[:2] if each >= 0)
        self.largest = max(2, *(step.states for step in steps))
        states = sum(step.states for step in steps)
        self.arcs = plan.pairs if ties else states
        boxed = sum(32 + size // 7 for size in (bits, gain_bits) if size >= _WORD)
        self.bytes = _ARC * self.arcs + (_STACKED + boxed) * self.stacked + _HASHED * self.largest
        if ties:
            counted = self.arcs if aim == "ranking" else max(step.pairs for step in steps)
            self.bytes += _COUNT * (self.stacked + counted)

    def _fields(self) -> tuple[list[int], int]:
        """From the root down, a node takes the lowest bits that are free where it is dropped."""
        shifts, bits = [0] * len(self.masks), 0
        scopes: dict[int, set[int]] = {}
        below: list[set[int]] = []
        for place, step in enumerate(self.steps):
            scope = {node for term in step.terms for node in term}
            scope.update(*(scopes.pop(each) for each in step[:2] if each >= 0))
            scopes[place] = scope.difference(step.dropped)
            below.append(scopes[place] if step.dropped else set())
        for step, kept in zip(reversed(self.steps), reversed(below), strict=True):
            used = sum(self.masks[node] << shifts[node] for node in kept)
            for node in step.dropped:
                while used & self.masks[node] << shifts[node]:
                    shifts[node] += 1
                used |= self.masks[node] << shifts[node]
            bits = max(bits, used.bit_length())
        return shifts, bits

    def arrays(self) -> tuple[Array, Array, Array, Array]:
        """The steps' links, their bit masks, their gains, and the operations on rows.

        A link is the two tables, the bound on the states, and the first operation. The masks are a
        branch's bit, the bits that must agree, the rows to sum, and the bits to drop. An operation
        adds `((source >> shift & mask) ^ flip) * factor` to a row, then asks for a least sum.
        """
        graph, shifts, masks = self.graph, self.shifts, self.masks
        fields = [mask << shift for mask, shift in zip(masks, shifts, strict=True)]
        bits, operations, counts = [], [], []
        for step in self.steps:
            summed = [node for node in step.shared if node >= graph.variables]
            own = [(row, 1, shifts[row], masks[row], 0, 1) for row in summed]
            for variable, row in step.terms:
                factor = graph.terms[row][variable]
                own.append((row, 0, shifts[variable], 1, int(factor < 0), abs(factor)))
            # A row that is dropped has just been added to; the last addition checks it.
            last = {each[0]: place for place, each in enumerate(own)}
            for place, (row, *source) in enumerate(own):
                least = graph.least[row] if last[row] == place and row in step.dropped else 0
                target = shifts[row], masks[row], graph.cap[row], int(graph.saturates[row]), least
                operations.append((*source, *target))
            counts.append(len(own))
            rows = sum(fields[row] for row in summed)
            bits.append(
                (
                    fields[step.variable] if step.right == BRANCH else 0,
                    sum(fields[node] for node in step.shared) - rows,
                    rows,
                    sum(fields[node] for node in step.dropped),
                )
            )
        firsts = list(accumulate(counts, initial=0))
        links = [(s.left, s.right, s.states, *firsts[i : i + 2]) for i, s in enumerate(self.steps)]
        gains = [graph.gains[variable] if variable >= 0 else 0 for variable in self.owned]
        return (
            np.array(links, dtype=np.int64),
            np.array(bits, dtype=self.key_type),
            np.array(gains, dtype=self.gain_type),
            np.array(operations, dtype=self.key_type).reshape(-1, 10),
        )


def _postorder(steps: list[Step]) -> list[Step]:
    backwards, stack = [], [len(steps) - 1]
    while stack:
        backwards.append(stack.pop())
        stack += (each for each in steps[backwards[-1]][:2] if each >= 0)
    place = {old: new for new, old in enumerate(reversed(backwards))}
    return [
        Step(place.get(step.left, step.left), place.get(step.right, step.right), *step[2:])
        for step in map(steps.__getitem__, reversed(backwards))
    ]
