"""Formulas → three kinds of domination. A clause is a vertex that its literals must dominate.

Each variable has a *tip* that is adjacent to just its two literals and perhaps a leaf.

- Independent domination: the literals are adjacent too. Each such triangle needs a vertex of its
  own, so n vertices hold no clause, and never both literals.
- Total domination: the leaf forces the tip, and the tip needs a neighbour. So 2n vertices hold no
  clause, and at most one literal of each variable.
- Efficient open domination: the leaf forces the tip, so no other neighbour of a literal is chosen.
  A twin of the tip, without a leaf, then needs exactly one of the two literals.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...problems import (
    EfficientOpenDomination,
    IndependentDomination,
    OneInThreeSat,
    Problem,
    ThreeSat,
    TotalDomination,
)
from ...structures import Formula, Graph
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, N, SizeBound
from .building import (
    GraphBuilder,
    positions,
    true_literals,
    true_variables,
    unweighted,
    without_repeats,
)


class _Gadget(GraphBuilder):
    def __init__(self, formula: Formula, clauses: Sequence[tuple[int, Sequence[int]]]) -> None:
        super().__init__()
        self.formula, self.vertex = formula, self.add_literals(formula)
        origins = [place for place, _ in clauses]
        own = self.add("clauses", (f"c{place + 1}" for place in origins), "edge", origins)
        for vertex, (_, clause) in zip(own, clauses, strict=True):
            self.join(vertex, *map(self.vertex.__getitem__, clause))
        self.tips, self.forced = self.add_tips("tips", "t"), range(0)

    def add_tips(self, role: str, letter: str) -> range:
        tips = self.add(role, (f"{letter}{v}" for v in self.formula.vertices))
        for v, tip in enumerate(tips, 1):
            self.join(tip, self.vertex[v], self.vertex[-v])
        return tips

    def force_tips(self) -> None:
        leaves = self.add("leaves", (f"l{v}" for v in self.formula.vertices))
        for tip, leaf in zip(self.tips, leaves, strict=True):
            self.join(tip, leaf)
        self.forced = self.tips

    def construction(self, target: Callable[[Graph], Problem]) -> Construction:
        formula = self.formula

        def push(chosen: Array) -> Array:
            true = true_literals(formula, chosen)
            return positions([*self.forced, *map(self.vertex.__getitem__, true)])

        def lift(chosen: Array) -> Array | None:
            is_tight = len(chosen) == formula.n + len(self.forced)
            return true_variables(formula, chosen) if is_tight else None

        return Construction(target(self.graph()), tuple(self.blocks), lift, push)


def _independent(source: ThreeSat) -> Construction:
    gadget = _Gadget(source.instance, list(enumerate(source.instance.numbered)))
    for v in range(1, source.instance.n + 1):
        gadget.join(gadget.vertex[v], gadget.vertex[-v])
    return gadget.construction(IndependentDomination)


def _total(source: ThreeSat) -> Construction:
    gadget = _Gadget(source.instance, list(enumerate(source.instance.numbered)))
    gadget.force_tips()
    return gadget.construction(TotalDomination)


def _efficient_open(source: OneInThreeSat) -> Construction:
    gadget = _Gadget(source.instance, without_repeats(source.instance))
    gadget.force_tips()
    gadget.add_tips("twins", "s")
    return gadget.construction(EfficientOpenDomination)


three_sat_to_independent_domination = unweighted(
    name="3sat-to-independent-domination",
    summary="a triangle for each variable and a vertex for each clause; n vertices dominate or not",
    citation="folklore",
    source=ThreeSat,
    target=IndependentDomination,
    target_kind="graph",
    size=SizeBound(3 * N + M, 3 * N + 3 * M),
    construct=_independent,
)

three_sat_to_total_domination = replace(
    three_sat_to_independent_domination,
    name="3sat-to-total-domination",
    summary="a claw for each variable and a vertex for each clause; 2n vertices dominate or not",
    target=TotalDomination,
    target_class="bipartite",
    size=SizeBound(4 * N + M, 3 * N + 3 * M),
    construct=_total,
)

one_in_three_sat_to_efficient_open_domination = replace(
    three_sat_to_total_domination,
    name="1in3sat-to-efficient-open-domination",
    summary="a 4-cycle with a leaf for each variable, and a vertex for each clause",
    citation="this project",
    source=OneInThreeSat,
    target=EfficientOpenDomination,
    size=SizeBound(5 * N + 2 * M, 5 * N + 3 * M),
    construct=_efficient_open,
)
