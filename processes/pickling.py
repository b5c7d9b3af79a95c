"""Jobs and errors as bytes, although a user's labels may not survive pickling."""

import io
import pickle
import sys
from collections.abc import Hashable
from dataclasses import dataclass
from typing import IO, Any

from ..errors import EffdomError, SolverError

_KNOWN_PACKAGES = {
    "builtins",
    "collections",
    "decimal",
    "effdom",
    "fractions",
    "functools",
    "numpy",
}


def pickled_job(job: object) -> bytes:
    buffer = io.BytesIO()
    _LabelProofPickler(buffer).dump(job)
    return buffer.getvalue()


def portable(error: Exception) -> Exception:
    if isinstance(error, MemoryError):
        return SolverError("the solver ran out of memory")
    if not isinstance(error, EffdomError):
        return SolverError(f"the solver crashed ({type(error).__name__}: {error})")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:  # Its witness holds labels that cannot travel.
        return type(error)(str(error))
    return error


@dataclass(frozen=True, repr=False)
class _StandIn:
    number: int
    text: str

    def __repr__(self) -> str:
        return self.text


class _LabelProofPickler(pickle.Pickler):
    """Replaces labels of the user's own classes, which a new interpreter cannot import."""

    def __init__(self, file: IO[bytes]) -> None:
        super().__init__(file)
        self.numbers: dict[Hashable, int] = {}

    def reducer_override(self, value: Any) -> Any:
        home = getattr(value, "__module__", None) or type(value).__module__
        if home.partition(".")[0].lstrip("_") in _KNOWN_PACKAGES or not isinstance(value, Hashable):
            return NotImplemented
        if value is getattr(sys.modules.get(home), getattr(value, "__name__", ""), None):
            return NotImplemented if home != "__main__" else self._stand_in(value)
        return self._stand_in(value)

    def _stand_in(self, value: Hashable) -> Any:
        return _StandIn, (self.numbers.setdefault(value, len(self.numbers)), repr(value))
