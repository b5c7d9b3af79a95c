"""`solve`, `count`, `solutions` and `sample`: they choose a method and check its answer."""

from .counting import count, draw_after, sample, solutions, tally
from .solving import exported_proof, solve, solve_and_explain

__all__ = [
    "count",
    "draw_after",
    "exported_proof",
    "sample",
    "solutions",
    "solve",
    "solve_and_explain",
    "tally",
]
