"""Pictures, traces, notebook display and the HTML report."""

from .drawing import draw
from .picture import Picture
from .report import Report

__all__ = ["Picture", "Report", "draw"]
