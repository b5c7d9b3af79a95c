"""Exact cover → subset sum. Each element is a digit, and a set is the number with 1s in its digits.

The base exceeds the number of sets that hold any one element, so no sum carries, and the target is
all 1s. A power of two as the base keeps the digits apart for SAT solvers too.
"""

from ...problems import ExactCover, SubsetSum
from ...structures.limits import require_derived_size
from ..construction import Block, Construction
from ..size import M, N, Polynomial, SizeBound
from .building import UsableSets, unweighted


def _construct(source: ExactCover) -> Construction:
    usable, n = UsableSets(source), source.instance.n
    width = (int(source.instance.incident.sizes.max(initial=0)) + 1).bit_length()
    require_derived_size("the numbers", n * len(usable.sets))
    numbers = [sum(1 << width * v for v in members) for members in usable.sets]
    return Construction(
        SubsetSum(numbers, sum(1 << width * v for v in range(n))),
        (Block("sets", "edge", usable.edges), Block("slack", None, source.optional)),
        usable.cover,
        usable.used,
    )


xc_to_subset_sum = unweighted(
    name="xc-to-subset-sum",
    summary="each element is a digit, each set has 1s in its digits, and the target is all 1s",
    citation="Karp 1972",
    source=ExactCover,
    target=SubsetSum,
    target_kind="numbers",
    size=SizeBound(N + M, Polynomial.of(0)),
    construct=_construct,
)
