"""Hosts that tell two gadgets apart.

For each state of a terminal there is a *probe*: a small graph that, hung on the terminal, makes
the whole graph's outcome that of the gadget in this state, up to a constant. So tables that differ
are always told apart by probes. The host is then shrunk.
"""

from collections.abc import Sequence

from ..reductions.replacements import rules
from ..reductions.replacements.gadget import Gadget
from ..reductions.replacements.offers import Offers, gaps
from ..reductions.replacements.rules import Rule, State
from ..reductions.replacements.sweep import sweep
from ..structures import Graph
from ..structures.labels import Labels

Edges = Sequence[tuple[int, int]]

# Vertex 0 is the terminal. In ED a vertex with two leaves is chosen. In EED a triangle has one
# unmatched corner, and it is none with a leaf.
_LEAF, _PATH = [(0, 1)], [(0, 1), (1, 2)]
_TRIANGLE = [(1, 2), (2, 3), (1, 3), (1, 4), (2, 5)]
_PROBES: dict[str, dict[str, Edges]] = {
    "ed": {
        rules.CHOSEN: [(0, 1), (0, 2)],
        rules.LEFT: [*_PATH, (1, 3)],
        rules.DOMINATED: [*_PATH, (2, 3), (2, 4)],
    },
    "eed": {
        rules.INSIDE: [*_TRIANGLE, (0, 3)],
        rules.OUTSIDE: [*_PATH, (0, 2), (0, 3), (1, 4)],
        rules.UNMATCHED: [*_TRIANGLE, (0, 1)],
    },
    "mim": {rules.INSIDE: [], rules.OUTSIDE: _LEAF, rules.UNMATCHED: _PATH},
    "mwis": {rules.CHOSEN: [], rules.NOT_CHOSEN: _LEAF},
    "mwds": {rules.CHOSEN: _LEAF, rules.DOMINATED: [], rules.LEFT: _PATH},
}


def outcome(rule: Rule, gadget: Gadget, edges: Edges) -> int | bool:
    """In the host with these edges, whose first vertices are the terminals."""
    near, count = [list(each) for each in gadget.instance.adjacency.lists()], len(gadget.places)
    moved = dict(enumerate(gadget.places))
    for v in sorted({v for edge in edges for v in edge if v >= count}):
        moved[v] = len(near)
        near.append([])
    for u, v in edges:
        near[moved[u]].append(moved[v])
        near[moved[v]].append(moved[u])
    best = sweep(rule, near, ())
    return abs(best[()][0]) if rule.sign else bool(best)


def telling_hosts(
    rule: Rule, gadgets: tuple[Gadget, Gadget], first: Offers, second: Offers
) -> list[Edges]:
    """One in which the answers differ, or two in which the optimum moves by different amounts."""

    def moves(edges: Edges) -> int:
        return outcome(rule, gadgets[1], edges) - outcome(rule, gadgets[0], edges)

    usual = moves([])
    if usual and not rule.sign:
        return [[]]
    states = (state for state, gap in gaps(first, second).items() if gap != rule.sign * usual)
    host = min((_probing(rule, state) for state in states), key=len)
    untried = sorted({v for edge in host for v in edge if v >= len(gadgets[0].places)})
    while untried:
        gone = untried.pop()
        smaller = [edge for edge in host if gone not in edge]
        host = smaller if moves(smaller) != usual else host
    return [[], host] if rule.sign else [host]


def _probing(rule: Rule, state: State) -> Edges:
    edges: list[tuple[int, int]] = []
    for terminal, word in enumerate(state):
        last = max(len(state) - 1, *map(max, edges), 0)
        edges += ((last + u if u else terminal, last + v) for u, v in _PROBES[rule.name][word])
    return edges


def as_host(edges: Edges, gadget: Gadget) -> Gadget:
    """With the gadget's names for the terminals."""
    count = len(gadget.places)
    kept = sorted({*range(count), *(v for edge in edges for v in edge)})
    labels = Labels(gadget.terminals).extended(f"h{k + 1}" for k in range(len(kept) - count))
    tails, heads = ([kept.index(edge[side]) for edge in edges] for side in (0, 1))
    return Gadget(Graph._from_ends(labels, tails, heads), gadget.terminals)
