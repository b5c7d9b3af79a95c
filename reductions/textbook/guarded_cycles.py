"""One-in-three SAT → ED on graphs of maximum degree 3.

A variable is a cycle that repeats x, ¬x, t, once for each occurrence. Each t has a *guard*: a
neighbour next to a vertex with two leaves. That vertex must be chosen, so t is not, and t needs
exactly one of its two neighbours on the cycle. As x and ¬x are adjacent, all x are chosen or all
¬x, and the cycle dominates itself. A clause is a vertex joined to one copy of each of its literals.
It cannot be chosen, so exactly one of them is. An empty clause gets a guard, and stays undominated.
"""

from collections import Counter

from ...problems import EfficientDomination, OneInThreeSat
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, N, SizeBound
from .building import GraphBuilder, positions, true_literals, unweighted


def _construct(source: OneInThreeSat) -> Construction:
    formula, built = source.instance, GraphBuilder()
    times = Counter(literal for clause in formula.numbered for literal in clause)
    copies: dict[int, range] = {}
    guarded: list[int] = []
    for v, name in enumerate(formula.vertices, 1):
        turns = range(1, max(1, times[v], times[-v]) + 1)
        names = [f"{kind}{name}.{turn}" for turn in turns for kind in ("x", "¬x", "t")]
        cycle = built.add("", names, "vertex", [v - 1] * len(names))
        for place, vertex in enumerate(cycle):
            built.join(vertex, cycle[place - 1])
        copies[v], copies[-v] = cycle[::3], cycle[1::3]
        guarded += cycle[2::3]
    unused = {literal: iter(each) for literal, each in copies.items()}
    clauses = built.add("", (f"c{k}" for k in formula.edges), "edge")
    for vertex, clause in zip(clauses, formula.numbered, strict=True):
        built.join(vertex, *(next(unused[literal]) for literal in clause))
        guarded += [vertex] * (not clause)
    forced = []
    for vertex in guarded:
        guard, centre, *leaves = built.add("", [f"{built.labels[vertex]}{x}" for x in "abcd"])
        built.join(guard, vertex, centre)
        built.join(centre, *leaves)
        forced.append(centre)

    def push(chosen: Array) -> Array:
        true = true_literals(formula, chosen)
        return positions([*forced, *(vertex for literal in true for vertex in copies[literal])])

    def lift(chosen: Array) -> Array:
        taken = set(chosen.tolist())
        return positions(v for v in range(formula.n) if copies[v + 1][0] in taken)

    return Construction(EfficientDomination(built.graph()), tuple(built.blocks), lift, push)


one_in_three_sat_to_subcubic_ed = unweighted(
    name="1in3sat-to-subcubic-ed",
    summary="each variable is a cycle with two perfect codes, and each clause a vertex",
    citation="this project",
    source=OneInThreeSat,
    target=EfficientDomination,
    target_kind="graph",
    target_class="subcubic",
    size=SizeBound(7 * N + 22 * M, 7 * N + 24 * M),
    construct=_construct,
)
