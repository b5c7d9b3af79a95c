"""What became of one file."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ...problems.results.json_results import SCHEMA
from ...structures import Instance
from ..claims.verdict import Counterexample

FAULTS_IN_WORDS = {
    "does-not-load": "the file cannot be used",
    "time-out": "the time ran out",
    "solves-the-source": "the functions solve the problem, where they should translate it",
    "malformed-target": "build gives no proper instance",
    "outside-class": "the target is not in the promised class",
    "size-bound": "the target is too large",
    "yes-became-no": "a yes-instance becomes a no-instance",
    "no-became-yes": "a no-instance becomes a yes-instance",
    "optimum-not-kept": "the target's optimum is not the source's",
    "bad-push": "a solution of the source does not carry over to the target",
    "bad-lift": "a solution of the target does not carry back to the source",
}


@dataclass(frozen=True)
class Grade:
    """It is true if the file passed. `imports` names the files beside it that it imported.

    `target` is the instance and the threshold that `build` made of the counterexample.
    """

    file: str
    fault: str | None
    message: str
    counterexample: Counterexample | None = field(default=None, repr=False)
    imports: tuple[str, ...] = field(default=(), repr=False)
    target: tuple[Instance, int | None] | None = field(default=None, repr=False)

    @property
    def status(self) -> Literal["passed", "failed"]:
        return "passed" if self else "failed"

    def __bool__(self) -> bool:
        return self.fault is None

    @property
    def summary(self) -> str:
        """The message on one short line, free of characters that would steer a terminal."""
        words = " ".join(self.message.split())
        words = words if len(words) <= 300 else f"{words[:200]} ... {words[-90:]}"
        return spelled_out(words + "".join(f" [imports {name}]" for name in self.imports))

    def to_json(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            **{key: getattr(self, key) for key in ("file", "status", "fault", "message")},
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "imports": list(self.imports),
        }


def spelled_out(text: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
