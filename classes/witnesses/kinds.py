"""The evidence that an instance is, or is not, in a class.

A witness holds positions, for solvers and drawings, and shows the instance's labels everywhere
else. Its `str` is a clause about the instance, such as "it has the hole 1, 2, 3, 4, 5".
"""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, dataclass_transform

from ...display import Displayable
from ...errors import CheckError
from ...problems.certificates.fields import positions as whole_positions
from ...problems.results.json_results import json_label
from ...structures import Instance
from ...structures.labels import Labels, _abridged
from ...structures.rows import Array

# A root has no parent, and coordinates are no positions.
_LEAST = {"parent": -1, "starts": -(2**31), "ends": -(2**31)}


@dataclass_transform(frozen_default=True, eq_default=False)
class _Record:
    """Makes each subclass a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, eq=False, repr=False)(cls)


class Witness(_Record, Displayable):
    """Every field after `instance` is an array of positions, unless a subclass says otherwise."""

    instance: Instance

    kind: ClassVar[str]
    item: ClassVar[str] = "vertex"
    _clause: ClassVar[str]

    def __init_subclass__(cls, kind: str = "", clause: str = "", item: str = "") -> None:
        cls.kind, cls._clause, cls.item = kind, clause, item or cls.item
        super().__init_subclass__()

    def __post_init__(self) -> None:
        if not isinstance(self.instance, Instance):
            raise CheckError(f"a witness is about a Graph or a Hypergraph, not {self.instance!r}")
        for name, values in self._parts().items():
            least = _LEAST.get(name, 0)
            self.__dict__[name] = whole_positions(values, f"the witness's {name}", least)

    def _parts(self) -> dict[str, Array]:
        return {each.name: getattr(self, each.name) for each in fields(self)[1:]}

    @property
    def _labels(self) -> Labels:
        return self.instance.vertices if self.item == "vertex" else self.instance.edges

    def _named(self, positions: Array) -> list[Any]:
        labels = self._labels
        return [labels[position] for position in positions.tolist()]

    def labelled(self) -> dict[str, list[Any]]:
        """The witness in the instance's own labels."""
        return {name: self._named(positions) for name, positions in self._parts().items()}

    def to_json(self) -> dict[str, Any]:
        parts = {name: list(map(json_label, part)) for name, part in self.labelled().items()}
        return {"kind": self.kind, **parts}

    def _shown(self) -> dict[str, str]:
        return {name: _abridged(part, len(part)) for name, part in self.labelled().items()}

    def __str__(self) -> str:
        return self._clause.format_map(
            {name: text or "(empty)" for name, text in self._shown().items()}
        )

    def __repr__(self) -> str:
        parts = ", ".join(f"{name}=[{text}]" for name, text in self._shown().items())
        return f"{type(self).__name__}({parts})"

    def _identity(self) -> tuple[object, ...]:
        return self.instance, *(part.tobytes() for part in self._parts().values())

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


# Membership.


class EliminationOrdering(
    Witness, kind="perfect-elimination-ordering", clause="it has the elimination ordering {order}"
):
    """Each vertex's later neighbours form a clique."""

    order: Array


class NeighbourhoodOrdering(
    Witness,
    kind="maximum-neighbourhood-ordering",
    clause="it has the maximum neighbourhood ordering {order}",
):
    """`maximum[i]` is a maximum neighbour of `order[i]` among `order[i:]`."""

    order: Array
    maximum: Array


class SimpleOrdering(
    Witness, kind="simple-elimination-ordering", clause="it has the simple ordering {order}"
):
    """Among `order[i:]`, the closed neighbourhoods of the neighbours of `order[i]` are nested."""

    order: Array


class WeakOrdering(
    Witness, kind="weak-elimination-ordering", clause="it has the weak elimination ordering {order}"
):
    """Among `order[i:]`, the open neighbourhoods of the neighbours of `order[i]` are nested."""

    order: Array


class SplitPartition(
    Witness, kind="split-partition", clause="the clique {clique} meets every edge"
):
    clique: Array


class Bipartition(Witness, kind="bipartition", clause="every edge has one end among {side}"):
    side: Array


class ConvexOrdering(
    Witness, kind="convex-ordering", clause="every other vertex sees a run of the side {order}"
):
    """One side of a bipartition, in an order that makes each neighbourhood in it consecutive."""

    order: Array


class IntervalModel(Witness, kind="interval-model", clause="it has the intervals {intervals}"):
    """Vertex `v` is the closed interval from `starts[v]` to `ends[v]`, which are coordinates."""

    starts: Array
    ends: Array

    def labelled(self) -> dict[str, list[Any]]:
        rows = zip(self._labels, self.starts.tolist(), self.ends.tolist(), strict=True)
        return {"intervals": list(rows)}


class TransitiveOrientation(
    Witness, kind="transitive-orientation", clause="its edges are transitive along {order}"
):
    """Each edge points from its earlier to its later end."""

    order: Array


class CocomparabilityOrdering(
    Witness, kind="cocomparability-ordering", clause="its non-edges are transitive along {order}"
):
    order: Array


class _Forest(Witness):
    """`order` lists parents first, and `parent` is -1 at a root. Roots may be joined at will."""

    order: Array
    parent: Array

    def labelled(self) -> dict[str, list[Any]]:
        children = self.order[self.parent[self.order] >= 0]
        links = zip(self._named(self.parent[children]), self._named(children), strict=True)
        return {"links": list(links)}


class JoinTree(_Forest, kind="join-tree", item="edge", clause="it has the join tree {links}"):
    """A forest on the edges in which the edges that hold any one vertex are connected."""


class HostTree(_Forest, kind="host-tree", clause="it has the host tree {links}"):
    """A forest on the vertices in which every edge is connected."""


class Exhaustion(
    Witness, kind="exhaustive-search", clause="a complete search found no obstruction"
):
    """Stands in where no shorter evidence is produced. The checker searches again, its own way."""


# Non-membership.


class Hole(Witness, kind="hole", clause="it has the hole {cycle}"):
    """A chordless cycle. It has four vertices only where that refutes the class."""

    cycle: Array

    def __str__(self) -> str:
        # The paper's holes have five or more vertices.
        text = super().__str__()
        return text.replace("hole", "chordless 4-cycle", 1) if len(self.cycle) == 4 else text


class Antihole(Witness, kind="antihole", clause="it has the antihole {cycle}"):
    """A chordless cycle of the complement, on five or more vertices."""

    cycle: Array


class OddCycle(Witness, kind="odd-cycle", clause="it has the odd cycle {cycle}"):
    cycle: Array


class SeparatedEdges(Witness, kind="2k2", clause="the vertices {ends} induce two disjoint edges"):
    """The edges are the first two and the last two of `ends`."""

    ends: Array


class Sun(Witness, kind="sun", clause="it has the sun with clique {clique} and rays {rays}"):
    """Within the sun, `rays[i]` is adjacent to `clique[i]` and the next, cyclically, only."""

    clique: Array
    rays: Array


class AsteroidalTriple(
    Witness, kind="asteroidal-triple", clause="it has the asteroidal triple {triple}"
):
    triple: Array


class OpposedTriples(
    Witness,
    kind="opposed-asteroidal-triples",
    clause="it has the asteroidal triples {first} and {second} on the two sides of a component",
):
    """By Tucker's theorem (1972), neither side of that component has a convex ordering."""

    first: Array
    second: Array


class ForcingChain(Witness, kind="forcing-chain", clause="the edges {arcs} force a reversal"):
    """In a transitive orientation each arc forces the next, and the last reverses the first."""

    tails: Array
    heads: Array

    def labelled(self) -> dict[str, list[Any]]:
        return {"arcs": list(zip(self._named(self.tails), self._named(self.heads), strict=True))}


class ComplementForcingChain(
    ForcingChain, kind="complement-forcing-chain", clause="the non-edges {arcs} force a reversal"
):
    """A forcing chain of the complement."""


class Core(Witness, kind="irreducible-core", clause="it has the irreducible core {vertices}"):
    """With the edges cut down to these vertices, each vertex lies in two maximal edges."""

    vertices: Array


class NeighbourhoodCore(
    Witness, kind="neighbourhood-core", clause="N(G) has the irreducible core {vertices}"
):
    """A `Core` of the closed neighbourhood hypergraph."""

    vertices: Array


class DualCore(
    Witness, kind="dual-core", item="edge", clause="its dual has the irreducible core {edges}"
):
    """A `Core` of the dual hypergraph."""

    edges: Array


class UncoveredClique(
    Witness, kind="uncovered-clique", clause="no edge holds the clique {vertices}"
):
    vertices: Array


class NonHellyFamily(
    Witness,
    kind="non-helly-family",
    item="edge",
    clause="the edges {edges} meet in pairs but share no vertex",
):
    edges: Array
