"""A program written against a release works in every later one. Never edit the frozen faces."""

import json
from pathlib import Path

import pytest
from face import attributes, found, options, parameters, printed_keys, signature

from effdom.cli import main

releases = pytest.mark.parametrize(
    "release",
    [
        pytest.param(json.loads(path.read_text()), id=path.stem)
        for path in sorted(Path(__file__).parent.glob("*.json"))
    ],
)


def broken_calls(old, new):
    """The parameters through which a call that `old` took could fail with `new`."""
    by_name = {name: (place, kind, required) for place, (name, kind, required) in enumerate(new)}
    kinds = {kind for _, kind, _ in new}
    broken = [name for name, _, required in new if required and name not in [row[0] for row in old]]
    for place, (name, kind, required) in enumerate(old):
        if kind.startswith("VAR_"):
            broken += [name] * (kind not in kinds)
            continue
        new_place, new_kind, new_required = by_name.get(name, (None, None, True))
        still_named = kind == "KEYWORD_ONLY" and new_kind in (kind, "POSITIONAL_OR_KEYWORD")
        if new_required > required or not (still_named or (new_place, new_kind) == (place, kind)):
            broken.append(name)
    return broken


def still_takes(old, new):
    choices_kept = new["choices"] is None or set(old["choices"] or [None]) <= set(new["choices"])
    laxer = new["required"] <= old["required"] and new["repeats"] >= old["repeats"]
    return choices_kept and laxer and old["values"] == new["values"]


@releases
def test_names_keep_their_parameters(release):
    now = {path: parameters(found(path)) for path in release["parameters"]}
    broken = {p: broken_calls(old, now[p]) for p, old in release["parameters"].items() if old}
    assert {path: names for path, names in broken.items() if names} == {}


@releases
def test_classes_keep_their_attributes_and_registries_their_keys(release):
    for path, names in release["attributes"].items():
        assert set(names) <= attributes(found(path)), path
    for path, names in release["registries"].items():
        assert set(names) <= set(found(path)), path


@releases
def test_commands_keep_their_flags_and_arguments(release):
    for name, old in release["commands"].items():
        new = options(main.commands[name])
        for flag, use in old["flags"].items():
            assert still_takes(use, new["flags"][flag]), (name, flag)
        count = len(old["arguments"])
        for use, now in zip(old["arguments"], new["arguments"][:count], strict=True):
            assert still_takes(use, now), name
        added = [use for flag, use in new["flags"].items() if flag not in old["flags"]]
        assert not any(use["required"] for use in added + new["arguments"][count:]), name


@releases
def test_json_keeps_its_keys(release):
    printed = printed_keys(release["json"])
    for command, names in release["json"].items():
        assert set(names) <= set(printed[command]), command


@pytest.mark.parametrize(
    ("changed", "broken"),
    [
        (lambda a, b=1, d=2, *, c=0, e=1: 0, []),
        (lambda a, *, b=1, c=0: 0, ["b"]),
        (lambda a, b, *, c=0: 0, ["b"]),
        (lambda a, d=0, b=1, *, c=0: 0, ["b"]),
        (lambda a, b=1: 0, ["c"]),
        (lambda z, b=1, *, c=0: 0, ["z", "a"]),
    ],
)
def test_a_break_is_noticed(changed, broken):
    assert broken_calls(signature(lambda a, b=1, *, c=0: 0), signature(changed)) == broken
