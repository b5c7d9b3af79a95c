"""`solve`, `count` and `solutions`: the entry points that choose a method and check its answer."""

from .counting import count, solutions, tally
from .solving import exported_proof, solve, solve_and_explain

__all__ = ["count", "exported_proof", "solutions", "solve", "solve_and_explain", "tally"]
