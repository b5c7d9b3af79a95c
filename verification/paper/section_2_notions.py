"""Section 2: basic notions.

Each equivalence sets a recogniser against the plain definition, so neither side can lean on the
theorem that is being tested.
"""

from itertools import combinations
from random import Random

from ...classes import is_alpha_acyclic, is_chordal, is_dually_chordal, is_hypertree, is_member
from ...generators.unstructured import shuffled_graph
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
from ..claims.claim import Claim, Part, Telling, require
from ..claims.referee import Referee
from ..instances.families import Family
from .naive_definitions import (
    closed_neighbourhoods,
    equivalent,
    implies_class,
    maximum_neighbours,
    meeting,
    true_line_graph,
    true_two_section,
    within_two,
)


def _edges(hypergraph: Hypergraph) -> list[set[int]]:
    return [set(edge) for edge in hypergraph.members.lists()]


def _helly(hypergraph: Hypergraph) -> bool:
    """By Berge's test: the edges that hold two of any three vertices have a common vertex.

    It lists no cliques, so it shares nothing with `_conformal`.
    """
    edges = _edges(hypergraph)
    common = {
        pair: set.intersection(*holders)
        for pair in combinations(range(hypergraph.n), 2)
        if (holders := [edge for edge in edges if edge.issuperset(pair)])
    }
    return all(
        common[u, v] & common[u, w] & common[v, w]
        for u, v in common
        for w in range(v + 1, hypergraph.n)
        if (u, w) in common and (v, w) in common
    )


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
    near = meeting(hypergraph.members.lists())
    require(closed_neighbourhoods(line_graph(hypergraph)) == near, "L(H) joins the wrong edges")
    require(closed_neighbourhoods(two_section(dual(hypergraph))) == near, "2sec(H*) is not L(H)")
    return equivalent(
        {
            "H is conformal": _conformal(hypergraph),
            "H* is Helly": _helly(dual(hypergraph)),
            "the test for Helly accepts H*": is_member(dual(hypergraph), "helly"),
        }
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


def _long_cycle_with_branches(n: int, rng: Random) -> Graph:
    """Leaves and true twins keep N(G) Helly, as it is for a cycle on seven or more vertices."""
    length = rng.randint(7, n)
    edges = [(v, (v + 1) % length) for v in range(length)]
    for v in range(length, n):
        u = rng.randrange(v)
        others = [a + b - u for a, b in edges if u in (a, b)] if rng.random() < 0.5 else []
        edges += [(w, v) for w in (u, *others)]
    return shuffled_graph(n, edges, rng)


_ONLY_HELLY = Telling(
    "Helly, L(H) not chordal",
    lambda hypergraph: not is_chordal(line_graph(hypergraph)) and _helly(hypergraph),
    Family("helly", sizes=(6, 12)),
)
_NOT_HELLY = Telling(
    "L(H) chordal, not Helly",
    lambda hypergraph: is_chordal(line_graph(hypergraph)) and not _helly(hypergraph),
)
_ONLY_CONFORMAL = Telling(
    "conformal, 2sec(H) not chordal",
    lambda hypergraph: not is_chordal(two_section(hypergraph)) and _conformal(hypergraph),
    Family("conformal", sizes=(6, 12)),
)
_NOT_CONFORMAL = Telling(
    "2sec(H) chordal, not conformal",
    lambda hypergraph: is_chordal(two_section(hypergraph)) and not _conformal(hypergraph),
)
_ONLY_HELLY_NEIGHBOURHOODS = Telling(
    "N(G) Helly, G² not chordal",
    lambda graph: not is_chordal(square(graph)) and _helly(neighbourhood_hypergraph(graph)),
    Family(sizes=(7, 14), generator=_long_cycle_with_branches),
)
_NO_HELLY_NEIGHBOURHOODS = Telling(
    "G² chordal, N(G) not Helly",
    lambda graph: is_chordal(square(graph)) and not _helly(neighbourhood_hypergraph(graph)),
)

_GRAPHS, _HYPERGRAPHS = Family(sizes=(4, 14)), Family("hypergraph", sizes=(4, 12))
_TWO_SECTIONS = Part(
    Family("hypertree"), implies_class(true_two_section, "dually-chordal", "2sec(H)")
)

CLAIMS = (
    Claim(
        "theorem-1",
        "H is a hypertree exactly if it is Helly and L(H) is chordal",
        (Part(_HYPERGRAPHS, _theorem_1, telling=(_ONLY_HELLY, _NOT_HELLY)),),
    ),
    Claim(
        "lemma-1",
        "H is conformal exactly if H* is Helly, and L(H) is 2sec(H*)",
        (Part(_HYPERGRAPHS, _lemma_1),),
    ),
    Claim(
        "corollary-1",
        "H is α-acyclic exactly if it is conformal and 2sec(H) is chordal",
        (Part(_HYPERGRAPHS, _corollary_1, telling=(_ONLY_CONFORMAL, _NOT_CONFORMAL)),),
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
            Part(
                _GRAPHS,
                _corollary_2,
                telling=(_ONLY_HELLY_NEIGHBOURHOODS, _NO_HELLY_NEIGHBOURHOODS),
            ),
            Part(Family("alpha-acyclic"), implies_class(true_line_graph, "dually-chordal", "L(H)")),
            _TWO_SECTIONS,
        ),
    ),
)
