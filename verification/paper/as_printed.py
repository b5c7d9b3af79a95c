"""Statements exactly as printed in the version we used. The run is expected to refute each."""

from ...problems import EfficientDomination, Status
from ...structures import Graph
from ..claims import Claim, Part, require
from ..referee import Referee, describe
from .algorithms import DUALLY_CHORDAL, steps
from .common import closed_neighbourhoods, within_two


def printed_algorithm_2(graph: Graph) -> tuple[set[int], bool]:
    """The set D, and what line (6) says of it."""
    neighbours = graph.adjacency.lists()
    weight, weight_p = [len(row) for row in neighbours], [0] * graph.n  # (2)
    order = [(v, m) for v, m, _ in steps(graph)]  # (3)
    marked, blocked, chosen = set[int](), set[int](), set[int]()
    for v, m in order:  # (4)
        weight[v] -= sum(weight_p[u] for u in [v, *neighbours[v]])
        if weight[v] > 0:
            marked.add(v)
            weight_p[m] += weight[v]
    for v, m in reversed(order):  # (5)
        if v in marked and m not in blocked:
            chosen.add(v)
            blocked.update(neighbours[v])
    return chosen, sum(len(neighbours[v]) + 1 for v in chosen) == graph.n  # (6)


def _algorithm_2(graph: Graph, referee: Referee) -> bool:
    problem = EfficientDomination(graph)
    truth, (chosen, answer) = referee.solve(problem), printed_algorithm_2(graph)
    labels = [graph.vertices[v] for v in sorted(chosen)]
    require(
        answer == (truth.status == Status.SOLVED),
        f"the printed algorithm picks D = {labels} and answers {'yes' if answer else 'no'}, "
        f"but {truth.method} answers {describe(problem, truth)}",
    )
    if answer:
        problem.check_solution(labels)
    return answer


def _lemma_4(graph: Graph, _: Referee) -> None:
    near, in_square, label = closed_neighbourhoods(graph), within_two(graph), graph.vertices
    for v, m, later in steps(graph):
        for w in sorted(later) if m != v else ():
            require(
                (w in in_square[v]) == (w in near[m] - {m}),
                f"v_i = {label[v]!r} and v_j = {label[w]!r} are adjacent in G², "
                f"but m_i = {label[m]!r} is not adjacent to v_j",
            )


CLAIMS = (
    Claim(
        "algorithm-2-as-printed",
        "Algorithm 2 works with ω(v) = |N(v)| in line 2 and N(v) blocked in line 5",
        (Part(DUALLY_CHORDAL, _algorithm_2),),
        expected="refuted",
    ),
    Claim(
        "lemma-4-as-printed",
        "a later v_j is within distance 2 of v_i exactly if it is adjacent to m_i",
        (Part(DUALLY_CHORDAL, _lemma_4),),
        expected="refuted",
    ),
)
