"""Pictures, traces, notebook display and the HTML report."""

from .drawing import draw
from .picture import Picture
from .report import Report
from .tracing import Trace, trace

__all__ = ["Picture", "Report", "Trace", "draw", "trace"]
