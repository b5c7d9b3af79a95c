"""Starting, watching and ending child processes. Only a process can be stopped whatever it does."""

from .children import Send, brief_seconds, requests
from .exits import describe_exit, end_with
from .programs import running, split_command
from .time_limits import Server, messages, run_apart

__all__ = [
    "Send",
    "Server",
    "brief_seconds",
    "describe_exit",
    "end_with",
    "messages",
    "requests",
    "run_apart",
    "running",
    "split_command",
]
