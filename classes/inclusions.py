"""Which classes lie within which."""

from functools import cache

from ..errors import InputError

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
    "graph": ("hypergraph",),
    "alpha-acyclic": ("conformal",),
    "hypertree": ("helly",),
    "helly": ("hypergraph",),
    "conformal": ("hypergraph",),
    "hypergraph": (),
}


def implies(narrow: str, wide: str) -> bool:
    """Whether every member of the first class is known to be in the second.

    >>> implies("interval", "dually-chordal"), implies("chordal", "dually-chordal")
    (True, False)
    """
    for name in (narrow, wide):
        if not isinstance(name, str) or name not in _WIDER:
            raise InputError(f"unknown class {name!r}; choose from {', '.join(_WIDER)}")
    return _implies(narrow, wide)


@cache
def _implies(narrow: str, wide: str) -> bool:
    return narrow == wide or any(_implies(step, wide) for step in _WIDER[narrow])
