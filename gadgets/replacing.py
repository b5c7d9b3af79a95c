"""`replace_edges`: from a proved gadget to a reduction."""

from typing import Any

from ..errors import InputError, require_type
from ..problems import Problem
from ..reductions import Reduction
from ..reductions.replacements.edges import gadget_reduction
from ..reductions.replacements.gadget import Gadget, path_gadget, require_gadget
from ..reductions.replacements.rules import problem_name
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
    return gadget_reduction(problem, gadget, name or f"{problem}-by-gadget")
