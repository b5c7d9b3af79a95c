"""The reductions by their command-line names."""

from .acyclic_gadget import xc_to_acyclic_xc
from .line_graphs import eed_to_ed
from .neighbourhoods import ed_to_xc
from .packings import ed_to_mwis, xc_to_mwis
from .split_gadget import mis_to_hypertree_mim, mis_to_square_mis, square_mis_to_hypertree_mim

REDUCTIONS = {
    reduction.name: reduction
    for reduction in (
        ed_to_xc,
        ed_to_mwis,
        eed_to_ed,
        xc_to_mwis,
        xc_to_acyclic_xc,
        mis_to_square_mis,
        square_mis_to_hypertree_mim,
        mis_to_hypertree_mim,
    )
}
