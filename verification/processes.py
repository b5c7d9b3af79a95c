"""Child processes that never outlive their use."""

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress


def end_with(parent: int) -> None:
    """Make this process exit when `parent` is gone, even if that was killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def kill_group(process: "subprocess.Popen[bytes]") -> None:
    """End a process that was started in a session of its own, and whatever it started."""
    if sys.platform == "win32":
        process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def describe_exit(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"
