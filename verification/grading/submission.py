"""The process in which one file is graded.

It tells its parent ("instance", instance), ("call", (role, k, seconds)) and ("return", None) as it
goes, so that a hang or a crash has a place. It ends with ("grade", pickled `Grade`).
"""

import os
import pickle
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ...errors import EffdomError, InputError
from ...problems import Problem
from ...processes import Send
from ...processes.pickling import pickled_job
from ...reductions import Reduction
from ...structures import Instance
from ..campaigns.verify import verify
from ..claims.claim import Check
from ..claims.define_reduction import USUAL_SIZES, as_claim, define_reduction
from ..claims.referee import Referee
from ..claims.verdict import Counterexample, Verdict
from ..user_code.calling import takes
from ..user_code.loading import load_file
from .grades import Grade
from .hard_instances import Ladder
from .solving_the_source import SOLVES, fault_in_round_trips, fault_on_hard_instances
from .watch import Foul, Function, TooLong, Watch

ROLES = ("build", "push", "lift")

# Up to this size even a search is quick, so a call that hangs is an endless loop.
_TINY, _TINY_SAMPLES = 4, 20
# Where lines are counted, they decide, and the clock only stops what they cannot see.
_SECONDS_WHILE_COUNTING = 60
_MOST_MEMORY = 2 << 30
_LARGEST_TARGET_KEPT = 2_000


@dataclass(frozen=True)
class Assignment:
    """`promises` are keywords of `define_reduction`."""

    source: type[Problem]
    target: type[Problem]
    promises: dict[str, Any]
    ladders: list[Ladder]
    timeout: float
    effort: int | None
    seed: int

    @property
    def seconds_in_all(self) -> float:
        """What all calls of a file may take together."""
        return max(30, 3 * self.timeout)


def serve(assignment: bytes, path: str, scratch: str, tell: Send) -> None:
    import networkx  # noqa: F401  Loading it must not count against the student's time.

    submission = _Submission(pickle.loads(assignment), Path(path), tell)
    # What the file writes must not land among the submissions, or on the teacher's own files.
    sys.path[:], sys.dont_write_bytecode = map(os.path.abspath, sys.path), True
    os.chdir(scratch)
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8", errors="replace")  # noqa: SIM115
    _limit_memory()
    grade = submission.graded()
    try:
        tell(("grade", pickled_job(grade)))
    except (pickle.PicklingError, TypeError, AttributeError):
        tell(("grade", pickled_job(replace(grade, target=None))))


def _limit_memory() -> None:
    """An endless loop that appends would take the machine down before its time is up."""
    with suppress(ImportError, OSError, ValueError):
        import resource

        pages = int(Path("/proc/self/statm").read_text(encoding="ascii").split()[5])
        most = pages * resource.getpagesize() + _MOST_MEMORY
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))


class _Submission(Watch):
    def __init__(self, assignment: Assignment, path: Path, tell: Send) -> None:
        super().__init__(most_lines=None)
        self.assignment, self.path, self.tell = assignment, path, tell
        self.seconds = 0.0
        self.instance: Instance | None = None
        self.k: int | None = None

    def graded(self) -> Grade:
        try:
            reduction = self._loaded()
        except InputError as error:
            return Grade(self.path.name, "does-not-load", str(error))
        try:
            grade = self._checked(reduction)
        except Foul as foul:
            grade = self._stopped("time-out" if isinstance(foul, TooLong) else SOLVES, str(foul))
        except (EffdomError, MemoryError) as error:
            reason = f"the check broke down: {str(error) or 'out of memory'}"
            grade = self._stopped("malformed-target", reason)
        return replace(grade, imports=self._neighbours())

    def run(self, name: str, function: Function, arguments: tuple[Any, ...]) -> Any:
        with self._calling(name, arguments):
            try:
                return super().run(name, function, arguments)
            except KeyboardInterrupt as error:  # Ctrl-C reaches the parent alone.
                raise RuntimeError("KeyboardInterrupt") from error

    @contextmanager
    def _calling(self, role: str, arguments: tuple[Any, ...]) -> Iterator[None]:
        if arguments and self.assignment.source.takes_threshold:
            self.k = (arguments[0] if isinstance(arguments[0], tuple) else arguments)[1]
        counting = self.most_lines is not None
        seconds = max(self.assignment.timeout, _SECONDS_WHILE_COUNTING * counting)
        self.tell(("call", (role, self.k, seconds)))
        start = time.monotonic()
        try:
            yield
        finally:
            self.seconds += 0 if counting else time.monotonic() - start
            self.tell(("return", None))
        if self.seconds > (most := self.assignment.seconds_in_all):
            raise TooLong(f"build, push and lift take more than {most:g} s in all")

    def _announce(self, instance: Instance) -> None:
        self.instance = instance
        self.tell(("instance", pickled_job(instance)))

    def _loaded(self) -> Reduction:
        source, target = self.assignment.source, self.assignment.target
        try:
            with self._calling("loading", ()):
                names = vars(load_file(str(self.path)))
        except InputError as error:
            reason = str(error).removeprefix(f"{self.path} cannot be loaded: ")
            if isinstance(error.__cause__, EOFError | SystemExit):
                reason += '; put input() and exit() under `if __name__ == "__main__":`'
            raise InputError(reason.replace(str(self.path), self.path.name)) from None
        except BaseException as error:  # The file is unreadable, or raises KeyboardInterrupt.
            raise InputError(f"{type(error).__name__} while loading") from None
        if missing := [role for role in ROLES if not callable(names.get(role))]:
            raise InputError(f"it defines no function {' and no '.join(missing)}")
        given = {"formula": ["clauses"], "numbers": ["numbers", "target"]}.get(source.usually_on)
        given = given or [source.usually_on, *["k"] * source.takes_threshold]
        for role in ROLES:
            more = ["solution"] * (role != "build")
            fits = any(takes(names[role], count + len(more)) for count in (1, len(given)))
            if not fits and source.usually_on != "value":
                wanted = ", ".join(given + more)
                raise InputError(f"{role} has the wrong parameters; write {role}({wanted})")
        functions: dict[str, Any] = {role: self(names[role], role) for role in ROLES}
        name = f"{source.name}-to-{target.name}"
        return define_reduction(source, target, name=name, **functions, **self.assignment.promises)

    def _checked(self, reduction: Reduction) -> Grade:
        """A search must meet the count of lines before it meets the clock on random instances."""
        assignment = self.assignment
        unlisted = _TINY_SAMPLES * (assignment.source.usually_on in ("numbers", "value"))
        verdict = self._verdict(reduction, (1, _TINY), exhaustive=_TINY, random=unlisted)
        found = verdict.counterexample
        if found is None:
            found = fault_on_hard_instances(reduction, self, assignment.ladders, self._announce)
            if found is None or found.fault != SOLVES:  # A small counterexample says more.
                verdict = self._verdict(reduction, USUAL_SIZES, effort=assignment.effort)
                found = verdict.counterexample or found
        found = found or fault_in_round_trips(reduction, announce=self._announce)
        if found is not None:
            return replace(self._failed(found), target=_target_of(reduction, found))
        # Without constraints, a large target is skipped, and so a wrong one might pass.
        if not verdict or (verdict.coverage.too_little and not assignment.target.has_constraints):
            reason = f"the oracle could solve only {verdict.premise_met} of the targets"
            return Grade(self.path.name, "time-out", reason)
        return Grade(self.path.name, None, f"held on {verdict.extent}")

    def _verdict(self, reduction: Reduction, sizes: tuple[int, int], **options: Any) -> Verdict:
        claim = as_claim(reduction, sizes)
        parts = (replace(part, check=partial(self._tried, part.check)) for part in claim.parts)
        return verify(replace(claim, parts=tuple(parts)), seed=self.assignment.seed, **options)

    def _tried(self, check: Check, instance: Instance, referee: Referee) -> bool | None:
        self._announce(instance)
        return check(instance, referee)

    def _stopped(self, fault: str, reason: str) -> Grade:
        if self.instance is None:
            return Grade(self.path.name, fault, reason)
        answers = {} if self.k is None else {"k": str(self.k)}
        return self._failed(Counterexample(self.instance, reason, fault, answers))

    def _failed(self, found: Counterexample) -> Grade:
        found = replace(found, command=None, test=None)  # They speak of a `reduction` in the file.
        return Grade(self.path.name, found.fault or "malformed-target", found.reason, found)

    def _neighbours(self) -> tuple[str, ...]:
        own = self.path.resolve()
        files = (getattr(module, "__dict__", {}).get("__file__") for module in sys.modules.values())
        paths = {Path(file) for file in files if isinstance(file, str)}
        return tuple(sorted(p.name for p in paths - {own} if p.parent == own.parent))


def _target_of(reduction: Reduction, found: Counterexample) -> tuple[Instance, int | None] | None:
    """What `build` makes of the counterexample, so that the parent can draw it without `build`."""
    if found.fault not in (SOLVES, "malformed-target"):
        with suppress(EffdomError, Foul):
            k = found.answers.get("k")
            source = reduction.source.posed(found.instance, int(k) if k else None)
            target = reduction.apply(source).target
            if target.instance.n + target.instance.m <= _LARGEST_TARGET_KEPT:
                return target.instance, target.k if target.takes_threshold else None
    return None
