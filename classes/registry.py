"""The classes by name, and recognition with a witness for either answer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from ..display import Displayable
from ..errors import InputError, NotInClassError, require_type
from ..structures import Graph, Instance, as_graph, as_instance
from .recognisers.bipartite import bipartition
from .recognisers.comparability import (
    at_free_witness,
    cocomparability_ordering,
    transitive_orientation,
)
from .recognisers.conformal import conformal_witness, helly_witness
from .recognisers.convex_bipartite import convex_ordering
from .recognisers.dually_chordal import neighbourhood_order
from .recognisers.graph_searches import accepts
from .recognisers.interval import interval_model
from .recognisers.join_trees import host_tree, join_tree
from .recognisers.split import split_partition
from .recognisers.strongly_chordal import simple_ordering, weak_ordering
from .recognisers.weakly_chordal import (
    elimination_ordering,
    hole_free_witness,
    weakly_chordal_witness,
)
from .witnesses.kinds import NeighbourhoodOrdering, Witness


@dataclass(frozen=True)
class InstanceClass:
    """`find` returns the witness of a member, and raises `NotInClassError` for the others."""

    name: str
    kind: Literal["graph", "hypergraph"]
    definition: str
    find: Callable[[Any], Witness]


@dataclass(frozen=True)
class Recognition(Displayable):
    """Whether an instance is in the class `name`, and why. It is true for a member."""

    name: str
    member: bool
    witness: Witness

    def __bool__(self) -> bool:
        return self.member


def _neighbourhood_ordering(graph: Graph) -> NeighbourhoodOrdering:
    return NeighbourhoodOrdering(graph, *neighbourhood_order(graph))


_GRAPH_CLASSES: dict[str, tuple[str, Callable[[Any], Witness]]] = {
    "chordal": ("no induced cycle of length 4 or more", elimination_ordering),
    "dually-chordal": ("has a maximum neighbourhood ordering", _neighbourhood_ordering),
    "strongly-chordal": ("chordal, with no induced sun", simple_ordering),
    "weakly-chordal": ("it and its complement are hole-free", weakly_chordal_witness),
    "split": ("a clique plus an independent set", split_partition),
    "bipartite": ("two independent sets", bipartition),
    "chordal-bipartite": ("bipartite and hole-free", weak_ordering),
    "convex-bipartite": ("neighbourhoods are runs in an order of one side", convex_ordering),
    "interval": ("the intersection graph of intervals", interval_model),
    "comparability": ("has a transitive orientation", transitive_orientation),
    "cocomparability": ("its complement has a transitive orientation", cocomparability_ordering),
    "at-free": ("no asteroidal triple", at_free_witness),
    "hole-free": ("no induced cycle of length 5 or more", hole_free_witness),
}
_HYPERGRAPH_CLASSES: dict[str, tuple[str, Callable[[Any], Witness]]] = {
    "alpha-acyclic": ("has a join tree", join_tree),
    "hypertree": ("has a host tree", host_tree),
    "helly": ("edges that meet in pairs share a vertex", helly_witness),
    "conformal": ("every clique of the 2-section lies in an edge", conformal_witness),
}
CLASSES = {
    **{name: InstanceClass(name, "graph", *row) for name, row in _GRAPH_CLASSES.items()},
    **{name: InstanceClass(name, "hypergraph", *row) for name, row in _HYPERGRAPH_CLASSES.items()},
}


def class_named(name: str) -> InstanceClass:
    require_type("a class", name, str, "given by its name")
    if name in ("interval-bigraph", "interval-filament"):
        raise InputError(f"{name} has no recogniser; build a model and call its validate(graph)")
    if name not in CLASSES:
        raise InputError(f"unknown class {name!r}; choose from {', '.join(CLASSES)}")
    return CLASSES[name]


def require(instance: Any, name: str) -> Any:
    """The witness of membership; raises `NotInClassError`, with a witness, for a non-member."""
    chosen = class_named(name)
    return chosen.find(as_graph(instance) if chosen.kind == "graph" else as_instance(instance))


def is_member(instance: Any, name: str) -> bool:
    """Whether `instance` is in the class called `name`."""
    return accepts(lambda each: require(each, name), instance)


def recognise(instance: Any, name: str) -> Recognition:
    """Whether `instance` is in the class called `name`, with a witness either way.

    >>> print(recognise([(1, 2), (2, 3), (3, 1)], "bipartite").witness)
    it has the odd cycle 2, 1, 3
    """
    try:
        return Recognition(name, True, require(instance, name))
    except NotInClassError as refusal:
        return Recognition(name, False, refusal.witness)


def classify(instance: Any, classes: Iterable[str] | None = None) -> dict[str, Recognition]:
    """`recognise` for each of `classes`; by default all graph classes or all hypergraph classes.

    >>> [name for name, found in classify([(1, 2), (2, 3), (3, 1)]).items() if not found]
    ['bipartite', 'chordal-bipartite', 'convex-bipartite']
    """
    source = as_instance(instance)
    return {name: recognise(source, name) for name in class_names(source, classes)}


def class_names(instance: Instance, classes: Iterable[str] | None) -> list[str]:
    """The names given, each checked, or else those of the instance's kind."""
    require_type("classes", classes, Iterable | None, "a list of names")
    if classes is None:
        return list(_GRAPH_CLASSES if isinstance(instance, Graph) else _HYPERGRAPH_CLASSES)
    return [class_named(name).name for name in ([classes] if isinstance(classes, str) else classes)]
