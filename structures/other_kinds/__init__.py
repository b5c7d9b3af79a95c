"""Instances that are neither graphs nor hypergraphs: formulas, numbers, and a user's own values."""

from .formula import Formula
from .numbers import Numbers
from .outline import OtherInstance
from .value import Value

__all__ = ["Formula", "Numbers", "OtherInstance", "Value"]
