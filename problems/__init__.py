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
from .registry import PAPER_PROBLEMS, PROBLEMS
from .results.checking import check
from .results.result import Result, Status
from .textbook import (
    X3C,
    Clique,
    DominatingSet,
    EfficientOpenDomination,
    IndependentDomination,
    IndependentSet,
    OneInThreeSat,
    Sat,
    SetCover,
    SubsetSum,
    ThreeColouring,
    ThreeSat,
    TotalDomination,
    VertexCover,
)

__all__ = [
    "PAPER_PROBLEMS",
    "PROBLEMS",
    "X3C",
    "Certificate",
    "Clique",
    "CliqueCover",
    "DominatingSet",
    "DratProof",
    "DualWeights",
    "EfficientDomination",
    "EfficientEdgeDomination",
    "EfficientOpenDomination",
    "EliminationCover",
    "ExactCover",
    "FourClique",
    "IndependentDomination",
    "IndependentSet",
    "LinearRefutation",
    "MaxInducedMatching",
    "MaxWeightIndependentSet",
    "MinWeightDominatingSet",
    "OneInThreeSat",
    "Problem",
    "Result",
    "Sat",
    "SetCover",
    "Status",
    "SubsetSum",
    "ThreeColouring",
    "ThreeSat",
    "TotalDomination",
    "VertexCover",
    "check",
]
