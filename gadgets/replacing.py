"""`replace_edges`: from a proved gadget to a reduction."""

from functools import partial
from typing import Any

from ..errors import InputError, require_type
from ..formats.text.labels_and_numbers import counted
from ..problems import Problem
from ..reductions import Reduction
from ..reductions.replacements.edges import effect, proved_reduction, with_gadgets
from ..reductions.replacements.gadget import Gadget, path_gadget, require_gadget
from ..reductions.replacements.rules import RULES, problem_name
from .comparison import GadgetComparison, compare


class NotEquivalentError(InputError):
    """A gadget is not proved to be like an edge. `comparison` has the hosts, and can be drawn."""

    def __init__(self, comparison: GadgetComparison) -> None:
        super().__init__(f"the gadget cannot stand for an edge; they are {comparison!r}")
        self.comparison = comparison

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.comparison,)


def replace_edges(
    problem: str | type[Problem], gadget: Gadget, name: str | None = None
) -> Reduction:
    """The reduction from `problem` to itself that puts a copy of `gadget` for every edge.

    It takes graphs without weights. A threshold k moves with the optimum.

    >>> import networkx as nx
    >>> replace_edges("ed", Gadget(nx.path_graph(5), terminals=(0, 4)))
    <Reduction ed-by-gadget: ed -> ed, proved>
    """
    problem = problem_name(problem)
    require_gadget("gadget", gadget)
    require_type("name", name, str | None, "a text")
    if len(gadget.places) != 2:
        raise InputError(f"a gadget for an edge has 2 terminals, not {len(gadget.places)}")
    found = compare(problem, path_gadget(0), gadget)
    if found.offset is None:
        raise NotEquivalentError(found)
    rule, inner = RULES[problem], gadget.instance.n - 2
    each = effect(rule, found.offset) + " for each" * bool(found.offset)
    return proved_reduction(
        problem,
        inner,
        gadget.instance.m,
        name=name or f"{problem}-by-gadget",
        summary=f"every edge becomes a gadget with {counted(inner, 'new vertex')}, and {each}",
        construct=partial(with_gadgets, gadget),
    )
