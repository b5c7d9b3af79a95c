"""The atoms of class expressions: each name with its definition and its recogniser."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from math import inf
from typing import Any, Literal

from ..errors import InputError
from ..structures import Graph
from .recognisers.bipartite import bipartition
from .recognisers.comparability import (
    at_free_witness,
    cocomparability_ordering,
    transitive_orientation,
)
from .recognisers.conformal import conformal_witness, helly_witness
from .recognisers.convex_bipartite import convex_ordering
from .recognisers.degrees import degrees_within, equal_degrees, equal_sizes, small_overlaps
from .recognisers.dually_chordal import neighbourhood_order
from .recognisers.induced_subgraphs import twin_ordering, without_copy
from .recognisers.interval import interval_model
from .recognisers.join_trees import host_tree, join_tree
from .recognisers.line_graphs import root_graph
from .recognisers.planar import circular_ordering, embedding
from .recognisers.split import split_partition
from .recognisers.strongly_chordal import simple_ordering, weak_ordering
from .recognisers.trees_and_cycles import spanning_forest, without_short_cycle
from .recognisers.weakly_chordal import (
    elimination_ordering,
    hole_free_witness,
    weakly_chordal_witness,
)
from .small_graphs import small_graph
from .witnesses.kinds import NeighbourhoodOrdering, Witness

Kind = Literal["graph", "hypergraph"]


@dataclass(frozen=True)
class InstanceClass:
    """An atom, or the intersection of its `parts`.

    `find` returns the witness of a member, and raises `NotInClassError` for the others. An atom
    such as "girth-5" has the `form` "girth-K" and the `number` 5. `degrees` bounds every degree.
    """

    name: str
    kind: Kind
    definition: str
    find: Callable[[Any], Witness] = field(compare=False, repr=False)
    form: str = field(default="", repr=False)
    number: int = field(default=0, repr=False)
    degrees: tuple[int, float] = field(default=(0, inf), repr=False)
    parts: "tuple[InstanceClass, ...] | None" = field(default=None, repr=False)

    @property
    def factors(self) -> "tuple[InstanceClass, ...]":
        return (self,) if self.parts is None else self.parts

    @property
    def atoms(self) -> tuple[str, ...]:
        """The names of the factors. "graph" and "hypergraph" have none."""
        return tuple(each.name for each in self.factors)

    @property
    def hereditary(self) -> bool:
        """Whether deleting a vertex is known to keep a graph in the class."""
        fragile = ("connected", "tree", "regular", "dually-chordal")
        return self.kind == "graph" and not self.degrees[0] and not set(fragile) & set(self.atoms)

    def __str__(self) -> str:
        return self.name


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


def _plain(name: str, definition: str, find: Any, kind: Kind = "graph") -> InstanceClass:
    return InstanceClass(name, kind, definition, find, name)


def _by_degree(name: str, definition: str, form: str, least: int, most: float) -> InstanceClass:
    find = partial(degrees_within, least, most)
    return InstanceClass(name, "graph", definition, find, form, degrees=(least, most))


def _spanned(name: str, definition: str) -> InstanceClass:
    find = partial(spanning_forest, connected=name != "forest", acyclic=name != "connected")
    return _plain(name, definition, find)


# These stay out of `CLASSES`, which is what `classify` tests by default.
_STRUCTURAL = (
    _spanned("connected", "has a vertex, and a path between any two"),
    _spanned("tree", "a connected forest"),
    _spanned("forest", "no cycle"),
    _plain("regular", "all degrees are equal", equal_degrees),
    _by_degree("cubic", "every degree is 3", "cubic", 3, 3),
    _by_degree("subcubic", "no degree is above 3", "subcubic", 0, 3),
    _plain("planar", "can be drawn in the plane without crossings", embedding),
    _plain("outerplanar", "planar, with all vertices on one face", circular_ordering),
    _plain("cograph", "no induced path on 4 vertices", twin_ordering),
    _plain("line", "the line graph of a simple graph", root_graph),
    _plain("linear", "two edges share at most one vertex", small_overlaps, "hypergraph"),
)
ATOMS = {**CLASSES, **{each.name: each for each in _STRUCTURAL}}
FORMS: dict[str, tuple[Kind, str]] = {
    "K-regular": ("graph", "every degree is K"),
    "max-degree-K": ("graph", "no degree is above K"),
    "min-degree-K": ("graph", "no degree is below K"),
    "girth-K": ("graph", "no cycle is shorter than K"),
    "H-free": ("graph", "no induced H, such as claw, P5, C4, K1,4 or 2P3"),
    "K-uniform": ("hypergraph", "every edge has K vertices"),
}


def atom_named(name: str) -> InstanceClass:
    if name in ATOMS:
        return ATOMS[name]
    if name in ("interval-bigraph", "interval-filament"):
        raise InputError(f"{name} has no recogniser; build a model and call its validate(graph)")
    if name.endswith("-free"):
        forbidden = name.removesuffix("-free")
        small_graph(forbidden)
        find = partial(without_copy, forbidden)
        return InstanceClass(name, "graph", f"no induced {forbidden}", find, "H-free")
    for form in FORMS:
        if "K" in form and (match := re.fullmatch(form.replace("K", "([0-9]{1,9})"), name)):
            return _numbered(form, int(match[1]))
    names = ", ".join([*ATOMS, *FORMS, "graph", "hypergraph"])
    raise InputError(
        f"unknown class {name!r}; choose from {names}, with a number for K, or join several with &"
    )


def _numbered(form: str, k: int) -> InstanceClass:
    name, definition = (text.replace("K", str(k)) for text in (form, FORMS[form][1]))
    if form in ("girth-K", "K-uniform"):
        find = partial(without_short_cycle if form == "girth-K" else equal_sizes, k)
        return InstanceClass(name, FORMS[form][0], definition, find, form, k)
    least, most = 0 if form == "max-degree-K" else k, inf if form == "min-degree-K" else k
    return _by_degree(name, definition, form, least, most)
