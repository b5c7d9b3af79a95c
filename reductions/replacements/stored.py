"""A chain as a bundle holds it: built-in pieces by name, and users' gadgets in full."""

from functools import reduce
from operator import rshift
from typing import Any

from ...errors import CheckError, InputError
from ...structures import Graph
from ...structures.limits import require_size
from ..chains import chain
from ..reduction import Reduction
from .edges import gadget_of, gadget_reduction
from .gadget import Gadget
from .rules import problem_name


def pieces_to_json(reduction: Reduction) -> list[Any] | None:
    """None if the names are enough to make the chain again."""
    pieces = list(map(_piece_to_json, reduction.pieces))
    return None if all(isinstance(each, str) for each in pieces) else pieces


def _piece_to_json(piece: Reduction) -> str | dict[str, Any]:
    gadget = gadget_of(piece)
    if gadget is None:
        try:
            return chain(piece.name).name
        except InputError:
            raise InputError(
                f"a bundle cannot hold {piece.name}, which is your own code; it holds built-in "
                "reductions and those of replace_edges"
            ) from None
    # By position: the target is numbered, so the gadget's labels never show.
    return {
        "name": piece.name,
        "problem": piece.source.name,
        "n": gadget.instance.n,
        "edges": gadget.instance.members.lists(),
        "terminals": gadget.places,
    }


def pieces_from_json(pieces: object) -> Reduction:
    if not isinstance(pieces, list) or not pieces:
        raise InputError('the bundle\'s "pieces" are damaged')
    return reduce(rshift, map(_piece_from_json, pieces))


def _piece_from_json(piece: object) -> Reduction:
    """The gadget's table is made anew, so a bundle cannot pass off a wrong one as proved."""
    match piece:
        case str(name):
            return chain(name)
        case {
            "name": str(name),
            "problem": str(problem),
            "n": int(n),
            "edges": list(edges),
            "terminals": [int(u), int(v)],
        }:
            require_size(n, len(edges))
            gadget = Gadget(Graph(edges, vertices=range(n)), (u, v))
            try:
                return gadget_reduction(problem_name(problem), gadget, name)
            except CheckError as error:
                raise InputError(f"the bundle's gadget is damaged: {error}") from None
    raise InputError('the bundle\'s "pieces" are damaged')
