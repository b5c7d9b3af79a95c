"""One-in-three SAT → exact cover. A literal is the set of its variable and its clauses."""

from ...problems import ExactCover, OneInThreeSat
from ...structures import Hypergraph
from ...structures.labels import Labels
from ...structures.rows import Array, Rows
from ..construction import Block, Construction, copied_vertices
from ..size import M, N, SizeBound
from .building import (
    literal_names,
    literal_origins,
    positions,
    true_literals,
    true_variables,
    unweighted,
    without_repeats,
)


def _construct(source: OneInThreeSat) -> Construction:
    formula, clauses = source.instance, without_repeats(source.instance)
    names = literal_names(formula)
    sets = {literal: [abs(literal) - 1] for literal in names}
    for element, (_, clause) in enumerate(clauses, formula.n):
        for literal in clause:
            sets[literal].append(element)
    elements = [f"v{v}" for v in formula.vertices] + [f"c{place + 1}" for place, _ in clauses]
    hypergraph = Hypergraph._from_members(
        Rows.from_lists(sets.values()), Labels(()).extended(elements), names.values()
    )

    def push(chosen: Array) -> Array:
        true = true_literals(formula, chosen)
        return positions(place for place, literal in enumerate(names) if literal in true)

    return Construction(
        ExactCover(hypergraph),
        (copied_vertices(source), Block("clauses", "edge", [place for place, _ in clauses])),
        lambda chosen: true_variables(formula, chosen),
        push,
        edge_blocks=(Block("literals", "vertex", literal_origins(formula)),),
    )


one_in_three_sat_to_xc = unweighted(
    name="1in3sat-to-xc",
    summary="each literal is the set of its variable and its clauses",
    citation="folklore",
    source=OneInThreeSat,
    target=ExactCover,
    target_kind="hypergraph",
    size=SizeBound(N + 2 * M, 2 * N),
    construct=_construct,
)
