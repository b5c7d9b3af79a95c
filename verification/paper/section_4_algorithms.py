"""Section 4: Algorithms 1 and 2, and the lemmas that turn one into the other."""

from collections.abc import Iterator
from itertools import chain
from random import Random

from ...classes.recognisers.dually_chordal import neighbourhood_order
from ...dispatch import solve
from ...problems import EfficientDomination, Status
from ...reductions import ed_to_mwis
from ...structures import Graph
from ..claims.claim import Claim, Part, require
from ..claims.referee import Referee, describe, same_answer
from ..instances.families import Family
from .algorithm_2_sweep import algorithm_2_batch
from .naive_definitions import (
    agrees_with_oracles,
    closed_neighbourhoods,
    maximum_neighbours,
    true_square,
    within_two,
)

_EVERY_ORDERING, _RANDOM_ORDERINGS = 7, 3


def steps(graph: Graph) -> Iterator[tuple[int, int, set[int]]]:
    """Each v_i of the maximum neighbourhood ordering, with m_i and the later vertices."""
    order, maximum = (each.tolist() for each in neighbourhood_order(graph))
    return ((v, maximum[i], set(order[i + 1 :])) for i, v in enumerate(order))


def other_steps(graph: Graph) -> Iterator[tuple[int, int, set[int]]]:
    """The steps of every ordering of a small graph, or of some random ones, with every m_i.

    As in the paper, v_i is not its own maximum neighbour, unless it has no later neighbour. What
    a step may be depends on the remaining vertices alone, so each such set is visited once.
    """
    near, rng = closed_neighbourhoods(graph), Random(str(graph.members.lists()))
    every = graph.n <= _EVERY_ORDERING
    stack, seen = [frozenset(range(graph.n))] * (1 if every else _RANDOM_ORDERINGS), set()
    while stack:
        left = stack.pop()
        for v in rng.sample(sorted(left), len(left)):
            later = left - {v}
            maxima = maximum_neighbours(near, v, left) - {v} if near[v] & later else {v}
            yield from ((v, m, set(later)) for m in sorted(maxima))
            if maxima and not every:
                stack.append(later)
                break
            if maxima and later not in seen:
                seen.add(later)
                stack.append(later)


def _lemma_3(graph: Graph, _: Referee) -> None:
    near, in_square, label = closed_neighbourhoods(graph), within_two(graph), graph.vertices
    require(sorted(v for v, *_ in steps(graph)) == list(range(graph.n)), "not an ordering")
    for v, m, later in steps(graph):
        require(
            m in maximum_neighbours(near, v, later | {v}),
            f"{label[m]!r} is no maximum neighbour of {label[v]!r}",
        )
        require(
            m != v or not near[v] & later, f"{label[v]!r} is its own maximum neighbour too soon"
        )
        clique = in_square[v] & later
        require(
            all(clique <= in_square[w] for w in clique), f"{label[v]!r} is not simplicial in G²"
        )


def _lemma_4(graph: Graph, _: Referee) -> None:
    near, label = closed_neighbourhoods(graph), graph.vertices
    in_square = closed_neighbourhoods(true_square(graph))
    for v, m, later in chain(steps(graph), other_steps(graph)):
        require(
            in_square[v] & later == near[m] & later,
            f"the later G²-neighbours of {label[v]!r} are not the later part of N[{label[m]!r}]",
        )


def _theorem_4(graph: Graph, referee: Referee) -> bool:
    """The proof's argument: Algorithm 2 is Algorithm 1 on G², and both leave a certificate."""
    problem = EfficientDomination.posed(graph)
    step = ed_to_mwis.apply(problem)
    direct, on_square = solve(problem, "algorithm-2"), step.lift(solve(step.target, "algorithm-1"))
    require(
        same_answer(problem, direct, on_square),
        f"Algorithm 2 answers {describe(problem, direct)}, "
        f"but Algorithm 1 on G² answers {describe(problem, on_square)}",
    )
    require(direct.certified and on_square.certified, "an answer has no certificate")
    referee.confirm(problem, direct)
    return direct.status == Status.SOLVED


DUALLY_CHORDAL = Family("dually-chordal", planted="ed", sizes=(4, 40))
_WITH_COSTS = Family("dually-chordal", planted="ed", weighted="vertex", sizes=(4, 40))

CLAIMS = (
    Claim(
        "algorithm-1",
        "Frank's algorithm finds a maximum weight independent set of a chordal graph",
        (
            Part(
                Family("chordal", weighted="vertex", sizes=(4, 40)),
                agrees_with_oracles("algorithm-1"),
            ),
        ),
    ),
    Claim(
        "lemma-3",
        "the maximum neighbourhood ordering found is a perfect elimination ordering of G²",
        (Part(DUALLY_CHORDAL, _lemma_3),),
    ),
    Claim(
        "lemma-4",
        "a later v_j is within distance 2 of v_i exactly if it lies in N[m_i]",
        (Part(DUALLY_CHORDAL, _lemma_4),),
    ),
    Claim(
        "algorithm-2",
        "Algorithm 2, corrected, solves ED on dually chordal graphs",
        (Part(_WITH_COSTS, agrees_with_oracles("algorithm-2"), batch=algorithm_2_batch),),
    ),
    Claim(
        "theorem-4",
        "Algorithm 2 answers as Algorithm 1 does on G², with a certificate",
        (Part(_WITH_COSTS, _theorem_4),),
    ),
)
