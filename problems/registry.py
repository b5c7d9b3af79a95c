"""The problems by name. Importing one here registers it, in this order."""
# ruff: noqa: F401, I001

from .common.problem import Problem
from .efficient_domination import EfficientDomination
from .efficient_edge_domination import EfficientEdgeDomination
from .induced_matching import MaxInducedMatching
from .exact_cover import ExactCover
from .independent_set import MaxWeightIndependentSet
from .dominating_set import MinWeightDominatingSet
from .textbook import Sat, ThreeSat, OneInThreeSat
from .textbook import IndependentSet, VertexCover, Clique, DominatingSet, SetCover
from .textbook import X3C, ThreeColouring, SubsetSum
from .textbook import EfficientOpenDomination, TotalDomination, IndependentDomination

PROBLEMS: dict[str, type[Problem]] = {
    each.name: each for each in globals().values() if Problem in getattr(each, "__mro__", ())[1:]
}
# Those of the paper, which all take a graph or a hypergraph, and weights as the second argument.
PAPER_PROBLEMS = {name: PROBLEMS[name] for name in ("ed", "eed", "mim", "xc", "mwis", "mwds")}
