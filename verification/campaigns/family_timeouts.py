"""The limit on one instance, for the functions of a user's family, in the claim's child."""

import inspect
import pickle
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random
from typing import Any, Literal

from ...errors import InputError, OutOfTime, SolverError
from ..claims.claim import Claim, Part
from ..instances.parameters import Parametrised
from ..paper import CLAIMS
from .timeouts import in_child
from .trials import explain, mishap, place_of

Role = Literal["generator", "member"]

_ROLES: tuple[Role, ...] = ("generator", "member")
_OUR_FOLDER = Path(__file__).parents[1]


class Stalled(InputError):  # noqa: N818
    """There is no instance to put into a verdict, so this stops the run like any other error."""


def limited_part(claim: Claim, place: int, seconds: float | None) -> Part:
    """The part, with a family whose functions raise `Stalled` after `seconds`."""
    part = claim.parts[place]
    roles = [role for role in _ROLES if getattr(part.family, role) is not None]
    if seconds is None or not roles or CLAIMS.get(claim.id) is claim:
        return part
    calls: dict[str, Any] = {role: _Limited(claim, place, role, seconds) for role in roles}
    family, known = replace(part.family, **calls), vars(part.family)
    # Finding the kind calls the generator, so both families share what is found under the limit.
    vars(family)["kind"] = known["kind"] = known.get("kind") or family.kind
    return replace(part, family=family)


def limited(claim: Claim, seconds: float | None) -> Claim:
    parts = tuple(limited_part(claim, place, seconds) for place in range(len(claim.parts)))
    return claim if parts == claim.parts else replace(claim, parts=parts)


@dataclass(frozen=True, eq=False)
class _Limited:
    claim: Claim
    place: int
    role: Role
    seconds: float

    def __call__(self, /, *given: Any, **named: Any) -> Any:
        from ..user_code.pickling import packed

        request = (packed if named else pickle.dumps)((self.role, given, named))
        try:
            reply = in_child(self.seconds, _call, self.claim, self.place, request)
        except OutOfTime:
            raise Stalled(self._complaint(f"gave no answer in {self.seconds:g} s", given)) from None
        except SolverError as error:
            raise InputError(self._complaint(f"failed, as {error}", given)) from None
        made, states = pickle.loads(reply)
        for rng, state in zip(_randoms(given), states, strict=True):
            rng.setstate(state)  # A seed means the same with a limit and without.
        return made

    def _complaint(self, what: str, given: tuple[Any, ...]) -> str:
        family = self.claim.parts[self.place].family
        source = _source(getattr(family, self.role))
        if isinstance(family, Parametrised):  # It names the parameters itself.
            return f"the builder of {self.claim.id}{source} {what}"
        if self.role == "generator":
            where, who = f"for n = {given[0]}", "generator"
        else:
            where, who = place_of(given[0]), "member function"
        return f"{self.claim.id} could not be checked {where}: its {who}{source} {what}"


def _call(claim: Claim, part: Part, request: bytes) -> bytes:
    role, given, named = pickle.loads(request)
    family = part.family
    try:
        made = getattr(family, role)(*given, **named)
        # Whatever is lazy has to run here too.
        if role == "member":
            made = bool(made)
        elif isinstance(made, Iterator):
            made = list(made)
    except (Exception, SystemExit) as error:
        if isinstance(family, Parametrised):
            file = claim.origin.file if claim.origin else None
            raise InputError(explain(error, file)) from None
        raise mishap(claim, None, error) from None  # The traceback does not travel.
    return _sendable((made, [rng.getstate() for rng in _randoms(given)]))


def _randoms(given: tuple[Any, ...]) -> list[Random]:
    return [each for each in given if isinstance(each, Random)]


def _sendable(value: object) -> bytes:
    """In the child, the user's classes have no name to go by. Packing takes far longer."""
    from ..user_code.pickling import packed

    try:
        return pickle.dumps(value)
    except Exception:
        return packed(value)


def _source(function: Any) -> str:
    """By its globals, since code that was sent to a worker may have lost its file name."""
    function = inspect.unwrap(function)
    file = getattr(function, "__globals__", {}).get("__file__")
    if file is None or Path(file).is_relative_to(_OUR_FOLDER):
        return ""
    return f" ({Path(file).name}, line {function.__code__.co_firstlineno})"
