"""3-colouring → SAT, and → exact cover. Both choose among the pairs of a vertex and a colour.

As a set, such a pair covers its vertex and takes up that colour on each of the vertex's edges. So
two ends cannot share a colour, and a slack set covers the one colour that an edge has left.
"""

from itertools import combinations

from ...problems import ExactCover, Sat, ThreeColouring
from ...structures import Formula, Hypergraph
from ...structures.rows import Array, Rows
from ..construction import Block, Construction, copied_vertices
from ..size import M, N, SizeBound
from .building import positions, unweighted

_COLOURS = range(3)


def _choices(n: int) -> Block:
    return Block("choices", "vertex", [v for v in range(n) for _ in _COLOURS])


def _as_formula(source: ThreeColouring) -> Construction:
    graph, clauses = source.instance, []
    for v in range(graph.n):
        own = [3 * v + c + 1 for c in _COLOURS]
        clauses += [own, *([-a, -b] for a, b in combinations(own, 2))]
    for u, v in graph.members.lists():
        clauses += ([-3 * u - c - 1, -3 * v - c - 1] for c in _COLOURS)
    return Construction(Sat(Formula(clauses, 3 * graph.n)), (_choices(graph.n),))


def _as_cover(source: ThreeColouring) -> Construction:
    graph, n = source.instance, source.instance.n
    stars = enumerate(graph.incident.lists())
    sets = [[v, *(n + 3 * e + c for e in star)] for v, star in stars for c in _COLOURS]
    on_edges = [f"{u}–{v}: {c}" for u, v in graph.edges for c in _COLOURS]
    hypergraph = Hypergraph._from_members(
        Rows.from_lists(sets + [[n + place] for place in range(3 * graph.m)]),
        graph.vertices.extended(on_edges),
        source.items.extended(f"no {name}" for name in on_edges),
    )

    def push(chosen: Array) -> Array:
        taken = {element - n for pair in chosen.tolist() for element in sets[pair]}
        return positions([*chosen, *(3 * n + k for k in range(3 * graph.m) if k not in taken)])

    blocks = copied_vertices(source), Block("colours on edges", None, range(3 * graph.m))
    edge_blocks = _choices(n), Block("slack", None, range(3 * graph.m))
    return Construction(
        ExactCover(hypergraph),
        blocks,
        lambda chosen: chosen[chosen < 3 * n],
        push,
        edge_blocks=edge_blocks,
    )


three_colouring_to_sat = unweighted(
    name="3-colouring-to-sat",
    summary="variable 3v + c + 1 says that the v-th vertex, counted from 0, has colour c",
    citation="by definition",
    source=ThreeColouring,
    target=Sat,
    target_kind="formula",
    size=SizeBound(3 * N, 4 * N + 3 * M),
    construct=_as_formula,
)

three_colouring_to_xc = unweighted(
    name="3-colouring-to-xc",
    summary="a vertex with a colour is a set that takes up this colour on each of its edges",
    citation="after Karp 1972",
    source=ThreeColouring,
    target=ExactCover,
    target_kind="hypergraph",
    size=SizeBound(N + 3 * M, 3 * N + 3 * M),
    construct=_as_cover,
)
