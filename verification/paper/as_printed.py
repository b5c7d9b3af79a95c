"""Statements exactly as printed in the version we used. The run is expected to refute each."""

from collections.abc import Container
from functools import partial

from ...problems import (
    EfficientDomination,
    ExactCover,
    MaxInducedMatching,
    MaxWeightIndependentSet,
    Status,
)
from ...reductions import mim_to_dually_chordal_mim, xc_to_acyclic_xc
from ...structures import Graph, Hypergraph, line_graph
from ..claims.claim import Claim, Part, require
from ..claims.referee import Referee, describe
from ..instances.families import Family
from .naive_definitions import closed_neighbourhoods, maximum_neighbours, solutions, within_two
from .section_4_algorithms import DUALLY_CHORDAL, steps


def printed_algorithm_2(graph: Graph, mended: Container[int] = ()) -> tuple[set[int], bool]:
    """The set D, and what line (6) says of it. The lines numbered in `mended` use N[v] for N(v)."""
    closed = closed_neighbourhoods(graph)
    weight, weight_p = [len(near) - (2 not in mended) for near in closed], [0] * graph.n  # (2)
    order = [(v, m) for v, m, _ in steps(graph)]  # (3)
    marked, blocked, chosen = set[int](), set[int](), set[int]()
    for v, m in order:  # (4)
        weight[v] -= sum(weight_p[u] for u in closed[v])
        if weight[v] > 0:
            marked.add(v)
            weight_p[m] += weight[v]
    for v, m in reversed(order):  # (5)
        if v in marked and m not in blocked:
            chosen.add(v)
            blocked |= closed[v] if 5 in mended else closed[v] - {v}
    return chosen, sum(len(closed[v]) for v in chosen) == graph.n  # (6)


def _algorithm_2(mended: Container[int], graph: Graph, referee: Referee) -> bool:
    problem = EfficientDomination(graph)
    truth, (chosen, answer) = referee.solve(problem), printed_algorithm_2(graph, mended)
    labels = [graph.vertices[v] for v in sorted(chosen)]
    require(
        answer == (truth.status == Status.SOLVED),
        f"the printed algorithm picks D = {labels} and answers {'yes' if answer else 'no'}, "
        f"but {truth.method} answers {describe(problem, truth)}",
    )
    if answer:
        problem.check_solution(labels)
    return answer


def _lemma_3(graph: Graph, _: Referee) -> None:
    """Tries every ordering, so that the failure is not just our own ordering's."""
    near = closed_neighbourhoods(graph)
    remainders = {frozenset(range(graph.n))}
    for _step in range(graph.n - 1):
        remainders = {
            left - {v}
            for left in remainders
            for v in left
            if maximum_neighbours(near, v, left) - {v}
        }
    require(
        remainders, "in every ordering, some v_i with i < n has no maximum neighbour but itself"
    )


def _proposition_2(graph: Graph, referee: Referee) -> None:
    target = mim_to_dually_chordal_mim.apply(MaxInducedMatching(graph)).target
    best = referee.solve(target).value
    at_u = target.instance.incident[graph.n].tolist()
    for matching in sorted(map(sorted, solutions(target))):
        edges = [target.items[edge] for edge in matching]
        uses_u = len(matching) == best and not set(matching).isdisjoint(at_u)
        require(not uses_u, f"{edges} is a maximum induced matching of G' and uses u")


def _theorem_9(hypergraph: Hypergraph, referee: Referee) -> None:
    target = xc_to_acyclic_xc.apply(ExactCover(hypergraph)).target
    cover = referee.solve(target).solution or set()
    require(target.items[-1] not in cover, f"the exact cover {cover} of H' holds k")


def _exact_cover(hypergraph: Hypergraph, referee: Referee) -> None:
    heaviest = referee.solve(
        MaxWeightIndependentSet(line_graph(hypergraph), hypergraph.members.sizes)
    )
    require(
        ExactCover(hypergraph).is_solution(heaviest.solution or ()),
        f"{heaviest.solution} is a maximum weight independent set of L(H) but no exact cover",
    )


def _no_bare_vertex_or_empty_edge(hypergraph: Hypergraph, _: Referee) -> bool:
    return bool(hypergraph.m and hypergraph.incident.sizes.all() and hypergraph.members.sizes.all())


def _wrong(name: str, statement: str, part: Part) -> Claim:
    return Claim(f"{name}-as-printed", statement, (part,), expected="refuted")


def _lemma_4(graph: Graph, _: Referee) -> None:
    near, in_square, label = closed_neighbourhoods(graph), within_two(graph), graph.vertices
    for v, m, later in steps(graph):
        for w in sorted(later) if m != v else ():
            require(
                (w in in_square[v]) == (w in near[m] - {m}),
                f"v_i = {label[v]!r} and v_j = {label[w]!r} are adjacent in G², "
                f"but m_i = {label[m]!r} is not adjacent to v_j",
            )


_SMALL_GRAPHS, _HYPERGRAPHS = Family(sizes=(2, 6)), Family("hypergraph", "xc", sizes=(2, 8))

CLAIMS = (
    _wrong(
        "algorithm-2",
        "Algorithm 2 works with ω(v) = |N(v)| in line 2 and N(v) blocked in line 5",
        Part(DUALLY_CHORDAL, partial(_algorithm_2, ())),
    ),
    _wrong(
        "algorithm-2-line-2",
        "Algorithm 2 works with ω(v) = |N(v)|, once line 5 is mended",
        Part(DUALLY_CHORDAL, partial(_algorithm_2, (5,))),
    ),
    _wrong(
        "algorithm-2-line-5",
        "Algorithm 2 works with N(v) blocked, once line 2 is mended",
        Part(DUALLY_CHORDAL, partial(_algorithm_2, (2,))),
    ),
    _wrong(
        "lemma-3",
        "some maximum neighbourhood ordering has v_i ≠ m_i for all i < n",
        Part(Family("dually-chordal", sizes=(2, 8)), _lemma_3),
    ),
    _wrong(
        "lemma-4",
        "a later v_j is within distance 2 of v_i exactly if it is adjacent to m_i",
        Part(DUALLY_CHORDAL, _lemma_4),
    ),
    _wrong(
        "proposition-2",
        "if G has an edge, no maximum induced matching of G' uses the universal vertex",
        Part(_SMALL_GRAPHS, _proposition_2, lambda graph, _: graph.m > 0),
    ),
    _wrong(
        "theorem-9",
        "no exact cover of the gadget H' holds the edge k",
        Part(_HYPERGRAPHS, _theorem_9, _no_bare_vertex_or_empty_edge),
    ),
    _wrong(
        "remark-exact-cover",
        "every maximum weight independent set of L(H) is an exact cover",
        Part(_HYPERGRAPHS, _exact_cover, _no_bare_vertex_or_empty_edge),
    ),
)
