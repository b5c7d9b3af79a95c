"""The classes that have a random construction of their own."""

from collections.abc import Callable
from random import Random

from ..structures import Instance
from . import cliques, intervals
from . import partial_orders as orders
from . import substitution as composed
from .subtrees import random_alpha_acyclic, random_chordal, random_dually_chordal, random_hypertree
from .unstructured import random_graph, random_hypergraph

Generator = Callable[[int, Random], Instance]

GENERATORS: dict[str, Generator] = {
    "graph": random_graph,
    "chordal": random_chordal,
    "dually-chordal": random_dually_chordal,
    "strongly-chordal": orders.random_strongly_chordal,
    "weakly-chordal": composed.random_weakly_chordal,
    "split": cliques.random_split,
    "bipartite": orders.random_bipartite,
    "chordal-bipartite": orders.random_chordal_bipartite,
    "convex-bipartite": intervals.random_convex,
    "interval": intervals.random_interval,
    "comparability": orders.random_comparability,
    "cocomparability": orders.random_cocomparability,
    "at-free": composed.random_at_free,
    "hole-free": composed.random_hole_free,
    "hypergraph": random_hypergraph,
    "alpha-acyclic": random_alpha_acyclic,
    "hypertree": random_hypertree,
    "helly": cliques.random_helly,
    "conformal": cliques.random_conformal,
}
