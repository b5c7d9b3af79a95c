"""The format that a program is fed in, and the words that ask for a cross-check again."""

import os
import shlex
from collections.abc import Sequence
from typing import Any

from ...classes.registry import class_named
from ...errors import InputError
from ...formats.registry import OTHER_FORMATS, Format, format_named
from ...problems import PROBLEMS, Problem
from ..claims.claim import Origin
from ..instances.families import WeightRange
from ..user_code.arguments import weight_range
from ..user_code.loading import file_of, name_in_file, shown_path


def format_and_weights(
    kind: type[Problem], on: str, name: str | None, weights: WeightRange | None, secondary: bool
) -> tuple[Format, WeightRange]:
    """PACE's formats unless more is asked for; weights only if the format can hold them."""
    if kind.usually_on not in ("graph", "hypergraph"):
        fitting = [each for each in OTHER_FORMATS.values() if each.kind == kind.usually_on]
        if (
            not fitting
            or (name and format_named(name) not in fitting)
            or weights not in (None, "none")
        ):
            hint = (
                f"{fitting[0].name}, without weights" if fitting else "no format; check a function"
            )
            raise InputError(f"an instance of {kind.name} is written as {hint}")
        return fitting[0], "none"
    structure = class_named(on).kind
    plain, weighted = ("pace-hs", "hif") if structure == "hypergraph" else ("pace", "dimacs")
    plain = weighted if secondary else plain
    format = format_named(name or (plain if weights in (None, "none") else weighted))
    if format.kind != structure:
        raise InputError(
            f"{format.name} is no format for {structure}s; name another class or format"
        )
    if secondary and not format.secondary:
        raise InputError(f"{format.name} cannot hold secondary items; dlx and hif can")
    if format.vertex_weights if kind.item == "vertex" else format.edge_weights:
        return format, weight_range(kind, weights)
    if weights not in (None, "none"):
        raise InputError(f"{format.name} cannot hold {kind.item} weights; {weighted} can")
    return format, "none"


def origin_of(
    kind: type[Problem], solver: object, command: str | Sequence[str] | None, given: dict[str, Any]
) -> Origin:
    file, name = file_of(solver), name_in_file(solver, solver)
    if command is not None:
        text = command if isinstance(command, str) else shlex.join(map(os.fspath, command))
        words, argument = ["--command", text], f"command={text!r}"
    elif isinstance(solver, str):
        words, argument = ["--solver", solver], repr(solver)
    else:
        words = ["--solver", f"{shown_path(file)}:{name}"] if file and name else []
        argument = name or "solver"
    spelled = {key: repr(value) for key, value in given.items()}
    if callable(premise := given.get("premise")):
        file, name = file_of(premise), name_in_file(premise, premise)
        given = {**given, "premise": f"{shown_path(file or '')}:{name}"}
        spelled["premise"], words = name or "premise", words if file and name else []
    for key, value in given.items() if words else ():
        words += [f"--{key.replace('_', '-')}", *([] if value is True else [str(value)])]
    if kind.name not in PROBLEMS:  # A command reaches it only through its file.
        check = getattr(kind, "functions", {}).get("check")
        home, variable = file_of(check), name_in_file(kind, check)
        problem = f"{shown_path(home)}:{variable}" if home and variable else ""
    else:
        problem = kind.name
    arguments = [
        repr(problem) if problem else kind.__name__,
        argument,
        *(f"{key}={value}" for key, value in spelled.items()),
    ]
    call = f"effdom.crosscheck({', '.join(arguments)}"
    return Origin(("crosscheck", problem, *words) if words and problem else (), call)
