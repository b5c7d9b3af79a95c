"""Instances to test on: every small one, and seeded random ones."""

from . import moves
from .constructions import GENERATORS
from .enumeration import canonical_form, members
from .exhaustive import all_graphs, all_hypergraphs
from .formulas import all_formulas, random_formula
from .registry import generate, generate_with_model
from .sampling import random_member

__all__ = [
    "GENERATORS",
    "all_formulas",
    "all_graphs",
    "all_hypergraphs",
    "canonical_form",
    "generate",
    "generate_with_model",
    "members",
    "moves",
    "random_formula",
    "random_member",
]
