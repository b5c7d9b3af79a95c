"""`grade`: every file of a folder, each in a process that can be ended."""

import math
import os
import pickle
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from ...errors import EffdomError, InputError, OutOfTime, require_type, warn
from ...problems import Problem
from ...processes import Server
from ...structures import Instance
from ..campaigns.pool_and_dask import cores
from ..campaigns.settings import Settings
from ..campaigns.trials import explain
from ..claims.define_reduction import as_claim, define_reduction
from ..claims.verdict import Counterexample
from ..instances.families import WeightRange, instance_of
from .grades import Grade, spelled_out
from .hard_instances import ladders
from .solving_the_source import SOLVES
from .submission import Assignment, serve

DEFAULT_TIMEOUT = 10.0

_FAULT_OF_A_CRASH = {"loading": "does-not-load", "push": "bad-push", "lift": "bad-lift"}
# For starting, and then for the oracles on any one instance.
_SECONDS_FOR_EFFDOM = 120
_POLL_SECONDS = 0.2
_SMALL = 3


def grade(
    source: str | type[Problem],
    target: str | type[Problem],
    folder: str | os.PathLike[str],
    *,
    on: str | None = None,
    into: str | None = None,
    size: Callable[[int, int], tuple[float, float]] | None = None,
    weights: WeightRange | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    effort: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    progress: Callable[[Grade], None] | None = None,
) -> list[Grade]:
    """Check the `build`, `push` and `lift` of each Python file in `folder`, in order of name.

    The files run with your rights: this is no sandbox. Loading one may take `timeout` seconds, and
    so may each call. `jobs` files are graded at a time, by default one for each core. `progress`
    hears each grade. The other options are those of `define_reduction` and `check_reduction`.
    """
    from ..user_code.pickling import packed

    require_type("the folder", folder, str | os.PathLike, "a path")
    Settings(effort=effort, jobs=jobs, timeout=timeout or math.nan)  # It refuses bad values.
    promises: dict[str, Any] = {"on": on, "into": into, "size": size, "weights": weights}
    # A mistake of the teacher's must not come out as thirty failures.
    blank = define_reduction(source, target, build=len, push=len, lift=len, **promises)
    family = as_claim(blank).parts[0].family
    drawn = [case for index in range(20) if (case := family.sample(seed, index)) is not None]
    if not drawn:
        raise InputError(f"the class {family.name} has no small members to grade on")
    files = _submissions(Path(folder))
    hard = ladders(blank.source, on or blank.source.usually_on)
    if size is not None:
        _require_defined(size, [*family.exhaustive(_SMALL), *map(instance_of, drawn)])
    parcel = packed(Assignment(blank.source, blank.target, promises, hard, timeout, effort, seed))
    grades, leaving = [], threading.Event()
    with ThreadPoolExecutor(jobs or cores()) as pool:
        try:
            for each in pool.map(partial(_graded, parcel, timeout, leaving), files):
                grades.append(each)
                if progress is not None:
                    progress(each)
        finally:
            leaving.set()
            pool.shutdown(cancel_futures=True)
    return grades


def _require_defined(size: Callable[[int, int], object], members: list[Instance]) -> None:
    """A bound such as n log n has no value on the empty graph, which is no fault of a student's."""
    for n, m in sorted({(each.n, each.m) for each in members}):
        try:
            size(n, m)
        except Exception as error:
            raise InputError(f"size({n}, {m}) raises {explain(error, None)}") from error


def _submissions(folder: Path) -> list[Path]:
    try:
        entries = sorted(folder.absolute().iterdir(), key=lambda p: (p.name.casefold(), p.name))
    except OSError as error:
        raise InputError(f"{folder} is no folder that can be read: {error.strerror}") from None
    entries = [p for p in entries if not p.name.startswith(".") and p.name != "__pycache__"]
    files = [p for p in entries if p.suffix.lower() == ".py" and not p.is_dir()]
    if not files:
        raise InputError(f"{folder} has no .py files; those in its subfolders are not graded")
    if others := [spelled_out(p.name) for p in entries if p not in files]:
        warn(f"not graded, since they are no .py files: {', '.join(others)}")
    return files


def _graded(assignment: bytes, timeout: float, leaving: threading.Event, file: Path) -> Grade:
    with tempfile.TemporaryDirectory(prefix="effdom-", ignore_cleanup_errors=True) as scratch:
        child = Server(partial(serve, assignment, str(file), scratch))
        try:
            return _followed(child, file.name, timeout, leaving)
        finally:
            child.stop()


def _followed(child: Server, name: str, timeout: float, leaving: threading.Event) -> Grade:
    """The child's grade, or else one that says where it was when it hung or died."""
    patience = max(_SECONDS_FOR_EFFDOM, timeout)
    instance, role, k, seconds, since = None, None, None, patience, time.monotonic()
    while True:
        try:
            kind, content = child.reply(_POLL_SECONDS)
        except OutOfTime:
            if time.monotonic() < since + seconds and not leaving.is_set():
                continue
            fault, reason = "time-out", f"{role} does not end in {seconds:g} s"
            if role is None:
                reason = f"the oracle does not solve a target in {seconds:g} s; is it very large?"
            elif seconds > timeout:  # A hard instance, after the small ones were quick.
                fault, reason = SOLVES, f"{reason}. Does it search, or loop for ever?"
            break
        except EffdomError as error:
            fault = _FAULT_OF_A_CRASH.get(role or "", "malformed-target")
            reason = f"{role or 'the check'} broke down: {error}"
            break
        since = time.monotonic()
        if kind == "grade":
            found: Grade = pickle.loads(content)
            return found
        if kind == "instance":
            instance = content
        else:
            role, k, seconds = content or (None, k, patience)
    if instance is None:
        return Grade(name, fault, reason)
    answers = {} if k is None else {"k": str(k)}
    return Grade(
        name, fault, reason, Counterexample(pickle.loads(instance), reason, fault, answers)
    )
