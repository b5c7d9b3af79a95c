"""One-in-three SAT → EED, which Grinstead, Slater, Sherwani and Holmes (1993) first proved hard.

Call a vertex *free* if no chosen edge holds it. A triangle has exactly one chosen edge, so exactly
one free corner. An edge between two triangles is then dominated once if exactly one of its ends is
free. A corner with a leaf is not free, or the leaf's edge would not be dominated.

Free means true. A variable is a triangle of its two literals and a corner with a leaf. A clause is
a triangle with each corner joined to the negation of its literal; a spare corner gets a leaf.
"""

from ...problems import EfficientEdgeDomination, OneInThreeSat
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, N, SizeBound
from .building import GraphBuilder, literal_names, positions, true_literals, unweighted


def _construct(source: OneInThreeSat) -> Construction:
    formula, built = source.instance, GraphBuilder()
    vertex = built.add_literals(formula, in_rows=False)
    tips = built.add("tips", (f"t{v}" for v in formula.vertices))
    names = [f"c{k}{corner}" for k in formula.edges for corner in "abc"]
    corners = built.add("clauses", names, "edge", [place // 3 for place in range(len(names))])
    triangles = [(vertex[v], vertex[-v], tip) for v, tip in enumerate(tips, 1)]
    literal_at, never_free = dict(enumerate(literal_names(formula))), list(tips)
    for place, clause in enumerate(formula.numbered):
        a, b, c = own = corners[3 * place : 3 * place + 3]
        triangles.append((a, b, c))
        never_free += own[len(clause) :]
        for corner, literal in zip(own, clause, strict=False):
            built.join(corner, vertex[-literal])
            literal_at[corner] = literal
    leaves = built.add("leaves", [f"{built.labels[each]}'" for each in never_free])
    for group in (*triangles, *zip(never_free, leaves, strict=True)):
        built.join_all(*group)
    graph = built.graph()
    edge = {(u, v): place for place, (u, v) in enumerate(graph.members.lists())}

    def push(chosen: Array) -> Array:
        true = true_literals(formula, chosen)
        pairs = ([v for v in each if literal_at.get(v) not in true] for each in triangles)
        return positions(edge[u, v] for u, v in pairs)

    def lift(chosen: Array) -> Array:
        held = set(graph.members.take(chosen).indices.tolist())
        return positions(v for v in range(formula.n) if vertex[v + 1] not in held)

    return Construction(EfficientEdgeDomination(graph), tuple(built.blocks), lift, push)


one_in_three_sat_to_eed = unweighted(
    name="1in3sat-to-eed",
    summary="each variable and clause is a triangle, whose unmatched corner is the true literal",
    citation="this project",
    source=OneInThreeSat,
    target=EfficientEdgeDomination,
    target_kind="graph",
    size=SizeBound(4 * N + 6 * M, 4 * N + 6 * M),
    construct=_construct,
)
