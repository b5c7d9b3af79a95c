"""Gadgets that are proved for all graphs, and found by the machine.

The tables are made in `reductions/replacements/`, where the built-in chains can reach them.
"""

from ..reductions.replacements.gadget import Gadget, Table
from .comparison import GadgetComparison, compare
from .replacing import NotEquivalentError, replace_edges
from .search import NoGadget, find_gadget

__all__ = [
    "Gadget",
    "GadgetComparison",
    "NoGadget",
    "NotEquivalentError",
    "Table",
    "compare",
    "find_gadget",
    "replace_edges",
]
