"""A user's solver program."""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from ...errors import EffdomWarning, InputError, own_warnings, warn
from ...formats import read, to_text
from ...formats.registry import Format
from ...formats.sat_solver_output import read_sat_answer
from ...problems import Problem, Status
from ...processes import describe_exit, running, split_command
from ..claims.claim import PremiseNotMet
from .program_answers import read_answer
from .user_solver import Answers, Attempt, Contender

_MOST_OUTPUT = 1 << 24
_MOST_SHOWN = 400
# SAT solvers exit with these for yes and no.
_SAT_EXITS = (10, 20)
_SHELL_WORDS = frozenset(["<", "<{}", ">", "|", "&&", "2>&1", "2>/dev/null"])


class ProgramContender(Contender):
    """Starts the program once for each instance, without a shell. Files go into `scratch`."""

    def __init__(
        self,
        command: str | Sequence[str],
        format: Format,
        answers: Answers,
        timeout: float,
        scratch: str,
    ) -> None:
        self.answers, self.scratch = answers, scratch
        words = split_command(command) if isinstance(command, str) else command
        self.words, self.format, self.timeout = [os.fspath(each) for each in words], format, timeout
        self.takes_k = any("{k}" in word for word in self.words)
        name = (self.words or [""])[0]
        if shutil.which(name) is None:
            hint = "; put its interpreter, or ./, before it" if os.path.isfile(name) else ""
            raise InputError(f"there is no program {name!r} that can be run{hint}")
        if isinstance(command, str) and (marks := _SHELL_WORDS.intersection(self.words)):
            warn(
                f"the program starts without a shell, so it gets {min(marks)} as an argument; "
                "without {} in the command, the instance is its standard input"
            )

    def attempt(self, problem: Problem) -> Attempt:
        with tempfile.TemporaryDirectory(dir=self.scratch, ignore_cleanup_errors=True) as folder:
            file = Path(folder, "instance" + "".join(self.format.endings[:1]))
            problem = self._written(problem, file)
            notes = {"input": _abridged(file.read_text(encoding="utf-8"))}
            status, output, errors = self._run(file, problem.k)
        notes |= {k: _abridged(v) for k, v in (("output", output), ("errors", errors)) if v.strip()}
        if status is None and max(len(output), len(errors)) > _MOST_OUTPUT:
            return Attempt(problem, None, "invalid-solution", "it prints without end", notes)
        if status is None:
            return self._timed_out(problem, notes)
        is_formula = self.format.kind == "formula"
        if status != 0 and not (is_formula and status in _SAT_EXITS):
            return Attempt(problem, None, "crash", f"it {describe_exit(status)}", notes)
        try:
            if (
                is_formula
                and self.answers == "solution"
                and (said := read_sat_answer(output, problem))
            ):
                if said.status == Status.UNKNOWN:
                    return Attempt(problem, None, "invalid-solution", "it gives up", notes)
                model = None if said.solution is None else list(said.solution)
                return Attempt(problem, model, notes=notes)
            return Attempt(problem, read_answer(output, problem, self.answers), notes=notes)
        except InputError as error:
            return Attempt(problem, None, "invalid-solution", str(error), notes)

    def _written(self, problem: Problem, file: Path) -> Problem:
        """The problem as the file states it, so that the program is judged on what it was told."""
        try:
            file.write_bytes(to_text(problem.instance, self.format.name, drop="labels").encode())
            with own_warnings("error"):
                return problem.posed(read(file, self.format.name), problem.k)
        except (InputError, EffdomWarning):  # Such as an isolated vertex in an edge list.
            raise PremiseNotMet from None

    def _run(self, file: Path, k: int | None) -> tuple[int | None, str, str]:
        """The exit status, None if the program had to be stopped, and what it printed."""
        with_k = [word.replace("{k}", str(k)) for word in self.words]
        words = [word.replace("{}", str(file)) for word in with_k]
        with (
            open(file if words == with_k else os.devnull, "rb") as given,
            tempfile.TemporaryFile() as output,
            tempfile.TemporaryFile() as errors,
        ):
            with running(words, stdin=given, stdout=output, stderr=errors) as process:
                status = self._wait(process, output, errors)
            return status, _text_of(output), _text_of(errors)

    def _wait(self, process: "subprocess.Popen[bytes]", *files: IO[bytes]) -> int | None:
        deadline = time.monotonic() + self.timeout
        while time.monotonic() < deadline:
            if any(os.fstat(each.fileno()).st_size > _MOST_OUTPUT for each in files):
                break
            with suppress(subprocess.TimeoutExpired):
                return process.wait(0.005)
        return process.poll()


def _text_of(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read(_MOST_OUTPUT + 1).decode(errors="surrogateescape")


def _abridged(text: str) -> str:
    """Short, and free of the control characters with which it could take over a terminal."""
    text = text.strip()
    if len(text) > _MOST_SHOWN:
        text = f"{text[: _MOST_SHOWN // 2]} ... {text[-_MOST_SHOWN // 2 :]}"
    return "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)
