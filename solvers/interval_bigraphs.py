"""Minimum weight domination on interval bigraphs in O(n³), by neighbourhood classes.

Sweep the intervals by their left ends. All that the future needs to know of a side is one number:
either how far the chosen intervals of the other side reach, or the earliest right end among this
side's intervals that still wait to be dominated. Both never matter at once.
"""

import numpy as np

from ..classes.interval_models import IntervalBigraphModel
from ..problems import Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import as_graph

# For each side: +x is "dominated up to x", -x is "needs a dominator by x", 0 is neither.
State = tuple[int, int]
# The chosen vertices as a linked list, so that states share their past.
Trail = tuple[int, "Trail"] | None


def sweep_domination(problem: Problem, method: str, model: IntervalBigraphModel) -> Result:
    """`model` must be a valid model of the graph."""
    graph, weight = as_graph(problem.instance), problem.item_weights.scaled.tolist()
    starts, ends = (each + 1 for each in model.ends(graph))
    is_left = model.is_left(graph)
    best: dict[State, tuple[int, Trail]] = {(0, 0): (0, None)}
    for v in np.argsort(starts, kind="stable").tolist():
        start, end, step = int(starts[v]), int(ends[v]), 1 if is_left[v] else -1
        following: dict[State, tuple[int, Trail]] = {}
        for state, (cost, trail) in best.items():
            if any(-start < side < 0 for side in state):
                continue  # An interval has ended without a dominator.
            own, other = (0 if 0 < side < start else side for side in state[::step])
            skipped = own if own > 0 else max(own or -end, -end), other
            for (a, b), outcome in (
                (skipped, (cost, trail)),
                ((own, max(other, end)), (cost + weight[v], (v, trail))),
            ):
                key = (a, b) if step == 1 else (b, a)
                if key not in following or outcome[0] < following[key][0]:
                    following[key] = outcome
        best = following
    _, trail = min((best[state] for state in best if min(state) >= 0), key=lambda each: each[0])
    chosen = []
    while trail is not None:
        v, trail = trail
        chosen.append(v)
    return checked_result(problem, Status.SOLVED, method, chosen)
