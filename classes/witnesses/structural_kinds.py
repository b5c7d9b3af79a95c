"""The evidence about degrees, cycles, planarity and forbidden subgraphs, and about expressions."""

from collections import Counter
from itertools import groupby
from typing import Any

from ...errors import CheckError
from ...structures.rows import Array
from .kinds import Witness, _Forest


class _Pairs(Witness):
    tails: Array
    heads: Array

    def labelled(self) -> dict[str, list[Any]]:
        return {"edges": list(zip(self._named(self.tails), self._named(self.heads), strict=True))}


def _span(values: Array, noun: str) -> str:
    if not len(values):
        return f"it has no {noun} to test"
    low, high = values.min(), values.max()
    return f"every {noun} is {low if low == high else f'from {low} to {high}'}"


# Membership.


class AllOf(Witness, kind="all-of"):
    """A witness for each atom of an expression, in the order of `atoms`."""

    atoms: tuple[str, ...]
    witnesses: tuple[Witness, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.atoms) != len(self.witnesses):
            raise CheckError("each atom needs one witness")

    def _parts(self) -> dict[str, Array]:
        return {}

    def labelled(self) -> dict[str, list[Any]]:
        return {"atoms": list(self.atoms), "witnesses": [w.labelled() for w in self.witnesses]}

    def to_json(self) -> dict[str, Any]:
        parts = [each.to_json() for each in self.witnesses]
        return {"kind": self.kind, "atoms": list(self.atoms), "witnesses": parts}

    def __str__(self) -> str:
        return "; ".join(dict.fromkeys(map(str, self.witnesses))) or "the class asks for nothing"

    def __repr__(self) -> str:
        return f"AllOf({', '.join(map(repr, self.witnesses))})"

    def _identity(self) -> tuple[object, ...]:
        return self.instance, self.atoms, self.witnesses


class SpanningForest(_Forest, kind="spanning-forest", clause="it is spanned by the edges {links}"):
    """With one root it shows a graph connected, and with all the edges a forest."""


class Degrees(Witness, kind="degrees"):
    """The degrees speak for themselves; the checker counts them again."""

    def __str__(self) -> str:
        return _span(self.instance.incident.sizes, "degree")


class EdgeSizes(Witness, kind="edge-sizes"):
    def __str__(self) -> str:
        return _span(self.instance.members.sizes, "edge size")


class Embedding(_Pairs, kind="planar-embedding", clause="it has the rotation system {rotations}"):
    """Every edge in both directions. The arcs that leave one vertex are in clockwise order."""

    def labelled(self) -> dict[str, list[Any]]:
        runs = groupby(super().labelled()["edges"], key=lambda arc: arc[0])
        return {"rotations": [(v, tuple(u for _, u in arcs)) for v, arcs in runs]}


class CircularOrdering(
    Witness, kind="circular-ordering", clause="no edges cross within the circle {order}"
):
    order: Array


class TwinOrdering(Witness, kind="twin-ordering", clause="it falls to twins in the order {order}"):
    """`twins[i]` is a twin of `order[i]` once `order[:i]` is deleted. One vertex remains."""

    order: Array
    twins: Array


class RootGraph(Witness, kind="root-graph", clause="its vertices are the edges {edges}"):
    """Vertex `v` is the edge from `tails[v]` to `heads[v]` of a graph on numbers."""

    tails: Array
    heads: Array

    def labelled(self) -> dict[str, list[Any]]:
        rows = zip(self._labels, self.tails.tolist(), self.heads.tolist(), strict=True)
        return {"edges": list(rows)}


# Non-membership.


class Component(Witness, kind="component", clause="no edge leaves the part {vertices}"):
    """Some of the vertices but not all, unless the graph has none."""

    vertices: Array

    def __str__(self) -> str:
        return super().__str__() if self.instance.n else "it has no vertex"


class Cycle(Witness, kind="cycle", clause="it has the cycle {cycle}"):
    cycle: Array


class WrongDegree(Witness, kind="wrong-degree"):
    """A vertex whose degree is out of range, or two whose degrees differ."""

    vertices: Array

    def __str__(self) -> str:
        degrees = self.instance.incident.sizes[self.vertices]
        pairs = zip(self._named(self.vertices), degrees, strict=True)
        return " and ".join(f"vertex {v!r} has degree {degree}" for v, degree in pairs)


class Subdivision(_Pairs, kind="subdivision", clause="the edges {edges} form a subdivided "):
    """A subdivided K5 or K3,3 or, against outerplanarity, K4 or K2,3."""

    def __str__(self) -> str:
        degrees = Counter(self.tails.tolist() + self.heads.tolist())
        branches = sum(degree > 2 for degree in degrees.values())
        shape = {2: "K2,3", 4: "K4", 5: "K5", 6: "K3,3"}.get(branches, "graph")
        return super().__str__() + shape


class InducedCopy(
    Witness, kind="induced-copy", clause="the vertices {vertices} induce the forbidden graph"
):
    """`vertices[i]` stands for vertex i of the forbidden graph."""

    vertices: Array


class BeinekeSubgraph(
    Witness, kind="beineke-subgraph", clause="the vertices {vertices} induce no line graph"
):
    """One of the nine minimal such graphs of Beineke (1970), which have at most six vertices."""

    vertices: Array


class WrongSize(Witness, kind="wrong-size", item="edge"):
    edges: Array

    def __str__(self) -> str:
        pairs = zip(self._named(self.edges), self.instance.members.sizes[self.edges], strict=True)
        return " and ".join(f"edge {edge!r} has size {size}" for edge, size in pairs)


class Overlap(Witness, kind="overlap", item="edge", clause="the edges {edges} share two vertices"):
    edges: Array
