"""The public face as data: names, parameters, flags and JSON keys.

`python tests/release/face.py > tests/release/RELEASE.json` freezes it for a release.
"""

import importlib
import inspect
import json
import re
import shlex
import shutil
from contextlib import chdir, suppress
from enum import EnumType
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from click.testing import CliRunner

import effdom
from effdom.cli import main

ROOT = Path(effdom.__file__).resolve().parent
PACKAGES = ["structures", "problems", "reductions", "classes", "generators", "formats"]
PACKAGES += ["solvers", "oracles", "verification", "verification.strategies", "views"]
IMPORT = re.compile(r"from (effdom[\w.]*) import ([\w, ]+)")

# They run in this order, in a copy of examples/. After ">" comes a file that keeps the output.
COMMANDS = [
    "solve ed double-star.gr > no.json",
    "solve mwds petersen.gr --proof",
    "solve mwis double-star.gr",
    "solve eed petersen.gr --all",
    "solve eed petersen.gr --count",
    "check double-star.gr no.json",
    "classify petersen.gr --class chordal",
    "classify petersen.gr --class chordal --count",
    "verify equation-1 --exhaustive 3 --random 0",
    "verify algorithm-2-as-printed --exhaustive 3 --random 0",
    "crosscheck ed --solver ed_solver.py:efficient_dominating_set --exhaustive 2 --random 0",
    "crosscheck mwis --solver ed_solver.py:efficient_dominating_set --exhaustive 4 --random 0",
    "reduce ed-to-xc double-star.gr -o target.hgr",
    "solve xc target.hgr > target.json",
    "lift target.hgr.bundle.json target.json",
    "export ed petersen.gr -o petersen.cnf --proof petersen.drat",
    "generate chordal 5",
    "generate interval-bigraph 5",
    "generate chordal 5 -o chordal.g6",
    "convert petersen.gr -o petersen.g6 --drop labels",
    "draw petersen.gr -o petersen.svg",
    "census petersen.g6",
    *(
        f"list {each}"
        for each in ("claims", "reductions", "methods", "classes", "formats", "table")
    ),
]


def found(path):
    module, _, name = path.partition(":")
    value = importlib.import_module(module)
    for part in name.split("."):
        is_module = inspect.ismodule(value) and not hasattr(value, part)
        value = importlib.import_module(f"{module}.{part}") if is_module else getattr(value, part)
    return value


def signature(function):
    """[name, kind, whether it is required] for each parameter."""
    optional = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    return [
        [each.name, each.kind.name, each.default is each.empty and each.kind not in optional]
        for each in inspect.signature(function).parameters.values()
    ]


def parameters(value):
    """None if it is no function or class of ours."""
    ours = callable(value) and (getattr(value, "__module__", None) or "").startswith("effdom")
    if ours and not isinstance(value, EnumType):
        with suppress(ValueError):
            return signature(value)
    return None


def attributes(kind):
    """Also the fields that only instances have."""
    annotated = {name for base in kind.__mro__ for name in vars(base).get("__annotations__", ())}
    return {name for name in {*dir(kind), *annotated} if not name.startswith("_")}


def options(command):
    """How each flag is used, and the arguments in order."""
    flags, arguments = {}, []
    for each in command.params:
        use = {
            "values": 0 if getattr(each, "is_flag", False) else each.nargs,
            "required": each.required,
            "repeats": each.multiple,
            "choices": list(each.type.choices) if isinstance(each.type, click.Choice) else None,
        }
        if isinstance(each, click.Argument):
            arguments.append(use)
        else:
            flags |= dict.fromkeys(each.opts + each.secondary_opts, use)
    return {"flags": flags, "arguments": arguments}


def keys(data, prefix=""):
    for key, value in data.items():
        yield prefix + key
        if isinstance(value, dict) and key != "answers":
            yield from keys(value, f"{prefix}{key}.")


def printed_keys(commands):
    printed = {}
    with TemporaryDirectory() as folder, chdir(folder):
        shutil.copytree(ROOT / "examples", folder, dirs_exist_ok=True)
        for command in commands:
            words, _, kept = command.partition(" > ")
            arguments = [*shlex.split(words), "--json"]
            output = CliRunner().invoke(main, arguments, catch_exceptions=False).stdout
            printed[command] = sorted(keys(json.loads(output.splitlines()[0])))
            if kept:
                Path(kept).write_text(output)
    return printed


def face():
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("notebooks/**/*.*py*")]
    text = "\n".join(page.read_text() for page in pages if page.suffix != ".pyc")
    words = set(re.findall(r"(?:[.`]|import |, )(\w+)", text))
    paths = {f"effdom:{name}" for name in effdom.__all__}
    for package in PACKAGES:
        exported = importlib.import_module(f"effdom.{package}").__all__
        paths |= {f"effdom.{package}:{name}" for name in exported}
    for module, names in IMPORT.findall(text):
        paths |= {f"{module}:{name.split()[0]}" for name in names.split(",")}
    kinds = {path: found(path) for path in paths if inspect.isclass(found(path))}
    members = {path: sorted(attributes(kind) & words) for path, kind in sorted(kinds.items())}
    for path, names in members.items():
        paths |= {
            f"{path}.{name}" for name in names if parameters(getattr(kinds[path], name, None))
        }
    return {
        "parameters": {path: parameters(found(path)) for path in sorted(paths)},
        "attributes": members,
        "registries": {p: list(found(p)) for p in sorted(paths) if isinstance(found(p), dict)},
        "commands": {name: options(command) for name, command in main.commands.items()},
        "json": printed_keys(COMMANDS),
    }


if __name__ == "__main__":
    sections = (
        f"{json.dumps(section)}: {{\n"
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in rows.items())
        + "\n}"
        for section, rows in face().items()
    )
    print("{" + ",\n".join(sections) + "}")
