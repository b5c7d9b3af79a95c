"""Exact solvers for every instance, written from the definitions.

Run one with `effdom.solve(problem, method="sat")`, "ilp" or "search".
"""

from .exporting import export
from .registry import ORACLES

__all__ = ["ORACLES", "export"]
