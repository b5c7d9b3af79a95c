"""One source, two speeds: hot loops run as plain Python, or through Numba when the work is large.

Mark a function over NumPy arrays with `@kernel` and call it as `run(function, work, *args)`.
Kernels call each other directly. Arrays of Python integers (`dtype=object`) always run as plain
Python, which keeps huge weights exact. `EFFDOM_KERNELS=python` or `compiled` forces one speed.
"""

import hashlib
import logging
import os
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import numpy as np

from .scalar_kernels import on_views
from .small import MODE_VARIABLE, forget

P = ParamSpec("P")
R = TypeVar("R")
Function = Callable[..., Any]

# Below these amounts of work (array cells visited), loading Numba costs more than it saves.
_LARGE_CALL = 100_000
_LARGE_TOTAL = 3_000_000
_VIEWS_GAIN = 3

_kernels: set[Function] = set()
_inlined: set[Function] = set()
_on_views: dict[Function, Function | None] = {}
_stand_ins: dict[Function, Callable[[], Function]] = {}
_known_to_numba: set[Function] = set()
_compiled: dict[Function, Function] = {}
_interpreted_work: Counter[Function] = Counter()
_registering = threading.Lock()


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Mark `function` as written in the subset of Python that Numba compiles."""
    _kernels.add(function)
    return function


def scalar_kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a kernel that only reads and writes single cells, slices and loops, and never overflows.

    As plain Python it then runs on memory views.
    """
    _on_views[function] = None
    return kernel(function)


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a kernel that inner loops call. It may not allocate or return an array.

    Numba then skips its atomic reference counts, which cost more than such a function's work.
    """
    _inlined.add(function)
    return kernel(function)


def compiled_as(build: Callable[[], Function]) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Mark a helper of kernels for which Numba uses the function that `build` returns."""

    def mark(function: Callable[P, R]) -> Callable[P, R]:
        _stand_ins[function] = build
        return inlined(function)

    return mark


def run(function: Callable[P, R], work: int, /, *args: P.args, **kwargs: P.kwargs) -> R:
    """Call a kernel at the speed that suits `work`, a rough count of the cells it visits."""
    if not _worth_compiling(function, work) or any(
        isinstance(arg, np.ndarray) and arg.dtype == object for arg in args
    ):
        plain = _on_views.get(function, function)
        _interpreted_work[function] += work if plain is function else work // _VIEWS_GAIN
        if plain is None:
            plain = _on_views[function] = on_views(function, _kernels_reached_from(function))
        result: R = plain(*args, **kwargs)
        return result
    if function not in _compiled:
        with _registering:
            if function not in _compiled:
                _compiled[function] = _compile(function)
    compiled: Callable[P, R] = _compiled[function]
    return compiled(*args, **kwargs)


def is_cold(function: Function) -> bool:
    """Whether running the kernel compiled would mean compiling it first."""
    if function in _compiled:
        return False
    return not any(_cache_folder(function, _kernels_reached_from(function)).rglob("*.nbi"))


@contextmanager
def forced(mode: str) -> Iterator[None]:
    """Run every kernel as "python" or "compiled" inside the block, in all threads and children."""
    before = os.environ.get(MODE_VARIABLE, "")
    os.environ[MODE_VARIABLE] = mode
    forget()
    try:
        yield
    finally:
        os.environ[MODE_VARIABLE] = before
        forget()


def _worth_compiling(function: Function, work: int) -> bool:
    mode = os.environ.get(MODE_VARIABLE)
    if mode in ("python", "compiled"):
        return mode == "compiled"
    return (
        function in _compiled or work >= _LARGE_CALL or _interpreted_work[function] >= _LARGE_TOTAL
    )


def _compile(function: Function) -> Function:
    import numba
    from numba.extending import overload

    reached = _kernels_reached_from(function)
    for callee in reached - _known_to_numba:
        body = _stand_ins[callee]() if callee in _stand_ins else callee
        options = {"_nrt": callee not in _inlined, "forceinline": callee in _inlined}
        overload(callee, jit_options=options, strict=False)(_always(body))
        _known_to_numba.add(callee)

    folder = _cache_folder(function, reached)
    if not any(folder.rglob("*.nbi")):
        logging.getLogger("effdom").warning(
            "compiling %s; this happens once", function.__name__.strip("_")
        )
    try:
        with _configured("CACHE_DIR", str(folder)):
            dispatcher = numba.njit(cache=True, nogil=True)(function)
    except RuntimeError:  # Numba found no folder that it may write to.
        dispatcher = numba.njit(nogil=True)(function)

    compile_or_load = dispatcher.compile

    def compile_with_care(signature: Any) -> Any:
        # Rows are short, so vector gathers cost more to set up than they save.
        with _configured("LOOP_VECTORIZE", 0):
            try:
                return compile_or_load(signature)
            except (MemoryError, numba.core.errors.NumbaError):
                raise
            except Exception:  # Whatever a damaged file makes pickle or LLVM raise.
                logging.getLogger("effdom").warning(
                    "the cache in %s cannot be used; compiling again", folder
                )
            for file in list(folder.rglob("*.nb[ic]")):
                with suppress(OSError):
                    file.unlink()
            try:
                return compile_or_load(signature)
            except Exception:  # The folder is read-only, or the disk is full.
                dispatcher._cache.disable()
                return compile_or_load(signature)

    dispatcher.compile = compile_with_care
    compiled: Function = dispatcher
    return compiled


@contextmanager
def _configured(name: str, value: object) -> Iterator[None]:
    """Change a setting of Numba's without changing it for the user's code, in any thread."""
    from numba import config
    from numba.core.compiler_lock import global_compiler_lock

    with global_compiler_lock:
        before = getattr(config, name)
        setattr(config, name, value)
        try:
            yield
        finally:
            setattr(config, name, before)


def _always(implementation: Function) -> Function:
    return lambda *types: implementation


def _kernels_reached_from(function: Function) -> set[Function]:
    reached, waiting = {function}, [function]
    while waiting:
        caller = waiting.pop()
        for name in caller.__code__.co_names:
            callee = caller.__globals__.get(name)
            if callable(callee) and callee in _kernels and callee not in reached:
                reached.add(callee)
                waiting.append(callee)
    return reached


def _cache_folder(function: Function, reached: set[Function]) -> Path:
    """Name the folder after all the source involved: Numba alone misses a change in a callee."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted({__file__, *(each.__code__.co_filename for each in reached)}):
        digest.update(path.encode() + Path(path).read_bytes())
    return cache_root() / f"{function.__name__}-{digest.hexdigest()[:16]}"


def cache_root() -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(os.environ.get("EFFDOM_CACHE") or Path(home) / "effdom")
