"""The problems of a first course on NP-completeness, and ED's relatives. One file each."""

from .clique import Clique
from .dominating_set import DominatingSet
from .efficient_open_domination import EfficientOpenDomination
from .independent_domination import IndependentDomination
from .independent_set import IndependentSet
from .one_in_three_sat import OneInThreeSat
from .sat import Sat, ThreeSat
from .set_cover import SetCover
from .subset_sum import SubsetSum
from .three_colouring import ThreeColouring
from .total_domination import TotalDomination
from .vertex_cover import VertexCover
from .x3c import X3C

__all__ = [
    "X3C",
    "Clique",
    "DominatingSet",
    "EfficientOpenDomination",
    "IndependentDomination",
    "IndependentSet",
    "OneInThreeSat",
    "Sat",
    "SetCover",
    "SubsetSum",
    "ThreeColouring",
    "ThreeSat",
    "TotalDomination",
    "VertexCover",
]
