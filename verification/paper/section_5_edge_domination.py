"""Section 5: efficient edge domination and induced matchings in graphs."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import numpy as np

from ...classes import is_chordal, is_dually_chordal
from ...classes.interval_models import FilamentModel
from ...errors import InputError
from ...generators.registry import MODELLED
from ...generators.unstructured import shuffled_graph
from ...problems import EfficientEdgeDomination, MaxInducedMatching, Status
from ...reductions import mim_to_dually_chordal_mim, mim_to_mwis
from ...structures import Graph, line_graph, square
from ..claims.claim import Claim, Part, Telling, Violation, require
from ..claims.referee import Referee
from ..instances.families import Family, instance_of
from .naive_definitions import (
    equivalent,
    implies_class,
    line_square,
    reduction_part,
    solutions,
    solved_by,
)


def _has_eed(graph: Graph, referee: Referee) -> bool:
    return referee.solve(EfficientEdgeDomination(graph)).status == Status.SOLVED


def _lemma_5(graph: Graph, _: Referee) -> None:
    near, edges, label = (
        list(map(set, graph.adjacency.lists())),
        graph.members.lists(),
        graph.vertices,
    )
    for positions in solutions(EfficientEdgeDomination(graph)):
        chosen = {frozenset(edges[e]) for e in positions}
        for u, v in edges:
            edge, apexes = f"({label[u]!r}, {label[v]!r})", near[u] & near[v]
            for w in apexes:
                sides = sum(frozenset(side) in chosen for side in combinations((u, v, w), 2))
                require(sides == 1, f"M has {sides} edges of a triangle on {edge}")
                require(not near[w] & apexes, f"{edge} lies in a K4")
            require(len(apexes) < 2 or {u, v} in chosen, f"M misses the mid-edge {edge}")
    for v, around in enumerate(near):
        # A gem or W4 around v puts two mid-edges at v.
        mid_edges = sum(len(near[u] & around) > 1 for u in around)
        require(mid_edges < 2, f"{label[v]!r} is the centre of a gem or a W4")


def _lemma_6(graph: Graph, _: Referee) -> bool:
    return equivalent(
        {"G is chordal": is_chordal(graph), "G is dually chordal": is_dually_chordal(graph)}
    )


def _eed_is_mim(graph: Graph, referee: Referee) -> None:
    matching = MaxInducedMatching(graph)
    most = referee.solve(matching).value
    for positions in solutions(EfficientEdgeDomination(graph)):
        edges = [graph.edges[e] for e in sorted(positions)]
        matching.check_solution(edges)
        require(len(edges) == most, f"{edges} is smaller than the maximum, {most}")


def _mim_is_eed(graph: Graph, _: Referee) -> None:
    matchings = solutions(MaxInducedMatching(graph))
    most = max(map(len, matchings))
    for positions in matchings:
        if len(positions) == most:
            EfficientEdgeDomination(graph).check_solution([graph.edges[e] for e in positions])


def _is_regular(graph: Graph) -> bool:
    return len(set(graph.adjacency.sizes.tolist())) <= 1


def _regular_with_eed(n: int, rng: Random) -> Graph:
    """A matching whose ends each have r - 1 more neighbours in an independent set of degree r."""
    r = rng.choice([2, 3])
    copies = max(1, n // (4 * r - 2))
    matched, free = 2 * r * copies, 2 * (r - 1) * copies
    stubs = [v for v in range(matched) for _ in range(r - 1)]
    rng.shuffle(stubs)  # A repeated pair spoils regularity, and the family then draws again.
    across = [(v, matched + k % free) for k, v in enumerate(stubs)]
    return shuffled_graph(matched + free, [(v, v + 1) for v in range(0, matched, 2)] + across, rng)


def _antihole(n: int, rng: Random) -> Graph:
    return shuffled_graph(
        n, [(u, v) for u, v in combinations(range(n), 2) if 1 < v - u < n - 1], rng
    )


def _no_eed(graph: Graph, referee: Referee) -> None:
    require(not _has_eed(graph, referee), "an antihole has an e.e.d. set")


def _keeps_filaments(case: tuple[Graph, FilamentModel], _: Referee) -> None:
    graph, model = case
    starts, ends = model.ends(graph)
    u, v = graph.members.indices.reshape(-1, 2).T
    unions = zip(
        np.minimum(starts[u], starts[v]).tolist(),
        np.maximum(ends[u], ends[v]).tolist(),
        strict=True,
    )
    try:
        FilamentModel(dict(zip(graph.edges, unions, strict=True))).validate(line_square(graph))
    except InputError as error:
        raise Violation(f"the unions of the intervals are no model of L(G)²: {error}") from None


def _closed_under_line_square(name: str) -> Part:
    return Part(Family(name, sizes=(4, 14)), implies_class(line_square, name, "L(G)²"))


def _quartic(*methods: str) -> Part:
    return solved_by(*methods, largest=14, exhaustive_limit=6)


def _four_edges_in_a_ring(n: int, rng: Random) -> Graph:
    """Two induced matchings whose edges are all linked, which is a C4 in L(G)², and some leaves.

    Half of them have the e.e.d. set 01, 23, 48, 69 until the leaves come.
    """
    planted = rng.random() < 0.5
    edges, density = [(0, 1), (2, 3), (4, 5), (6, 7)], rng.random()
    for left, right in product((0, 2), (4, 6)):
        links = list(product((left, left + 1), (right + 1,) if planted else (right, right + 1)))
        edges += [rng.choice(links), *(link for link in links if rng.random() < density)]
    edges += [(4, 8), (6, 9)] * planted
    core = 10 if planted else 8
    edges += [(rng.randrange(v), v) for v in range(core, n)]
    return shuffled_graph(max(n, core), edges, rng)


def _beyond_chordal(name: str) -> Part:
    """Frank's algorithm would do wherever L(G)² is chordal."""
    part = _quartic(f"eed-{name}")
    # Only the class's own generator makes a model.
    generator = part.family.generator or _four_edges_in_a_ring
    telling = Telling(
        f"{name}, L(G)² not chordal",
        lambda case: not is_chordal(square(line_graph(instance_of(case)))),
        replace(part.family, sizes=(8, 12), generator=generator),
    )
    return replace(part, telling=(telling,))


_EED = Family("graph", planted="eed", sizes=(4, 16))
_FILAMENTS = Family("interval-filament", sizes=(4, 14), generator=MODELLED["interval-filament"])
_MATCHINGS = Family("graph", weighted="edge", sizes=(3, 8))

CLAIMS = (
    Claim(
        "lemma-5",
        "an e.e.d. set has one edge of each triangle and each mid-edge; there is no K4, gem or W4",
        (Part(_EED, _lemma_5, _has_eed),),
        oracles=("sat",),
    ),
    Claim("remark-eed-chordal", "EED is linear on chordal graphs", (solved_by("eed-chordal"),)),
    Claim(
        "lemma-6",
        "a graph with an e.e.d. set is chordal exactly if it is dually chordal",
        (Part(_EED, _lemma_6, _has_eed),),
        oracles=("sat",),
    ),
    Claim(
        "corollary-7", "EED is linear on dually chordal graphs", (solved_by("eed-dually-chordal"),)
    ),
    Claim(
        "remark-eed-is-mim",
        "every e.e.d. set is a maximum induced matching",
        (Part(_EED, _eed_is_mim, _has_eed),),
        oracles=("sat",),
    ),
    Claim(
        "remark-regular-mim",
        "in a regular graph with an e.e.d. set, every maximum induced matching is one",
        (
            Part(
                Family(sizes=(6, 20), generator=_regular_with_eed, member=_is_regular),
                _mim_is_eed,
                lambda graph, referee: _is_regular(graph) and _has_eed(graph, referee),
                random_share=0.5,
            ),
        ),
        oracles=("sat",),
    ),
    Claim(
        "remark-mwis",
        "MWIS is polynomial on co-comparability, AT-free, weakly chordal and filament graphs",
        tuple(
            solved_by(f"mwis-{name}", largest=20, exhaustive_limit=6, random_share=0.5)
            for name in ("cocomparability", "at-free", "weakly-chordal", "interval-filament")
        ),
    ),
    Claim(
        "remark-mim",
        "MIM is MWIS on L(G)², so it is polynomial on four classes that L(G)² keeps",
        (
            reduction_part(_MATCHINGS, mim_to_mwis),
            *(
                _quartic(f"mim-{name}")
                for name in ("chordal", "at-free", "weakly-chordal", "interval-filament")
            ),
        ),
        oracles=("sat",),
    ),
    Claim(
        "theorem-6",
        "L(G)² keeps interval-filament graphs and AT-free graphs",
        (Part(_FILAMENTS, _keeps_filaments), _closed_under_line_square("at-free")),
    ),
    Claim(
        "corollary-8",
        "EED is polynomial on interval-filament graphs and on AT-free graphs",
        (_beyond_chordal("interval-filament"), _beyond_chordal("at-free")),
    ),
    Claim(
        "remark-antiholes",
        "an antihole on six or more vertices has no e.e.d. set",
        (Part(Family(sizes=(6, 16), generator=_antihole), _no_eed, random_share=0.2),),
        oracles=("sat",),
    ),
    Claim(
        "remark-hole-free", "EED is polynomial on hole-free graphs", (_quartic("eed-hole-free"),)
    ),
    Claim(
        "remark-weakly-chordal",
        "L(G)² keeps weakly chordal graphs",
        (_closed_under_line_square("weakly-chordal"),),
    ),
    Claim(
        "corollary-9",
        "EED is polynomial on weakly chordal graphs",
        (_beyond_chordal("weakly-chordal"),),
    ),
    Claim(
        "proposition-2",
        "a universal vertex reduces MIM to MIM on dually chordal graphs",
        (reduction_part(_MATCHINGS, mim_to_dually_chordal_mim),),
        oracles=("sat",),
    ),
)
