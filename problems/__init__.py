"""The problems, one file each, their results, and the checkers of solutions and certificates."""

from .base import Problem
from .certificates import Certificate
from .checking import check
from .clique_covers import CliqueCover
from .dominating_set import MinWeightDominatingSet
from .duals import DualWeights
from .efficient_domination import EfficientDomination
from .efficient_edge_domination import EfficientEdgeDomination
from .elimination_cover import EliminationCover
from .exact_cover import ExactCover
from .independent_set import MaxWeightIndependentSet
from .induced_matching import MaxInducedMatching
from .linear import LinearRefutation
from .obstructions import FourClique
from .proofs import DratProof
from .registry import PROBLEMS
from .result import Result, Status

__all__ = [
    "PROBLEMS",
    "Certificate",
    "CliqueCover",
    "DratProof",
    "DualWeights",
    "EfficientDomination",
    "EfficientEdgeDomination",
    "EliminationCover",
    "ExactCover",
    "FourClique",
    "LinearRefutation",
    "MaxInducedMatching",
    "MaxWeightIndependentSet",
    "MinWeightDominatingSet",
    "Problem",
    "Result",
    "Status",
    "check",
]
