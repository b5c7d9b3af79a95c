"""3-SAT → independent set. Each occurrence of a literal is a vertex.

It is adjacent to the others of its clause and to every occurrence of its negation. So m independent
vertices are one literal from each clause, no two of which contradict each other.
"""

from collections import defaultdict
from itertools import accumulate, pairwise

from ...problems import IndependentSet, ThreeSat
from ...structures.limits import require_derived_size
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, SizeBound
from .building import GraphBuilder, literal_names, positions, true_literals, unweighted


def _construct(source: ThreeSat) -> Construction:
    formula, built = source.instance, GraphBuilder()
    names, literals = literal_names(formula), [x for clause in formula.numbered for x in clause]
    labels = (f"{k}: {names[x]}" for k, clause in enumerate(formula.numbered, 1) for x in clause)
    built.add("occurrences", labels, "vertex", [abs(literal) - 1 for literal in literals])
    starts = accumulate(map(len, formula.numbered), initial=0)
    clauses = [range(*ends) for ends in pairwise(starts)]
    places = defaultdict(list)
    for place, literal in enumerate(literals):
        places[literal].append(place)
    require_derived_size("the contradictions", sum(len(places[-each]) for each in literals))
    for clause in clauses:
        built.join_all(*clause)
    for place, literal in enumerate(literals):
        built.join(place, *places[-literal])

    def push(chosen: Array) -> Array:
        true = true_literals(formula, chosen)
        return positions(next(k for k in clause if literals[k] in true) for clause in clauses)

    return Construction(
        IndependentSet(built.graph(), formula.m),
        tuple(built.blocks),
        lambda chosen: positions({literals[k] - 1 for k in chosen if literals[k] > 0}),
        push,
    )


three_sat_to_independent_set = unweighted(
    name="3sat-to-independent-set",
    summary="a triangle for each clause, an edge for each contradiction, and k = m",
    citation="Karp 1972",
    source=ThreeSat,
    target=IndependentSet,
    target_kind="graph",
    size=SizeBound(3 * M, 3 * M**2 + 3 * M),
    construct=_construct,
)
