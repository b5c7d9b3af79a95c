"""Pictures, traces, notebook display and the HTML report."""

from .canvas.picture import Picture
from .drawing import draw
from .pages.report import Report
from .subjects.traces import Trace, trace

__all__ = ["Picture", "Report", "Trace", "draw", "trace"]
