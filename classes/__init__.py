"""Recognisers for graph and hypergraph classes, with a witness for either answer."""

from .acyclic import is_alpha_acyclic, is_hypertree
from .checking import check_witness
from .chordal import is_chordal, perfect_elimination_ordering
from .dually_chordal import is_dually_chordal, maximum_neighbourhood_ordering
from .inclusions import implies
from .models import FilamentModel, IntervalBigraphModel, convex_model
from .registry import CLASSES, Recognition, classify, is_member, recognise
from .witnesses import Witness

__all__ = [
    "CLASSES",
    "FilamentModel",
    "IntervalBigraphModel",
    "Recognition",
    "Witness",
    "check_witness",
    "classify",
    "convex_model",
    "implies",
    "is_alpha_acyclic",
    "is_chordal",
    "is_dually_chordal",
    "is_hypertree",
    "is_member",
    "maximum_neighbourhood_ordering",
    "perfect_elimination_ordering",
    "recognise",
]
