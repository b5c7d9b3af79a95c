"""Choosing among plans by their bounds, and what the rest of effdom asks of `width`."""

from collections.abc import Iterator
from contextlib import suppress

from ...errors import InputError, TooWideError
from ...problems.encodings.constraints import Constraints
from ...structures.limits import limit
from ..progress import Progress, Solution
from .elimination import eliminate
from .incidence import incidences
from .layout import Aim, Layout
from .optima import Ranking, count_optima, one_optimum
from .orderings import orderings
from .plan import OverBudgetError, Plan

# Planning a step takes about as long as this many pairs, so a cheaper plan is not worth a search:
# in plain Python, and in a job large enough to be compiled whatever its plan.
_PLAIN_PAIRS, _COMPILED_PAIRS, _LARGE_JOB = 200, 12_000, 2_000_000
# Wider orders are not looked at: where other methods wait, and where none does.
_WIDEST_BUDGETED, _WIDEST = 28, 60
# Plans up to this many pairs are finished, so that a refusal can say what they need.
_MOST_PAIRS = 10**15
_LARGE_SUM = 1000


def decompose(
    constraints: Constraints, aim: Aim, progress: Progress, budget: int | None = None
) -> Layout:
    """The cheapest plan found that fits the memory limit, and `budget` pairs if that is given."""
    if aim != "optimum" and constraints.distinguishing < constraints.size:
        raise InputError(
            "width cannot count, list or sample here, since the problem's auxiliary variables do "
            "not follow from its items; use another method"
        )
    widest, most = (_WIDEST, _MOST_PAIRS) if budget is None else (_WIDEST_BUDGETED, budget)
    allowed, widths, needs = limit("tables"), [], []
    best: Layout | None = None
    for graph in incidences(constraints, progress):
        if graph.is_hopeless:
            return Layout(Plan(graph, [], 1, progress), aim)
        for width, order in orderings(graph, widest, progress):
            widths.append(width)
            if width > min(widest, 2 * min(widths) + 2):
                continue
            with suppress(OverBudgetError):
                layout = Layout(Plan(graph, order, most, progress), aim)
                needs.append(layout.bytes)
                if layout.bytes <= allowed:
                    best, most = layout, layout.pairs - 1
                    if _is_cheap(layout, len(widths)):
                        return best
                else:
                    most = min(most, 4 * layout.pairs)
    if best is None:
        need = f"up to {min(needs):,} bytes" if needs else "far more"
        if any(row.most - min(row.least, 0) > _LARGE_SUM for row in constraints.linear):
            need += ", as they hold each sum that a row can reach"
        raise TooWideError(
            f"the narrowest tree decomposition found has width {min(widths):,}; the limit for its "
            f"tables is {allowed:,} bytes, but they would take {need}; "
            "use another method, or set EFFDOM_MAX_TABLES to allow more",
            min(widths),
        )
    return best


def _is_cheap(layout: Layout, orders_seen: int) -> bool:
    per_step = _COMPILED_PAIRS if layout.pairs > _LARGE_JOB and orders_seen > 2 else _PLAIN_PAIRS
    return layout.pairs <= per_step * len(layout.steps)


def solve_by_width(
    constraints: Constraints, progress: Progress, budget: int | None = None
) -> Solution | None:
    circuit = eliminate(decompose(constraints, "optimum", progress, budget), progress)
    return one_optimum(circuit) if circuit else None


def count_by_width(constraints: Constraints, progress: Progress, budget: int | None = None) -> int:
    circuit = eliminate(decompose(constraints, "count", progress, budget), progress)
    return count_optima(circuit, progress) if circuit else 0


def rank_by_width(
    constraints: Constraints, progress: Progress, budget: int | None = None
) -> Ranking | None:
    circuit = eliminate(decompose(constraints, "ranking", progress, budget), progress)
    return Ranking(circuit, progress) if circuit else None


def optima_by_width(
    constraints: Constraints, progress: Progress, budget: int | None = None
) -> Iterator[Solution]:
    """A refusal comes from this call, and not from the iterator."""
    ranking = rank_by_width(constraints, progress, budget)
    return ranking.at(range(ranking.total), progress) if ranking else iter(())
