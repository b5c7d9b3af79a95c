"""Section 2: basic notions.

Each equivalence sets a recogniser against the plain definition, so neither side can lean on the
theorem that is being tested.
"""

from ...classes import is_alpha_acyclic, is_chordal, is_dually_chordal, is_hypertree
from ...structures import (
    Graph,
    Hypergraph,
    clique_hypergraph,
    dual,
    line_graph,
    neighbourhood_hypergraph,
    square,
    two_section,
)
from ..claims import Claim, Part, require
from ..families import Family
from ..referee import Referee
from .common import (
    closed_neighbourhoods,
    equivalent,
    implies_class,
    maximum_neighbours,
    within_two,
)


def _edges(hypergraph: Hypergraph) -> list[set[int]]:
    return [set(edge) for edge in hypergraph.members.lists()]


def _helly(hypergraph: Hypergraph) -> bool:
    """Every maximal family of pairwise intersecting edges has a common vertex."""
    edges = _edges(hypergraph)
    families = clique_hypergraph(line_graph(hypergraph)).members.lists()
    return all(len(each) < 2 or set.intersection(*(edges[e] for e in each)) for each in families)


def _conformal(hypergraph: Hypergraph) -> bool:
    """Every maximal clique of the 2-section lies in an edge."""
    edges, cliques = _edges(hypergraph), _edges(clique_hypergraph(two_section(hypergraph)))
    return all(len(clique) < 2 or any(clique <= edge for edge in edges) for clique in cliques)


def _has_maximum_neighbourhood_ordering(graph: Graph) -> bool:
    """Greedy removal is safe, except of a vertex such as a wheel's hub that is only its own."""
    near, left = closed_neighbourhoods(graph), set(range(graph.n))
    while left:
        v = next(
            (v for v in left if near[v] & left == {v} or maximum_neighbours(near, v, left) - {v}),
            None,
        )
        if v is None:
            return False
        left.remove(v)
    return True


def _theorem_1(hypergraph: Hypergraph, _: Referee) -> bool:
    characterised = _helly(hypergraph) and is_chordal(line_graph(hypergraph))
    return equivalent(
        {
            "H is a hypertree": is_hypertree(hypergraph),
            "H is Helly with L(H) chordal": characterised,
        }
    )


def _lemma_1(hypergraph: Hypergraph, _: Referee) -> bool:
    edges = _edges(hypergraph)
    meeting = [
        {f for f, other in enumerate(edges) if e == f or edge & other}
        for e, edge in enumerate(edges)
    ]
    require(closed_neighbourhoods(line_graph(hypergraph)) == meeting, "L(H) joins the wrong edges")
    require(closed_neighbourhoods(two_section(dual(hypergraph))) == meeting, "2sec(H*) is not L(H)")
    return equivalent(
        {"H is conformal": _conformal(hypergraph), "H* is Helly": _helly(dual(hypergraph))}
    )


def _corollary_1(hypergraph: Hypergraph, _: Referee) -> bool:
    characterised = _conformal(hypergraph) and is_chordal(two_section(hypergraph))
    return equivalent(
        {
            "H is α-acyclic": is_alpha_acyclic(hypergraph),
            "H is conformal with a chordal 2-section": characterised,
        }
    )


def _self_dual(graph: Graph, _: Referee) -> None:
    neighbourhoods = neighbourhood_hypergraph(graph)
    require(_edges(dual(neighbourhoods)) == closed_neighbourhoods(graph), "N(G)* differs from N(G)")


def _equation_1(graph: Graph, _: Referee) -> None:
    by_distance = within_two(graph)
    require(closed_neighbourhoods(square(graph)) == by_distance, "G² does not join distance 2")
    lines = line_graph(neighbourhood_hypergraph(graph))
    require(closed_neighbourhoods(lines) == by_distance, "L(N(G)) differs from G²")


def _theorem_2(graph: Graph, _: Referee) -> bool:
    """C(G) is the hypertree that view (iv) asks for. The converse is a part of its own."""
    cliques = clique_hypergraph(graph)
    require(two_section(cliques).adjacency == graph.adjacency, "2sec(C(G)) differs from G")
    return equivalent(
        {
            "G has a maximum neighbourhood ordering": _has_maximum_neighbourhood_ordering(graph),
            "the linear test accepts G": is_dually_chordal(graph),
            "N(G) is a hypertree": is_hypertree(neighbourhood_hypergraph(graph)),
            "C(G) is a hypertree": is_hypertree(cliques),
        }
    )


def _corollary_2(graph: Graph, _: Referee) -> bool:
    characterised = is_chordal(square(graph)) and _helly(neighbourhood_hypergraph(graph))
    return equivalent(
        {
            "G is dually chordal": is_dually_chordal(graph),
            "G² is chordal and N(G) is Helly": characterised,
        }
    )


_GRAPHS, _HYPERGRAPHS = Family(sizes=(4, 14)), Family("hypergraph", sizes=(4, 12))
_TWO_SECTIONS = Part(Family("hypertree"), implies_class(two_section, "dually-chordal", "2sec(H)"))

CLAIMS = (
    Claim(
        "theorem-1",
        "H is a hypertree exactly if it is Helly and L(H) is chordal",
        (Part(_HYPERGRAPHS, _theorem_1),),
    ),
    Claim(
        "lemma-1",
        "H is conformal exactly if H* is Helly, and L(H) is 2sec(H*)",
        (Part(_HYPERGRAPHS, _lemma_1),),
    ),
    Claim(
        "corollary-1",
        "H is α-acyclic exactly if it is conformal and 2sec(H) is chordal",
        (Part(_HYPERGRAPHS, _corollary_1),),
    ),
    Claim("remark-self-dual", "N(G) is its own dual", (Part(Family(), _self_dual),)),
    Claim("equation-1", "G² is the line graph of N(G)", (Part(Family(), _equation_1),)),
    Claim(
        "theorem-2",
        "dually chordal = N(G) a hypertree = C(G) a hypertree = the 2-section of a hypertree",
        (Part(_GRAPHS, _theorem_2), _TWO_SECTIONS),
    ),
    Claim(
        "corollary-2",
        "dually chordal = G² chordal and N(G) Helly; so are L(α-acyclic) and 2sec(hypertree)",
        (
            Part(_GRAPHS, _corollary_2),
            Part(Family("alpha-acyclic"), implies_class(line_graph, "dually-chordal", "L(H)")),
            _TWO_SECTIONS,
        ),
    ),
)
