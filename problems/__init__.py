"""The problems, one file each, their results, and the checkers of solutions and certificates."""

from .certificates.certificate import Certificate
from .certificates.clique_cover import CliqueCover
from .certificates.drat import DratProof
from .certificates.dual_weights import DualWeights
from .certificates.elimination_cover import EliminationCover
from .certificates.four_clique import FourClique
from .certificates.linear import LinearRefutation
from .common.problem import Problem
from .dominating_set import MinWeightDominatingSet
from .efficient_domination import EfficientDomination
from .efficient_edge_domination import EfficientEdgeDomination
from .exact_cover import ExactCover
from .independent_set import MaxWeightIndependentSet
from .induced_matching import MaxInducedMatching
from .registry import PROBLEMS
from .results.checking import check
from .results.result import Result, Status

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
