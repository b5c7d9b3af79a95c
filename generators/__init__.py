"""Instances to test on: every small one, and seeded random ones."""

from .exhaustive import all_graphs, all_hypergraphs
from .registry import GENERATORS, generate, generate_with_model

__all__ = ["GENERATORS", "all_graphs", "all_hypergraphs", "generate", "generate_with_model"]
