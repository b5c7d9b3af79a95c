"""Classes that users define by forbidden induced subgraphs."""

from typing import Any

from ..errors import InputError
from ..formats.graphs.graph6 import to_graph6
from ..structures import Graph, as_graph
from .recognisers.graph_searches import neighbour_sets
from .recognisers.induced_subgraphs import induced_copy
from .registry import class_named
from .small_graphs import NAMED, small_graph


class Expression(str):
    """The text of a class expression, which `&` joins with others."""

    __slots__ = ()

    def __and__(self, other: str) -> "Expression":
        return Expression(class_named(f"{self} & {class_named(other)}").name)

    def __rand__(self, other: str) -> "Expression":
        return Expression(class_named(other).name) & self

    @property
    def name(self) -> str:
        return str(self)

    @property
    def kind(self) -> str:
        return class_named(self).kind

    @property
    def atoms(self) -> tuple[str, ...]:
        return class_named(self).atoms


def free_of(*graphs: Any) -> Expression:
    """The class of graphs with none of these as an induced subgraph. It goes wherever a name does.

    >>> import networkx as nx
    >>> print(free_of(nx.star_graph(3), nx.wheel_graph(5)) & "connected")
    claw-free & g6:D|s-free & connected
    """
    if not graphs:
        raise InputError("free_of needs a graph to forbid")
    names = [f"{_name(as_graph(graph))}-free" for graph in graphs]
    return Expression(class_named(" & ".join(names)).name)


def _name(graph: Graph) -> str:
    n, near = graph.n, neighbour_sets(graph)
    usual = [f"P{n}", f"C{n}", f"K{n}", f"K1,{n - 1}"] if 3 <= n <= 12 else []
    for name in [*NAMED, *usual]:
        other = small_graph(name)
        if (other.n, other.m) == (n, graph.m) and induced_copy(near, other):
            return name
    return f"g6:{to_graph6(graph)}"
