"""Users' Python files, and the way back from a function to its file."""

import inspect
import os
import re
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

from ...errors import InputError
from ..campaigns.trials import explain

_REFERENCE = re.compile(r"(.+\.py)(?::([^:]+))?")


def split_reference(text: str) -> tuple[str, str | None] | None:
    """The file and the name in "FILE.py" or "FILE.py:NAME"; None for any other text."""
    match = _REFERENCE.fullmatch(text)
    return None if match is None else (match[1], match[2])


def load_file(path: str) -> ModuleType:
    """Run a file as a module that can import its neighbours. Its `__main__` block is not run."""
    file = Path(path).resolve()
    if not file.is_file():
        raise InputError(f"{path}: no such file")
    # Its own name might be that of a module which effdom needs, such as `random`.
    module = ModuleType("_effdom_file_" + re.sub(r"\W", "_", file.stem))
    module.__file__, sys.modules[module.__name__] = str(file), module
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    try:
        # Compiled afresh: cached bytecode misses an edit made within the same second.
        exec(compile(file.read_bytes(), str(file), "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{path} cannot be loaded: {explain(error, str(file))}") from error
    return module


def load_name(path: str, name: str) -> Any:
    names = vars(load_file(path))
    if name not in names:
        raise InputError(f"{path} defines nothing called {name!r}")
    return names[name]


def file_of(function: object) -> str | None:
    code = getattr(inspect.unwrap(function) if callable(function) else None, "__code__", None)
    file = code.co_filename if code else ""
    return file if file.endswith(".py") and os.path.isfile(file) else None


def name_in_file(value: object, function: object) -> str | None:
    """What `value` is called at the top of the file that defines `function`."""
    names = getattr(function, "__globals__", {})
    return next((name for name, each in names.items() if each is value and name != "_"), None)


def shown_path(file: str) -> str:
    path = Path(file).resolve()
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
