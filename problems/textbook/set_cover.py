"""Set cover."""

from dataclasses import replace
from typing import Any

from ...errors import CheckError
from ...structures.hypergraph import Hypergraph
from ...structures.instance import as_set_system
from ...structures.rows import Array
from ..common.threshold import ThresholdProblem
from ..encodings.bit_sets import BitSets, masks
from ..encodings.constraints import Constraints


class SetCover(ThresholdProblem):
    """Choose at most `k` edges that hold every vertex; without `k`, as few as possible.

    A secondary vertex may stay uncovered.
    """

    name, title, item, goal, usually_on = "set-cover", "set cover", "edge", "min", "hypergraph"

    instance: Hypergraph

    @classmethod
    def instance_from(cls, data: Any) -> Hypergraph:
        return as_set_system(data)

    @property
    def optional(self) -> tuple[int, ...]:
        return tuple(self.instance.secondary.positions.tolist())

    def _check_rule(self, chosen: Array) -> None:
        covered = self.instance.members.take(chosen).indices.tolist()
        for vertex in sorted(set(range(self.instance.n)).difference(covered, self.optional))[:1]:
            raise CheckError(f"vertex {self.instance.vertices[vertex]!r} is not covered")

    def _rule(self) -> Constraints:
        constraints, optional = Constraints(self.gains()), set(self.optional)
        for vertex, edges in enumerate(self.instance.incident.lists()):
            constraints.add(dict.fromkeys(edges, 1), least=int(vertex not in optional))
        return constraints

    def bit_sets(self) -> BitSets:
        space = BitSets.cover(masks(self.instance.members), masks(self.instance.incident))
        return replace(space, needed=space.needed - sum(1 << v for v in self.optional))
