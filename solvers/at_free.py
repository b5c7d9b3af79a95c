"""MWIS on AT-free graphs in O(n⁴), after Broersma, Kloks, Kratsch and Müller (1999).

Choosing a vertex x leaves the components of G - N[x]. Choosing y within one of them leaves the
interval between x and y, and components of G - N[y]. Choosing a vertex within an interval leaves
two intervals and components again. So only O(n²) vertex sets ever come up.
"""

from collections.abc import Iterator

from ..problems import Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import as_graph
from .bitsets import components, members, neighbour_masks

# A vertex set, with the chosen vertices (none, one or two) that bound it.
Region = tuple[int, tuple[int, ...]]


class _Regions:
    def __init__(self, joined: list[int]) -> None:
        self.everything = (1 << len(joined)) - 1
        self.closed = [mask | 1 << v for v, mask in enumerate(joined)]
        self.component = [[0] * len(joined) for _ in joined]
        for x, row in enumerate(self.component):
            for part in components(self.everything & ~self.closed[x], joined):
                for v in members(part):
                    row[v] = part

    def left_by(self, region: Region, v: int) -> Iterator[Region]:
        """What remains of `region` once v is chosen."""
        rest, bounds = region[0] & ~self.closed[v], region[1]
        for x in bounds:
            if between := self.component[x][v] & self.component[v][x] & rest:
                yield between, (x, v)
                rest ^= between
        while rest:
            part = self.component[v][rest.bit_length() - 1] & rest
            yield part, (v,)
            rest ^= part


def split_at_vertices(problem: Problem, method: str) -> Result:
    """The graph must be AT-free."""
    regions = _Regions(neighbour_masks(as_graph(problem.instance)))
    weight = problem.item_weights.scaled.tolist()
    useful = sum(1 << v for v, each in enumerate(weight) if each > 0)
    whole: Region = (regions.everything, ())

    found, waiting = {whole[0]: whole}, [whole]
    while waiting:
        region = waiting.pop()
        for v in members(region[0] & useful):
            for part in regions.left_by(region, v):
                if part[0] not in found:
                    found[part[0]] = part
                    waiting.append(part)

    best: dict[int, tuple[int, int]] = {}  # The heaviest independent set, with its weight first.
    for mask in sorted(found, key=int.bit_count):
        best[mask] = 0, 0
        for v in members(mask & useful):
            total, chosen = weight[v], 1 << v
            for part_mask, _ in regions.left_by(found[mask], v):
                total, chosen = total + best[part_mask][0], chosen | best[part_mask][1]
            best[mask] = max(best[mask], (total, chosen))
    return checked_result(problem, Status.SOLVED, method, list(members(best[whole[0]][1])))
