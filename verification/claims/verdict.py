"""What a run found out about one claim."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from textwrap import indent
from typing import Any, Literal

from ...display import Displayable
from ...formats.graphs.graph6 import to_graph6
from ...formats.other_kinds.stored import fields_of
from ...formats.text.labels_and_numbers import counted
from ...problems.common.weights import exact_number
from ...problems.results.json_results import SCHEMA, json_label, json_number
from ...structures import Graph, Hypergraph, Instance
from ...structures.other_kinds import OtherInstance
from ..instances.samples import spelled
from .claim import Claim
from .coverage import ENOUGH, Coverage, Tight

_LONGEST_ROW = 400


@dataclass(frozen=True)
class Counterexample(Displayable):
    """A failing `instance`, shrunk from `first_found`. `answers` holds what each side said.

    `command` replays it in a shell, if the claim lives in a file, and `test` is a pytest case.
    `parameters` are the values from `over` that made it, and `model` shows what its generator
    returned with it.
    """

    instance: Instance
    reason: str
    fault: str | None = None
    answers: Mapping[str, str] = field(default_factory=dict, hash=False)
    first_found: Instance | None = None
    command: str | None = None
    test: str | None = None
    parameters: Mapping[str, Any] | None = field(default=None, hash=False)
    model: str | None = None

    def _facts(self) -> dict[str, Any]:
        instance = self.instance
        data: dict[str, Any] = {"n": instance.n, "m": instance.m}
        if isinstance(instance, OtherInstance):
            return data | {
                key: each for key, each in fields_of(instance).items() if each is not None
            }
        if isinstance(instance, Graph):
            data["graph6"] = to_graph6(instance)
        data["vertices"] = [json_label(label) for label in instance.vertices]
        data["edges"] = [[data["vertices"][v] for v in edge] for edge in instance.members.lists()]
        if isinstance(instance, Hypergraph) and instance.secondary:
            data["secondary"] = [json_label(label) for label in instance.secondary]
        for key in ("vertex_weights", "edge_weights"):
            if getattr(instance, key) is not None:
                data[key] = [json_number(exact_number(each)) for each in getattr(instance, key)]
        return data

    def to_json(self) -> dict[str, Any]:
        told = {key: getattr(self, key) for key in ("reason", "fault", "command", "test")}
        data = {**self._facts(), **told, "answers": dict(self.answers)}
        if self.parameters is not None:
            data["parameters"] = json.loads(json.dumps(dict(self.parameters)))
        return data if self.model is None else {**data, "model": self.model}

    def provenance(self) -> dict[str, str]:
        """Its parameters or its model, as text of a readable length."""
        if self.parameters is not None:
            given = (f"{name}={_summarised(repr(each))}" for name, each in self.parameters.items())
            return {"parameters": ", ".join(given)}
        return {} if self.model is None else {"model": _summarised(self.model)}

    def __str__(self) -> str:
        rows = self._facts()
        size, first = f"n = {rows.pop('n')}, m = {rows.pop('m')}", self.first_found
        if first is not None and (first.n, first.m) != (self.instance.n, self.instance.m):
            size += f" (shrunk from n = {first.n}, m = {first.m})"
        rows = {key: _summarised(value) for key, value in rows.items()}
        rows = {**self.provenance(), "size": size, **rows, **self.answers, "replay": self.command}
        width = max(map(len, rows)) + 2
        lines = [": ".join(filter(None, [self.fault, self.reason]))]
        for key, value in rows.items():
            if value is not None:
                text = indent(str(value), " " * (width + 2)).lstrip()
                lines.append(f"  {key.replace('_', ' '):{width}}{text}")
        return "\n".join(lines + (["", self.test.rstrip()] if self.test else []))


def _summarised(value: object) -> str:
    """The start of a long value. JSON has all of it."""
    text = str(value)
    if len(text) <= _LONGEST_ROW:
        return text
    if not isinstance(value, list):
        return f"{text[: _LONGEST_ROW // 4]}... ({len(text):,} characters)"
    return f"{str(value[:4])[:-1][:_LONGEST_ROW]}, ...] ({len(value):,} in all)"


@dataclass(frozen=True, repr=False)
class Verdict(Displayable):
    """`premise_met` of the `checked` instances were tested; `yes` and `no` count their answers.

    A claim that holds was not proved: it held on these instances. It is inconclusive if some part
    of it met no instance. A verdict is true if it is as expected. `command` repeats the run.
    `variants` counts the further weightings that instances were tested under, and `telling` the
    instances of each telling case. `coverage` says which sizes were tried, and `tightest` where a
    margin was least. An instance that `timed_out` ended the run, which is then inconclusive.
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
    versions: Mapping[str, str] = field(default_factory=dict, hash=False)
    variants: int = 0
    telling: Mapping[str, int] = field(default_factory=dict, hash=False)
    coverage: Coverage = field(default_factory=Coverage)
    tightest: tuple[Tight, ...] = ()
    timed_out: Counterexample | None = None

    @property
    def as_expected(self) -> bool:
        return self.status == self.claim.expected

    @property
    def fault(self) -> str | None:
        """The kind of failure, for a reduction or a solver."""
        return self.counterexample.fault if self.counterexample else None

    def __bool__(self) -> bool:
        return self.as_expected

    def to_json(self) -> dict[str, Any]:
        data = {
            "schema": SCHEMA,
            "claim": self.claim.id,
            "status": self.status,
            "expected": self.claim.expected,
            "checked": self.checked,
            "premise_met": self.premise_met,
            "yes": self.yes,
            "no": self.no,
            "variants": self.variants,
            "telling": dict(self.telling),
            "coverage": self.coverage.to_json(),
            "oracles": list(self.oracles),
            "seed": self.seed,
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "command": self.command,
            "versions": dict(self.versions),
        }
        if self.tightest:
            data["tightest"] = [each.to_json() for each in self.tightest]
        return data if self.timed_out is None else {**data, "timed_out": self.timed_out.to_json()}

    @property
    def extent(self) -> str:
        """What "held" rests on, in words."""
        count = counted(self.premise_met, "instance")
        if self.coverage.too_little:
            count = f"only {count}" if self.premise_met < ENOUGH else f"{count} with many repeats"
            count += ", too few to say much"
        return f"{count} ({self.coverage})"

    def __repr__(self) -> str:
        if self.counterexample is not None:
            fault = f", {self.fault}" if self.fault else ""
            made = self.counterexample.provenance().get("parameters")
            fault += f" with {made}" if made else ""
            return f"<{self.claim.id}: refuted by {self.counterexample.instance!r}{fault}>"
        if self.status == "holds":
            return f"<{self.claim.id}: held on {self.extent}>"
        if (late := self.timed_out) is not None:
            word = _summarised(spelled(late.instance))
            return f"<{self.claim.id}: inconclusive, {late.reason} on {late.instance!r}, {word}>"
        return f"<{self.claim.id}: inconclusive>"
