"""The reductions that lead from 3-SAT to every other problem. Importing one here registers it."""
# ruff: noqa: F401, I001

from ..reduction import Reduction
from .short_clauses import sat_to_three_sat
from .one_in_three import three_sat_to_one_in_three_sat
from .clause_triangles import three_sat_to_independent_set
from .or_gates import three_sat_to_three_colouring
from .dominated_clauses import (
    three_sat_to_independent_domination,
    three_sat_to_total_domination,
    one_in_three_sat_to_efficient_open_domination,
)
from .literal_sets import one_in_three_sat_to_xc
from .matched_triangles import one_in_three_sat_to_eed
from .complements import (
    independent_set_to_vertex_cover,
    vertex_cover_to_independent_set,
    independent_set_to_clique,
    clique_to_independent_set,
    independent_set_to_mwis,
)
from .edge_triangles import vertex_cover_to_dominating_set
from .set_covers import vertex_cover_to_set_cover, dominating_set_to_set_cover
from .colour_choices import three_colouring_to_sat, three_colouring_to_xc
from .rings_of_triples import xc_to_x3c
from .special_cases import x3c_to_xc, xc_to_2p3_free_chordal_ed
from .digits import xc_to_subset_sum
from .pendant_edges import mis_to_mim
from .guarded_cycles import one_in_three_sat_to_subcubic_ed
from .special_cases import dominating_set_to_mwds

TEXTBOOK_REDUCTIONS = {
    each.name: each for each in globals().values() if isinstance(each, Reduction)
}
