"""Recognisers for graph and hypergraph classes, with a witness for either answer."""

from .atoms import CLASSES
from .forbidden import free_of
from .inclusions import implies
from .interval_models import FilamentModel, IntervalBigraphModel, convex_model
from .recognisers.alpha_acyclic import is_alpha_acyclic, is_hypertree
from .recognisers.chordal import is_chordal, perfect_elimination_ordering
from .recognisers.dually_chordal import is_dually_chordal, maximum_neighbourhood_ordering
from .registry import Recognition, classify, is_member, recognise
from .witnesses.checking import check_witness
from .witnesses.kinds import Witness

__all__ = [
    "CLASSES",
    "FilamentModel",
    "IntervalBigraphModel",
    "Recognition",
    "Witness",
    "check_witness",
    "classify",
    "convex_model",
    "free_of",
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
