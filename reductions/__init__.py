"""The paper's transformations, as values that compose with `>>`."""

from .acyclic_gadget import xc_to_acyclic_xc
from .line_graphs import eed_to_ed
from .neighbourhoods import ed_to_xc
from .packings import ed_to_mwis, xc_to_mwis
from .reduction import Reduction, Step
from .registry import REDUCTIONS
from .split_gadget import (
    SquareIndependentSet,
    mis_to_hypertree_mim,
    mis_to_square_mis,
    square_mis_to_hypertree_mim,
)

__all__ = [
    "REDUCTIONS",
    "Reduction",
    "SquareIndependentSet",
    "Step",
    "ed_to_mwis",
    "ed_to_xc",
    "eed_to_ed",
    "mis_to_hypertree_mim",
    "mis_to_square_mis",
    "square_mis_to_hypertree_mim",
    "xc_to_acyclic_xc",
    "xc_to_mwis",
]
