"""The paper's transformations, as values that compose with `>>`."""

from .acyclic_gadget import xc_to_acyclic_xc
from .chains import chain, find_chain
from .domination import ed_to_mwds
from .domination_gadgets import xc_to_bipartite_ed, xc_to_chordal_bipartite_ed, xc_to_chordal_ed
from .duality import (
    ed_to_acyclic_ed,
    ed_to_dual_eed,
    ed_to_graph_ed,
    ed_to_hypertree_eed,
    eed_to_dual_ed,
)
from .line_graphs import eed_to_ed
from .matchings import mim_to_dually_chordal_mim, mim_to_mwis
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
    "chain",
    "ed_to_acyclic_ed",
    "ed_to_dual_eed",
    "ed_to_graph_ed",
    "ed_to_hypertree_eed",
    "ed_to_mwds",
    "ed_to_mwis",
    "ed_to_xc",
    "eed_to_dual_ed",
    "eed_to_ed",
    "find_chain",
    "mim_to_dually_chordal_mim",
    "mim_to_mwis",
    "mis_to_hypertree_mim",
    "mis_to_square_mis",
    "square_mis_to_hypertree_mim",
    "xc_to_acyclic_xc",
    "xc_to_bipartite_ed",
    "xc_to_chordal_bipartite_ed",
    "xc_to_chordal_ed",
    "xc_to_mwis",
]
