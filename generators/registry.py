"""The random generators by class name."""

from collections.abc import Callable
from random import Random

from ..errors import InputError
from ..structures import Instance
from . import planted
from .basic import random_graph, random_hypergraph
from .subtrees import random_alpha_acyclic, random_chordal, random_dually_chordal, random_hypertree

Generator = Callable[[int, Random], Instance]

GENERATORS: dict[str, Generator] = {
    "graph": random_graph,
    "chordal": random_chordal,
    "dually-chordal": random_dually_chordal,
    "hypergraph": random_hypergraph,
    "alpha-acyclic": random_alpha_acyclic,
    "hypertree": random_hypertree,
}

# Yes-instances of a problem within a class.
PLANTED: dict[tuple[str, str], Generator] = {
    ("ed", "graph"): planted.planted_ed_graph,
    ("ed", "dually-chordal"): planted.planted_ed_dually_chordal,
    ("ed", "hypergraph"): planted.planted_ed_hypergraph,
    ("ed", "hypertree"): planted.planted_ed_hypertree,
    ("eed", "graph"): planted.planted_eed_graph,
    ("eed", "hypergraph"): planted.planted_eed_hypergraph,
    ("eed", "alpha-acyclic"): planted.planted_eed_alpha_acyclic,
    ("xc", "hypergraph"): planted.planted_xc_hypergraph,
    ("xc", "hypertree"): planted.planted_xc_hypertree,
}


def generate(class_name: str, n: int, *, seed: int = 0) -> Instance:
    """A random member of a class on vertices 0..n-1. The same seed gives the same instance.

    >>> generate("chordal", 8, seed=1).n
    8
    """
    if class_name not in GENERATORS:
        raise InputError(f"unknown class {class_name!r}; choose from {', '.join(GENERATORS)}")
    if n < 0:
        raise InputError(f"an instance cannot have {n} vertices")
    return GENERATORS[class_name](n, Random(seed))
