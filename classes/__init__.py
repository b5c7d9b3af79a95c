"""Recognisers for graph and hypergraph classes."""

from .acyclic import is_alpha_acyclic, is_hypertree
from .chordal import is_chordal, perfect_elimination_ordering
from .dually_chordal import is_dually_chordal, maximum_neighbourhood_ordering
from .registry import CLASSES, is_member

__all__ = [
    "CLASSES",
    "is_alpha_acyclic",
    "is_chordal",
    "is_dually_chordal",
    "is_hypertree",
    "is_member",
    "maximum_neighbourhood_ordering",
    "perfect_elimination_ordering",
]
