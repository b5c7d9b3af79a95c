"""A numbered target for an outside solver, and the bundle that maps its answers back."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..errors import InputError
from ..formats import open_bytes, write
from ..formats.registry import format_named
from ..formats.sat_solver_output import read_sat_answer
from ..formats.solver_output import read_solution
from ..formats.stored import instance_from_json, instance_to_json
from ..formats.text.atomic_writes import atomic_file
from ..formats.text.json_values import read_json_values
from ..formats.writing import output_format
from ..problems import PROBLEMS, Problem, Result, Status, check
from ..problems.results.json_results import json_label, result_from_json, threshold_from_json
from ..structures import Graph, Hypergraph, Instance
from ..structures.labels import Selection
from ..structures.other_kinds import OtherInstance
from .chains import chain
from .construction import Construction
from .reduction import Reduction, Step
from .replacements.stored import pieces_from_json, pieces_to_json
from .size import M, N, SizeBound

BUNDLE_VERSION = 1
# In place of a reduction's name, for a problem that was exported as it is.
_EXPORT = "export"
_FORMATS_WITHOUT_VERTEX_ORDER = ("hyperbench", "hyperedges")
_OTHER_ENDINGS = {"formula": ".cnf", "numbers": ".numbers"}


@dataclass(frozen=True)
class Bundle:
    """A step whose target's vertices were numbered from `first`, and its hyperedges from 1."""

    step: Step
    first: int = 1

    def numbered_target(self) -> Instance:
        """The target's instance as the solver sees it, with the target's weights and no others."""
        target = self.step.target
        if isinstance(target.instance, OtherInstance):
            return target.instance
        given, numbers = target.instance, range(self.first, self.first + target.instance.n)
        if isinstance(given, Graph):
            numbered: Instance = Graph._from_adjacency(given.adjacency, numbers)
        else:
            numbered = Hypergraph._from_members(
                given.members, numbers, range(1, given.m + 1), target.optional
            )
        weights = None if target.weights is None else target.weights.numbers()
        return numbered.with_weights_on(target.item, weights)

    def lift_file(self, path: str, *, optimal: bool = False) -> Result:
        with open_bytes(path) as file:
            raw = file.read()
        try:
            return self.lift(raw.decode(json.detect_encoding(raw), "replace"), optimal=optimal)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    def lift(self, answer: str, *, optimal: bool = False) -> Result:
        """Check a solver's output against the target, and map it back.

        A bare solution counts as optimal only if the caller vouches for it. A "no" is taken on
        trust, so its result is not certified.
        """
        target = self.step.target
        numbered = PROBLEMS[target.name].asked(
            self.numbered_target(), target.weights or False, target.k
        )
        result = _stored_result(answer, numbered) or read_sat_answer(
            answer, numbered, optimal=optimal
        )
        if result is None:
            solution = read_solution(answer, numbered)
            status = Status.SOLVED if optimal or target.sense is None else Status.UNKNOWN
            result = Result(Status.INFEASIBLE, method="given")
            if solution is not None:
                result = Result(status, numbered.selection(solution), method="given")
        if result.solution is not None:
            positions = numbered.selection(result.solution).positions
            result = replace(result, solution=Selection(target.items, positions))
        return self.step.lift(result)

    def to_json(self) -> dict[str, Any]:
        source, target, reduction = self.step.source, self.step.target, self.step.reduction
        is_export = reduction.name == _EXPORT and not reduction.proved
        pieces = None if is_export else pieces_to_json(reduction)
        return {
            "bundle": BUNDLE_VERSION,
            "reduction": reduction.name,
            **({"pieces": pieces} if pieces else {}),
            "problem": source.name,
            "weighted": source.weights is not None,
            **({"k": source.k} if source.takes_threshold else {}),
            "source": instance_to_json(source.given),
            "first": self.first,
            "target_items": [json_label(label) for label in target.items],
            "target_digest": _digest(target),
        }

    @staticmethod
    def from_json(data: object) -> Bundle:
        if not isinstance(data, Mapping) or "bundle" not in data:
            raise InputError(
                "this is not a bundle; `effdom reduce` and `effdom export --bundle` write one"
            )
        if data["bundle"] != BUNDLE_VERSION:
            raise InputError(
                f"the bundle has version {data['bundle']!r}; this effdom reads {BUNDLE_VERSION}"
            )
        for key, kind in (("reduction", str), ("weighted", bool), ("source", dict), ("first", int)):
            if not isinstance(data.get(key), kind):
                raise InputError(f'the bundle\'s "{key}" is missing or damaged')
        if "pieces" in data:
            reduction = pieces_from_json(data["pieces"])
        elif data["reduction"] != _EXPORT:
            reduction = chain(data["reduction"])
        elif str(data.get("problem")) in PROBLEMS:
            reduction = _unchanged(PROBLEMS[data["problem"]])
        else:
            raise InputError('the bundle\'s "problem" is missing or damaged')
        instance, k = instance_from_json(data["source"]), threshold_from_json(data.get("k"))
        source = reduction.source.asked(instance, data["weighted"], k)
        bundle = Bundle(reduction.apply(source), data["first"])
        if _digest(bundle.step.target) != data.get("target_digest"):
            raise InputError("the bundle's source no longer gives the target that was written")
        return bundle


def write_bundle(step: Step, target_path: str, bundle_path: str, format: str | None = None) -> None:
    """Write the target for a solver, and the bundle.

    `step` is a chain of built-in reductions and those of `replace_edges`.
    """
    if os.path.realpath(target_path) == os.path.realpath(bundle_path):
        raise InputError("the target and the bundle need different paths")
    name = output_format(target_path, format, step.target.instance)
    kind = step.reduction.target_kind
    if format_named(name).kind != kind or name in _FORMATS_WITHOUT_VERTEX_ORDER:
        if kind in _OTHER_ENDINGS:
            raise InputError(f"{name} cannot hold the target; write {_OTHER_ENDINGS[kind]}")
        example = ".gr, .col or .graphml" if kind == "graph" else ".hgr, .json or .dlx"
        raise InputError(f"{name} would renumber the target, a {kind}; write {example}")
    bundle = Bundle(step, first=0 if name in ("graph6", "sparse6") else 1)
    with atomic_file(bundle_path) as file:
        file.write(json.dumps(bundle.to_json()).encode() + b"\n")
        write(bundle.numbered_target(), target_path, name)


def write_export_bundle(problem: Problem, path: str) -> None:
    """Write the bundle for the answers to `problem`'s exported formula."""
    if problem.name not in PROBLEMS:
        raise InputError(f"a bundle cannot hold {problem.name}, which is your own problem")
    bundle = Bundle(_unchanged(type(problem)).apply(problem))
    with atomic_file(path) as file:
        file.write(json.dumps(bundle.to_json()).encode() + b"\n")


def _unchanged(problem: type[Problem]) -> Reduction:
    return Reduction(
        name=_EXPORT,
        summary="the problem itself",
        citation="",
        source=problem,
        target=problem,
        target_kind="hypergraph",
        size=SizeBound(N, M),
        construct=lambda source: Construction(source, ()),
    )


def read_bundle(path: str) -> Bundle:
    data = next(read_json_values(path), None)
    try:
        return Bundle.from_json(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _digest(target: Problem) -> str:
    weights = target.weights and [str(number) for number in target.weights.numbers()]
    facts = target.name, target.instance.n, target.instance.members.lists(), weights
    more = "" if target.k is None else f"k = {target.k}"
    if isinstance(target.instance, OtherInstance):
        more += json.dumps(instance_to_json(target.instance))
    return hashlib.sha256((repr(facts) + more).encode()).hexdigest()


def _stored_result(answer: str, numbered: Problem) -> Result | None:
    """The output of `effdom solve --json`, whose status and certificate count."""
    try:
        data = json.loads(answer)
    except (ValueError, RecursionError):
        return None
    if not isinstance(data, dict) or "problem" not in data:
        return None
    problem, result = result_from_json(numbered.instance, data)
    if problem.name != numbered.name:
        raise InputError(
            f"the answer is for {problem.name}, but the target asks for {numbered.name}"
        )
    if problem.weights != numbered.weights:
        raise InputError("the answer ignores the target's weights; solve it with --weighted")
    if problem.k == numbered.k:
        return result
    if problem.k is not None:
        wanted = "without --k" if numbered.k is None else f"with --k {numbered.k}"
        raise InputError(f"the answer is for k = {problem.k}; solve the target {wanted}")
    check(problem, result)  # An optimum settles every threshold.
    if result.solution is not None and numbered.is_solution(result.solution):
        return Result(Status.SOLVED, result.solution, method=result.method)
    status = Status.UNKNOWN if result.status == Status.UNKNOWN else Status.INFEASIBLE
    return Result(status, method=result.method)
