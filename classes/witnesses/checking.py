"""The checker of witnesses. It works from the definitions and shares no code with recognisers."""

from collections.abc import Callable, Iterable
from typing import Any

from ...errors import CheckError
from ...structures import Graph, Instance, as_instance
from ..atoms import InstanceClass
from ..inclusions import implies
from ..registry import Recognition, class_named
from . import graph_checks, hypergraph_checks
from .conditions import demand
from .kinds import Exhaustion, Witness
from .structural_checks import CHECKS
from .structural_kinds import AllOf

# A check raises `CheckError`, or returns the classes that the witness proves or refutes.
Check = Callable[[Any, Any], Iterable[str]]
_PROOFS: dict[type, Check] = {**graph_checks.PROOFS, **hypergraph_checks.PROOFS}
_REFUTATIONS: dict[type, Check] = {**graph_checks.REFUTATIONS, **hypergraph_checks.REFUTATIONS}
_SEARCHES: dict[str, Callable[[Any], None]] = {
    **graph_checks.SEARCHES,
    **hypergraph_checks.SEARCHES,
}


def check_witness(instance: Any, recognition: Recognition) -> None:
    """Raise `CheckError`, with the reason, unless the witness shows what `recognition` says.

    >>> from effdom.classes import recognise
    >>> square = [(1, 2), (2, 3), (3, 4), (4, 1)]
    >>> check_witness(square, recognise(square, "chordal"))
    """
    source, witness = as_instance(instance), recognition.witness
    chosen = class_named(recognition.name)
    demand(
        isinstance(source, Graph) or chosen.kind == "hypergraph", f"{chosen} is a class of graphs"
    )
    if chosen.parts is None:
        _check_atom(source, chosen, recognition.member, witness)
    elif recognition.member:
        if not isinstance(witness, AllOf) or tuple(witness.atoms) != chosen.atoms:
            raise CheckError(f"each atom of {chosen} needs a witness")
        for atom, each in zip(chosen.parts, witness.witnesses, strict=True):
            _check_atom(source, atom, True, each)
    else:
        reasons = []
        for atom in chosen.parts:
            try:
                _check_atom(source, atom, False, witness)
                return
            except CheckError as error:
                reasons.append(f"; {atom}: {error}")
        raise CheckError(f"the witness refutes no atom of {chosen}{''.join(reasons)}")


def _check_atom(source: Instance, atom: InstanceClass, member: bool, witness: Witness) -> None:
    name = atom.name
    answer = f"the instance is {'in' if member else 'outside'} the class {name}"
    unfit = CheckError(f"a witness of type {type(witness).__name__} cannot show that {answer}")
    if atom.form:
        if (direct := CHECKS[atom.form][not member].get(type(witness))) is None:
            raise unfit
        _require_about(source, witness)
        direct(source, witness, atom)
        return
    if isinstance(witness, Exhaustion) and member and name in _SEARCHES:
        _SEARCHES[name](source)
        return
    check = (_PROOFS if member else _REFUTATIONS).get(type(witness))
    if check is None or not (
        isinstance(source, Graph) or check.__module__ == hypergraph_checks.__name__
    ):
        raise unfit
    _require_about(source, witness)
    settled = check(source, witness)
    demand(
        any(implies(each, name) if member else implies(name, each) for each in settled),
        f"this {witness.kind} does not show that {answer}",
    )


def _require_about(source: Instance, witness: Witness) -> None:
    demand(
        (witness.instance.vertices, witness.instance.m) == (source.vertices, source.m),
        "the witness is about another instance",
    )
