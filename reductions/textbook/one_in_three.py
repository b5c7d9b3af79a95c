"""3-SAT → one-in-three SAT. The clause (x y z) becomes (¬x a b) (b y c) (c d ¬z).

If x, y and z are all false, the outer clauses make b and c false, and the middle one fails.
Otherwise the middle clause takes y, or b if x is true, or c if z is; a and d fill up.
"""

from ...problems import OneInThreeSat, ThreeSat
from ...structures import Formula
from ...structures.rows import Array
from ..construction import Block, Construction, copied_vertices
from ..size import M, N, SizeBound
from .building import positions, true_literals, unweighted


def _construct(source: ThreeSat) -> Construction:
    formula, n = source.instance, source.instance.n
    triples = [(clause * 3)[:3] for clause in formula.numbered if clause]
    clauses: list[list[int]] = [[]] * (formula.m - len(triples))
    for place, (x, y, z) in enumerate(triples):
        a, b, c, d = range(n + 4 * place + 1, n + 4 * place + 5)
        clauses += [[-x, a, b], [b, y, c], [c, d, -z]]

    def push(chosen: Array) -> Array:
        true, added = true_literals(formula, chosen), list[bool]()
        for triple in triples:
            x, y, z = (literal in true for literal in triple)
            b, c = x and not y, not x and not y
            added += [x and not b, b, c, z and not c]
        return positions([*chosen, *(n + k for k, value in enumerate(added) if value)])

    return Construction(
        OneInThreeSat(Formula(clauses, n + 4 * len(triples))),
        (copied_vertices(source), Block("a to d", None, range(4 * len(triples)))),
        lambda chosen: chosen[chosen < n],
        push,
    )


three_sat_to_one_in_three_sat = unweighted(
    name="3sat-to-1in3sat",
    summary="a clause becomes three one-in-three clauses, with four new variables",
    citation="after Schaefer 1978",
    source=ThreeSat,
    target=OneInThreeSat,
    target_kind="formula",
    size=SizeBound(N + 4 * M, 3 * M),
    construct=_construct,
)
