"""The classes by name."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from ..errors import InputError
from .acyclic import is_alpha_acyclic, is_hypertree
from .chordal import is_chordal
from .dually_chordal import is_dually_chordal
from .split import is_split


@dataclass(frozen=True)
class InstanceClass:
    name: str
    kind: Literal["graph", "hypergraph"]
    definition: str
    contains: Callable[[Any], bool]


CLASSES = {
    each.name: each
    for each in (
        InstanceClass("chordal", "graph", "no induced cycle of length 4 or more", is_chordal),
        InstanceClass(
            "dually-chordal", "graph", "has a maximum neighbourhood ordering", is_dually_chordal
        ),
        InstanceClass("split", "graph", "a clique plus an independent set", is_split),
        InstanceClass("alpha-acyclic", "hypergraph", "has a join tree", is_alpha_acyclic),
        InstanceClass("hypertree", "hypergraph", "has a host tree", is_hypertree),
    )
}


def is_member(instance: Any, name: str) -> bool:
    """Whether `instance` is in the class called `name`."""
    if name not in CLASSES:
        raise InputError(f"unknown class {name!r}; choose from {', '.join(CLASSES)}")
    return CLASSES[name].contains(instance)
