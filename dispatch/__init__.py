"""`solve`, `count` and `solutions`: the entry points that choose a method and check its answer."""

from .counting import count, solutions, tally
from .solving import exported_proof, solve

__all__ = ["count", "exported_proof", "solutions", "solve", "tally"]
