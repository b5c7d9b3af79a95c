"""The problems by name. Importing one here registers it, in this order."""
# ruff: noqa: F401, I001

from .common.problem import Problem
from .efficient_domination import EfficientDomination
from .efficient_edge_domination import EfficientEdgeDomination
from .induced_matching import MaxInducedMatching
from .exact_cover import ExactCover
from .independent_set import MaxWeightIndependentSet
from .dominating_set import MinWeightDominatingSet

PROBLEMS: dict[str, type[Problem]] = {
    each.name: each for each in globals().values() if Problem in getattr(each, "__mro__", ())[1:]
}
