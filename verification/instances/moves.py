"""The steps of a walk: where to start, and how to change an instance a little, weights and all."""

from random import Random

from ...classes import is_member
from ...generators import random_member
from ...generators.moves import neighbour
from ...structures import Instance
from .families import Family
from .symmetric_graphs import symmetric_graph


def fresh(family: Family, within: str, sizes: tuple[int, int], rng: Random) -> Instance | None:
    """A random member to set out from, or None. Sparse ones are quick to judge and to change."""
    n, way = rng.randint(sizes[0], min(sizes[1], sizes[0] + 4)), rng.random()
    made = None
    if family.kind == "graph" and way < 0.6:
        made = random_member("tree", n, rng) if way < 0.4 else symmetric_graph(n, n, rng)
    if made is None or not is_member(made, within):
        made = random_member(within, n, rng)
    return made and _if_suits(family, _weighed_like(family, made, None, rng))


def moved(family: Family, within: str, instance: Instance, rng: Random) -> Instance | None:
    """A member of `family` and of `within` that differs a little from `instance`, or None."""
    weights = family.weighted and instance.weights_on(family.weighted)
    if weights and rng.random() < 0.4:
        place, changed = rng.randrange(len(weights)), list(weights)
        changed[place] = (family.weighed(instance, rng).weights_on(family.weighted) or ())[place]
        return _if_suits(family, instance.with_weights_on(family.weighted, changed))
    other = neighbour(within, instance, rng)
    return other and _if_suits(family, _weighed_like(family, other, instance, rng))


def _if_suits(family: Family, instance: Instance) -> Instance | None:
    return instance if family.admits(instance) else None


def _weighed_like(family: Family, new: Instance, old: Instance | None, rng: Random) -> Instance:
    """The weights of `old` as far as they go, by label for the edges of a graph."""
    if family.weighted is None:
        return new
    drawn = list(family.weighed(new, rng).weights_on(family.weighted) or ())
    before = old and old.weights_on(family.weighted)
    if old is not None and before:
        items = "vertices" if family.weighted == "vertex" else "edges"
        kept = dict(zip(getattr(old, items), before, strict=True))
        drawn = list(map(kept.get, getattr(new, items), drawn))
    return new.with_weights_on(family.weighted, drawn)
