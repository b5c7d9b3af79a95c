"""The other kinds of instance as JSON objects, and back."""

import ast
from collections.abc import Mapping
from typing import Any

from ...errors import InputError
from ...problems.results.json_results import json_count, threshold_from_json
from ...structures.other_kinds import Formula, Numbers, OtherInstance, Value

KINDS = (Formula.kind, Numbers.kind, Value.kind)


def fields_of(instance: OtherInstance) -> dict[str, Any]:
    if isinstance(instance, Formula):
        return {"clauses": instance.handed(), "variables": instance.declared}
    if isinstance(instance, Numbers):
        values = list(map(json_count, instance.values))
        return {"numbers": values, "target": json_count(instance.target)}
    return {"value": repr(instance.handed())}


def from_fields(data: Mapping[str, Any]) -> OtherInstance:
    if data["kind"] == Formula.kind:
        return Formula(data.get("clauses"), data.get("variables"))
    if data["kind"] == Numbers.kind:
        if not isinstance(values := data.get("numbers"), list):
            raise InputError('the stored instance needs a list "numbers"')
        return Numbers(map(threshold_from_json, values), threshold_from_json(data.get("target")))
    try:
        return Value(ast.literal_eval(str(data.get("value"))))
    except (ValueError, SyntaxError, TypeError, RecursionError):
        raise InputError('the stored instance\'s "value" is no Python literal') from None
