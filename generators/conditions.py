"""What a class expression asks of a graph, sorted by how generators can honour it."""

from dataclasses import dataclass
from functools import lru_cache
from math import inf

from ..classes import implies
from ..classes.registry import class_named

# The girth of a forest.
NO_CYCLE = 2**31

_AS_FORBIDDEN = {"cograph": ("P4",), "split": ("2K2",), "line": ("claw",)}
# Atoms that the fields of `Conditions` state in full, as they do those with a number.
_STATED = (
    *("connected", "tree", "forest", "regular", "cubic", "subcubic", "planar", "outerplanar"),
    *("bipartite", "chordal", "hole-free", "chordal-bipartite", "cograph", "split"),
)


@dataclass(frozen=True)
class Conditions:
    """A graph is a member exactly if it meets all of these."""

    least: int
    most: float
    regular: bool
    connected: bool
    girth: int
    bipartite: bool
    planar: bool
    outerplanar: bool
    shortest_hole: float  # Induced cycles of this length or more are forbidden.
    forbidden: tuple[str, ...]
    hereditary: tuple[str, ...]  # Atoms left to their recognisers, as are the `others`.
    others: tuple[str, ...]


@lru_cache(maxsize=256)
def conditions_of(expression: str) -> Conditions:
    chosen = class_named(expression)

    def within(name: str) -> bool:
        return implies(chosen.name, name)

    girth = max([3, *(each.number for each in chosen.factors if each.form == "girth-K")])
    while girth < 8 and within(f"girth-{girth + 1}"):
        girth += 1
    forest, bipartite = within("forest"), within("bipartite")
    forbidden = {name for atom in chosen.atoms for name in _AS_FORBIDDEN.get(atom, ())}
    forbidden |= {each.name[:-5] for each in chosen.factors if each.form == "H-free"}
    # Leave out what the cheaper conditions settle.
    cheap = f"girth-{girth}" + " & forest" * forest + " & bipartite" * bipartite
    cheap += f" & max-degree-{chosen.degrees[1]}" * (chosen.degrees[1] < inf)
    left = [
        each
        for each in chosen.factors
        if each.name not in _STATED
        and not (each.kind == "graph" and each.form and "-" in each.form)
        and not implies(cheap, each.name)
    ]
    return Conditions(
        *chosen.degrees,
        regular=within("regular"),
        connected=within("connected"),
        girth=NO_CYCLE if forest else girth,
        bipartite=bipartite,
        planar=within("planar") and not implies(cheap, "planar"),
        outerplanar=within("outerplanar") and not implies(cheap, "outerplanar"),
        shortest_hole=inf
        if forest
        else 4
        if within("chordal")
        else 5
        if within("hole-free")
        else inf,
        forbidden=tuple(sorted(h for h in forbidden if not implies(cheap, f"{h}-free"))),
        hereditary=tuple(sorted(each.name for each in left if each.hereditary)),
        others=tuple(sorted(each.name for each in left if not each.hereditary)),
    )


def possible_degrees(asked: Conditions, n: int) -> list[int]:
    """The least degrees that counting allows a member on n > 0 vertices. Empty proves none."""
    top = int(min(asked.most, n - 1))
    if asked.connected and n > min(top + 1, 2) and top < 2:
        return []
    if asked.planar:
        top = min(
            top, 2 if asked.outerplanar else 5 if asked.girth < 4 else 3 if asked.girth < 6 else 2
        )
    if asked.girth > 3:
        top = min(top, n // 2 if asked.girth <= n else 1)
    while top > 1 and asked.girth > 4 and _moore_bound(top, asked.girth) > n:
        top -= 1
    degrees = range(max(asked.least, asked.connected and n > 1), top + 1)
    if not asked.regular:
        return list(degrees)
    even = (k for k in degrees if not (n % 2 and (k % 2 or (k and asked.bipartite))))
    return [k for k in even if not (asked.connected and k == 1 and n > 2)]


def _moore_bound(degree: int, girth: int) -> int:
    """The vertices of the tree that lies around a vertex, or for an even girth around an edge."""
    layers = sum((degree - 1) ** k for k in range(min(girth // 2, 64)))
    return int(1 + degree * layers if girth % 2 else 2 * layers)
