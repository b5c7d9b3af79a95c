"""SAT → 3-SAT. A long clause is cut into a chain, linked by new variables.

(a b c d) becomes (a b y) (¬y c d). If a to d are all false, the first part forces y and the second
fails. If one is true, the links before it can be true and those after it false.
"""

from ...problems import Sat, ThreeSat
from ...structures import Formula
from ...structures.rows import Array
from ..construction import Block, Construction, copied_vertices
from ..size import M, N, SizeBound
from .building import positions, true_literals, unweighted


def _construct(source: Sat) -> Construction:
    formula, n = source.instance, source.instance.n
    clauses: list[list[int]] = []
    heads: list[list[int]] = []  # For each link, the two literals before it.
    for clause in formula.numbered:
        literals = list(dict.fromkeys(clause))
        first = literals[:1]
        for literal in literals[1:-2]:
            heads.append([*first, literal])
            clauses.append([*first, literal, n + len(heads)])
            first = [-n - len(heads)]
        clauses.append(first + literals[1:][-2:])

    def push(chosen: Array) -> Array:
        true = true_literals(formula, chosen)
        for link, head in enumerate(heads, n + 1):
            true.add(link if true.isdisjoint(head) else -link)
        return positions(literal - 1 for literal in true if literal > 0)

    return Construction(
        ThreeSat(Formula(clauses, n + len(heads))),
        (copied_vertices(source), Block("links", None, range(len(heads)))),
        lambda chosen: chosen[chosen < n],
        push,
    )


sat_to_three_sat = unweighted(
    name="sat-to-3sat",
    summary="a long clause becomes a chain of short ones, linked by new variables",
    citation="Karp 1972",
    source=Sat,
    target=ThreeSat,
    target_kind="formula",
    size=SizeBound(N + 2 * N * M, M + 2 * N * M),
    construct=_construct,
)
