"""Which classes lie within which."""

from functools import lru_cache

from ..errors import require_type
from .atoms import InstanceClass
from .recognisers.graph_searches import accepts
from .registry import class_named
from .small_graphs import small_graph

# Each class with those directly above it. A graph counts as the hypergraph of its edges.
_WIDER = {
    "chordal": ("weakly-chordal", "interval-filament"),
    "dually-chordal": ("graph",),
    "strongly-chordal": ("chordal", "dually-chordal"),
    "weakly-chordal": ("hole-free",),
    "split": ("chordal",),
    "bipartite": ("comparability", "helly", "conformal"),
    "chordal-bipartite": ("bipartite", "weakly-chordal"),
    "convex-bipartite": ("interval-bigraph",),
    "interval": ("strongly-chordal", "cocomparability"),
    "comparability": ("graph",),
    "cocomparability": ("at-free", "hole-free", "interval-filament"),
    "at-free": ("graph",),
    "hole-free": ("graph",),
    "interval-bigraph": ("chordal-bipartite",),
    "interval-filament": ("graph",),
    "tree": ("forest", "connected"),
    "forest": (
        "outerplanar",
        "strongly-chordal",
        "chordal-bipartite",
        "hypertree",
        "alpha-acyclic",
    ),
    "outerplanar": ("planar",),
    "cograph": ("comparability", "cocomparability", "weakly-chordal"),
    "graph": ("hypergraph", "linear", "2-uniform"),
    "alpha-acyclic": ("conformal",),
    "hypertree": ("helly",),
    "helly": ("hypergraph",),
    "conformal": ("hypergraph",),
    "hypergraph": (),
}
_MEETS = {
    ("forest", "connected"): "tree",
    ("chordal", "at-free"): "interval",
    ("bipartite", "hole-free"): "chordal-bipartite",
}
# Each class with graphs whose absence, as induced subgraphs, is enough for it.
_ENOUGH = (
    ("cograph", ("P4",)),
    ("split", ("2K2", "C4", "C5")),
    ("hole-free", ("C5", "C6", "P6")),
    ("chordal", ("C4", "C5", "C6", "P6")),
    ("line", ("claw", "diamond")),
)
_MODELLED = ("interval-bigraph", "interval-filament")
_LONGEST_CYCLE_TRIED = 100


def implies(narrow: str, wide: str) -> bool:
    """Whether every member of the first class is known to be in the second.

    >>> implies("interval", "dually-chordal"), implies("chordal", "dually-chordal")
    (True, False)
    >>> implies("cubic & bipartite", "girth-4 & K1,4-free")
    True
    """
    for name in (narrow, wide):
        require_type("a class", name, str | InstanceClass, "given by its name")
    return _implies(str(narrow), str(wide))


@lru_cache(maxsize=4096)
def _implies(narrow: str, wide: str) -> bool:
    given = class_named(
        {"interval-bigraph": "chordal-bipartite", "interval-filament": "graph"}.get(narrow, narrow)
    )
    known = _closure({narrow, *_consequences(given)})
    if wide in _MODELLED:
        return wide in known
    wanted = class_named(wide)
    return wanted.kind in known and all(
        atom.name in known or _follows(given, atom, known) for atom in wanted.factors
    )


def _follows(given: InstanceClass, atom: InstanceClass, known: set[str]) -> bool:
    if atom.form == "H-free":
        return _excludes(given, atom.name.removesuffix("-free"))
    if atom.form == "girth-K":
        stated = max((each.number for each in given.factors if each.form == "girth-K"), default=0)
        lengths = range(max(stated, 3), atom.number)
        return "forest" in known or all(
            k < _LONGEST_CYCLE_TRIED and _excludes(given, f"C{k}") for k in lengths
        )
    if "degree" in atom.form or atom.form in ("cubic", "subcubic", "K-regular"):
        return atom.degrees[0] <= given.degrees[0] and given.degrees[1] <= atom.degrees[1]
    return False


def _excludes(given: InstanceClass, name: str) -> bool:
    """Whether no member contains this graph, since a hereditary atom refuses it."""
    graph = small_graph(name)
    return bool(graph.adjacency.sizes.max() > given.degrees[1]) or any(
        atom.hereditary and not accepts(atom.find, graph)
        for atom in (class_named("forest") if a.name == "tree" else a for a in given.factors)
    )


@lru_cache(maxsize=1024)
def _consequences(given: InstanceClass) -> frozenset[str]:
    known = _closure({given.kind, *given.atoms})
    # The table is complete for the classes of `CLASSES`, so checkers never wait on a recogniser.
    if given.kind == "graph" and (given.form or given.parts):
        known |= {name for name, absent in _ENOUGH if all(_excludes(given, h) for h in absent)}
        if "hole-free" in _closure(known) and _excludes(given, "C4"):
            known.add("chordal")
        if "chordal" in _closure(known) and _excludes(given, "triangle"):
            known.add("forest")
    if given.degrees[0] == given.degrees[1]:
        known.add("regular")
    if given.degrees[1] <= 2:
        known |= {"outerplanar", "line", *["forest"] * (given.degrees[1] < 2)}
    return frozenset(known)


def _closure(names: set[str]) -> set[str]:
    known: set[str] = set()
    while names:
        known |= names
        names = {wide for name in names for wide in _WIDER.get(name, ())}
        names |= {meet for pair, meet in _MEETS.items() if known.issuperset(pair)}
        names -= known
    return known
