"""Starting, watching and ending child processes. Only a process can be stopped whatever it does."""

from .children import Send, brief_seconds, requests
from .jobs import Server, messages, run_apart
from .lifetime import describe_exit, end_with
from .programs import running, split_command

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
