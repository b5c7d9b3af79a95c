"""Noticing that all graphs that meet a premise lie in a class that can be listed further."""

from collections.abc import Sequence
from random import Random

from ...classes import is_member
from ...generators import random_member
from ...structures import Graph

# A premise may hold on no small graph at all, so members of these are put to it as well.
_SCOUTED = (
    "tree",
    "cubic & connected",
    "tree",
    "cubic & connected",
    "4-regular & connected",
    "subcubic & connected",
    "outerplanar & connected",
    "planar & connected",
    "bipartite & connected",
    "triangle-free & connected",
    "chordal & connected",
    "cograph & connected",
)
# The thinnest come first, since an atom is kept only if it excludes more than those before it.
_HEREDITARY = (
    "outerplanar",
    "cograph",
    "split",
    "girth-6",
    "girth-5",
    "bipartite",
    "interval",
    "line",
    "triangle-free",
    "chordal",
    "planar",
    "claw-free",
    "C4-free",
    "diamond-free",
    "P5-free",
    "K4-free",
)


def scout(least: int, most: int, rng: Random) -> Graph | None:
    """A random member of some thin class."""
    name, n = rng.choice(_SCOUTED), rng.randint(least, most)
    n -= n % 2 * ("cubic" in name)
    graph = random_member(name, n, rng) if n >= max(least, 5) else None
    return graph if isinstance(graph, Graph) else None


def shared_atoms(inside: Sequence[Graph], outside: Sequence[Graph]) -> list[str]:
    """Classes that hold all graphs `inside`, and each keep out more of those `outside`."""
    atoms, left = [], list(outside)
    inside = sorted((each for each in inside if each.n), key=lambda graph: -graph.m)
    for atom in _candidates(inside) if inside else ():
        if left and all(is_member(graph, atom) for graph in inside):
            kept = [graph for graph in left if is_member(graph, atom)]
            atoms += [atom] * (len(kept) < len(left))
            left = kept
    return atoms


def rigid_class(graph: Graph) -> str | None:
    """A class of `graph` that the deletion of a vertex or an edge leaves."""
    degrees = set(graph.adjacency.sizes.tolist())
    if len(degrees) == 1 and min(degrees) >= 2:
        return f"{min(degrees)}-regular"
    return "tree" if is_member(graph, "tree") else None


def _candidates(graphs: Sequence[Graph]) -> list[str]:
    degrees = {degree for graph in graphs for degree in graph.adjacency.sizes.tolist()}
    least, most = min(degrees), max(degrees)
    atoms = ["tree", "forest", "cubic" if most == 3 else f"{most}-regular", "regular"]
    atoms += [f"max-degree-{most}"] * (most <= 5)
    return [*atoms, *_HEREDITARY, *[f"min-degree-{least}"] * (least >= 2), "connected"]
