"""Any girth: subdivide every edge, by a multiple of the least number that changes nothing."""

import re
from functools import lru_cache, partial

from ...problems import Problem
from ...structures.limits import require_derived_size
from ..construction import Construction
from ..reduction import Reduction
from .edges import effect, proved_reduction, with_gadgets
from .gadget import path_gadget
from .rules import RULES

# Each time that so many vertices go on an edge, an optimum rises by 1.
_PERIODS = {"ed": 3, "eed": 3, "mim": 3, "mwis": 2, "mwds": 3}
_NAME = re.compile(r"(.+)-to-girth-([1-9][0-9]{0,8})-\1")


@lru_cache(maxsize=256)
def subdivision(problem: str, girth: int) -> Reduction:
    """A triangle, the shortest cycle, must get at least `girth` vertices."""
    rule, promised = RULES[problem], f"girth-{girth}"
    times = max(1, -(-(girth - 3) // (3 * _PERIODS[rule.name])))
    inner = times * _PERIODS[rule.name]
    each = effect(rule, times) + " for each" * bool(rule.sign)
    return proved_reduction(
        problem,
        inner,
        inner + 1,
        name=f"{problem}-to-{promised}-{problem}",
        summary=f"every edge gets {inner} new vertices, and {each}",
        target_class=promised,
        keeps={kept: f"{kept} & {promised}" for kept in ("subcubic", "planar")},
        construct=partial(_subdivided, inner),
    )


def _subdivided(inner: int, source: Problem) -> Construction:
    require_derived_size("the table of so long a path", inner**2 // 64)
    return with_gadgets(path_gadget(inner), source)


def subdivisions(girth: int) -> list[Reduction]:
    return [subdivision(problem, girth) for problem in RULES]


def subdivision_named(name: str) -> Reduction | None:
    """The reduction with a name such as "ed-to-girth-7-ed"."""
    match = _NAME.fullmatch(name)
    return subdivision(match[1], int(match[2])) if match and match[1] in RULES else None
