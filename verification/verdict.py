"""What a run found out about one claim."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ..formats.graph6 import to_graph6
from ..problems.stored import SCHEMA, json_label, json_number
from ..problems.weights import exact_number
from ..structures import Graph, Instance
from .claims import Claim


@dataclass(frozen=True)
class Counterexample:
    instance: Instance
    reason: str

    def to_json(self) -> dict[str, Any]:
        instance = self.instance
        data: dict[str, Any] = {"n": instance.n, "m": instance.m}
        if isinstance(instance, Graph):
            data["graph6"] = to_graph6(instance)
        data["vertices"] = [json_label(label) for label in instance.vertices]
        data["edges"] = [[data["vertices"][v] for v in edge] for edge in instance.members.lists()]
        for key in ("vertex_weights", "edge_weights"):
            if getattr(instance, key) is not None:
                data[key] = [json_number(exact_number(each)) for each in getattr(instance, key)]
        return {**data, "reason": self.reason}


@dataclass(frozen=True, repr=False)
class Verdict:
    """`premise_met` of the `checked` instances were tested; `yes` and `no` count their answers.

    A claim that holds was not proved: it held on these instances. It is inconclusive if some part
    of it met no instance.
    """

    claim: Claim
    status: Literal["holds", "refuted", "inconclusive"]
    checked: int
    premise_met: int
    yes: int
    no: int
    oracles: tuple[str, ...]
    seed: int
    counterexample: Counterexample | None = None
    command: str | None = None
    versions: Mapping[str, str] = field(default_factory=dict)

    @property
    def as_expected(self) -> bool:
        return self.status == self.claim.expected

    def to_json(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "claim": self.claim.id,
            "status": self.status,
            "expected": self.claim.expected,
            "checked": self.checked,
            "premise_met": self.premise_met,
            "yes": self.yes,
            "no": self.no,
            "oracles": list(self.oracles),
            "seed": self.seed,
            "counterexample": self.counterexample and self.counterexample.to_json(),
        }

    def __repr__(self) -> str:
        if self.counterexample is not None:
            return f"<{self.claim.id}: refuted by {self.counterexample.instance!r}>"
        if self.status == "holds":
            return f"<{self.claim.id}: held on {self.premise_met:,} instances>"
        return f"<{self.claim.id}: inconclusive>"
