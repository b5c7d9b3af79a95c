"""How a child process ends: with all that it started, and at the latest with its parent."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress

_PR_SET_PDEATHSIG = 1


def end_with(parent: int, *, with_its_thread: bool = False) -> None:
    """Make this process exit when `parent` is gone, even if that was killed outright.

    Linux can do that while a solver holds the interpreter's lock, but it acts when the thread that
    started this process ends. `with_its_thread` says that this thread stays long enough.
    """
    if with_its_thread and sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() == parent:
            return
    threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()


def _exit_after(parent: int) -> None:
    """`parent` may be a grandparent: a Windows venv's python.exe starts Python as its child."""
    with suppress(OSError):
        if sys.platform == "win32":
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
        else:
            is_direct = os.getppid() == parent
            while os.getppid() == parent or not is_direct:
                os.kill(parent, 0)
                time.sleep(0.5)
    os._exit(1)


def kill_group(leader: int) -> None:
    """End whatever runs in the session that `leader` opened, if it opened one."""
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def describe_exit(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    hint = "; it may have run out of memory" * (-status == signal.SIGKILL)
    return f"was killed by signal {-status} ({signal.strsignal(-status)}){hint}"
