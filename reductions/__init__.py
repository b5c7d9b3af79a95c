"""The paper's transformations and the textbook ones, as values that compose with `>>`."""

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
from .registry import PAPER_REDUCTIONS, REDUCTIONS
from .split_gadget import (
    SquareIndependentSet,
    mis_to_hypertree_mim,
    mis_to_square_mis,
    square_mis_to_hypertree_mim,
)
from .textbook.clause_triangles import three_sat_to_independent_set
from .textbook.colour_choices import three_colouring_to_sat, three_colouring_to_xc
from .textbook.complements import (
    clique_to_independent_set,
    independent_set_to_clique,
    independent_set_to_mwis,
    independent_set_to_vertex_cover,
    vertex_cover_to_independent_set,
)
from .textbook.digits import xc_to_subset_sum
from .textbook.dominated_clauses import (
    one_in_three_sat_to_efficient_open_domination,
    three_sat_to_independent_domination,
    three_sat_to_total_domination,
)
from .textbook.edge_triangles import vertex_cover_to_dominating_set
from .textbook.guarded_cycles import one_in_three_sat_to_subcubic_ed
from .textbook.literal_sets import one_in_three_sat_to_xc
from .textbook.matched_triangles import one_in_three_sat_to_eed
from .textbook.one_in_three import three_sat_to_one_in_three_sat
from .textbook.or_gates import three_sat_to_three_colouring
from .textbook.pendant_edges import mis_to_mim
from .textbook.rings_of_triples import xc_to_x3c
from .textbook.set_covers import dominating_set_to_set_cover, vertex_cover_to_set_cover
from .textbook.short_clauses import sat_to_three_sat
from .textbook.special_cases import dominating_set_to_mwds, x3c_to_xc, xc_to_2p3_free_chordal_ed

__all__ = [
    "PAPER_REDUCTIONS",
    "REDUCTIONS",
    "Reduction",
    "SquareIndependentSet",
    "Step",
    "chain",
    "clique_to_independent_set",
    "dominating_set_to_mwds",
    "dominating_set_to_set_cover",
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
    "independent_set_to_clique",
    "independent_set_to_mwis",
    "independent_set_to_vertex_cover",
    "mim_to_dually_chordal_mim",
    "mim_to_mwis",
    "mis_to_hypertree_mim",
    "mis_to_mim",
    "mis_to_square_mis",
    "one_in_three_sat_to_eed",
    "one_in_three_sat_to_efficient_open_domination",
    "one_in_three_sat_to_subcubic_ed",
    "one_in_three_sat_to_xc",
    "sat_to_three_sat",
    "square_mis_to_hypertree_mim",
    "three_colouring_to_sat",
    "three_colouring_to_xc",
    "three_sat_to_independent_domination",
    "three_sat_to_independent_set",
    "three_sat_to_one_in_three_sat",
    "three_sat_to_three_colouring",
    "three_sat_to_total_domination",
    "vertex_cover_to_dominating_set",
    "vertex_cover_to_independent_set",
    "vertex_cover_to_set_cover",
    "x3c_to_xc",
    "xc_to_2p3_free_chordal_ed",
    "xc_to_acyclic_xc",
    "xc_to_bipartite_ed",
    "xc_to_chordal_bipartite_ed",
    "xc_to_chordal_ed",
    "xc_to_mwis",
    "xc_to_subset_sum",
    "xc_to_x3c",
]
