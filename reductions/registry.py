"""The reductions by their command-line names. Importing one here registers it, in this order."""
# ruff: noqa: F401, I001

from .reduction import Reduction
from .neighbourhoods import ed_to_xc
from .packings import ed_to_mwis
from .domination import ed_to_mwds
from .duality import ed_to_graph_ed, ed_to_dual_eed, ed_to_acyclic_ed, ed_to_hypertree_eed
from .line_graphs import eed_to_ed
from .duality import eed_to_dual_ed
from .matchings import mim_to_mwis, mim_to_dually_chordal_mim
from .packings import xc_to_mwis
from .acyclic_gadget import xc_to_acyclic_xc
from .domination_gadgets import xc_to_bipartite_ed, xc_to_chordal_ed, xc_to_chordal_bipartite_ed
from .split_gadget import mis_to_square_mis, square_mis_to_hypertree_mim, mis_to_hypertree_mim
from .textbook import TEXTBOOK_REDUCTIONS

PAPER_REDUCTIONS = {each.name: each for each in globals().values() if isinstance(each, Reduction)}
REDUCTIONS = PAPER_REDUCTIONS | TEXTBOOK_REDUCTIONS
