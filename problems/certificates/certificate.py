"""The base of all certificates for "no" and for "optimal"."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from inspect import signature
from typing import Any, ClassVar, Self

from ...errors import CheckError
from ...structures.rows import Rows
from ..common.problem import Problem
from ..common.weights import Number


class Certificate(ABC):
    """Evidence that is checked against the problem alone, whoever made it.

    Items are named by their position in the instance, from 0. A subclass is a dataclass that
    validates its fields when it is made, and one that sets `kind` can be read back from JSON.
    """

    kind: ClassVar[str]
    _kinds: ClassVar[dict[str, type[Certificate]]] = {}

    def __init_subclass__(cls) -> None:
        if "kind" in cls.__dict__:
            Certificate._kinds[cls.kind] = cls

    @abstractmethod
    def check_infeasible(self, problem: Problem) -> None:
        """Raise `CheckError` unless this shows that `problem` has no solution."""

    def check_optimal(self, problem: Problem, value: Number) -> None:
        """Raise `CheckError` unless this shows that no solution is better than `value`."""
        raise CheckError(f"a {self.kind} certificate cannot show that a solution is optimal")

    def _require_sound_for(self, problem: Problem) -> None:
        if self.kind not in problem.certificates:
            raise CheckError(f"the {self.kind} certificate says nothing about {problem.title}")

    def _fields(self) -> dict[str, Any]:
        return {name: _plain(getattr(self, name)) for name in signature(type(self)).parameters}

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        return cls(**{name: fields[name] for name in signature(cls).parameters})

    def to_json(self) -> dict[str, Any]:
        return {"kind": self.kind, **self._fields()}

    @staticmethod
    def from_json(data: object) -> Certificate:
        if not isinstance(data, dict) or str(data.get("kind")) not in Certificate._kinds:
            raise CheckError(f"a certificate needs a kind: {', '.join(Certificate._kinds)}")
        try:
            return Certificate._kinds[data["kind"]]._from_fields(data)
        except KeyError as error:
            raise CheckError(f"the {data['kind']} certificate lacks the key {error}") from None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.kind)

    def __repr__(self) -> str:
        return f"<{self.kind} certificate>"


def _plain(field: Any) -> Any:
    if isinstance(field, Rows):
        return field.lists()
    return list(map(int, field)) if isinstance(field, Iterable) else field
