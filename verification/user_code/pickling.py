"""Sending the user's code to another process, which may not have the user's files."""

import functools
import io
import site
import sys
import sysconfig
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

_CACHED_FUNCTION = type(functools.cache(len))


def packed(value: object) -> bytes:
    """A pickle that holds the code of the user's own modules, and refers to installed ones."""
    already = cloudpickle.list_registry_pickle_by_value()
    own = {name: module for name, module in _own_modules().items() if name not in already}
    for module in own.values():
        cloudpickle.register_pickle_by_value(module)
    try:
        buffer = io.BytesIO()
        _Pickler(buffer).dump(value)
        return buffer.getvalue()
    finally:
        for module in own.values():
            cloudpickle.unregister_pickle_by_value(module)


def _own_modules() -> dict[str, ModuleType]:
    """The top-level modules that are neither installed nor partly compiled."""
    installed = (
        *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
        *site.getsitepackages(),
        site.getusersitepackages(),
    )
    files = {
        name: str(vars(module).get("__file__") or "")
        for name, module in list(sys.modules.items())
        if isinstance(module, ModuleType) and vars(module).get("__name__") == name
    }
    compiled = {
        name.partition(".")[0] for name, file in files.items() if file.endswith((".so", ".pyd"))
    }
    return {
        name: sys.modules[name]
        for name, file in files.items()
        if file.endswith(".py")
        and "." not in name
        and name not in (*compiled, __name__.partition(".")[0])
        and not any(map(Path(file).is_relative_to, installed))
    }


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, obj: Any) -> Any:
        # A cached function pickles as its name, which means nothing without its file.
        if isinstance(obj, _CACHED_FUNCTION):
            home = str(obj.__module__).partition(".")[0]
            if home == "__main__" or home in cloudpickle.list_registry_pickle_by_value():
                return _cached, (obj.__wrapped__, obj.cache_parameters())
        return super().reducer_override(obj)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)
