"""The classes by name or expression, and recognition with a witness for either answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache, partial
from math import inf
from typing import Any

from ..display import Displayable
from ..errors import InputError, NotInClassError, require_type
from ..structures import Graph, Hypergraph, Instance, as_graph, as_instance
from ..structures.small import remembered
from .atoms import CLASSES, InstanceClass, Kind, atom_named
from .recognisers.graph_searches import accepts
from .witnesses.kinds import Witness
from .witnesses.structural_kinds import AllOf


@dataclass(frozen=True)
class Recognition(Displayable):
    """Whether an instance is in the class `name`, and why. It is true for a member."""

    name: str
    member: bool
    witness: Witness

    def __bool__(self) -> bool:
        return self.member


def class_named(name: str | InstanceClass) -> InstanceClass:
    """The class of a name or an expression.

    >>> found = class_named("cubic&connected")
    >>> found.name, found.kind, found.atoms
    ('cubic & connected', 'graph', ('cubic', 'connected'))
    """
    if isinstance(name, InstanceClass):
        return name
    require_type("a class", name, str, "given by its name")
    return _parsed(str(name))


@lru_cache(maxsize=1024)
def _parsed(text: str) -> InstanceClass:
    words = [word.strip() for word in text.split("&")]
    if len(words) > 1 and "" in words:
        raise InputError(f"the class {text!r} lacks a name on one side of an &")
    named = (atom_named(word) for word in words if word not in ("graph", "hypergraph"))
    parts = tuple(dict.fromkeys(named))
    kinds = {each.kind for each in parts}
    if "graph" in kinds and "graph" not in words and ("hypergraph" in {*kinds, *words}):
        raise InputError(
            f"{text!r} mixes classes of graphs and of hypergraphs; "
            "add '& graph' if you mean the graphs that are in all of them"
        )
    kind: Kind = "graph" if "graph" in {*kinds, *words} else "hypergraph"
    if len(parts) == 1 and kinds == {kind}:
        return parts[0]
    name = " & ".join([kind] * (kinds != {kind}) + [each.name for each in parts])
    definition = "; ".join(each.definition for each in parts) or f"any {kind}"
    least = max((each.degrees[0] for each in parts), default=0)
    most = min((each.degrees[1] for each in parts), default=inf)
    find = partial(_all_of, parts)
    return InstanceClass(name, kind, definition, find, degrees=(least, most), parts=parts)


def _all_of(parts: tuple[InstanceClass, ...], instance: Instance) -> AllOf:
    cheap_first = sorted(parts, key=lambda each: (each.degrees == (0, inf), each.hereditary))
    found = {each.name: each.find(instance) for each in cheap_first}
    names = tuple(each.name for each in parts)
    return AllOf(instance, names, tuple(found[name] for name in names))


def require(instance: Any, name: str) -> Any:
    """The witness of membership; raises `NotInClassError`, with a witness, for a non-member."""
    chosen = class_named(name)
    return chosen.find(as_graph(instance) if chosen.kind == "graph" else as_instance(instance))


def require_member(instance: Instance, name: str) -> None:
    """`require` for those who need no witness."""
    if not (known := _memberships(instance)).get(name):
        require(instance, name)
        known[name] = True


@remembered
def _memberships(instance: Instance) -> dict[str, bool]:
    """To be filled in as classes are tested."""
    return {}


def is_member(instance: Any, name: str) -> bool:
    """Whether `instance` is in the class called `name`."""
    is_ours = type(name) is str and isinstance(instance, Graph | Hypergraph)
    if not is_ours:
        return accepts(lambda each: require(each, name), instance)
    known = _memberships(instance)
    if name not in known:
        known[name] = accepts(lambda each: require(each, name), instance)
    return known[name]


def recognise(instance: Any, name: str) -> Recognition:
    """Whether `instance` is in the class called `name`, with a witness either way.

    >>> print(recognise([(1, 2), (2, 3), (3, 1)], "bipartite").witness)
    it has the odd cycle 2, 1, 3
    """
    name = class_named(name).name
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
        kind = "graph" if isinstance(instance, Graph) else "hypergraph"
        return [name for name, each in CLASSES.items() if each.kind == kind]
    return [class_named(name).name for name in ([classes] if isinstance(classes, str) else classes)]
