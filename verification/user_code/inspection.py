"""What a user's code holds, found without running it."""

import ast
import dis
import hashlib
import inspect
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

# Library calls that fail in place of an `assert`, such as `np.testing.assert_equal`.
_ASSERTING_NAME = re.compile(r"assert.*|check(?:_solution)?|confirm|fail|raises|require")


def can_assert(function: Callable[..., Any]) -> bool:
    """Whether `function` has any way to fail other than by its return value."""
    return any(
        step.opname == "RAISE_VARARGS"
        or (step.opcode in dis.hasname and _ASSERTING_NAME.fullmatch(step.argval))
        for step in _instructions(function)
    )


def digest_of_code(*functions: Callable[..., Any] | None) -> str:
    """It changes with the functions' code, but not with their place in a file or a notebook."""
    steps = [
        (step.opname, sorted(map(repr, value)) if isinstance(value, frozenset) else repr(value))
        for function in filter(None, functions)
        for step in _instructions(function)
        if not isinstance(value := step.argval, CodeType)
    ]
    return hashlib.sha256(repr(steps).encode()).hexdigest()


def digest_of_file(file: str) -> str:
    """It changes with the file, and with the modules beside it that it imports."""
    files, digest = [Path(file)], hashlib.sha256()
    for path in files:
        with suppress(OSError, SyntaxError, ValueError):
            digest.update(source := path.read_bytes())
            for name in _imported(ast.parse(source)):
                module = files[0].parent.joinpath(*name.split("."))
                for each in (module.with_suffix(".py"), module / "__init__.py"):
                    if each not in files and each.is_file():
                        files.append(each)
    return digest.hexdigest()


def _imported(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def _instructions(function: Callable[..., Any]) -> Iterator[dis.Instruction]:
    """Those of `function`, and of the functions of its own module that it names."""
    functions = [each for each in [inspect.unwrap(function)] if isinstance(each, FunctionType)]
    for each in functions:
        named = []
        for cell in each.__closure__ or ():
            with suppress(ValueError):  # A variable that has no value yet.
                named.append(cell.cell_contents)
        codes = [each.__code__]
        for code in codes:
            codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
            named += map(each.__globals__.get, code.co_names)
            yield from dis.get_instructions(code)
        for value in named:
            is_own = isinstance(value, FunctionType) and value.__module__ == each.__module__
            if is_own and value not in functions:
                functions.append(value)
