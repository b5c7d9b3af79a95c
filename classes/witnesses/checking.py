"""The checker of witnesses. It works from the definitions and shares no code with recognisers."""

from collections.abc import Callable, Iterable
from typing import Any

from ...errors import CheckError
from ...structures import Graph, as_instance
from ..inclusions import implies
from ..registry import Recognition, class_named
from . import graph_checks, hypergraph_checks
from .conditions import demand
from .kinds import Exhaustion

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
    source, name, witness = as_instance(instance), recognition.name, recognition.witness
    is_graph = isinstance(source, Graph)
    demand(is_graph or class_named(name).kind == "hypergraph", f"{name} is a class of graphs")
    answer = f"the instance is {'in' if recognition.member else 'outside'} the class {name}"
    if isinstance(witness, Exhaustion) and recognition.member and name in _SEARCHES:
        _SEARCHES[name](source)
        return
    check = (_PROOFS if recognition.member else _REFUTATIONS).get(type(witness))
    if check is None or not (is_graph or check.__module__ == hypergraph_checks.__name__):
        raise CheckError(f"a witness of type {type(witness).__name__} cannot show that {answer}")
    demand(
        (witness.instance.vertices, witness.instance.m) == (source.vertices, source.m),
        "the witness is about another instance",
    )
    settled = check(source, witness)
    demand(
        any(implies(each, name) if recognition.member else implies(name, each) for each in settled),
        f"this {witness.kind} does not show that {answer}",
    )
