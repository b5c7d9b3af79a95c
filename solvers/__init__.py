"""The polynomial algorithms. Run one with `effdom.solve(problem, method=NAME)`."""

from .registry import SOLVERS

__all__ = ["SOLVERS"]
