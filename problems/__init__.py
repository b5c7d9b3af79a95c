"""The six problems, their results, and the checkers of solutions and certificates."""

from .base import Problem
from .certificates import Certificate
from .checking import check
from .clique_covers import CliqueCover
from .definitions import (
    PROBLEMS,
    EfficientDomination,
    EfficientEdgeDomination,
    ExactCover,
    MaxInducedMatching,
    MaxWeightIndependentSet,
    MinWeightDominatingSet,
)
from .duals import DualWeights
from .elimination_cover import EliminationCover
from .linear import LinearRefutation
from .obstructions import FourClique
from .proofs import DratProof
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
