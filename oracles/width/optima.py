"""Reading a circuit: one optimal solution, their number, or the one of a given rank."""

from collections.abc import Iterable, Iterator

import numpy as np

from ...structures.rows import Array
from ..progress import Progress, Solution
from .elimination import Circuit


def one_optimum(circuit: Circuit) -> Solution:
    """Without ties, a state's arc stands at the state's own place."""
    steps, owned = circuit.layout.steps, circuit.layout.owned
    chosen, stack = [], [(len(steps) - 1, 0)]
    while stack:
        step, state = stack.pop()
        a, b, _ = circuit.arcs[circuit.firsts[step] + state].tolist()
        if b and owned[step] >= 0:
            chosen.append(owned[step])
        stack += (each for each in ((steps[step].left, a), (steps[step].right, b)) if each[0] >= 0)
    return sorted(variable for variable in chosen if variable < circuit.layout.graph.stated)


def count_optima(circuit: Circuit, progress: Progress) -> int:
    for _, ways in _counted(circuit, progress):
        last = ways
    return int(last.sum())


class Ranking:
    """The optimal solutions as a sequence of `total` members, none of which is stored."""

    def __init__(self, circuit: Circuit, progress: Progress) -> None:
        self._layout = circuit.layout
        self._arcs, self._ends = [], []
        for arcs, ways in _counted(circuit, progress):
            self._arcs.append(arcs)
            self._ends.append(np.cumsum(ways))
        self.total = int(self._ends[-1][-1])

    def at(self, ranks: Iterable[int], progress: Progress) -> Iterator[Solution]:
        for rank in ranks:
            progress.tick()
            yield self._unranked(rank)

    def _unranked(self, rank: int) -> Solution:
        steps, owned = self._layout.steps, self._layout.owned
        chosen, stack = [], [(len(steps) - 1, 0, rank)]
        while stack:
            step, state, rank = stack.pop()
            ends, left, right = self._ends[step], steps[step].left, steps[step].right
            rank += self._before(step, state)
            arc = int(ends.searchsorted(np.array(rank, dtype=object), "right"))
            rank -= ends[arc - 1] if arc else 0
            a, b, _ = self._arcs[step][:, arc].tolist()
            if right >= 0:
                rank, rest = divmod(rank, self._before(right, b + 1) - self._before(right, b))
                stack.append((right, b, rest))
            elif b and owned[step] >= 0:
                chosen.append(owned[step])
            if left >= 0:
                stack.append((left, a, rank))
        return sorted(variable for variable in chosen if variable < self._layout.graph.stated)

    def _before(self, step: int, state: int) -> int:
        """How many ways lead to the states below `state`."""
        arc = self._arcs[step][2].searchsorted(np.int32(state))
        return int(self._ends[step][arc - 1]) if arc else 0


def _counted(circuit: Circuit, progress: Progress) -> Iterator[tuple[Array, Array]]:
    """For each step, the arcs of optimal solutions by their state, and the ways through each.

    The ways are Python integers, so the loops over arcs are NumPy's and not a kernel's.
    """
    steps, sizes = circuit.layout.steps, circuit.sizes
    ends = _prune(circuit, progress)
    counts: dict[int, Array] = {}
    for place, step in enumerate(steps):
        progress.tick()
        arcs = circuit.arcs[circuit.firsts[place] : ends[place]].T
        ways = counts.pop(step.left)[arcs[0]] if step.left >= 0 else np.ones(arcs.shape[1], object)
        if step.right >= 0:
            ways = ways * counts.pop(step.right)[arcs[1]]
        counts[place] = np.zeros(sizes[place], object)
        np.add.at(counts[place], arcs[2], ways)
        yield arcs, ways


def _prune(circuit: Circuit, progress: Progress) -> list[int]:
    """Move to each step's front, sorted, the arcs that lead to the root; give where they end."""
    steps, firsts = circuit.layout.steps, circuit.firsts
    ends, useful = [0] * len(steps), {len(steps) - 1: np.ones(1, bool)}
    for place in reversed(range(len(steps))):
        progress.tick()
        arcs = circuit.arcs[firsts[place] : firsts[place + 1]]
        kept = arcs[useful.pop(place)[arcs[:, 2]]]
        arcs[: len(kept)] = kept[kept[:, 2].argsort(kind="stable")]
        ends[place] = firsts[place] + len(kept)
        for side, table in enumerate(steps[place][:2]):
            if table >= 0:
                useful[table] = np.zeros(circuit.sizes[table], bool)
                useful[table][kept[:, side]] = True
    return ends
